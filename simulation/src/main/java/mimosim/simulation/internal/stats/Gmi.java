package mimosim.simulation.internal.stats;

import java.util.Arrays;
import java.util.stream.IntStream;
import mimosim.simulation.internal.model.Information;
import mimosim.simulation.internal.model.Tally;

/**
 * The generalised mutual information of LLRs (Martinez et al. 2009), in bits per bit sent. With L
 * an LLR, taken as positive where its sign is right,
 *
 * <pre>  GMI = max over s of 1 − E log₂(1 + exp(−sL)).</pre>
 *
 * It is the highest code rate that a decoder which treats the LLRs as independent can reach.
 *
 * <p>A wrong LLR costs in proportion to its size, so one frame on which the detector is sure and
 * wrong can outweigh thousands. The interval's lower end adds such a phantom frame, and then takes
 * the best scale again. As in {@link BerInterval}, the phantom loses what a wrong frame typically
 * does, or the share 1/√(k + 1) of its bits at the LLRs' usual size after k wrong frames, whichever
 * is more.
 *
 * <p>A. Martinez, A. Guillén i Fàbregas, G. Caire and F. M. J. Willems, "Bit-interleaved coded
 * modulation revisited: a mismatched decoding perspective", IEEE Transactions on Information Theory
 * 55(6), 2756–2765, 2009.
 */
public final class Gmi {
  /** log₂(1 + e⁻ˣ) is tabulated at so many points per unit of x, up to where it is lost. */
  private static final int STEPS = 64;

  private static final int LAST = 24;
  private static final double LN_2 = StrictMath.log(2);
  private static final double[] LOSS =
      IntStream.rangeClosed(0, LAST * STEPS)
          .mapToDouble(i -> StrictMath.log1p(StrictMath.exp(-(double) i / STEPS)) / LN_2)
          .toArray();
  private static final double[] SCALES =
      IntStream.range(0, Information.SCALES).mapToDouble(Information::scale).toArray();

  /** An LLR of this size, if right, leaves half a bit unknown. */
  private static final double HALF_SURE = 0.88;

  private Gmi() {}

  /** Adds one bit's loss at each scale, given its LLR as positive where it is right. */
  public static void addLoss(double llr, double[] losses) {
    double size = Math.abs(llr);
    for (int i = 0; i < SCALES.length && size * SCALES[i] < LAST; i++) {
      double place = size * SCALES[i] * STEPS;
      int below = (int) place;
      losses[i] += LOSS[below] + (place - below) * (LOSS[below + 1] - LOSS[below]);
    }
    for (int i = 0; llr < 0 && i < SCALES.length; i++) {
      losses[i] += size * SCALES[i] / LN_2;
    }
  }

  /** Its value and interval; NaN if it was not measured. */
  static Rates.Rate of(Tally tally) {
    Information information = tally.information();
    if (information.sums().isEmpty()) {
      return Rates.Rate.NONE;
    }
    double frames = (double) tally.frames();
    double[] loss =
        information.sums().stream()
            .mapToDouble(sum -> sum.doubleValue() * Information.UNIT / frames)
            .toArray();
    int best =
        IntStream.range(0, loss.length)
            .reduce((one, other) -> loss[other] < loss[one] ? other : one)
            .orElseThrow();
    double value = 1 - loss[best];
    if (best > 0 && best < loss.length - 1) {
      // The top of the parabola in log s through the best scale and its neighbours.
      double slope = loss[best + 1] - loss[best - 1];
      value += slope * slope / (8 * (loss[best + 1] + loss[best - 1] - 2 * loss[best]));
    }
    double[] deviation = new double[loss.length];
    Arrays.setAll(
        deviation,
        i -> {
          double square =
              information.squares().get(i).doubleValue()
                  * Information.UNIT
                  * Information.UNIT
                  / frames;
          return Math.sqrt(Math.max(0, square - loss[i] * loss[i]) / frames);
        });
    double burst = phantomLoss(tally, loss, loss[best]);
    double mostLoss = Double.POSITIVE_INFINITY;
    for (int i = 0; i < loss.length; i++) {
      double phantom = (1 + burst * SCALES[i]) / frames;
      mostLoss =
          Math.min(mostLoss, loss[i] + phantom + Interval.Z * Math.hypot(deviation[i], phantom));
    }
    // At an end of the scales, one beyond them may do better by any amount.
    boolean isFloor = frames < 2 || best == loss.length - 1 || (best == 0 && value < -1e-3);
    return new Rates.Rate(
        share(value),
        new Interval(
            share(value + loss[best] - mostLoss),
            share(isFloor ? 1 : value + Interval.Z * deviation[best])));
  }

  /** The phantom frame's loss per bit, at a large scale and over that scale. */
  private static double phantomLoss(Tally tally, double[] loss, double least) {
    int top = loss.length - 1;
    // At the top scale a right LLR loses nothing, and a wrong one in proportion to its size.
    double sum = tally.information().sums().get(top).doubleValue();
    double seen =
        sum == 0
            ? 0
            : tally.information().squares().get(top).doubleValue()
                / sum
                * Information.UNIT
                / SCALES[top];
    int halfway =
        IntStream.range(0, top).filter(i -> loss[i] < (1 + least) / 2).findFirst().orElse(top);
    double usualSize = HALF_SURE / SCALES[halfway];
    return Math.max(seen, usualSize / LN_2 / Math.sqrt((double) tally.frameErrors() + 1));
  }

  private static double share(double value) {
    return Math.max(0, Math.min(1, value));
  }
}
