package mimosim.simulation.internal.rare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import mimosim.detector.internal.problem.Constellation;
import mimosim.simulation.internal.model.ExperimentData;

/**
 * The ways in which a channel can be extreme, each as a number that is large when it is. Any
 * function of the sample would do, so eigenvalues need only be rough. One thread may use it.
 */
final class ChannelStatistics {
  /** One of them, and whether it depends on what was sent too. */
  record Statistic(ToDoubleFunction<DrawnVector> value, boolean readsSymbols) {}

  private static final int POWER_STEPS = 8;

  /** Channels more nearly singular than this would only test a detector's rounding. */
  private static final double LEAST_POWER = 1e-10;

  private final int rx;
  private final int tx;
  private final Constellation constellation;

  /** The lower triangle of a Gram matrix. */
  private final double[][] re;

  private final double[][] im;
  private final double[] symbols;
  private final double[] received;

  ChannelStatistics(ExperimentData experiment) {
    rx = experiment.rx();
    tx = experiment.tx();
    constellation = experiment.constellation();
    re = new double[tx][tx];
    im = new double[tx][tx];
    symbols = new double[constellation.axes() * tx];
    received = new double[2 * rx];
  }

  List<Statistic> all() {
    List<ToDoubleFunction<double[]>> ofChannel = new ArrayList<>();
    for (int sign : new int[] {1, -1}) {
      ofChannel.add(h -> extremePower(h, 1, sign));
      ofChannel.add(h -> extremePower(h, rx, sign));
    }
    if (tx > 1) {
      ofChannel.add(h -> largestEigenvalue(gram(h, /* ofRows= */ false)));
      ofChannel.add(h -> largestEigenvalue(normalise(gram(h, /* ofRows= */ false))));
      ofChannel.add(h -> largestOffDiagonal(normalise(gram(h, /* ofRows= */ false))));
      ofChannel.add(h -> -lastPivot(gram(h, /* ofRows= */ rx < tx)));
    }
    List<Statistic> all = new ArrayList<>();
    ofChannel.forEach(
        value -> all.add(new Statistic(sample -> value.applyAsDouble(sample.h), false)));
    all.add(new Statistic(this::strongestSignal, true));
    return all;
  }

  /** The largest power of any run of so many entries in a column, or else minus the least. */
  private double extremePower(double[] h, int run, int sign) {
    double extreme = Double.NEGATIVE_INFINITY;
    for (int column = 0; column < h.length; column += 2 * rx) {
      for (int start = column; start < column + rx; start += run) {
        double power = 0;
        for (int i = start; i < start + run; i++) {
          power += h[i] * h[i] + h[rx + i] * h[rx + i];
        }
        extreme = Math.max(extreme, sign * Math.max(LEAST_POWER, power));
      }
    }
    return extreme;
  }

  /** The largest power in Hs. */
  private double strongestSignal(DrawnVector sample) {
    Arrays.setAll(symbols, j -> constellation.amplitude(j / tx, sample.sent[j]));
    Columns.multiply(sample.h, symbols, received);
    return extremePower(received, 1, 1);
  }

  /**
   * Fills in the inner products of H's columns or rows, and returns how many of those there are.
   */
  private int gram(double[] h, boolean ofRows) {
    int size = ofRows ? rx : tx;
    int apart = ofRows ? 1 : 2 * rx;
    int step = ofRows ? 2 * rx : 1;
    int end = ofRows ? h.length : rx;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double real = 0;
        double imaginary = 0;
        for (int k = 0, a = i * apart, b = j * apart; k < end; k += step) {
          real += h[a + k] * h[b + k] + h[a + k + rx] * h[b + k + rx];
          imaginary += h[a + k] * h[b + k + rx] - h[a + k + rx] * h[b + k];
        }
        re[i][j] = real;
        im[i][j] = imaginary;
      }
    }
    return size;
  }

  /** Makes it that of columns of length 1. */
  private int normalise(int size) {
    for (int i = size - 1; i >= 0; i--) {
      for (int j = 0; j <= i; j++) {
        double scale = 1 / Math.sqrt(re[i][i] * re[j][j]);
        re[i][j] *= scale;
        im[i][j] *= scale;
      }
    }
    return size;
  }

  private double largestOffDiagonal(int size) {
    double largest = 0;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        largest = Math.max(largest, re[i][j] * re[i][j] + im[i][j] * im[i][j]);
      }
    }
    return Math.min(largest, 1 - LEAST_POWER);
  }

  /** Its square, by power iteration. */
  private double largestEigenvalue(int size) {
    double[] vector = new double[2 * size];
    Arrays.fill(vector, 1);
    double before = 1;
    for (int step = 0; step < POWER_STEPS; step++) {
      before = Columns.squaredNorm(vector);
      double[] product = new double[2 * size];
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          double real = j <= i ? re[i][j] : re[j][i];
          double imaginary = j <= i ? im[i][j] : -im[j][i];
          product[i] += real * vector[j] - imaginary * vector[size + j];
          product[size + i] += real * vector[size + j] + imaginary * vector[j];
        }
      }
      vector = product;
    }
    return Columns.squaredNorm(vector) / before;
  }

  /**
   * The power of the last column outside the others' span, which is small if H is nearly singular.
   */
  private double lastPivot(int size) {
    for (int k = 0; k < size - 1; k++) {
      double inverse = 1 / Math.max(LEAST_POWER, re[k][k]);
      for (int i = k + 1; i < size; i++) {
        for (int j = k + 1; j <= i; j++) {
          re[i][j] -= (re[i][k] * re[j][k] + im[i][k] * im[j][k]) * inverse;
          im[i][j] -= (im[i][k] * re[j][k] - re[i][k] * im[j][k]) * inverse;
        }
      }
    }
    return Math.max(LEAST_POWER, re[size - 1][size - 1]);
  }
}
