package mimosim.detector.internal.baseline;

import static mimosim.detector.internal.solver.SolverDetector.MAX_NODES;

import java.util.List;
import java.util.function.BiFunction;
import mimosim.detector.Detector;
import mimosim.detector.Option;
import mimosim.detector.Options;
import mimosim.detector.internal.limits.Limits;
import mimosim.detector.internal.points.AnyConstellation;
import mimosim.detector.internal.points.PointKBest;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.soft.Equaliser;
import mimosim.detector.internal.soft.SolverOutput;
import mimosim.detector.internal.solver.SolverDetector;
import mimosim.detector.internal.spec.BuiltInDetector;

/** Registers the heuristics that papers compare with. */
public final class BaselineProviders {
  private BaselineProviders() {}

  private static Option<Long> iterations(long defaultValue) {
    return SolverDetector.iterations(defaultValue, "number of iterations");
  }

  private static Option<Double> damping(double defaultValue) {
    return Option.real(
        "damping", defaultValue, 0, 1, "share of the former value that an update keeps");
  }

  private static Detector equalising(BiFunction<Integer, Integer, Equaliser> factory) {
    return BatchDetector.of(
        SolverDetector.heuristic(factory::apply), new SolverOutput(factory::apply));
  }

  /** {@code mmse-sic}. */
  public static final class ForMmseSic extends BuiltInDetector {
    public ForMmseSic() {
      super(
          "mmse-sic",
          Family.HEURISTIC,
          "ordered MMSE with successive cancellation (V-BLAST)",
          List.of());
    }

    @Override
    public Detector create(Options options) {
      return new AnyConstellation(
          SolverDetector.heuristic(MmseSic::new),
          SolverDetector.onPoints(Long.MAX_VALUE, MmseSic::new));
    }
  }

  /** {@code lr-mmse}. */
  public static final class ForLrMmse extends BuiltInDetector {
    private static final Option<Double> DELTA =
        Option.real("delta", 0.99, 0.26, 0.9999, "LLL's parameter; a larger one reduces further");

    public ForLrMmse() {
      super(
          "lr-mmse",
          Family.HEURISTIC,
          "LLL-aided MMSE with successive cancellation",
          List.of(DELTA));
    }

    @Override
    public Detector create(Options options) {
      return SolverDetector.heuristic((m, n) -> new LrMmse(m, n, options.get(DELTA)));
    }
  }

  /** {@code kbest}. */
  public static final class ForKBest extends BuiltInDetector {
    private static final Option<Long> K =
        Option.integer("k", 16, 1, 1 << 20, "branches kept at each level of the tree");

    private static final Option<Double> CLIP = SolverOutput.clip(5);

    public ForKBest() {
      super(
          "kbest",
          Family.HEURISTIC,
          "breadth-first tree search on the sorted MMSE factor",
          List.of(K, MAX_NODES, CLIP));
    }

    @Override
    public Detector create(Options options) {
      int k = options.get(K).intValue();
      long maxNodes = options.get(MAX_NODES);
      double clip = options.get(CLIP);
      return new AnyConstellation(
          new KBestDetector(
              k, maxNodes, new SolverOutput((m, n) -> new SoftKBest(m, n, k), clip, maxNodes)),
          BatchDetector.of(
              SolverDetector.onPoints(maxNodes, (m, n) -> new PointKBest(m, n, k)),
              new SolverOutput((m, n) -> new PointKBest(m, n, k), clip, maxNodes)));
    }
  }

  /** {@code ep}. */
  public static final class ForEp extends BuiltInDetector {
    private static final Option<Long> ITERATIONS = iterations(10);
    private static final Option<Double> DAMPING = damping(0.95);

    public ForEp() {
      super("ep", Family.HEURISTIC, "expectation propagation", List.of(ITERATIONS, DAMPING));
    }

    @Override
    public Detector create(Options options) {
      int iterations = options.get(ITERATIONS).intValue();
      double damping = options.get(DAMPING);
      BiFunction<Integer, Integer, Equaliser> factory =
          (m, n) -> new ExpectationPropagation(m, n, iterations, damping);
      return new AnyConstellation(
          new EpDetector(iterations, damping, new SolverOutput(factory::apply)),
          BatchDetector.of(
              SolverDetector.onPoints(Long.MAX_VALUE, factory::apply),
              new SolverOutput(factory::apply)));
    }
  }

  /** {@code amp}. */
  public static final class ForAmp extends BuiltInDetector {
    private static final Option<Long> ITERATIONS = iterations(30);
    private static final Option<Double> DAMPING = damping(0.3);

    public ForAmp() {
      super(
          "amp",
          Family.HEURISTIC,
          "approximate message passing, for large uncorrelated systems",
          List.of(ITERATIONS, DAMPING));
    }

    @Override
    public Detector create(Options options) {
      return equalising(
          (m, n) -> new Amp(m, n, options.get(ITERATIONS).intValue(), options.get(DAMPING)));
    }
  }

  /** {@code oamp}. */
  public static final class ForOamp extends BuiltInDetector {
    private static final Option<Long> ITERATIONS = iterations(20);
    private static final Option<Double> DAMPING = damping(0.5);
    private static final Option<Boolean> DIVERGENCE_FREE =
        Option.flag("divergence-free", true, "false gives the weaker form that OAMP-Net unfolds");

    public ForOamp() {
      super(
          "oamp",
          Family.HEURISTIC,
          "orthogonal AMP with the LMMSE step",
          List.of(ITERATIONS, DAMPING, DIVERGENCE_FREE));
    }

    @Override
    public Detector create(Options options) {
      return equalising(
          (m, n) ->
              new Oamp(
                  m,
                  n,
                  options.get(ITERATIONS).intValue(),
                  options.get(DAMPING),
                  options.get(DIVERGENCE_FREE)));
    }
  }

  /** {@code fcsd}. */
  public static final class ForFcsd extends BuiltInDetector {
    private static final Option<Long> LEVELS =
        Option.integer(
            "levels",
            0,
            0,
            Limits.MAX_SIZE,
            "symbols expanded in full; 0 takes the fewest that give full diversity");
    private static final Option<Long> MAX_CANDIDATES =
        Option.integer(
            "max-candidates", 100_000_000, 1, (long) 1e15, "a tree with more leaves is refused");

    public ForFcsd() {
      super(
          "fcsd",
          Family.HEURISTIC,
          "the fixed-complexity sphere decoder",
          List.of(LEVELS, MAX_CANDIDATES));
    }

    @Override
    public Detector create(Options options) {
      return new FcsdDetector(options.get(LEVELS).intValue(), options.get(MAX_CANDIDATES));
    }
  }

  /** {@code klein}. */
  public static final class ForKlein extends BuiltInDetector {
    private static final Option<Long> K =
        Option.integer(
            "k", 64, 1, 100_000_000, "candidates: the Babai point and k - 1 random ones");
    private static final Option<Boolean> LLL =
        Option.flag("lll", false, "draw in an LLL-reduced basis and clip; better when overloaded");

    public ForKlein() {
      super("klein", Family.HEURISTIC, "the best of k randomised Babai points", List.of(K, LLL));
    }

    @Override
    public Detector create(Options options) {
      return SolverDetector.heuristic(
          (m, n) -> new Klein(m, n, options.get(K).intValue(), options.get(LLL)));
    }
  }

  /** {@code sdr}. */
  public static final class ForSdr extends BuiltInDetector {
    private static final Option<Long> SAMPLES =
        Option.integer("samples", 100, 0, 1_000_000, "random roundings, besides the plain one");

    public ForSdr() {
      super(
          "sdr",
          Family.HEURISTIC,
          "semidefinite relaxation with randomised rounding",
          List.of(SAMPLES));
    }

    @Override
    public Detector create(Options options) {
      return SolverDetector.heuristic((m, n) -> new Sdr(m, n, options.get(SAMPLES).intValue()));
    }
  }

  /** {@code box}. */
  public static final class ForBox extends BuiltInDetector {
    public ForBox() {
      super("box", Family.HEURISTIC, "the real solution inside the box, rounded", List.of());
    }

    @Override
    public Detector create(Options options) {
      return SolverDetector.heuristic(RoundedBox::new);
    }
  }
}
