package mimosim.simulation.internal.theory;

import static mimosim.simulation.internal.theory.Systems.rate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import mimosim.channel.Labelling;
import mimosim.channel.SnrType;
import mimosim.detector.internal.problem.Constellation;
import mimosim.simulation.Counts;
import mimosim.simulation.Experiment;
import mimosim.simulation.Point;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.theory.Theory.Rate;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnionBoundTest {
  /** The chance of a rival on two receive antennas, from ‖d‖² / (4 N0), in closed form. */
  private static double pairwise(String channel, double gamma) {
    DoubleUnaryOperator oneBranch = mean -> 0.5 * (1 - Math.sqrt(mean / (1 + mean)));
    double p = oneBranch.applyAsDouble(gamma);
    return switch (channel) {
      case "awgn" -> 0.5 * Erf.erfc(Math.sqrt(gamma));
      case "rayleigh" -> p * p * (3 - 2 * p);
      // The eigenvalues are 1.5 and 0.5.
      default ->
          1.5 * oneBranch.applyAsDouble(1.5 * gamma) - 0.5 * oneBranch.applyAsDouble(0.5 * gamma);
    };
  }

  private static int label(Labelling labelling, int level) {
    return labelling == Labelling.GRAY ? level ^ (level >> 1) : level;
  }

  @ParameterizedTest
  @CsvSource({
    "5, bpsk, rayleigh, GRAY, 12",
    "3, 4qam, kronecker:rx=0.5, GRAY, 15",
    "2, 16qam, rayleigh, NATURAL, 15",
    "2, 16qam, awgn, GRAY, 4",
    "1, 256qam, rayleigh, GRAY, 20"
  })
  void equalsTheSumOverAllPairs(
      int tx, String modulation, String channel, Labelling labelling, double snr) {
    Experiment.Builder system = Systems.of(2, tx, modulation, channel).labelling(labelling);
    ExperimentData data = Systems.data(system);
    Constellation constellation = data.constellation();
    int levels = constellation.levels();
    int vectors = 1 << data.bitsPerFrame();
    double[] sums = new double[3];
    for (int pair = 0; pair < vectors * vectors; pair++) {
      double distance = 0;
      double bits = 0;
      double symbols = 0;
      for (int j = 0, sent = pair / vectors, rival = pair % vectors; j < tx; j++) {
        int a = sent % constellation.size();
        int b = rival % constellation.size();
        distance +=
            Math.pow(
                Math.hypot(
                    constellation.re(a) - constellation.re(b),
                    constellation.im(a) - constellation.im(b)),
                2);
        bits += Integer.bitCount(label(labelling, a % levels) ^ label(labelling, b % levels));
        bits += Integer.bitCount(label(labelling, a / levels) ^ label(labelling, b / levels));
        symbols += a == b ? 0 : 1;
        sent /= constellation.size();
        rival /= constellation.size();
      }
      double chance = pairwise(channel, distance / (4 * data.noiseVariance(snr))) / vectors;
      sums[0] += chance * bits / data.bitsPerFrame();
      sums[1] += chance * symbols / tx;
      sums[2] += symbols > 0 ? chance : 0;
    }
    assertThat(rate(Theory.UNION_BOUND, system, Rate.BER, snr))
        .isCloseTo(sums[0], withinPercentage(1e-5));
    assertThat(rate(Theory.UNION_BOUND, system, Rate.SER, snr))
        .isCloseTo(sums[1], withinPercentage(1e-5));
    assertThat(rate(Theory.UNION_BOUND, system, Rate.VER, snr))
        .isCloseTo(sums[2], withinPercentage(1e-5));
  }

  /** In fading several rivals win together at any SNR, so a factor stays, the less the more rx. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "4, 4, 4qam, rayleigh, EBN0, GRAY, 0, 25, 1.4",
    "8, 3, 16qam, kronecker:rx=0.5, ESN0, NATURAL, 4, 30, 1.3",
    "6, 8, bpsk, rayleigh, RX, GRAY, 4, 30, 1.3",
    "2, 2, 16qam, awgn, ESN0, GRAY, 5, 22, 1.1"
  })
  void liesAboveMlAndNearsIt(
      int rx,
      int tx,
      String modulation,
      String channel,
      SnrType type,
      Labelling labelling,
      double low,
      double high,
      double factor) {
    Experiment.Builder system =
        Systems.of(rx, tx, modulation, channel).snrType(type).labelling(labelling);
    Point noisy = Counts.only(system.snr(low).errors(500));
    assertThat(rate(Theory.UNION_BOUND, system, Rate.BER, low))
        .isGreaterThan(factor * noisy.berHigh());
    assertThat(rate(Theory.UNION_BOUND, system, Rate.SER, low)).isGreaterThan(noisy.ser());
    assertThat(rate(Theory.UNION_BOUND, system, Rate.VER, low)).isGreaterThan(noisy.ver());
    Point clean = Counts.only(system.snr(high).estimator("rare").precision(0.04));
    assertThat(rate(Theory.UNION_BOUND, system, Rate.BER, high))
        .isBetween(2 * clean.berLow() - clean.ber(), factor * clean.ber());
  }

  /** Two levels on n axes give C(n, k) rivals with k errors, which here no double holds. */
  @Test
  void manyAntennasOverflowNothing() {
    int axes = 2048;
    UnionBound bound = new UnionBound(new Constellation(2, 2), Labelling.GRAY, axes / 2, Rate.BER);
    Gain gain = Gain.ofEqualBranches(160, 1, 0);
    double logRivals = 0;
    double sum = 0;
    for (int k = 1; k <= axes; k++) {
      logRivals += Math.log((axes - k + 1.0) / k);
      sum += Math.exp(logRivals + gain.logMeanQ(8.0 * k)) * k / axes;
    }
    assertThat(sum).isBetween(1e-30, 1e-3);
    assertThat(bound.at(gain, 8)).isCloseTo(sum, withinPercentage(1e-5));
    assertThat(bound.at(gain, 1)).isOne();
  }

  @Test
  void aSpectrumThatWouldTakeMinutesIsRefused() {
    assertThatThrownBy(
            () -> new UnionBound(new Constellation(32, 2), Labelling.GRAY, 256, Rate.BER))
        .hasMessageContaining("256 symbols of 1024qam are too many");
  }
}
