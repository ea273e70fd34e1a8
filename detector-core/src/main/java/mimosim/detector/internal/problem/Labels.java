package mimosim.detector.internal.problem;

import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import mimosim.detector.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * The bits that the points of a grid carry. Each bit belongs to one unknown, so that a prior is a
 * sum over the unknowns.
 */
public final class Labels {
  /** The labels of one unknown's levels. Bit 0 is the highest of a label. */
  public static final class OfAxis {
    public final int bits;
    public final int levels;
    private final int[] ofLevel;
    private final int[] ofLabel;

    private OfAxis(int levels, IntBinaryOperator label) {
      this.levels = levels;
      bits = Integer.numberOfTrailingZeros(levels);
      ofLevel = IntStream.range(0, levels).map(level -> label.applyAsInt(level, levels)).toArray();
      ofLabel = new int[levels];
      for (int level = 0; level < levels; level++) {
        ofLabel[ofLevel[level]] = level;
      }
    }

    /** Bit b of a level. */
    public int bit(int level, int b) {
      return (ofLevel[level] >> (bits - 1 - b)) & 1;
    }
  }

  public final String name;
  public final Constellation constellation;
  private final OfAxis[] axes;
  private final boolean alternating;

  private Labels(
      String name, Constellation constellation, IntBinaryOperator label, boolean alternating) {
    this.name = name;
    this.constellation = constellation;
    this.alternating = alternating;
    axes =
        IntStream.range(0, constellation.axes())
            .mapToObj(axis -> new OfAxis(constellation.levels(axis), label))
            .toArray(OfAxis[]::new);
  }

  /** Neighbouring levels differ in one bit. The real part's bits come first. */
  public static Labels gray(Constellation constellation) {
    return new Labels("gray", constellation, (level, levels) -> level ^ (level >> 1), false);
  }

  /** A level's bits are its number. The real part's bits come first. */
  public static Labels natural(Constellation constellation) {
    return new Labels("natural", constellation, (level, levels) -> level, false);
  }

  /** TS 38.211, section 5.1: the Gray labels inverted, with the two axes taking turns. */
  public static Labels nr(Constellation constellation) {
    if (!constellation.isCube()) {
      throw new InvalidInputException(
          "5G has no labels for " + constellation + "; leave out the labelling nr");
    }
    return new Labels(
        "nr", constellation, (level, levels) -> level ^ (level >> 1) ^ (levels - 1), true);
  }

  /** The bits that one symbol carries. */
  public int bitsPerSymbol() {
    return Integer.numberOfTrailingZeros(constellation.size());
  }

  /** Those of one unknown of a vector of tx symbols. */
  public OfAxis of(int unknown, int tx) {
    return axes[unknown < tx ? 0 : 1];
  }

  /** Where bit b of an unknown stands among the bits of such a vector. */
  public int place(int unknown, int b, int tx) {
    int axis = unknown / tx;
    return unknown % tx * bitsPerSymbol()
        + (alternating ? b * axes.length + axis : axis * axes[0].bits + b);
  }

  /** The label of each point of the grid, with the symbol's bit 0 highest. */
  public int[] ofPoints() {
    int[] labels = new int[constellation.size()];
    for (int point = 0; point < labels.length; point++) {
      for (int axis = 0; axis < axes.length; axis++) {
        for (int b = 0; b < axes[axis].bits; b++) {
          labels[point] |=
              axes[axis].bit(constellation.level(axis, point), b)
                  << (bitsPerSymbol() - 1 - place(axis, b, 1));
        }
      }
    }
    return labels;
  }

  /** The point of the grid that has each label. */
  public int[] pointsByLabel() {
    int[] labels = ofPoints();
    int[] points = new int[labels.length];
    for (int point = 0; point < labels.length; point++) {
      points[labels[point]] = point;
    }
    return points;
  }

  /** The levels that the signs of a vector's LLRs stand for. */
  public int[] decide(double[] llrs) {
    int tx = llrs.length / bitsPerSymbol();
    int[] x = new int[axes.length * tx];
    for (int j = 0; j < x.length; j++) {
      OfAxis axis = of(j, tx);
      int label = 0;
      for (int b = 0; b < axis.bits; b++) {
        label = 2 * label + (llrs[place(j, b, tx)] < 0 ? 1 : 0);
      }
      x[j] = axis.ofLabel[label];
    }
    return x;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Labels labels
        && name.equals(labels.name)
        && constellation.equals(labels.constellation);
  }

  @Override
  public int hashCode() {
    return name.hashCode() + constellation.hashCode();
  }
}
