package mimosim.simulation.internal.chain;

/**
 * Something that is true of the plain link, y = Hs + v, and that an estimator or a formula may rest
 * on.
 */
public enum Property {
  /** The detector gets Hs plus white normal noise, and is told that noise's variance. */
  LINEAR_MODEL("a link other than y = Hs + white noise"),
  /** What is counted are the errors in the detector's own answer. */
  UNCODED("a coded link"),
  /** That answer is a point of the constellation. */
  HARD_DECISIONS("soft output"),
  /** Each vector has symbols, noise and a channel of its own. */
  INDEPENDENT_VECTORS("frames of many vectors"),
  /** The detector's H is the true one, plus at most normal errors of a fixed variance. */
  FIXED_CHANNEL_ERROR("a channel that is estimated from pilots"),
  /** The detector's H is the true one. */
  KNOWN_CHANNEL("imperfect knowledge of the channel");

  /** What a link without it is, for messages. */
  final String opposite;

  Property(String opposite) {
    this.opposite = opposite;
  }
}
