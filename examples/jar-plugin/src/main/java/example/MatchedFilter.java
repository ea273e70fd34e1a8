package example;

import java.util.List;
import mimosim.detector.ComplexForm;
import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.DetectorProvider;
import mimosim.detector.Option;
import mimosim.detector.Options;

/** The matched filter, sⱼ = gain · hⱼᴴy / ‖hⱼ‖², which treats the other antennas as noise. */
public final class MatchedFilter implements DetectorProvider {
  private static final Option<Double> GAIN = Option.real("gain", 1, 0, 10, "scales the estimate");

  @Override
  public String name() {
    return "matched-filter";
  }

  @Override
  public String summary() {
    return "linear: maximum ratio combining";
  }

  @Override
  public List<Option<?>> options() {
    return List.of(GAIN);
  }

  @Override
  public Detector create(Options options) {
    double gain = options.get(GAIN);
    return problem -> detect(problem.complex().orElseThrow(), gain);
  }

  private static Detection detect(ComplexForm system, double gain) {
    double[] re = new double[system.tx()];
    double[] im = new double[system.tx()];
    for (int t = 0; t < system.tx(); t++) {
      double power = 0;
      for (int r = 0; r < system.rx(); r++) {
        re[t] += system.hRe(r, t) * system.yRe(r) + system.hIm(r, t) * system.yIm(r);
        im[t] += system.hRe(r, t) * system.yIm(r) - system.hIm(r, t) * system.yRe(r);
        power += system.hRe(r, t) * system.hRe(r, t) + system.hIm(r, t) * system.hIm(r, t);
      }
      re[t] *= gain / power;
      im[t] *= gain / power;
    }
    return system.decide(re, im);
  }
}
