package mimosim.simulation;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.function.Consumer;
import mimosim.detector.internal.spec.Numbers;
import mimosim.simulation.internal.engine.LocalWorkers;
import mimosim.simulation.internal.engine.Models;
import mimosim.simulation.internal.engine.Scheduler;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.model.Outcome;
import mimosim.simulation.internal.store.ProblemJson;
import mimosim.simulation.internal.store.ResultFolder;
import org.jspecify.annotations.Nullable;

/** Runs an experiment. The counts depend on the experiment alone, never on these settings. */
public final class Sweep {

  private final Experiment experiment;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Consumer<Progress> listener = progress -> {};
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

  /**
   * Has {@code results.csv} and {@code results.json} written to a folder.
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

  /** As {@link #saveTo(Path)}, but replaces whatever results the folder holds. */
  public Sweep overwrite(Path directory) {
    return saveTo(new ResultFolder(directory, experiment.setup(), true));
  }

  /**
   * Runs to the end. A detector that fails ends its own curve only: see {@link Curve#failure()}. If
   * the calling thread is interrupted, returns the counts so far and leaves it interrupted.
   *
   * @throws UncheckedIOException if the results cannot be saved
   */
  public Results run() {
    Models models = experiment.models();
    try (ResultFolder.Claim claim = folder == null ? null : folder.claim()) {
      Scheduler scheduler = new Scheduler(models, threads);
      boolean finished =
          LocalWorkers.run(
              scheduler, models, threads, () -> listener.accept(new Progress(scheduler.outlook())));
      Outcome outcome = scheduler.outcome();
      if (claim != null && finished) {
        claim.save(outcome);
        outcome.curves().forEach(curve -> saveFailure(curve, models, claim));
      }
      if (!finished) {
        Thread.currentThread().interrupt();
      }
      return new Results(experiment, outcome);
    }
  }

  private static void saveFailure(Outcome.Series curve, Models models, ResultFolder.Claim claim) {
    Failure failure = curve.failure();
    if (failure == null) {
      return;
    }
    StringBuilder lines = new StringBuilder();
    try {
      for (long t = failure.vector(); t < failure.vector() + failure.suspects(); t++) {
        lines.append(
            ProblemJson.format(
                "vector " + t + " at " + Numbers.format(failure.snrDb()) + " dB",
                models.problem(failure.snrDb(), t)));
      }
    } catch (RuntimeException channelFailed) {
      // Then the channel model is at fault, and there is no problem to save.
      return;
    }
    claim.saveProblems(curve.label(), lines.toString());
  }
}
