package mimosim.simulation.internal.theory;

import mimosim.simulation.Experiment;
import mimosim.simulation.internal.chain.Chain;
import mimosim.simulation.internal.facade.Facades;
import mimosim.simulation.internal.model.ExperimentData;

/** Experiments for the tests of theory. */
final class Systems {
  private Systems() {}

  static Experiment.Builder of(int rx, int tx, String modulation, String channel) {
    return Experiment.builder()
        .rx(rx)
        .tx(tx)
        .modulation(modulation)
        .channel(channel)
        .detector("ml");
  }

  static ExperimentData data(Experiment.Builder system) {
    return Facades.inner(system).resolve().experiments().get(0);
  }

  static double rate(Theory theory, Experiment.Builder system, Theory.Rate rate, double snrDb) {
    return theory.curve(new Chain(data(system)), rate).applyAsDouble(snrDb);
  }
}
