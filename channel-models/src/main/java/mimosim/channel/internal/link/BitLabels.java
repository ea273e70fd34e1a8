package mimosim.channel.internal.link;

import java.util.List;
import mimosim.channel.Labelling;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Labels;
import mimosim.detector.internal.text.Names;

/** The bits that the levels of one axis carry. */
public final class BitLabels {
  private BitLabels() {}

  /** Returns the labels of a constellation. */
  public static Labels of(Labelling labelling, Constellation constellation) {
    if (labelling != Labelling.GRAY && constellation.toString().equals(Constellations.CROSS)) {
      throw new InvalidInputException(
          "cross 32-QAM has one set of labels; leave out the labelling "
              + labelling
              + ", or give your own with --modulation file:path=FILE");
    }
    return switch (labelling) {
      case GRAY -> Labels.gray(constellation);
      case NATURAL -> Labels.natural(constellation);
      case NR -> Labels.nr(constellation);
    };
  }

  /** The same, by the names that a user gave. The labelling may be empty. */
  public static Labels of(String labelling, String modulation) {
    Modulation named = Modulation.parse(modulation);
    return of(labelling.isEmpty() ? usual(named).toString() : labelling, named.constellation());
  }

  /** The same, for given points. */
  public static Labels of(String labelling, Constellation constellation) {
    return of(
        Names.<Labelling>find(
            "labelling", labelling, List.of(Labelling.values()), Object::toString),
        constellation);
  }

  /** The labelling where none is named. Files list their points in the order of their labels. */
  public static Labelling usual(Modulation modulation) {
    return modulation.isFromFile() ? Labelling.NATURAL : Labelling.GRAY;
  }

  /** Returns the number of bits in which the labels of two levels differ, from the levels' XOR. */
  public static int wrongBits(Labelling labelling, int difference) {
    // The Gray label i ^ (i >> 1) is linear over XOR, so it can be taken of the difference.
    return Integer.bitCount(
        labelling == Labelling.NATURAL ? difference : difference ^ (difference >> 1));
  }
}
