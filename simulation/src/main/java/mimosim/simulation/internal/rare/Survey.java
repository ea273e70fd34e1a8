package mimosim.simulation.internal.rare;

import java.util.Optional;
import java.util.function.Supplier;
import mimosim.channel.internal.fading.ChannelLaw;
import mimosim.simulation.internal.model.ExperimentData;
import org.jspecify.annotations.Nullable;

/**
 * What the estimators work out about a channel once, when first needed, for all threads and points.
 */
public final class Survey {
  private final ExperimentData experiment;
  private final Supplier<Optional<ChannelLaw>> laws;
  private @Nullable PairSource pairs;
  private @Nullable MatrixWeights matrixWeights;

  /** Takes what makes the channel's law for a thread, if it is known. */
  public Survey(ExperimentData experiment, Supplier<Optional<ChannelLaw>> laws) {
    this.experiment = experiment;
    this.laws = laws;
  }

  Optional<ChannelLaw> newLaw() {
    return laws.get();
  }

  synchronized PairSource pairs() {
    if (pairs == null) {
      pairs = new PairSource(experiment, newLaw().orElseThrow());
    }
    return pairs;
  }

  synchronized MatrixWeights matrixWeights() {
    if (matrixWeights == null) {
      matrixWeights = new MatrixWeights(experiment, newLaw().orElseThrow());
    }
    return matrixWeights;
  }
}
