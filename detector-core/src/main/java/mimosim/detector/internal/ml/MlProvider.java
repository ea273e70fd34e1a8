package mimosim.detector.internal.ml;

import java.util.List;
import mimosim.detector.Detector;
import mimosim.detector.DetectorProvider;
import mimosim.detector.Options;
import mimosim.detector.internal.kernel.SolverDetector;
import mimosim.detector.internal.spec.AbstractProvider;

/** Registers {@code ml}. */
public final class MlProvider extends AbstractProvider implements DetectorProvider {
  public MlProvider() {
    super(
        "ml",
        "exact: maximum likelihood for any system, and the fastest way to it",
        List.of(SolverDetector.MAX_NODES));
  }

  @Override
  public Detector create(Options options) {
    return new MlDetector(options.get(SolverDetector.MAX_NODES));
  }
}
