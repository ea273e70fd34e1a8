package mimosim.detector.internal.linear;

import java.util.List;
import java.util.function.IntFunction;
import mimosim.detector.Detector;
import mimosim.detector.Option;
import mimosim.detector.Options;
import mimosim.detector.internal.solver.SolverDetector;
import mimosim.detector.internal.spec.BuiltInDetector;

/** Registers the linear detectors. */
public final class LinearProviders {
  private static final Option<Boolean> WIDELY_LINEAR =
      Option.flag(
          "widely-linear", false, "with BPSK or PAM, use the knowledge that the symbols are real");

  private LinearProviders() {}

  private static Detector iterative(
      Options options, Option<Long> iterations, IntFunction<IterativeMmse.Method> method) {
    int steps = options.get(iterations).intValue();
    return LinearDetector.of(
        (m, n) -> new IterativeMmse(m, n, method.apply(n), steps),
        (tx, lanes) ->
            new LaneIteration(tx, lanes, new IterativeMmse(0, 2 * tx, method.apply(2 * tx), steps)),
        options.get(WIDELY_LINEAR));
  }

  /** {@code zf}. */
  public static final class ForZf extends BuiltInDetector {
    public ForZf() {
      super(
          "zf",
          Family.LINEAR,
          "zero forcing, of least norm when overloaded",
          List.of(WIDELY_LINEAR));
    }

    @Override
    public Detector create(Options options) {
      return LinearDetector.zeroForcing(options.get(WIDELY_LINEAR));
    }
  }

  /** {@code mmse}. */
  public static final class ForMmse extends BuiltInDetector {
    public ForMmse() {
      super("mmse", Family.LINEAR, "unbiased minimum mean square error", List.of(WIDELY_LINEAR));
    }

    @Override
    public Detector create(Options options) {
      return LinearDetector.mmse(SoftFilter.Kind.MMSE, options.get(WIDELY_LINEAR));
    }
  }

  /** {@code mmse-pic}. */
  public static final class ForMmsePic extends BuiltInDetector {
    public ForMmsePic() {
      super(
          "mmse-pic",
          Family.LINEAR,
          "mmse after cancelling what a decoder knows, for --passes",
          List.of(WIDELY_LINEAR));
    }

    @Override
    public Detector create(Options options) {
      return LinearDetector.mmse(SoftFilter.Kind.PIC, options.get(WIDELY_LINEAR));
    }
  }

  /** {@code mrc}. */
  public static final class ForMrc extends BuiltInDetector {
    public ForMrc() {
      super("mrc", Family.LINEAR, "the matched filter, unbiased", List.of());
    }

    @Override
    public Detector create(Options options) {
      return LinearDetector.of(
          (m, n) -> new Mrc(m), (tx, lanes) -> new LaneMrc(lanes), /* widelyLinear= */ false);
    }
  }

  /** {@code neumann}. */
  public static final class ForNeumann extends BuiltInDetector {
    private static final Option<Long> TERMS = SolverDetector.iterations(5, "terms of the series");

    public ForNeumann() {
      super(
          "neumann",
          Family.LINEAR,
          "MMSE by a Neumann series, for rx far above tx",
          List.of(TERMS, WIDELY_LINEAR));
    }

    @Override
    public Detector create(Options options) {
      return iterative(options, TERMS, Neumann::new);
    }
  }

  /** {@code gauss-seidel}. */
  public static final class ForGaussSeidel extends BuiltInDetector {
    private static final Option<Long> SWEEPS =
        SolverDetector.iterations(5, "sweeps over the symbols");

    public ForGaussSeidel() {
      super(
          "gauss-seidel",
          Family.LINEAR,
          "MMSE by Gauss-Seidel sweeps",
          List.of(SWEEPS, WIDELY_LINEAR));
    }

    @Override
    public Detector create(Options options) {
      return iterative(options, SWEEPS, n -> new GaussSeidel());
    }
  }

  /** {@code cg}. */
  public static final class ForCg extends BuiltInDetector {
    private static final Option<Long> STEPS =
        SolverDetector.iterations(5, "most steps; tx of them reach mmse");
    private static final Option<Boolean> PRECONDITION =
        Option.flag("precondition", true, "scale the equations to a unit diagonal");

    public ForCg() {
      super(
          "cg",
          Family.LINEAR,
          "MMSE by conjugate gradients",
          List.of(STEPS, PRECONDITION, WIDELY_LINEAR));
    }

    @Override
    public Detector create(Options options) {
      return iterative(options, STEPS, n -> new ConjugateGradient(n, options.get(PRECONDITION)));
    }
  }
}
