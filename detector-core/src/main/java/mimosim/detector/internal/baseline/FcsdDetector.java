package mimosim.detector.internal.baseline;

import java.util.Arrays;
import java.util.Locale;
import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Problem;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.solver.SolverDetector;
import mimosim.detector.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Sizes the tree of {@link Fcsd}, and refuses one that is too large. With M equations and N symbols
 * in Rayleigh fading, p full levels give the diversity of maximum likelihood if
 *
 * <pre>  (p + 1)(M − N + p + 1) ≥ M</pre>
 *
 * (Jaldén et al., for M ≥ N). On an overloaded system the same rule expands the N − M symbols that
 * no equation is left for, and some more.
 *
 * <p>J. Jaldén, L. G. Barbero, B. Ottersten and J. S. Thompson, "The error probability of the
 * fixed-complexity sphere decoder", IEEE Transactions on Signal Processing, 2009.
 */
final class FcsdDetector implements Detector {
  private final int givenLevels;
  private final long maxCandidates;
  private @Nullable Detector search;
  private int searchLevels;
  private int[] widths = new int[0];

  /** With 0 levels given, it takes the fewest that give full diversity. */
  FcsdDetector(int givenLevels, long maxCandidates) {
    this.givenLevels = givenLevels;
    this.maxCandidates = maxCandidates;
  }

  @Override
  public Detection detect(Problem problem) {
    int levels = fullLevels(problem);
    if (search == null || levels != searchLevels) {
      search = SolverDetector.heuristic((m, n) -> new Fcsd(m, n, levels));
      searchLevels = levels;
    }
    return search.detect(problem);
  }

  @Override
  public void validate(Problem problem) {
    fullLevels(problem);
  }

  private int fullLevels(Problem problem) {
    int n = problem.columns();
    widths = widths.length == n ? widths : new int[n];
    int free = 0;
    for (int j = 0; j < n; j++) {
      widths[j] = problem.upper(j) - problem.lower(j);
      free += widths[j] > 0 ? 1 : 0;
    }
    int axes = problem instanceof MimoProblem mimo ? mimo.constellation().axes() : 1;
    int symbols = free / axes;
    int levels =
        Math.min(symbols, givenLevels > 0 ? givenLevels : diverse(problem.rows() / axes, symbols));
    // Which symbols are weakest depends on A, so the widest stand for them.
    Arrays.sort(widths);
    double candidates = 1;
    int fitting = 0;
    for (int k = 1; k <= axes * levels; k++) {
      candidates *= widths[n - k] + 1;
      fitting = candidates <= (double) maxCandidates ? k / axes : fitting;
    }
    if (fitting < levels) {
      throw refusal(levels, candidates, fitting);
    }
    return levels;
  }

  private static int diverse(int equations, int symbols) {
    int p = 0;
    while ((p + 1) * (equations - symbols + p + 1) < equations) {
      p++;
    }
    return p;
  }

  private InvalidInputException refusal(int levels, double candidates, int fitting) {
    return new InvalidInputException(
        String.format(
            Locale.ROOT,
            "fcsd with levels=%d%s would try %s candidates per vector, more than its"
                + " max-candidates of %s. %s kbest, or raise max-candidates.",
            levels,
            givenLevels > 0 ? "" : ", as full diversity needs here,",
            candidates < 1e300 ? String.format(Locale.ROOT, "%.3g", candidates) : "over 1e300",
            Numbers.formatWhole(maxCandidates),
            fitting > 0 ? "Set levels to " + fitting + " or less, use" : "Use"));
  }
}
