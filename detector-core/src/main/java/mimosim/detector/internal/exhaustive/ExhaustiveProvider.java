package mimosim.detector.internal.exhaustive;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Option;
import mimosim.detector.Options;
import mimosim.detector.Problem;
import mimosim.detector.internal.limits.Limits;
import mimosim.detector.internal.points.AnyConstellation;
import mimosim.detector.internal.points.PointExhaustive;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.problem.SoftOutput;
import mimosim.detector.internal.soft.SolverOutput;
import mimosim.detector.internal.solver.SolverDetector;
import mimosim.detector.internal.spec.BuiltInDetector;
import mimosim.detector.internal.text.Numbers;

/** Registers {@code exhaustive}. It knows its work in advance, so it refuses what is too large. */
public final class ExhaustiveProvider extends BuiltInDetector {
  private static final Option<Long> MAX_POINTS =
      Option.integer(BUDGET, 100_000_000, 1, (long) 1e18, "a box with more points is refused");

  private static final Option<String> LLR =
      Option.choice(
          "llr",
          List.of("maxlog", "exact"),
          "with soft output: maxlog, or exact for the sum over all points");

  public ExhaustiveProvider() {
    super(
        "exhaustive",
        Family.EXACT,
        "tries every point; for checking others on small systems",
        List.of(MAX_POINTS, LLR));
  }

  @Override
  public Detector create(Options options) {
    long maxPoints = options.get(MAX_POINTS);
    // Here max-nodes sizes the box, so it must not starve the proof.
    long maxProof = Math.max(maxPoints, SolverDetector.DEFAULT_NODES);
    Detector search =
        new AnyConstellation(
            SolverDetector.exact(maxPoints, maxProof, Exhaustive::new),
            SolverDetector.onPoints(maxPoints, PointExhaustive::new));
    boolean exact = options.get(LLR).equals("exact");
    Optional<SoftOutput> soft =
        Optional.of(
            new SolverOutput((m, n) -> new SoftExhaustive(m, n, exact), Limits.MAX_LLR, maxPoints));
    return new BatchDetector() {
      @Override
      public boolean takesAnyPoints() {
        return true;
      }

      @Override
      public Optional<SoftOutput> soft() {
        return soft;
      }

      @Override
      public Detection detect(Problem problem) {
        validate(problem);
        return search.detect(problem);
      }

      @Override
      public void validate(Problem problem) {
        double points = 1;
        for (int j = 0; j < problem.columns(); j++) {
          points *= problem.upper(j) - problem.lower(j) + 1;
        }
        if (points > (double) maxPoints) {
          throw new InvalidInputException(
              String.format(
                  Locale.ROOT,
                  "exhaustive would try %s points per vector, more than its max-nodes of %s. Use"
                      + " ml, which is exact too, or raise max-nodes.",
                  points < 1e300 ? String.format(Locale.ROOT, "%.3g", points) : "over 1e300",
                  Numbers.formatWhole(maxPoints)));
        }
      }
    };
  }
}
