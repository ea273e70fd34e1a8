import mimosim.detector.*;

/** MMSE-SIC, until an entry of H passes a limit at low noise. */
public class Fragile implements Detector {
  static final Option<Double> LIMIT = Option.real("limit", 99, 0, 99, "the entry that it fails at");
  private final Detector inner = Detectors.create("mmse-sic");
  private final double limit;

  public Fragile(Options options) {
    limit = options.get(LIMIT);
  }

  @Override
  public Detection detect(Problem problem) {
    ComplexForm system = problem.complex().orElseThrow();
    if (system.hRe(0, 0) > limit && system.noiseVariance() < 0.2) {
      throw new IllegalStateException("too large");
    }
    return inner.detect(problem);
  }
}
