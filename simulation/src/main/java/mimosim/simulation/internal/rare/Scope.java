package mimosim.simulation.internal.rare;

import java.util.List;
import java.util.Optional;
import mimosim.detector.DetectorProvider;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.spec.BuiltInDetector;
import mimosim.detector.internal.spec.Choice;
import mimosim.plugins.internal.Registry;
import mimosim.simulation.internal.chain.Chain;
import mimosim.simulation.internal.chain.Property;
import mimosim.simulation.internal.model.DetectorData;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.settings.Estimator;
import mimosim.simulation.internal.settings.Settings;

/** Where each estimator of rare rates holds. */
public final class Scope {
  /** The walkers of one thread then take half a gigabyte. */
  private static final int MOST_ENTRIES = 1 << 16;

  private static final int MOST_ANTENNAS = 256;

  /** Above this union bound few pairwise samples score, and counting is cheaper. */
  private static final double LOOSE_BOUND = 0.3;

  private static final List<Property> OF_BOTH =
      List.of(
          Property.LINEAR_MODEL,
          Property.UNCODED,
          Property.HARD_DECISIONS,
          Property.INDEPENDENT_VECTORS,
          Property.FIXED_CHANNEL_ERROR);

  private static final List<Property> OF_PAIRWISE = List.of(Property.KNOWN_CHANNEL);

  private Scope() {}

  /** Throws if the estimator that is asked for does not hold. */
  public static void require(Chain chain, Registry registry, Survey survey) {
    ExperimentData experiment = chain.experiment;
    Estimator asked = experiment.get(Settings.ESTIMATOR);
    if (asked == Estimator.COUNT) {
      return;
    }
    Optional<String> obstacle = obstacle(chain, survey);
    if (obstacle.isPresent()) {
      throw new InvalidInputException("estimator " + asked + " " + obstacle.get());
    }
    for (int i = 0; asked == Estimator.PAIRWISE && i < experiment.detectors().size(); i++) {
      obstacle = obstacleToPairwise(chain, registry, survey, i);
      if (obstacle.isPresent()) {
        throw new InvalidInputException(
            "estimator pairwise "
                + obstacle.get()
                + "; use --estimator rare, which cools where it must");
      }
    }
  }

  /** Says why no estimator but counting holds, if none does. */
  public static Optional<String> obstacle(Chain chain, Survey survey) {
    ExperimentData experiment = chain.experiment;
    Optional<String> lack = chain.lack(OF_BOTH);
    if (lack.isPresent()) {
      return Optional.of("does not hold for " + lack.get() + "; use --estimator count");
    }
    if (!experiment.constellation().isCube()) {
      return Optional.of(
          "holds only for PAM and square QAM, and not for "
              + experiment.get(Settings.MODULATION).title()
              + "; use --estimator count");
    }
    if (experiment.rx() * experiment.tx() > MOST_ENTRIES) {
      return Optional.of("takes at most " + MOST_ENTRIES + " entries in H; use --estimator count");
    }
    return survey.newLaw().isEmpty()
        ? Optional.of(
            "must know the law of the channel, which it does only for complex rayleigh, kronecker,"
                + " rician, awgn and file; use --estimator count, or save draws of it as a channel"
                + " file")
        : Optional.empty();
  }

  private static Optional<String> obstacleToPairwise(
      Chain chain, Registry registry, Survey survey, int index) {
    ExperimentData experiment = chain.experiment;
    DetectorData detector = experiment.detectors().get(index);
    if (detector.spec() == null
        || !BuiltInDetector.isExact(registry.detectors().choose(detector.spec()).provider())) {
      return Optional.of(
          "holds only for the built-in exact detectors, and " + detector.label() + " is not one");
    }
    Optional<String> lack = chain.lack(OF_PAIRWISE);
    if (lack.isPresent()) {
      return Optional.of("does not hold for " + lack.get());
    }
    if (survey.newLaw().orElseThrow().mean() != 0) {
      return Optional.of("holds only in fading of zero mean, and this has a line of sight");
    }
    if (Math.max(experiment.rx(), experiment.tx()) > MOST_ANTENNAS) {
      return Optional.of("takes at most " + MOST_ANTENNAS + " antennas at each end");
    }
    return survey.pairs().isComplete()
        ? Optional.empty()
        : Optional.of(
            "must list the nearest points of the file's matrices, and they are too large or too"
                + " many for that");
  }

  /** Whether pairwise sampling holds at a point, and needs fewer detections than counting. */
  public static boolean favoursPairwise(
      Chain chain, Registry registry, Survey survey, int index, double snrDb) {
    ExperimentData experiment = chain.experiment;
    String spec = experiment.detectors().get(index).spec();
    return spec != null
        && !hasSmallBudget(registry.detectors().choose(spec))
        && obstacleToPairwise(chain, registry, survey, index).isEmpty()
        && survey.pairs().unionBound(experiment.noiseVariance(snrDb)) < LOOSE_BOUND;
  }

  /** Such a search errs on vectors that pairwise sampling never draws. */
  private static boolean hasSmallBudget(Choice<DetectorProvider> choice) {
    return BuiltInDetector.budget(choice.provider())
        .filter(
            option ->
                choice.options().get(option) instanceof Long given
                    && given < (Long) option.defaultValue())
        .isPresent();
  }
}
