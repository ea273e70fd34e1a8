package mimosim.simulation.internal.worker;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import mimosim.simulation.internal.model.Counters;
import mimosim.simulation.internal.model.ErrorMap;
import mimosim.simulation.internal.model.ErrorSample;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.model.Information;
import mimosim.simulation.internal.model.Tally;
import mimosim.simulation.internal.model.Timing;
import mimosim.simulation.internal.stats.StoppingRule;
import org.jspecify.annotations.Nullable;

/** The last stage of the link: tallies the frames of one slice, in order, until its error limit. */
final class ErrorCounter {
  final Slice slice;
  private final int vectorsPerFrame;
  private final int bitsPerFrame;
  private final List<Tally> atErrors = new ArrayList<>();
  private final List<ErrorSample.WrongFrame> sampledErrors = new ArrayList<>();
  private final ErrorMap.Builder where = new ErrorMap.Builder(ErrorMap.EXACT);
  private final Map<String, BigDecimal> sums = new TreeMap<>();
  private final long size;
  private final int mostWitnesses;
  private long frames;
  private long frameErrors;
  private long bitErrors;
  private long squaredBitErrors;
  private long symbolErrors;
  private long vectorErrors;
  private long unproven;
  private long nodes;
  private long nanos;
  private long iterations;
  private Information information = Information.NONE;
  private Timing warm = Timing.NONE;

  ErrorCounter(ExperimentData experiment, Slice slice) {
    this.slice = slice;
    size = slice.size();
    mostWitnesses = slice.sampledErrors();
    vectorsPerFrame = experiment.framing().vectors();
    bitsPerFrame = experiment.bitsPerFrame();
  }

  /** The number of frames counted. */
  long frames() {
    return frames;
  }

  /** The number of the frame that is to be counted next, or of the last if none is left. */
  long next() {
    return slice.frame(Math.min(frames, size - 1));
  }

  /** Whether the next wrong frame is kept in the error sample, and so needs its hash. */
  boolean wantsWitness() {
    return sampledErrors.size() < mostWitnesses;
  }

  boolean wantsMore() {
    return frames < size && frameErrors < slice.errorLimit();
  }

  /** Notes that so many vectors, counted or not, took a warm detector so long. */
  void timeWarm(long vectors, long detectionNanos) {
    warm = warm.plus(new Timing(vectors, Math.max(vectors, detectionNanos)));
  }

  /** Counts the next so many frames, of which all but the last are right and have no losses. */
  void add(FrameCount frame, int count) {
    frames += count;
    nanos += frame.nanos;
    nodes += frame.nodes;
    iterations += frame.iterations;
    unproven += frame.unproven;
    if (!frame.sums.isEmpty()) {
      frame.sums.forEach((name, sum) -> sums.merge(name, sum, BigDecimal::add));
    }
    if (frame.losses.length > 0) {
      information =
          information.plus(
              Information.of(DoubleStream.of(frame.losses).map(loss -> loss / bitsPerFrame)));
    }
    if (frame.bitErrors > 0) {
      addWrong(slice.frame(frames - 1), frame);
    }
  }

  private void addWrong(long number, FrameCount frame) {
    frameErrors++;
    symbolErrors += frame.symbolErrors;
    vectorErrors += frame.vectorErrors;
    bitErrors += frame.bitErrors;
    squaredBitErrors += frame.bitErrors * frame.bitErrors;
    where.add(new ErrorMap.Bin(number, frame.bitErrors, frame.symbolErrors, 1));
    if (slice.errorLimit() != StoppingRule.NO_TARGET) {
      atErrors.add(tally());
    }
    if (wantsWitness()) {
      sampledErrors.add(new ErrorSample.WrongFrame(number, ErrorSample.mark(frame.hash)));
    }
  }

  SliceResult result(long wallNanos, @Nullable Failure failure) {
    return new SliceResult(
        slice,
        tally(),
        atErrors,
        sampledErrors,
        where.build(slice.from() + frames),
        warm,
        List.of(),
        wallNanos,
        failure);
  }

  private Tally tally() {
    long vectors = frames * vectorsPerFrame;
    return new Tally(
        frames,
        frameErrors,
        vectors,
        bitErrors,
        squaredBitErrors,
        symbolErrors,
        vectorErrors,
        unproven,
        nodes,
        nanos,
        new Counters(vectors, iterations, Map.copyOf(sums)),
        information);
  }
}
