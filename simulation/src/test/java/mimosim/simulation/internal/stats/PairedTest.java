package mimosim.simulation.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import mimosim.simulation.internal.model.ErrorMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairedTest {
  private static ErrorMap map(int[] bits, int frames) {
    ErrorMap.Builder map = new ErrorMap.Builder(ErrorMap.EXACT);
    IntStream.range(0, frames)
        .filter(t -> bits[t] > 0)
        .forEach(t -> map.add(new ErrorMap.Bin(t, bits[t], 1, 1)));
    return map.build(frames);
  }

  @ParameterizedTest
  @CsvSource({"0,0", "5,0", "12,3", "40,55"})
  void withSingleErrorsThePValueIsMcNemarsExactOne(int onlyOwn, int onlyOther) {
    int both = 70;
    int[] own = IntStream.range(0, 500).map(t -> t < both + onlyOwn ? 1 : 0).toArray();
    int[] other =
        IntStream.range(0, 500).map(t -> t < both || t >= 500 - onlyOther ? 1 : 0).toArray();

    Contrast ratio = PairedRatio.of(map(own, 500), map(other, 500), ErrorMap.Bin::bits, 1, 1);

    double exact =
        2
            * new BinomialDistribution(onlyOwn + onlyOther, 0.5)
                .cumulativeProbability(Math.min(onlyOwn, onlyOther));
    assertThat(ratio.pValue()).isCloseTo(Math.min(1, exact), within(1e-10));
    assertThat(ratio.excludes(1)).isEqualTo(exact < 0.05);
    assertThat(ratio.value()).isEqualTo((double) (both + onlyOwn) / (both + onlyOther));
  }

  @Property(tries = 20, seed = "1")
  void aBoundedMapStillGivesTheExactRatioOfTheFramesThatItNames(@ForAll long seed) {
    Random random = new Random(seed);
    int[] own = random.ints(60_000, -20, 4).toArray();
    int[] other = random.ints(60_000, -200, 4).toArray();
    int shorter = 20_000 + random.nextInt(40_000);
    ErrorMap crowded = map(own, 60_000);

    Contrast ratio = PairedRatio.of(crowded, map(other, shorter), ErrorMap.Bin::bits, 2, 1);

    ToDoubleFunction<int[]> sum =
        bits -> IntStream.of(bits).limit(ratio.frames()).filter(e -> e > 0).sum();
    assertThat(crowded.bins().size()).isLessThanOrEqualTo(ErrorMap.MOST_BINS);
    assertThat((double) ratio.frames()).isBetween(0.97 * shorter, (double) shorter);
    assertThat(ratio.value()).isEqualTo(sum.applyAsDouble(own) / sum.applyAsDouble(other));
  }

  @Test
  void theVarianceOfAGapIsThatOfItsFramesOneByOne() {
    Random random = new Random(3);
    int[][] bits = {random.ints(3000, -3, 3).map(e -> Math.max(0, e)).toArray(), new int[3000]};
    Arrays.setAll(bits[1], t -> random.nextInt(4) == 0 ? random.nextInt(2) : bits[0][t]);
    int[] frames = {1700, 2500};
    double[] slopes = {1.5, -2};
    double[] totals =
        IntStream.range(0, 2)
            .mapToDouble(k -> IntStream.of(bits[k]).limit(frames[k]).sum())
            .toArray();
    double variance = 0;
    for (int t = 0; t < 3000; t++) {
      double influence = 0;
      for (int k = 0; k < 2; k++) {
        influence += t < frames[k] ? slopes[k] * (bits[k][t] / totals[k] - 1.0 / frames[k]) : 0;
      }
      variance += influence * influence;
    }

    Contrast gap =
        PairedGap.of(
            0,
            0,
            IntStream.range(0, 2)
                .mapToObj(k -> new PairedGap.Term(slopes[k], map(bits[k], frames[k]), 0))
                .toList(),
            ErrorMap.Bin::bits,
            1);

    assertThat(gap.high()).isCloseTo(Interval.Z * Math.sqrt(variance), withinPercentage(1e-6));
  }
}
