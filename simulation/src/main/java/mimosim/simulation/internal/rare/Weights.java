package mimosim.simulation.internal.rare;

import java.util.stream.DoubleStream;

/** Weights to choose by, which may be far too small or large for a double. */
final class Weights {
  /** The running sums of the weights over the largest. */
  private final double[] sums;

  private final double logLargest;

  private Weights(double[] sums, double logLargest) {
    this.sums = sums;
    this.logLargest = logLargest;
  }

  /** Takes the logs of one or more weights. */
  static Weights ofLogs(double[] logs) {
    double largest = DoubleStream.of(logs).max().orElseThrow();
    double[] sums = new double[logs.length];
    double sum = 0;
    for (int i = 0; i < logs.length; i++) {
      sum += StrictMath.exp(logs[i] - largest);
      sums[i] = sum;
    }
    return new Weights(sums, largest);
  }

  double logTotal() {
    return logLargest + StrictMath.log(sums[sums.length - 1]);
  }

  /** The place on which a number from 0 to 1 falls. */
  int pick(double uniform) {
    return pick(sums, uniform);
  }

  /** The same, for running sums. */
  static int pick(double[] sums, double uniform) {
    double target = uniform * sums[sums.length - 1];
    int low = 0;
    int high = sums.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sums[middle] > target) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
