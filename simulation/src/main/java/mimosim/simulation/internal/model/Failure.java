package mimosim.simulation.internal.model;

import mimosim.detector.internal.spec.Numbers;

/** What went wrong, on which vector of which SNR point. */
public record Failure(double snrDb, long vector, String message) {
  /** The failure in words. */
  public String describe() {
    return "failed on vector " + vector + " at " + Numbers.format(snrDb) + " dB: " + message;
  }
}
