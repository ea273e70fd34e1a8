package mimosim.channel;

/**
 * The random numbers of one vector, a pure function of the experiment's seed and the vector's
 * number. Do not implement: it will gain methods.
 */
public interface Randomness {
  /** The vector's number, from 0. */
  long index();

  /** The next real normal number, of mean 0 and variance 1. */
  double gaussian();

  /** The next uniform number, at least 0 and below 1. */
  double uniform();
}
