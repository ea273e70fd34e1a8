package mimosim.detector.internal.linear;

import java.util.List;
import mimosim.detector.Detector;
import mimosim.detector.DetectorProvider;
import mimosim.detector.Option;
import mimosim.detector.Options;
import mimosim.detector.internal.spec.AbstractProvider;

/** Registers the linear detectors. */
public final class LinearProviders {
  private static final Option<Boolean> WIDELY_LINEAR =
      Option.flag("widely-linear", false, "with BPSK, use the knowledge that the symbols are real");

  private LinearProviders() {}

  /** {@code zf}. */
  public static final class ForZf extends AbstractProvider implements DetectorProvider {
    public ForZf() {
      super("zf", "linear: zero forcing, of least norm when overloaded", List.of(WIDELY_LINEAR));
    }

    @Override
    public Detector create(Options options) {
      return new LinearDetector(/* mmse= */ false, options.get(WIDELY_LINEAR));
    }
  }

  /** {@code mmse}. */
  public static final class ForMmse extends AbstractProvider implements DetectorProvider {
    public ForMmse() {
      super("mmse", "linear: unbiased minimum mean square error", List.of(WIDELY_LINEAR));
    }

    @Override
    public Detector create(Options options) {
      return new LinearDetector(/* mmse= */ true, options.get(WIDELY_LINEAR));
    }
  }
}
