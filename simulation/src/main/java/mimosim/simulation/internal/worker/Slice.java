package mimosim.simulation.internal.worker;

import java.io.Serializable;
import java.util.List;
import mimosim.simulation.internal.settings.Estimator;
import mimosim.simulation.internal.stats.StoppingRule;

/**
 * A piece of work: the frames from {@code from} up to {@code to} of one point, and then any that
 * are picked out. For another method than counting, the numbers are of its trials.
 *
 * @param curve its number in the study
 * @param picked rising, and from {@code to} on
 * @param errorLimit the point cannot need more wrong frames than this from the slice, which may end
 *     on reaching it
 * @param sampledErrors how many of the first wrong frames are wanted for the error sample
 * @param lastBatchEnd no batch goes on past this frame
 */
public record Slice(
    int curve,
    double snrDb,
    Estimator method,
    long from,
    long to,
    List<Long> picked,
    long errorLimit,
    int sampledErrors,
    long lastBatchEnd)
    implements Serializable {

  /** Some trials of pairwise sampling or cooling. */
  public static Slice ofTrials(int curve, double snrDb, Estimator method, long from, long to) {
    return new Slice(curve, snrDb, method, from, to, List.of(), StoppingRule.NO_TARGET, 0, to);
  }

  /** The number of its frames. */
  public long size() {
    return to - from + picked.size();
  }

  /** Writes the numbers of its vectors from a place on, and returns how many there was room for. */
  int vectors(long place, int perFrame, long[] numbers) {
    int count = (int) Math.min(numbers.length, size() * perFrame - place);
    int inRange = (int) Math.max(0, Math.min(count, (to - from) * perFrame - place));
    long first = from * perFrame + place;
    for (int i = 0; i < inRange; i++) {
      numbers[i] = first + i;
    }
    for (int i = inRange; i < count; i++) {
      numbers[i] = frame((place + i) / perFrame) * perFrame + (place + i) % perFrame;
    }
    return count;
  }

  /** The number t of the frame at a place in it. */
  long frame(long place) {
    return place < to - from ? from + place : picked.get((int) (place - (to - from)));
  }
}
