package mimosim.detector.internal.spec;

import java.util.List;
import java.util.Optional;
import mimosim.detector.DetectorProvider;
import mimosim.detector.Option;
import mimosim.detector.Provider;
import mimosim.detector.internal.text.Names;

/** The provider of one of MimoSim's own detectors, which says what that detector is. */
public abstract class BuiltInDetector extends AbstractProvider
    implements DetectorProvider, BuiltIn {
  /** What its answers are. */
  public enum Family {
    /** Those of maximum likelihood. */
    EXACT,
    HEURISTIC,
    /** A filter's output, rounded. */
    LINEAR
  }

  /** The name of the option that bounds a search. */
  public static final String BUDGET = "max-nodes";

  private final Family family;

  protected BuiltInDetector(String name, Family family, String summary, List<Option<?>> options) {
    super(name, Names.normalise(family.name()) + ": " + summary, options);
    this.family = family;
  }

  /** Whether a provider's detector is known to give the maximum-likelihood answer. */
  public static boolean isExact(Provider provider) {
    return provider instanceof BuiltInDetector own && own.family == Family.EXACT;
  }

  /** The option that bounds a provider's search, if it has one. */
  public static Optional<Option<?>> budget(Provider provider) {
    return provider.options().stream().filter(option -> option.name().equals(BUDGET)).findFirst();
  }
}
