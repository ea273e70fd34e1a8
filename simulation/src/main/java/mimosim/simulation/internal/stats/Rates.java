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
        link.ber(tally),
        BerInterval.of(tally, link.bitsPerVector()),
        (double) tally.symbolErrors() / (vectors * link.tx()),
        (double) tally.vectorErrors() / vectors,
        (double) tally.nodes() / vectors,
        (double) tally.nanos() / 1e9 / vectors);
  }
}
