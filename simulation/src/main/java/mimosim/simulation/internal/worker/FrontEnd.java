package mimosim.simulation.internal.worker;

import mimosim.channel.internal.link.Frames;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.problem.Decisions;
import mimosim.detector.internal.problem.SoftBits;
import mimosim.detector.internal.problem.SoftOutput;
import mimosim.formats.internal.problem.ProblemFile;
import mimosim.plugins.internal.Faults;
import mimosim.simulation.internal.link.FrameSource;
import mimosim.simulation.internal.link.Models;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.rare.Probe;
import mimosim.simulation.internal.settings.Estimator;
import org.jspecify.annotations.Nullable;

/** The link from the draw to the detector's answer, for one slice: a batch of vectors at a time. */
final class FrontEnd {
  /** The number of each lane's vector, which the caller chooses. */
  final long[] numbers;

  final Decisions decisions;

  /**
   * The priors, which the caller sets, and the LLRs. A link of hard decisions has no lanes here.
   */
  final SoftBits bits;

  /** Whether the detector must get the same batches in every run. */
  final boolean wholeBatches;

  /** The detector's time over the last batch. */
  long nanos;

  /** Why the last batch was not decided to its end, if it was not. */
  @Nullable Failure failure;

  /** Whether the detector has thrown, and so should not be used again. */
  boolean hasDetectorFailed;

  private final FrameSource source;
  private final BatchDetector detector;
  private final @Nullable SoftOutput soft;
  private final double snrDb;

  FrontEnd(
      Models models,
      FrameSource source,
      BatchDetector detector,
      @Nullable SoftOutput soft,
      double snrDb) {
    this.source = source;
    this.detector = detector;
    this.soft = soft;
    this.snrDb = snrDb;
    ExperimentData experiment = models.experiment();
    numbers =
        new long
            [detector.lanes(
                experiment.rx(),
                experiment.tx(),
                experiment.constellation(),
                experiment.framing().coherence())];
    decisions = new Decisions(experiment.constellation().axes() * experiment.tx(), numbers.length);
    bits = new SoftBits(experiment.labels(), experiment.tx(), soft == null ? 0 : numbers.length);
    wholeBatches = soft == null ? detector.takesWholeBatches() : soft.takesWholeBatches();
  }

  /** Draws the first so many vectors, and has them decided as far as that goes. */
  Frames detect(int count) {
    FrameSource.Drawn drawn = source.draw(numbers, count, snrDb);
    Frames frames = drawn.frames();
    failure = drawn.failure();
    decisions.clear();
    long before = System.nanoTime();
    try {
      if (frames.count() > 0 && soft != null) {
        soft.detect(frames.received, bits, decisions);
      } else if (frames.count() > 0) {
        detector.detect(frames.received, decisions);
      }
    } catch (Throwable thrown) {
      failure = blame(frames, thrown);
      hasDetectorFailed = true;
    }
    nanos = decisions.ownNanos < 0 ? System.nanoTime() - before : decisions.ownNanos;
    return frames;
  }

  /** The detector's time over one lane of the last batch. */
  long nanosEach() {
    return Math.round((double) nanos / Math.max(1, decisions.count));
  }

  private Failure blame(Frames frames, Throwable thrown) {
    int first = Math.min(decisions.count, frames.count() - 1);
    int end = Probe.isOfBatch(wholeBatches, thrown) ? frames.count() : first + 1;
    StringBuilder problems = new StringBuilder();
    for (int lane = first; soft != null && lane < end; lane++) {
      problems.append(
          ProblemFile.line(
              Failure.nameOf(numbers[lane], snrDb), frames.received.get(lane), bits.prior(lane)));
    }
    return new Failure(
        snrDb,
        numbers[first],
        end - first,
        null,
        Faults.describe(thrown),
        Estimator.COUNT,
        problems.toString());
  }
}
