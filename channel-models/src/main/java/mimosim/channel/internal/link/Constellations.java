package mimosim.channel.internal.link;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import mimosim.channel.Labelling;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Labels;

/**
 * Constellations that form no box. The points of those here are numbered so that Gray labels suit
 * them.
 */
final class Constellations {
  static final String CROSS = "32qam";

  private Constellations() {}

  /** The points exp(2πik/M), anticlockwise from 1. */
  static Constellation psk(int size) {
    return Constellation.ofPoints(size + "psk", cosines(size, 0), cosines(size, 3 * size / 4));
  }

  /** Each is taken from the first quadrant, so that the symmetries and the zeros are exact. */
  private static double[] cosines(int size, int shift) {
    return IntStream.range(0, size)
        .map(k -> Math.abs((k + shift) % size - size / 2) - size / 4)
        .mapToDouble(k -> Math.signum(k) * StrictMath.sin(2 * Math.PI * Math.abs(k) / size))
        .toArray();
  }

  /**
   * Cross 32-QAM with the labels of Smith: Gray-labelled 8 × 4 QAM, with its outer columns folded
   * onto the top and the bottom. No Gray labels exist; neighbours differ in 7/6 bits on average.
   *
   * <p>J. G. Smith, "Odd-bit quadrature amplitude-shift keying", IEEE Transactions on
   * Communications 23(3), 385–389, 1975.
   */
  static Constellation cross32() {
    Constellation rectangle = Constellation.rectangle(8, 4);
    int[] byLabel = Labels.gray(rectangle).pointsByLabel();
    double[] re = new double[32];
    double[] im = new double[32];
    for (int k = 0; k < 32; k++) {
      double x = rectangle.re(byLabel[k ^ (k >> 1)]);
      double y = rectangle.im(byLabel[k ^ (k >> 1)]);
      re[k] = Math.abs(x) < 7 ? x : Math.copySign(y, x);
      im[k] = Math.abs(x) < 7 ? y : Math.copySign(5, y);
    }
    return Constellation.ofPoints(CROSS, re, im);
  }

  /** What may not be as the user meant about a file's points. */
  static List<String> remarks(Constellation constellation, Labelling labelling) {
    List<String> remarks = new ArrayList<>();
    double re =
        IntStream.range(0, constellation.size())
            .mapToDouble(constellation::re)
            .average()
            .orElseThrow();
    double im =
        IntStream.range(0, constellation.size())
            .mapToDouble(constellation::im)
            .average()
            .orElseThrow();
    if (re * re + im * im > 1e-3 * constellation.energy()) {
      remarks.add(
          "the constellation's mean is not 0. The linear detectors and mmse-sic take it to be, and"
              + " so are weaker than they could be.");
    }
    Labelling other = labelling == Labelling.GRAY ? Labelling.NATURAL : Labelling.GRAY;
    if (neighbourBits(constellation, other) < neighbourBits(constellation, labelling) - 1e-9) {
      remarks.add(
          "point k of the file has the "
              + labelling
              + " label of k. Neighbours would differ in fewer bits with --labelling "
              + other
              + ".");
    }
    return remarks;
  }

  /** The mean number of bits in which a point differs from its nearest neighbours. */
  static double neighbourBits(Constellation constellation, Labelling labelling) {
    double sum = 0;
    for (int i = 0; i < constellation.size(); i++) {
      int point = i;
      int[] others = IntStream.range(0, constellation.size()).filter(k -> k != point).toArray();
      double least =
          IntStream.of(others)
              .mapToDouble(k -> distance(constellation, point, k))
              .min()
              .orElseThrow();
      sum +=
          IntStream.of(others)
              .filter(k -> distance(constellation, point, k) < 1.01 * least)
              .map(k -> BitLabels.wrongBits(labelling, point ^ k))
              .average()
              .orElse(0);
    }
    return sum / constellation.size();
  }

  static double distance(Constellation constellation, int one, int other) {
    return StrictMath.hypot(
        constellation.re(one) - constellation.re(other),
        constellation.im(one) - constellation.im(other));
  }
}
