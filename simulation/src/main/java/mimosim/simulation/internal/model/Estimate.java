package mimosim.simulation.internal.model;

import java.io.Serializable;

/**
 * What pairwise sampling or cooling has found at one point: its trials from 0 on, added in that
 * order. A trial is a fixed number of pairwise samples, or one replica of cooling.
 *
 * @param detections the vectors that the detector was given
 * @param unproven those on which its search ran out of budget
 * @param mark a hash of the first trial's scores, which a replay must give again
 * @param refuted whether counting has found far more errors than it predicts
 */
public record Estimate(
    long trials, Scores scores, long detections, long unproven, int mark, boolean refuted)
    implements Serializable {
  public static final Estimate NONE = new Estimate(0, Scores.NONE, 0, 0, 0, false);

  /** That of a single trial. */
  public static Estimate of(Scores scores, long detections, long unproven) {
    int hash = ErrorSample.hash(Double.hashCode(scores.ber().sum()), Long.hashCode(detections));
    return new Estimate(1, scores, detections, unproven, ErrorSample.mark(hash), false);
  }

  /** This, followed by later trials. */
  public Estimate plus(Estimate later) {
    return new Estimate(
        trials + later.trials,
        scores.plus(later.scores),
        detections + later.detections,
        unproven + later.unproven,
        trials == 0 ? later.mark : mark,
        refuted);
  }

  /** This, marked as refuted for good. */
  public Estimate refute() {
    return new Estimate(trials, scores, detections, unproven, mark, true);
  }
}
