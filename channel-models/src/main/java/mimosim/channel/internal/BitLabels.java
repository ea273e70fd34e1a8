package mimosim.channel.internal;

import mimosim.channel.Labelling;

/** The bits that the levels of one axis carry. */
public final class BitLabels {
  private BitLabels() {}

  /** Returns the number of bits in which the labels of two levels differ. */
  public static int distance(Labelling labelling, int sent, int decided) {
    int difference = sent ^ decided;
    // The Gray label i ^ (i >> 1) is linear over XOR, so it can be taken of the difference.
    return Integer.bitCount(
        labelling == Labelling.GRAY ? difference ^ (difference >> 1) : difference);
  }
}
