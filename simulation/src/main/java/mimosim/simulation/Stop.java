package mimosim.simulation;

import mimosim.detector.internal.text.Names;

/** Why a point ended. More reasons may be added. */
public enum Stop {
  /** It reached the target number of wrong vectors. */
  ERRORS,
  /** It reached the greatest number of vectors. */
  MAX_VECTORS,
  /** The sweep was stopped first. */
  UNFINISHED,
  /** Its detector or the channel model failed first. */
  FAILED,
  /** Its interval became as narrow as was asked. */
  PRECISION,
  /**
   * Its estimator gave up: the rate may be far off, and the interval is only what counting and the
   * search for floors show.
   */
  UNTRUSTED;

  /** The word in the {@code stop} column. */
  @Override
  public String toString() {
    return Names.normalise(name());
  }
}
