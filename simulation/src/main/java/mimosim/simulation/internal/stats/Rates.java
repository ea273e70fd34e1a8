package mimosim.simulation.internal.stats;

import mimosim.simulation.internal.model.Link;
import mimosim.simulation.internal.model.Tally;

/** The rates and means that follow from a tally of at least one vector. */
public record Rates(
    long bits,
    double ber,
    BerInterval interval,
    double ser,
    double ver,
    double meanNodes,
    double meanSeconds) {
  /** Works them out. */
  public static Rates of(Tally tally, Link link) {
    double vectors = (double) tally.vectors();
    return new Rates(
        tally.vectors() * link.bitsPerVector(),
        ber(tally, link),
        BerInterval.of(tally, link.bitsPerVector()),
        (double) tally.symbolErrors() / (vectors * link.tx()),
        (double) tally.vectorErrors() / vectors,
        (double) tally.nodes() / vectors,
        (double) tally.nanos() / 1e9 / vectors);
  }

  /** The bit error rate alone; 0 for an empty tally. */
  public static double ber(Tally tally, Link link) {
    return (double) tally.bitErrors()
        / (double) Math.max(1, tally.vectors() * link.bitsPerVector());
  }
}
