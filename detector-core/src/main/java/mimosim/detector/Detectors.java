package mimosim.detector;

import mimosim.detector.internal.spec.Catalog;
import mimosim.detector.internal.spec.Choice;

/** The detectors on the class path, by name. */
public final class Detectors {
  private Detectors() {}

  /**
   * Returns a new detector, for use by one thread.
   *
   * @param spec such as {@code mmse} or {@code iadmm:alpha=0.5,tau=1.1}
   * @throws InvalidInputException if the name or an option is unknown, or a value is out of range
   */
  public static Detector create(String spec) {
    Choice<DetectorProvider> choice = Catalog.detectors().choose(spec);
    return choice.provider().create(choice.options());
  }
}
