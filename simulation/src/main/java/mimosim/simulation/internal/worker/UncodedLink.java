package mimosim.simulation.internal.worker;

import java.util.Arrays;
import mimosim.channel.Labelling;
import mimosim.channel.internal.link.Frames;
import mimosim.detector.internal.problem.Decisions;
import mimosim.detector.internal.problem.Labels;
import mimosim.simulation.internal.model.ErrorSample;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.settings.Settings;
import mimosim.simulation.internal.stats.Errors;
import mimosim.simulation.internal.stats.Gmi;
import org.jspecify.annotations.Nullable;

/**
 * Compares a detector's decisions with what was sent. A frame is a fading block or an OFDM grid.
 */
final class UncodedLink implements BackEnd {
  private final FrontEnd front;
  private final ErrorCounter counter;
  private final Slice slice;
  private final int tx;
  private final int vectorsPerFrame;
  private final Labelling labelling;
  private final boolean soft;
  private final FrameCount frame;

  /** Per axis of each symbol, the level sent XOR the level decided. */
  private final int[] flips;

  private final int[] anyFlip;

  /** The numbers of the vectors that are to be counted next. */
  private final long[] due;

  /** The vectors that the frame has had. */
  private int begun;

  UncodedLink(ExperimentData experiment, FrontEnd front, ErrorCounter counter) {
    this.front = front;
    this.counter = counter;
    slice = counter.slice;
    tx = experiment.tx();
    vectorsPerFrame = experiment.framing().vectors();
    labelling = experiment.get(Settings.LABELLING);
    soft = experiment.isSoft();
    frame = new FrameCount(soft);
    flips = new int[2 * tx];
    anyFlip = new int[front.numbers.length];
    due = new long[anyFlip.length];
  }

  @Override
  public @Nullable Failure advance(boolean warm) {
    int dueCount = slice.vectors(counter.frames() * vectorsPerFrame + begun, vectorsPerFrame, due);
    Frames frames = front.detect(choose(dueCount));
    Decisions decisions = front.decisions;
    int lanes = decisions.count;
    if (warm) {
      counter.timeWarm(lanes, front.nanos);
    }
    for (int lane = 0; soft && lane < lanes; lane++) {
      int[] levels = front.bits.labels.decide(front.bits.extrinsic(lane));
      for (int j = 0; j < levels.length; j++) {
        decisions.levels[j][lane] = levels[j];
      }
    }
    Arrays.fill(anyFlip, 0);
    for (int j = 0; j < frames.sent.length; j++) {
      addFlips(anyFlip, frames.sent[j], decisions.levels[j], lanes);
    }
    count(frames, dueCount);
    return counter.wantsMore() ? front.failure : null;
  }

  /** Sets the batch's numbers, and returns how many there are. */
  private int choose(int dueCount) {
    long[] numbers = front.numbers;
    if (!front.wholeBatches) {
      System.arraycopy(due, 0, numbers, 0, dueCount);
      return dueCount;
    }
    long first = due[0] / numbers.length * numbers.length;
    Arrays.setAll(numbers, lane -> first + lane);
    long end = Math.min(slice.lastBatchEnd(), first + numbers.length) * vectorsPerFrame;
    return (int) Math.min(numbers.length, end - first);
  }

  private static void addFlips(int[] any, int[] sent, int[] decided, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      any[lane] |= sent[lane] ^ decided[lane];
    }
  }

  private void count(Frames frames, int dueCount) {
    Decisions decisions = front.decisions;
    long nanosEach = front.nanosEach();
    // Right frames of one vector go along with the next wrong one, which is far quicker.
    boolean gathers = vectorsPerFrame == 1 && !soft;
    int whole = 0;
    for (int lane = 0, next = 0; lane < decisions.count && next < dueCount; lane++) {
      if (frames.numbers[lane] != due[next]) {
        continue;
      }
      next++;
      frame.addWork(decisions, lane, nanosEach);
      if (gathers && anyFlip[lane] == 0) {
        whole++;
      } else if (compare(frames, lane)) {
        pass(whole + 1);
        whole = 0;
        if (!counter.wantsMore()) {
          return;
        }
      }
    }
    if (whole > 0) {
      pass(whole);
    }
  }

  private void pass(int frames) {
    counter.add(frame, frames);
    frame.clear();
    begun = 0;
  }

  /** Returns whether the vector is the last of its frame. */
  private boolean compare(Frames frames, int lane) {
    if (anyFlip[lane] != 0) {
      addErrors(frames, lane);
    }
    if (soft) {
      addLosses(frames, lane);
    }
    return ++begun == vectorsPerFrame;
  }

  private void addErrors(Frames frames, int lane) {
    for (int j = 0; j < frames.sent.length; j++) {
      flips[j] = frames.sent[j][lane] ^ front.decisions.levels[j][lane];
    }
    Errors errors = Errors.of(flips, tx, labelling);
    frame.bitErrors += errors.bits();
    frame.symbolErrors += errors.symbols();
    frame.vectorErrors++;
    for (int j = 0; j < flips.length && counter.wantsWitness(); j++) {
      frame.hash = ErrorSample.hash(frame.hash, flips[j]);
    }
  }

  private void addLosses(Frames frames, int lane) {
    Labels labels = front.bits.labels;
    for (int j = 0; j < frames.sent.length; j++) {
      Labels.OfAxis axis = labels.of(j, tx);
      for (int b = 0; b < axis.bits; b++) {
        double llr = front.bits.extrinsic[labels.place(j, b, tx)][lane];
        Gmi.addLoss(axis.bit(frames.sent[j][lane], b) == 0 ? llr : -llr, frame.losses);
      }
    }
  }
}
