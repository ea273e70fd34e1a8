package mimosim.simulation.internal.rare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mimosim.channel.internal.fading.ChannelLaw;
import mimosim.channel.internal.fading.ChannelProviders;
import mimosim.channel.internal.random.FrameRandom;
import mimosim.simulation.Experiment;
import mimosim.simulation.internal.facade.Facades;
import mimosim.simulation.internal.model.ExperimentData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the choice of pairs against a walk over all 117,648 of three 16-QAM symbols. */
class PairSourceTest {
  private static final int AXES = 6;

  private static List<Pair> all(Distance distance) {
    List<Pair> pairs = new ArrayList<>();
    for (int code = 0; code < 117_649; code++) {
      int[] d = new int[AXES];
      for (int j = 0, rest = code; j < AXES; j++, rest /= 7) {
        d[j] = rest % 7 - 3;
      }
      if (IntStream.of(d).anyMatch(step -> step != 0)) {
        pairs.add(new Pair(0, d, distance.of(d)));
      }
    }
    return pairs;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5})
  void theNearPairsAreTheNearestAtAnyRank(int rx) {
    Distance distance =
        new Distance(new Random(rx).doubles((long) rx * AXES, -1, 1).toArray(), rx, AXES);
    NearPairs search = new NearPairs(4, 1_000_000_000);
    search.add(0, distance);

    assertThat(search.isComplete()).isTrue();
    Set<Pair> near = new HashSet<>(search.pairs());
    assertThat(near).hasSize(8192);
    assertThat(
            all(distance).stream()
                .filter(pair -> !near.contains(pair))
                .mapToDouble(pair -> pair.distance)
                .min()
                .orElseThrow())
        .isGreaterThan(
            (1 - 1e-6) * near.stream().mapToDouble(pair -> pair.distance).max().orElseThrow());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"rayleigh | 1 | 30", "kronecker:rx=0.5,tx=0.6-0.6j | 2 | 20", "awgn | 3 | -15"})
  void theWeightsAddUpToTheSumOverAllPairs(String channel, int rx, double snrDb) {
    ExperimentData experiment =
        Facades.inner(
                Experiment.builder()
                    .rx(rx)
                    .tx(3)
                    .modulation("16qam")
                    .channel(channel)
                    .detector("ml"))
            .resolve()
            .experiments()
            .get(0);
    ChannelLaw law = ChannelLaw.of(ChannelProviders.create(channel, rx, 3), rx, 3).orElseThrow();
    PairSource source = new PairSource(experiment, law);
    double noise = experiment.noiseVariance(snrDb);
    // The distance gives the far pairs, which are drawn at random, a large part of the sum.
    ToDoubleFunction<Pair> term =
        pair -> pair.distance * Math.exp(source.fade.logChance(pair.distance / noise));
    double sum =
        all(new Distance(law.transmitRoot(), 3, AXES)).stream()
            .mapToDouble(pair -> Math.exp(pair.logShare(4)) * term.applyAsDouble(pair))
            .sum();

    FrameRandom random = FrameRandom.substream(2, "test", 0);
    Weights near = source.nearWeights(noise);
    double mean =
        Stream.generate(() -> source.choose(law, random, near, noise))
            .limit(6000)
            .mapToDouble(choice -> Math.exp(choice.logWeight()) * term.applyAsDouble(choice.pair()))
            .average()
            .orElseThrow();
    assertThat(mean / sum).isCloseTo(1, within(0.05));
  }
}
