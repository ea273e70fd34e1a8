package mimosim.simulation.internal.analysis;

import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Identity;
import mimosim.simulation.internal.model.PointData;
import mimosim.simulation.internal.model.Tally;
import mimosim.simulation.internal.stats.Rates;
import mimosim.simulation.internal.theory.Theory;

/**
 * One stored point, with all that follows from it.
 *
 * @param snrDb in the convention of the figure or table
 */
record Sample(double snrDb, ExperimentData experiment, PointData point, Rates rates) {
  /** SNR values that differ by less are the same, converted in different ways. */
  static final double SAME_DB = 1e-6;

  boolean isAt(double otherDb) {
    return Math.abs(snrDb - otherDb) < SAME_DB;
  }

  /** Whether its rates rest on a handful of errors. */
  boolean isThin() {
    return !point.isEstimated() && point.tally().frameErrors() < Rates.FEW_ERRORS;
  }

  /** Whether both were counted on the same draws, and the places of their errors are known. */
  boolean pairsWith(Sample other, Metric metric) {
    // A map has the wrong frames, which in a fading block are not the wrong vectors.
    return !(metric.rate() == Theory.Rate.VER && experiment.hasFrames())
        && isMapped()
        && other.isMapped()
        && Identity.ofDraws(experiment).matches(Identity.ofDraws(other.experiment));
  }

  private boolean isMapped() {
    return !point.isEstimated() && point.errors().covered() == point.tally().frames();
  }

  /** The errors of a typical wrong frame, Σe² / Σe; for symbols, a bound on that. */
  double burst(Metric metric) {
    Tally tally = point.tally();
    double bits =
        Math.max(1, (double) tally.squaredBitErrors() / (double) Math.max(1, tally.bitErrors()));
    return switch (metric.rate()) {
      case BER -> bits;
      case SER -> Math.min(bits, experiment.tx() * experiment.framing().vectors());
      case VER -> Math.min(bits, experiment.framing().vectors());
      case FER -> 1;
    };
  }
}
