package mimosim.simulation;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import mimosim.channel.internal.ChannelFacts;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.spec.Numbers;
import mimosim.simulation.internal.engine.LocalWorkers;
import mimosim.simulation.internal.engine.Models;
import mimosim.simulation.internal.engine.Scheduler;
import mimosim.simulation.internal.engine.Workers;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.model.Outcome;
import mimosim.simulation.internal.store.ProblemJson;
import mimosim.simulation.internal.store.ResultFolder;
import org.jspecify.annotations.Nullable;

/** Runs an experiment. The counts depend on the experiment alone, never on these settings. */
public final class Sweep {
  private static final long SAVE_NANOS = 2_000_000_000L;

  private final Experiment experiment;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Consumer<Progress> listener = progress -> {};
  private Consumer<String> notices = notice -> System.err.println("mimosim: " + notice);
  private @Nullable Duration timeLimit;
  private @Nullable ResultFolder folder;

  private Sweep(Experiment experiment) {
    this.experiment = experiment;
  }

  /** Prepares to run an experiment on all cores. */
  public static Sweep of(Experiment experiment) {
    return new Sweep(experiment);
  }

  /** Sets the number of worker threads. */
  public Sweep threads(int threads) {
    this.threads = (int) Numbers.wholeInRange("threads", threads, 1, LocalWorkers.MAX_THREADS);
    return this;
  }

  /** Reports progress a few times a second, on the thread that calls {@link #run}. */
  public Sweep onProgress(Consumer<Progress> listener) {
    this.listener = requireNonNull(listener);
    return this;
  }

  /** Takes the warnings and remarks for the user, which otherwise go to standard error. */
  public Sweep onNotice(Consumer<String> listener) {
    notices = requireNonNull(listener);
    return this;
  }

  /** Stops after so long, leaving the points that have not ended as {@link Stop#UNFINISHED}. */
  public Sweep timeLimit(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new InvalidInputException("time-limit must be above 0");
    }
    timeLimit = limit;
    return this;
  }

  /**
   * Has {@code results.csv} and {@code results.json} written to a folder every two seconds, and
   * carries on from the counts that it holds.
   *
   * @throws InvalidInputException if the folder holds results that this sweep would not give again
   */
  public Sweep saveTo(Path directory) {
    return saveTo(new ResultFolder(directory, experiment.setup(), false));
  }

  private Sweep saveTo(ResultFolder target) {
    target.check();
    folder = target;
    return this;
  }

  /** As {@link #saveTo(Path)}, but starts afresh and replaces whatever results the folder holds. */
  public Sweep overwrite(Path directory) {
    return saveTo(new ResultFolder(directory, experiment.setup(), true));
  }

  /**
   * Runs to the end. A detector that fails ends its own curve only: see {@link Curve#failure()}. If
   * the calling thread is interrupted, returns the counts so far and leaves it interrupted.
   *
   * @throws UncheckedIOException if the results cannot be saved; those saved before stay whole
   */
  public Results run() {
    Models models = experiment.models();
    ChannelFacts channel = models.channelFacts();
    channel.warnings().forEach(notices);
    try (ResultFolder.Claim claim = folder == null ? null : folder.claim()) {
      Workers workers = Workers.available(threads);
      Scheduler scheduler =
          new Scheduler(
              models, workers.pace(), claim == null ? List.of() : claim.reusable(notices));
      try {
        supervise(workers, scheduler, models, claim);
      } catch (IllegalStateException workersFailed) {
        save(scheduler.outcome(), models, claim);
        throw workersFailed;
      }
      save(scheduler.outcome(), models, claim);
      Results results = new Results(experiment, scheduler.outcome());
      remarkOnReuse(results, channel.matrices());
      return results;
    }
  }

  private void supervise(
      Workers workers, Scheduler scheduler, Models models, ResultFolder.@Nullable Claim claim) {
    long start = System.nanoTime();
    AtomicLong nextSave = new AtomicLong(start);
    workers.run(
        scheduler,
        models,
        () -> {
          long now = System.nanoTime();
          if (claim != null && now - nextSave.get() >= 0) {
            claim.save(scheduler.outcome());
            // On a slow file system, saving takes no more than a tenth of one thread.
            nextSave.set(now + Math.max(SAVE_NANOS, 10 * (System.nanoTime() - now)));
          }
          listener.accept(new Progress(scheduler.outlook()));
          return timeLimit == null || Duration.ofNanos(now - start).compareTo(timeLimit) < 0;
        });
  }

  private static void save(Outcome outcome, Models models, ResultFolder.@Nullable Claim claim) {
    if (claim == null) {
      return;
    }
    // Files that an interrupt would close may have to be read for a failed problem.
    boolean interrupted = Thread.interrupted();
    try {
      claim.save(outcome);
      outcome
          .curves()
          .forEach(
              curve -> claim.saveProblems(curve.label(), failedProblems(curve.failure(), models)));
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static String failedProblems(@Nullable Failure failure, Models models) {
    if (failure == null) {
      return "";
    }
    try {
      return LongStream.range(failure.vector(), failure.vector() + failure.suspects())
          .mapToObj(
              t ->
                  ProblemJson.format(
                      "vector " + t + " at " + Numbers.format(failure.snrDb()) + " dB",
                      models.problem(failure.snrDb(), t)))
          .collect(Collectors.joining());
    } catch (RuntimeException channelFailed) {
      // Then the channel model is at fault, and there is no problem to save.
      return "";
    }
  }

  private void remarkOnReuse(Results results, long matrices) {
    long most =
        results.curves().stream()
            .flatMap(curve -> curve.points().stream())
            .mapToLong(Point::vectors)
            .max()
            .orElse(0);
    if (matrices > 0 && most > matrices) {
      notices.accept(
          "the file's "
              + matrices
              + " matrices were reused, up to "
              + (most + matrices - 1) / matrices
              + " times each, with fresh symbols and noise. The intervals are for the BER over"
              + " these very matrices, not over the environment that they sample.");
    }
  }
}
