package mimosim.detector.internal.algebra;

import java.util.Arrays;

/** Loops over the first entries of vectors. */
public final class Vectors {
  private Vectors() {}

  /** Returns Σ aᵢbᵢ over from ≤ i &lt; to. */
  public static double dot(double[] a, double[] b, int from, int to) {
    // Two sums halve the wait on the adder; the JIT may not reorder them itself.
    double even = 0;
    double odd = 0;
    int i = from;
    for (; i < to - 1; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    if (i < to) {
      even += a[i] * b[i];
    }
    return even + odd;
  }

  /**
   * Writes the {@link #dot} of a vector's first entries with each column from first up to end. Four
   * columns share a loop, whose start costs as much as a short sum.
   */
  public static void dots(
      double[] a, int length, double[][] columns, int first, int end, double[] sums) {
    int j = first;
    for (; j + 3 < end; j += 4) {
      dotFour(a, length, columns[j], columns[j + 1], columns[j + 2], columns[j + 3], sums, j);
    }
    for (; j < end; j++) {
      sums[j] = dot(a, columns[j], 0, length);
    }
  }

  private static void dotFour(
      double[] a,
      int length,
      double[] p,
      double[] q,
      double[] r,
      double[] s,
      double[] sums,
      int at) {
    double evenP = 0;
    double evenQ = 0;
    double evenR = 0;
    double evenS = 0;
    double oddP = 0;
    double oddQ = 0;
    double oddR = 0;
    double oddS = 0;
    int i = 0;
    for (; i < length - 1; i += 2) {
      evenP += a[i] * p[i];
      evenQ += a[i] * q[i];
      evenR += a[i] * r[i];
      evenS += a[i] * s[i];
      oddP += a[i + 1] * p[i + 1];
      oddQ += a[i + 1] * q[i + 1];
      oddR += a[i + 1] * r[i + 1];
      oddS += a[i + 1] * s[i + 1];
    }
    if (i < length) {
      evenP += a[i] * p[i];
      evenQ += a[i] * q[i];
      evenR += a[i] * r[i];
      evenS += a[i] * s[i];
    }
    sums[at] = evenP + oddP;
    sums[at + 1] = evenQ + oddQ;
    sums[at + 2] = evenR + oddR;
    sums[at + 3] = evenS + oddS;
  }

  /** Subtracts factor · source from target over from ≤ i &lt; to. */
  public static void subtract(double[] target, double factor, double[] source, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] -= factor * source[i];
    }
  }

  /** Returns the index of the least entry over from ≤ i &lt; to. */
  public static int indexOfLeast(double[] values, int from, int to) {
    int least = from;
    for (int i = from + 1; i < to; i++) {
      least = values[i] < values[least] ? i : least;
    }
    return least;
  }

  /** Returns 1 if a &lt; b and 0 otherwise, with no branch to mispredict. */
  public static int isBelow(double a, double b) {
    return (int) (Double.doubleToRawLongBits(a - b) >>> 63);
  }

  /** Swaps two columns. */
  public static void swap(double[][] columns, int i, int j) {
    double[] kept = columns[i];
    columns[i] = columns[j];
    columns[j] = kept;
  }

  /** Swaps two entries. */
  public static void swap(double[] values, int i, int j) {
    double kept = values[i];
    values[i] = values[j];
    values[j] = kept;
  }

  /** Swaps two entries. */
  public static void swap(int[] values, int i, int j) {
    int kept = values[i];
    values[i] = values[j];
    values[j] = kept;
  }

  /** Makes the leading n × n block the identity. */
  public static void setIdentity(double[][] columns, int n) {
    for (int j = 0; j < n; j++) {
      Arrays.fill(columns[j], 0, n, 0);
      columns[j][j] = 1;
    }
  }

  /** The array if it has a length, and otherwise a new one that has. */
  public static double[] sized(double[] values, int length) {
    return values.length == length ? values : new double[length];
  }
}
