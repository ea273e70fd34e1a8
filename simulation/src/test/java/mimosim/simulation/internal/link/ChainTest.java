package mimosim.simulation.internal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mimosim.channel.internal.fading.ChannelLaw;
import mimosim.channel.internal.fading.ChannelProviders;
import mimosim.channel.internal.link.Stage;
import mimosim.plugins.internal.Registry;
import mimosim.simulation.Experiment;
import mimosim.simulation.internal.chain.Chain;
import mimosim.simulation.internal.chain.LinkOption;
import mimosim.simulation.internal.chain.Property;
import mimosim.simulation.internal.facade.Facades;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.rare.Scope;
import mimosim.simulation.internal.rare.Survey;
import mimosim.simulation.internal.settings.Settings;
import mimosim.simulation.internal.theory.Theory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An estimator or a formula takes a link only if every stage says that it may. */
class ChainTest {
  /** Turns y into its signs, as a one-bit converter does. */
  private static final Stage SIGNS =
      frames ->
          Stream.of(frames.received.y)
              .forEach(entry -> Arrays.setAll(entry, lane -> Math.signum(entry[lane])));

  /** It stands in for a new setting, which the seed 7 switches on. */
  private static final LinkOption QUANTISER =
      LinkOption.of(Settings.SEED).adding(parts -> parts.link().add(SIGNS));

  private static Models models(Experiment.Builder experiment) {
    return Facades.inner(experiment.seed(7).detector("ml")).resolve().cases().get(0);
  }

  private static Chain with(Models models, LinkOption option) {
    return new Chain(
        models.experiment(), Stream.concat(Chain.OPTIONS.stream(), Stream.of(option)).toList());
  }

  private static void admit(Chain chain) {
    ExperimentData experiment = chain.experiment;
    Scope.require(
        chain,
        Registry.of(List.of()),
        new Survey(
            experiment, () -> ChannelLaw.of(ChannelProviders.create("rayleigh", 4, 4), 4, 4)));
  }

  @Test
  void aStageThatDeclaresNothingIsCounted() {
    Models models = models(Experiment.builder());
    Chain chain = with(models, QUANTISER);

    admit(chain);

    assertThat(
            chain
                .build(ChannelProviders.create("rayleigh", 4, 4), null, false)
                .transmit(0, 1, new int[8])
                .yRe(0))
        .isIn(-1.0, 1.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rare", "pairwise", "cooling"})
  void everyOtherEstimatorRefusesIt(String estimator) {
    Models models = models(Experiment.builder().estimator(estimator));

    assertThatThrownBy(() -> admit(with(models, QUANTISER)))
        .hasMessageContaining("a link other than y = Hs + white noise, as with --seed");
    admit(with(models, QUANTISER.keeping(Property.values())));
  }

  @ParameterizedTest
  @EnumSource(Theory.class)
  void everyFormulaRefusesIt(Theory theory) {
    Models models = models(Experiment.builder());

    assertThatThrownBy(() -> theory.curve(with(models, QUANTISER), Theory.Rate.BER))
        .hasMessageContaining("as with --seed");
    assertThat(
            theory
                .curve(with(models, QUANTISER.keeping(Property.values())), Theory.Rate.BER)
                .applyAsDouble(10))
        .isStrictlyBetween(0.0, 0.1);
  }

  @Test
  void aSettingThatTheChainDoesNotKnowKeepsNothing() {
    Chain chain = new Chain(models(Experiment.builder().csiError(0.1)).experiment(), List.of());

    assertThat(Property.values()).noneMatch(chain::has);
  }
}
