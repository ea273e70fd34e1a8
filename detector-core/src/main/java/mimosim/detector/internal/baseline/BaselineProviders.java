package mimosim.detector.internal.baseline;

import static mimosim.detector.internal.kernel.SolverDetector.MAX_NODES;

import java.util.List;
import mimosim.detector.Detector;
import mimosim.detector.DetectorProvider;
import mimosim.detector.Option;
import mimosim.detector.Options;
import mimosim.detector.internal.kernel.SolverDetector;
import mimosim.detector.internal.spec.AbstractProvider;

/** Registers the heuristics that papers compare with. */
public final class BaselineProviders {
  private BaselineProviders() {}

  private static Option<Long> iterations(long defaultValue) {
    return Option.integer("iterations", defaultValue, 1, 100_000, "number of iterations");
  }

  private static Option<Double> damping(double defaultValue) {
    return Option.real(
        "damping", defaultValue, 0, 1, "share of the former value that an update keeps");
  }

  /** {@code mmse-sic}. */
  public static final class ForMmseSic extends AbstractProvider implements DetectorProvider {
    public ForMmseSic() {
      super(
          "mmse-sic", "heuristic: ordered MMSE with successive cancellation (V-BLAST)", List.of());
    }

    @Override
    public Detector create(Options options) {
      return SolverDetector.heuristic(MmseSic::new);
    }
  }

  /** {@code lr-mmse}. */
  public static final class ForLrMmse extends AbstractProvider implements DetectorProvider {
    private static final Option<Double> DELTA =
        Option.real("delta", 0.99, 0.26, 0.9999, "LLL's parameter; a larger one reduces further");

    public ForLrMmse() {
      super("lr-mmse", "heuristic: LLL-aided MMSE with successive cancellation", List.of(DELTA));
    }

    @Override
    public Detector create(Options options) {
      return SolverDetector.heuristic((m, n) -> new LrMmse(m, n, options.get(DELTA)));
    }
  }

  /** {@code kbest}. */
  public static final class ForKBest extends AbstractProvider implements DetectorProvider {
    private static final Option<Long> K =
        Option.integer("k", 16, 1, 1 << 20, "branches kept at each real level");

    public ForKBest() {
      super(
          "kbest",
          "heuristic: breadth-first tree search on the sorted MMSE factor",
          List.of(K, MAX_NODES));
    }

    @Override
    public Detector create(Options options) {
      return SolverDetector.heuristic(
          options.get(MAX_NODES), (m, n) -> new KBest(m, n, options.get(K).intValue()));
    }
  }

  /** {@code ep}. */
  public static final class ForEp extends AbstractProvider implements DetectorProvider {
    private static final Option<Long> ITERATIONS = iterations(10);
    private static final Option<Double> DAMPING = damping(0.95);

    public ForEp() {
      super("ep", "heuristic: expectation propagation", List.of(ITERATIONS, DAMPING));
    }

    @Override
    public Detector create(Options options) {
      return SolverDetector.heuristic(
          (m, n) ->
              new ExpectationPropagation(
                  m, n, options.get(ITERATIONS).intValue(), options.get(DAMPING)));
    }
  }

  /** {@code amp}. */
  public static final class ForAmp extends AbstractProvider implements DetectorProvider {
    private static final Option<Long> ITERATIONS = iterations(30);
    private static final Option<Double> DAMPING = damping(0.3);

    public ForAmp() {
      super(
          "amp",
          "heuristic: approximate message passing, for large uncorrelated systems",
          List.of(ITERATIONS, DAMPING));
    }

    @Override
    public Detector create(Options options) {
      return SolverDetector.heuristic(
          (m, n) -> new Amp(m, n, options.get(ITERATIONS).intValue(), options.get(DAMPING)));
    }
  }

  /** {@code box}. */
  public static final class ForBox extends AbstractProvider implements DetectorProvider {
    public ForBox() {
      super("box", "heuristic: the real solution inside the box, rounded", List.of());
    }

    @Override
    public Detector create(Options options) {
      return SolverDetector.heuristic(RoundedBox::new);
    }
  }
}
