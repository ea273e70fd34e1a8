package mimosim.plugins.internal;

import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Problem;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.spec.BuiltIn;
import mimosim.detector.internal.threads.Crew;
import mimosim.detector.internal.threads.Pipeline;
import mimosim.formats.internal.problem.ProblemFile;
import mimosim.formats.internal.problem.ProblemFile.Entry;
import org.jspecify.annotations.Nullable;

/**
 * Runs a detector over a file of problems on several threads, and hands on the answers in the order
 * of the file. Threads that have no problem of their own help with the trees of the others.
 *
 * <p>A plug-in has one instance, which gets the problems one by one on the caller's thread. It may
 * hold a licence or a GPU, and what it prints or keeps would otherwise depend on a race.
 */
public final class DetectorPool implements AutoCloseable {
  /** Times are heavy-tailed, so the threads must be able to get well ahead of a slow problem. */
  private static final int AHEAD_PER_THREAD = 128;

  /** Waking a thread takes longer than an easy problem, so they are sent so many at a time. */
  private static final int BURST = 64;

  /** About what the workspaces of a search take for each entry of an n × n matrix. */
  private static final int BYTES_PER_ENTRY = 256;

  private final Registry registry;
  private final String spec;
  private final BatchDetector first;

  /** The latest goes first, so that no more instances fill with workspaces than are needed. */
  private final Deque<BatchDetector> idle = new ConcurrentLinkedDeque<>();

  private final @Nullable Crew crew;
  private final int mostAhead;

  /** Makes the first instance, and the others as they are needed. */
  public DetectorPool(Registry registry, String spec, int threads) {
    this.registry = registry;
    this.spec = spec;
    first = registry.create(spec);
    idle.push(first);
    boolean shared = threads > 1 && registry.detectors().choose(spec).provider() instanceof BuiltIn;
    crew = shared ? new Crew(threads) : null;
    mostAhead = shared ? AHEAD_PER_THREAD * threads : 0;
  }

  /** An instance to ask what the detector takes, before the work starts. */
  public BatchDetector detector() {
    return first;
  }

  /**
   * Works on each problem, and hands on the results until the taker returns false. A failure is
   * thrown in its turn, after the results of all problems before it.
   *
   * @param work runs on any thread, with a detector that no other has meanwhile
   * @param taker runs on the caller's thread
   */
  public <T> void forEachWhile(
      ProblemFile problems, BiFunction<Entry, BatchDetector, T> work, Predicate<T> taker) {
    try (Backlog<T> backlog = new Backlog<>(taker)) {
      try {
        problems.forEachWhile(entry -> backlog.add(entry.problem(), () -> run(entry, work)));
      } catch (InvalidInputException | UncheckedIOException e) {
        // The file has changed since it was checked. What was read before that still counts.
        backlog.shrinkTo(0, 0);
        throw e;
      }
      backlog.shrinkTo(0, 0);
    }
  }

  private <T> T run(Entry entry, BiFunction<Entry, BatchDetector, T> work) {
    BatchDetector spare = idle.poll();
    BatchDetector detector = spare == null ? registry.create(spec) : spare;
    T result = work.apply(entry, detector);
    idle.push(detector);
    return result;
  }

  /** Only a plug-in holds anything that must be closed, and that is the first instance. */
  @Override
  public void close() {
    if (crew != null) {
      crew.close();
    }
    first.close();
  }

  /**
   * The problems that have been read and not yet answered, within a number and a share of the heap.
   */
  private final class Backlog<T> implements AutoCloseable {
    private final Pipeline<T> pipeline = new Pipeline<>(crew);
    private final Deque<Supplier<T>> unsent = new ArrayDeque<>();
    private final Deque<Long> sizes = new ArrayDeque<>();
    private final long mostBytes = Runtime.getRuntime().maxMemory() / 4;
    private final Predicate<T> taker;
    private long bytes;
    private boolean wanted = true;

    Backlog(Predicate<T> taker) {
      this.taker = taker;
    }

    /** A problem that is too large to have company is worked on alone. */
    boolean add(Problem problem, Supplier<T> work) {
      long size =
          (long) BYTES_PER_ENTRY * problem.columns() * Math.max(problem.rows(), problem.columns());
      if (shrinkTo(mostAhead, mostBytes - size)) {
        unsent.add(work);
        sizes.add(size);
        bytes += size;
      }
      if (unsent.size() == BURST) {
        send();
      }
      return shrinkTo(mostAhead, mostBytes);
    }

    private void send() {
      unsent.forEach(pipeline::add);
      unsent.clear();
    }

    /** Hands on the results that are ready, and waits for more while there is too much. */
    boolean shrinkTo(int count, long room) {
      while (wanted
          && !sizes.isEmpty()
          && (pipeline.isReady() || sizes.size() > count || bytes > room)) {
        if (!pipeline.isReady()) {
          send();
        }
        bytes -= sizes.remove();
        // After a failure no later result is wanted.
        wanted = false;
        wanted = taker.test(pipeline.take());
      }
      return wanted;
    }

    @Override
    public void close() {
      pipeline.close();
    }
  }
}
