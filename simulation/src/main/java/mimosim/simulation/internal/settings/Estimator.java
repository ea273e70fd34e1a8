package mimosim.simulation.internal.settings;

import mimosim.detector.internal.text.Names;

/** A way to turn trials into an error rate. */
public enum Estimator {
  /** Counts the errors in ordinary frames. */
  COUNT,
  /** Chooses one of the others for each point. */
  RARE,
  /** Draws frames in which a chosen rival fits better than what was sent. */
  PAIRWISE,
  /** Follows wrong frames from strong noise down to the true noise. */
  COOLING,
  /** Looks among extreme channels for a floor that cooling has missed. No user asks for it. */
  SEARCH;

  /** Those that a user may ask for. */
  public static Estimator[] offered() {
    return new Estimator[] {COUNT, RARE, PAIRWISE, COOLING};
  }

  /** The name on the command line and in files. */
  @Override
  public String toString() {
    return Names.normalise(name());
  }
}
