package mimosim.simulation.internal.model;

import java.io.Serializable;
import mimosim.detector.internal.spec.Numbers;

/**
 * What went wrong, on which vector of which SNR point.
 *
 * @param suspects how many vectors from that one on may be the cause: a batch's, or else 1
 */
public record Failure(double snrDb, long vector, int suspects, String message)
    implements Serializable {
  /** The failure in words. */
  public String describe() {
    String which =
        suspects == 1
            ? "vector " + vector
            : "the batch of vectors " + vector + " to " + (vector + suspects - 1);
    return "failed on " + which + " at " + Numbers.format(snrDb) + " dB: " + message;
  }
}
