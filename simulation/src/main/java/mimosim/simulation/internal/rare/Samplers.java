package mimosim.simulation.internal.rare;

import java.util.EnumMap;
import java.util.Map;
import mimosim.channel.internal.fading.ChannelLaw;
import mimosim.channel.internal.random.FrameRandom;
import mimosim.simulation.internal.model.Estimate;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.settings.Estimator;
import mimosim.simulation.internal.settings.Settings;

/** The estimators of rare rates for one thread, each made when it is first needed. */
public final class Samplers {
  private final ExperimentData experiment;
  private final Survey survey;
  private final Map<Estimator, Sampler> made = new EnumMap<>(Estimator.class);

  public Samplers(ExperimentData experiment, Survey survey) {
    this.experiment = experiment;
    this.survey = survey;
  }

  /** Runs a trial. Its stream depends on the seed and its number alone, as a frame's does. */
  public Estimate trial(Estimator method, long number, Probe probe) {
    FrameRandom random =
        FrameRandom.substream(experiment.get(Settings.SEED), method.toString(), number);
    return probe.conclude(made.computeIfAbsent(method, this::make).trial(random, probe));
  }

  private Sampler make(Estimator method) {
    ChannelLaw law = survey.newLaw().orElseThrow();
    if (method == Estimator.PAIRWISE) {
      return new Pairwise(experiment, law, survey.pairs());
    }
    Moves moves = new Moves(experiment, law, survey.matrixWeights());
    return method == Estimator.COOLING
        ? new Cooling(experiment, moves)
        : new FloorSearch(experiment, law, moves);
  }
}
