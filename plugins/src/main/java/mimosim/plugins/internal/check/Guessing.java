package mimosim.plugins.internal.check;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import mimosim.detector.Detector;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Problem;
import mimosim.plugins.internal.Faults;
import mimosim.plugins.internal.PluginFault;
import mimosim.plugins.internal.Reply;

/**
 * A sign test of whether a detector does better than guessing. In Rayleigh fading the signs of what
 * was sent are fair coins to one that ignores y, or H. So after n signs its lead of right over
 * wrong ones is within a few √n, while that of the weakest true detector grows as n.
 */
final class Guessing {
  private static final int MOST_PROBLEMS = 500;
  private static final double EB_N0_DB = 10;

  /** A guesser gets so many √n ahead, at one look or another, less than once in 10,000 checks. */
  private static final double DEVIATIONS = 5;

  private Guessing() {}

  /** Says what is wrong, unless the detector shows that it uses its input. */
  static Optional<Trial.Finding> test(Detector detector, CheckedSystem link, long seed) {
    Random random = new Random(seed);
    String kind = "complex, " + link + " at " + (int) EB_N0_DB + " dB";
    int[] sent = new int[link.unknowns()];

    int[] first = null;
    boolean constant = true;
    int right = 0;
    for (int tried = 1; ; tried++) {
      Problem problem = link.draw("rayleigh", EB_N0_DB, random.nextLong(), sent);
      int[] x;
      try {
        x = Reply.of(detector, problem).detection().x();
      } catch (PluginFault | IllegalStateException | InvalidInputException e) {
        return Optional.of(new Trial.Finding(kind, Faults.describe(e), problem));
      }
      first = first == null ? x : first;
      constant &= Arrays.equals(x, first);
      for (int j = 0; j < x.length; j++) {
        int half = (problem.upper(j) + 1) / 2;
        right += (x[j] < half) == (sent[j] < half) ? 1 : 0;
      }
      int signs = tried * x.length;
      if (2 * right - signs >= DEVIATIONS * Math.sqrt(signs)) {
        return Optional.empty();
      }
      if (tried == MOST_PROBLEMS) {
        return Optional.of(
            new Trial.Finding(kind, verdict(constant, (double) right / signs), problem));
      }
    }
  }

  private static String verdict(boolean constant, double share) {
    return constant
        ? "it ignores its input: it gave the same answer to all of "
            + MOST_PROBLEMS
            + " problems. Compute the decision from y and H."
        : String.format(
            Locale.ROOT,
            "it is no better than guessing: on %d problems it got %.0f%% of the signs right. See"
                + " that it uses both y and H, and look for a wrong sign, conjugate or transpose,"
                + " or weights that were not loaded.",
            MOST_PROBLEMS,
            100 * share);
  }
}
