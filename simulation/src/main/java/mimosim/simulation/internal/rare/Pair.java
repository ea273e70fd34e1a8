package mimosim.simulation.internal.rare;

import java.util.Arrays;
import java.util.stream.IntStream;
import mimosim.simulation.internal.model.ErrorSample;

/**
 * A way to err: with one of the channel's matrices, to answer the point that is d levels from the
 * one sent. It stands for −d too, and its first step that is not 0 is upward.
 */
final class Pair {
  /** The number of the fixed matrix; 0 in fading. */
  final int matrix;

  /** The squared {@link Distance}. */
  final double distance;

  private final byte[] steps;

  Pair(int matrix, int[] d, double distance) {
    this.matrix = matrix;
    this.distance = distance;
    int sign = IntStream.of(d).filter(step -> step != 0).map(Integer::signum).findFirst().orElse(0);
    steps = new byte[d.length];
    for (int j = 0; j < d.length; j++) {
      steps[j] = (byte) (sign * d[j]);
    }
  }

  int step(int axis) {
    return steps[axis];
  }

  /** The log of the share of sent points from which d stays in the box, Σ ln(1 − |dⱼ|/L). */
  double logShare(int levels) {
    double sum = 0;
    for (byte step : steps) {
      sum += step == 0 ? 0 : StrictMath.log(1 - Math.abs(step) / (double) levels);
    }
    return sum;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Pair pair && matrix == pair.matrix && Arrays.equals(steps, pair.steps);
  }

  @Override
  public int hashCode() {
    int hash = matrix;
    for (byte step : steps) {
      hash = ErrorSample.hash(hash, step);
    }
    return hash;
  }
}
