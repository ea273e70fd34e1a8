package mimosim.detector.internal.linear;

import java.util.Arrays;
import java.util.List;
import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.DetectorProvider;
import mimosim.detector.Option;
import mimosim.detector.Options;
import mimosim.detector.internal.kernel.Solver;
import mimosim.detector.internal.kernel.SolverDetector;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.spec.AbstractProvider;

/** Registers the linear detectors. */
public final class LinearProviders {
  private static final Option<Boolean> WIDELY_LINEAR =
      Option.flag("widely-linear", false, "with BPSK, use the knowledge that the symbols are real");

  private LinearProviders() {}

  /**
   * The textbook filter is a complex one. On BPSK's real form it would turn into the widely linear
   * filter, whose curve is far better than the one that readers know by the same name.
   */
  private static Detector linear(Solver.Factory factory, Options options) {
    Detector real = SolverDetector.heuristic(factory);
    if (options.get(WIDELY_LINEAR)) {
      return real;
    }
    return problem -> {
      if (problem instanceof MimoProblem mimo && mimo.grid().axes() == 1) {
        return Detection.of(Arrays.copyOf(real.detect(mimo.withBothAxes()).x(), mimo.tx()));
      }
      return real.detect(problem);
    };
  }

  /** {@code zf}. */
  public static final class ForZf extends AbstractProvider implements DetectorProvider {
    public ForZf() {
      super("zf", "linear: zero forcing, of least norm when overloaded", List.of(WIDELY_LINEAR));
    }

    @Override
    public Detector create(Options options) {
      return linear(ZeroForcing::new, options);
    }
  }

  /** {@code mmse}. */
  public static final class ForMmse extends AbstractProvider implements DetectorProvider {
    public ForMmse() {
      super("mmse", "linear: unbiased minimum mean square error", List.of(WIDELY_LINEAR));
    }

    @Override
    public Detector create(Options options) {
      return linear(Mmse::new, options);
    }
  }
}
