package mimosim.simulation.internal.worker;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.problem.SoftOutput;
import mimosim.detector.internal.text.Numbers;
import mimosim.formats.internal.problem.ProblemFile;
import mimosim.plugins.internal.Faults;
import mimosim.simulation.internal.link.FrameSource;
import mimosim.simulation.internal.link.Models;
import mimosim.simulation.internal.link.Study;
import mimosim.simulation.internal.model.ErrorMap;
import mimosim.simulation.internal.model.Estimate;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.model.Tally;
import mimosim.simulation.internal.model.Timing;
import mimosim.simulation.internal.rare.Probe;
import mimosim.simulation.internal.rare.Samplers;
import mimosim.simulation.internal.settings.Estimator;
import org.jspecify.annotations.Nullable;

/**
 * Takes slices down the link on one thread, a batch at a time: draws, detects, decodes and counts.
 */
public final class SliceRunner implements AutoCloseable {
  /** The most curves whose detectors it keeps at once, and the most of those that are plug-ins. */
  public static final int MOST_CURVES = 64;

  public static final int MOST_PLUGINS = 8;

  /** Cooling's walkers are large, and cheap to make beside a replica. */
  private static final int MOST_SAMPLERS = 4;

  /** A decoder may take a few megabytes, and is as cheap. */
  private static final int MOST_RECEIVERS = 8;

  /** A curve's detector on this thread. */
  private static final class Running {
    final BatchDetector detector;

    /** Its LLRs, if the link wants them. */
    @Nullable SoftOutput soft;

    /** Whether it has had a batch; the first pays for its workspace, or for a plug-in's start. */
    boolean begun;

    Running(BatchDetector detector) {
      this.detector = detector;
    }
  }

  private final Study study;
  private final Recent<Study.Member, Running> builtIn = detectors(MOST_CURVES);
  private final Recent<Study.Member, Running> plugins = detectors(MOST_PLUGINS);
  private final Recent<Models, FrameSource> sources =
      new Recent<>(MOST_CURVES, Models::newSource, FrameSource::close);
  private final Recent<Models, Samplers> samplers =
      new Recent<>(MOST_SAMPLERS, Models::newSamplers, unused -> {});

  /** A long code's decoder is large, so the collector may take those that are idle. */
  private final Recent<Models, SoftReference<Receiver>> receivers =
      new Recent<>(
          MOST_RECEIVERS,
          models -> new SoftReference<>(new Receiver(models.coding().orElseThrow())),
          unused -> {});

  /** Makes its own detectors when it first needs them. */
  public SliceRunner(Study study) {
    this.study = study;
  }

  /** Some room is spare, or a curve that has just ended could push out one that goes on. */
  private static Recent<Study.Member, Running> detectors(int atOnce) {
    return new Recent<>(
        atOnce + 2,
        curve -> new Running(curve.models().newDetector(curve.detector())),
        running -> running.detector.close());
  }

  private Recent<Study.Member, Running> detectorsLike(Study.Member curve) {
    return curve.detectorData().isPlugin() ? plugins : builtIn;
  }

  /** Runs a slice, or the part of it before its result is no longer wanted. */
  public SliceResult run(Slice slice, BooleanSupplier wanted) {
    return slice.method() == Estimator.COUNT ? count(slice, wanted) : sample(slice, wanted);
  }

  private SliceResult sample(Slice slice, BooleanSupplier wanted) {
    long start = System.nanoTime();
    List<Estimate> trials = new ArrayList<>();
    Probe probe = null;
    Failure failure = null;
    try {
      Study.Member curve = study.curves().get(slice.curve());
      BatchDetector detector = detectorsLike(curve).get(curve).detector;
      probe = new Probe(curve.models().experiment(), slice.snrDb(), detector, wanted);
      while (trials.size() < slice.size()) {
        trials.add(
            samplers
                .get(curve.models())
                .trial(slice.method(), slice.from() + trials.size(), probe));
      }
    } catch (Probe.Unwanted e) {
      // The trials that are whole still stand.
    } catch (Throwable thrown) {
      List<MimoProblem> suspects = probe == null ? List.of() : probe.suspects(thrown);
      String name = slice.method() + " at " + Numbers.format(slice.snrDb()) + " dB";
      failure =
          new Failure(
              slice.snrDb(),
              slice.from() + trials.size(),
              Math.max(1, suspects.size()),
              null,
              discard(slice, thrown),
              slice.method(),
              suspects.stream()
                  .map(problem -> ProblemFile.line(name, problem))
                  .collect(Collectors.joining()));
    }
    return new SliceResult(
        slice,
        Tally.ZERO,
        List.of(),
        List.of(),
        ErrorMap.NONE,
        Timing.NONE,
        trials,
        System.nanoTime() - start,
        failure);
  }

  private SliceResult count(Slice slice, BooleanSupplier wanted) {
    long start = System.nanoTime();
    Study.Member curve = study.curves().get(slice.curve());
    ExperimentData experiment = curve.models().experiment();
    LongAdder practice = study.practice(slice.curve());
    ErrorCounter counter = new ErrorCounter(experiment, slice);
    Failure failure = null;
    try {
      Running running = detectorsLike(curve).get(curve);
      if (experiment.isSoft() && running.soft == null) {
        running.soft = curve.models().softOutput(running.detector);
      }
      FrontEnd front =
          new FrontEnd(
              curve.models(),
              sources.get(curve.models()),
              running.detector,
              running.soft,
              slice.snrDb());
      BackEnd link =
          experiment.isCoded()
              ? new CodedLink(curve, front, counter, receiver(curve.models()), wanted)
              : new UncodedLink(experiment, front, counter);
      boolean compiled = Warmth.isWarm(practice.sum());
      while (failure == null && counter.wantsMore() && wanted.getAsBoolean()) {
        long before = System.nanoTime();
        failure = link.advance(running.begun && compiled);
        practice.add(running.begun ? System.nanoTime() - before : 0);
        running.begun = true;
        if (front.hasDetectorFailed) {
          detectorsLike(curve).discard(curve);
        }
      }
    } catch (OutOfMemoryError ofTheLink) {
      // What a detector throws while it detects does not get here.
      throw ofTheLink;
    } catch (Throwable thrown) {
      failure =
          new Failure(
              slice.snrDb(),
              counter.next() * experiment.framing().vectors(),
              1,
              null,
              discard(slice, thrown));
    }
    return counter.result(System.nanoTime() - start, failure);
  }

  /** Whatever a detector throws must cost its own point only. Returns that in words. */
  private String discard(Slice slice, Throwable thrown) {
    Study.Member curve = study.curves().get(slice.curve());
    detectorsLike(curve).discard(curve);
    return Faults.describe(thrown);
  }

  private Receiver receiver(Models models) {
    Receiver receiver;
    while ((receiver = receivers.get(models).get()) == null) {
      receivers.discard(models);
    }
    return receiver;
  }

  /** Ends the plug-ins' threads and processes. Any thread may call it. */
  @Override
  public void close() {
    builtIn.close();
    plugins.close();
    sources.close();
  }
}
