package mimosim.simulation.internal.plugin;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mimosim.detector.Detector;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Problem;
import mimosim.detector.internal.problem.Batch;
import org.jspecify.annotations.Nullable;

/**
 * Runs a Java plug-in on a thread of its own. Java cannot end a thread, so one that hangs or calls
 * {@code System.exit} is left behind, and the caller goes on.
 */
public final class JavaGuard implements PluginDetector {
  private static final String THREAD = "mimosim-plugin";
  private static final long POLL_MILLIS = 50;

  private final Supplier<Detector> factory;
  private final Duration timeout;
  private volatile @Nullable Host host;

  JavaGuard(Supplier<Detector> factory, Duration timeout) {
    this.factory = factory;
    this.timeout = timeout;
  }

  /** Whether the program is shutting down because a plug-in called {@code System.exit}. */
  public static boolean isPluginExiting() {
    return Thread.getAllStackTraces().entrySet().stream()
        .anyMatch(
            thread -> thread.getKey().getName().equals(THREAD) && isExiting(thread.getValue()));
  }

  /** Runs other code of a plug-in, such as its loading, under the same guard. */
  static <T> T run(Supplier<T> code, Duration timeout) {
    Host host = new Host();
    try {
      return host.run(code::get, timeout);
    } finally {
      host.executor.shutdownNow();
    }
  }

  private static boolean isExiting(StackTraceElement[] frames) {
    return Stream.of(frames)
        .anyMatch(
            frame ->
                frame.getClassName().equals("java.lang.Runtime")
                    && frame.getMethodName().equals("exit"));
  }

  @Override
  public void validate(Problem problem) {
    call((own, detector) -> detector.validate(problem));
  }

  @Override
  public Reply ask(Problem problem) {
    List<Reply> replies = new ArrayList<>();
    askEach(List.of(problem), replies);
    return replies.get(0);
  }

  @Override
  public void ask(Batch batch, List<Reply> replies) {
    askEach(IntStream.range(0, batch.count).mapToObj(batch::get).toList(), replies);
  }

  private void askEach(List<? extends Problem> problems, List<Reply> replies) {
    // A thread that was left behind may still write, so it gets a list of its own.
    List<Reply> answered = Collections.synchronizedList(new ArrayList<>());
    try {
      call(
          (own, detector) -> {
            for (int i = 0; i < problems.size() && !own.executor.isShutdown(); i++) {
              own.calls.lazySet(own.calls.get() + 1);
              answered.add(Reply.of(detector, problems.get(i)));
            }
          });
    } finally {
      replies.addAll(answered);
    }
  }

  private void call(BiConsumer<Host, Detector> work) {
    Host own = host == null ? new Host() : host;
    host = own;
    try {
      own.run(
          () -> {
            if (own.detector == null) {
              own.detector = requireNonNull(factory.get(), "the provider returned null");
            }
            work.accept(own, own.detector);
            return true;
          },
          timeout);
    } catch (PluginFault | CancellationException e) {
      close();
      throw e;
    }
  }

  @Override
  public void close() {
    Host own = host;
    host = null;
    if (own != null) {
      own.executor.shutdownNow();
    }
  }

  /** One thread, and the detector that lives on it. */
  private static final class Host {
    final AtomicLong calls = new AtomicLong();
    final ExecutorService executor = Executors.newSingleThreadExecutor(this::newThread);
    @Nullable Detector detector;
    private volatile @Nullable Thread thread;

    private Thread newThread(Runnable task) {
      Thread started = new Thread(task, THREAD);
      started.setDaemon(true);
      thread = started;
      return started;
    }

    <T> T run(Callable<T> task, Duration timeout) {
      Future<T> result = executor.submit(task);
      long seen = calls.get();
      // Polls are counted, not timed, so that a laptop's sleep is not taken for a hang.
      for (long waited = POLL_MILLIS; ; waited += POLL_MILLIS) {
        try {
          return result.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          if (calls.get() != seen) {
            seen = calls.get();
            waited = 0;
          } else {
            checkStalled(waited >= timeout.toMillis(), timeout);
          }
        } catch (ExecutionException e) {
          Throwable cause = requireNonNull(e.getCause());
          throw cause instanceof InvalidInputException refusal
              ? refusal
              : new PluginFault(Faults.describe(cause));
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new CancellationException("the plug-in was interrupted");
        }
      }
    }

    private void checkStalled(boolean timedOut, Duration timeout) {
      StackTraceElement[] frames = requireNonNull(thread).getStackTrace();
      if (isExiting(frames)) {
        throw PluginFault.death("it called System.exit" + Faults.ownFrames(frames));
      }
      if (timedOut) {
        throw PluginFault.hang(timeout, Faults.ownFrames(frames));
      }
    }
  }
}
