package mimosim.simulation.internal.model;

import java.io.Serializable;
import mimosim.detector.internal.text.Numbers;
import mimosim.simulation.internal.settings.Estimator;
import org.jspecify.annotations.Nullable;

/**
 * What went wrong, on which vector of which SNR point.
 *
 * @param suspects how many vectors from that one on may be the cause: a batch's, or else 1
 * @param channel the name of the channel model if that is at fault; null if the detector is
 * @param estimator under any but counting, {@code vector} is the number of a trial
 * @param problems the suspects of such a trial, or those with their priors, as JSON lines, since no
 *     number gives them again; empty in stored results
 */
public record Failure(
    double snrDb,
    long vector,
    int suspects,
    @Nullable String channel,
    String message,
    Estimator estimator,
    String problems)
    implements Serializable {
  /** One on an ordinary frame. */
  public Failure(
      double snrDb, long vector, int suspects, @Nullable String channel, String message) {
    this(snrDb, vector, suspects, channel, message, Estimator.COUNT, "");
  }

  /** What the problem of a vector is called in a file. */
  public static String nameOf(long vector, double snrDb) {
    return "vector " + vector + " at " + Numbers.format(snrDb) + " dB";
  }

  /** Whether the channel model is at fault, as it then is for every detector and SNR. */
  public boolean isOfChannel() {
    return channel != null;
  }

  /** The failure in words. That of a detector is to follow its name. */
  public String describe() {
    if (isOfChannel()) {
      return "channel " + channel + " failed on vector " + vector + ": " + message;
    }
    String which =
        suspects == 1
            ? "vector " + vector
            : "the batch of vectors " + vector + " to " + (vector + suspects - 1);
    if (estimator != Estimator.COUNT) {
      which =
          (suspects == 1 ? "a vector" : "a batch") + " that the " + estimator + " estimator drew";
    }
    return "failed on " + which + " at " + Numbers.format(snrDb) + " dB: " + message;
  }
}
