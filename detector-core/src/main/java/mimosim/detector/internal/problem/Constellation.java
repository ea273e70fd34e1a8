package mimosim.detector.internal.problem;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A constellation. Most form a box: on each axis, level i of L has the amplitude 2i − (L − 1). Any
 * other set of points has one unknown per symbol, whose level is the number of the point.
 */
public final class Constellation implements Serializable {
  private static final long serialVersionUID = 1;

  private final int levels;
  private final int imaginaryLevels;
  private final String name;
  private final double energy;

  /** The points, unless they form a box. */
  private final double[] re;

  private final double[] im;

  /** PAM on one axis, or square QAM on two. */
  public Constellation(int levels, int axes) {
    this(levels, axes == 1 ? 1 : levels, "", new double[0], new double[0]);
  }

  private Constellation(int levels, int imaginaryLevels, String name, double[] re, double[] im) {
    this.levels = levels;
    this.imaginaryLevels = imaginaryLevels;
    this.name = name;
    this.re = re;
    this.im = im;
    energy =
        isBox()
            ? (levels * levels + imaginaryLevels * imaginaryLevels - 2) / 3.0
            : IntStream.range(0, levels).mapToDouble(i -> re[i] * re[i] + im[i] * im[i]).sum()
                / levels;
  }

  /** QAM with so many levels on each axis. */
  public static Constellation rectangle(int real, int imaginary) {
    return new Constellation(real, imaginary, "", new double[0], new double[0]);
  }

  /** Points that form no box. Takes ownership of the arrays. */
  public static Constellation ofPoints(String name, double[] re, double[] im) {
    return new Constellation(re.length, 1, name, re, im);
  }

  /** Whether the points are those of an integer box. */
  public boolean isBox() {
    return re.length == 0;
  }

  /** Whether they form a box with the same levels on all its axes. */
  public boolean isCube() {
    return isBox() && (imaginaryLevels == 1 || imaginaryLevels == levels);
  }

  /** Whether they are BPSK or PAM. */
  public boolean isReal() {
    return isBox() && imaginaryLevels == 1;
  }

  /** The unknowns of one symbol. */
  public int axes() {
    return imaginaryLevels == 1 ? 1 : 2;
  }

  /** L, of a {@linkplain #isCube cube}. */
  public int levels() {
    if (!isCube()) {
      throw new IllegalStateException(this + " has no single number of levels");
    }
    return levels;
  }

  /** The values that one unknown of a symbol takes. */
  public int levels(int axis) {
    return axis == 0 ? levels : imaginaryLevels;
  }

  /** The number of points. */
  public int size() {
    return levels * imaginaryLevels;
  }

  /** The mean energy of a point, Es. */
  public double energy() {
    return energy;
  }

  /** The amplitude of a level of a box. */
  public double amplitude(int axis, int level) {
    return 2 * level - (levels(axis) - 1);
  }

  /** The real part of a point, by its number. */
  public double re(int point) {
    return isBox() ? amplitude(0, level(0, point)) : re[point];
  }

  /** The imaginary part of a point. */
  public double im(int point) {
    return isBox() ? amplitude(1, level(1, point)) : im[point];
  }

  /** The level that a point has on an axis. */
  public int level(int axis, int point) {
    return axis == 0 ? point % levels : point / levels;
  }

  /** The point of an antenna, from the levels of a vector's unknowns. */
  public int point(int[] x, int antenna) {
    return x[antenna] + (axes() == 1 ? 0 : levels * x[x.length / 2 + antenna]);
  }

  /** The same, from levels by unknown and then lane. */
  public int point(int[][] x, int antenna, int lane) {
    return x[antenna][lane] + (axes() == 1 ? 0 : levels * x[x.length / 2 + antenna][lane]);
  }

  /** Writes the levels of an antenna's point among those of a vector. */
  public void put(int point, int[] x, int antenna) {
    for (int axis = 0; axis < axes(); axis++) {
      x[axis * x.length / 2 + antenna] = level(axis, point);
    }
  }

  /** Of so many levels of a box, the one whose amplitude is nearest. */
  public static int nearestLevel(int levels, double amplitude) {
    return Math.max(0, Math.min(levels - 1, (int) (0.5 * (amplitude + levels))));
  }

  /** The point that is nearest to an estimate. */
  public int nearest(double estimateRe, double estimateIm) {
    if (isBox()) {
      return nearestLevel(levels, estimateRe) + levels * nearestLevel(imaginaryLevels, estimateIm);
    }
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < levels; i++) {
      // The estimate's own square is left out, as that of a far one would swamp the rest.
      double cost = re[i] * (re[i] - 2 * estimateRe) + im[i] * (im[i] - 2 * estimateIm);
      if (cost < least) {
        least = cost;
        best = i;
      }
    }
    return best;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Constellation constellation
        && levels == constellation.levels
        && imaginaryLevels == constellation.imaginaryLevels
        && Arrays.equals(re, constellation.re)
        && Arrays.equals(im, constellation.im);
  }

  @Override
  public int hashCode() {
    return Objects.hash(levels, imaginaryLevels, Arrays.hashCode(re));
  }

  /** The name of the modulation. */
  @Override
  public String toString() {
    if (!isBox()) {
      return name;
    }
    if (isReal()) {
      return levels == 2 ? "bpsk" : levels + "pam";
    }
    return (isCube() || (levels == 4 && imaginaryLevels == 2)
            ? size()
            : levels + "x" + imaginaryLevels)
        + "qam";
  }
}
