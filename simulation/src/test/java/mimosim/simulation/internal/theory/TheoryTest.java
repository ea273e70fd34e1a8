package mimosim.simulation.internal.theory;

import static mimosim.simulation.internal.theory.Systems.rate;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mimosim.channel.Labelling;
import mimosim.channel.SnrType;
import mimosim.detector.InvalidInputException;
import mimosim.simulation.Counts;
import mimosim.simulation.Experiment;
import mimosim.simulation.Point;
import mimosim.simulation.internal.chain.Chain;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.settings.Settings;
import mimosim.simulation.internal.theory.Theory.Rate;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TheoryTest {
  private static final int VECTORS = 100_000;

  @TempDir Path folder;

  private static Experiment.Builder underZf(int rx, int tx, String modulation, String channel) {
    return Experiment.builder()
        .rx(rx)
        .tx(tx)
        .modulation(modulation)
        .channel(channel)
        .detector("zf")
        .errors(0)
        .maxVectors(VECTORS);
  }

  /** Within the whole width of the 95% interval, which is about four standard errors. */
  private static void assertAgree(
      Theory theory, Experiment.Builder system, Point point, double snr) {
    assertThat(point.vectorErrors()).isGreaterThan(1000);
    assertThat(rate(theory, system, Rate.BER, snr))
        .isCloseTo(point.ber(), within(point.berHigh() - point.berLow()));
    assertThat(rate(theory, system, Rate.SER, snr))
        .isCloseTo(point.ser(), within(slack(point.ser())));
  }

  private static double slack(double rate) {
    return 4 * Math.sqrt(rate * (1 - rate) / VECTORS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          AWGN | 1 | 1 | bpsk    | awgn                      | EBN0 | GRAY    | 2
          AWGN | 3 | 3 | 16qam   | awgn                      | RX   | NATURAL | 15
          AWGN | 2 | 2 | 64qam   | awgn                      | ESN0 | GRAY    | 5
          AWGN | 1 | 1 | 1024qam | awgn                      | EBN0 | NATURAL | 0
          SIMO | 1 | 1 | 256qam  | rayleigh                  | EBN0 | GRAY    | 10
          SIMO | 4 | 1 | 16qam   | kronecker:rx=0.9          | ESN0 | NATURAL | 10
          SIMO | 3 | 1 | 4qam    | kronecker:rx=0.5+0.7j     | EBN0 | GRAY    | 0
          SIMO | 3 | 1 | bpsk    | kronecker:rx=1            | RX   | GRAY    | 3
          SIMO | 2 | 1 | 64qam   | rician:k=4                | EBN0 | NATURAL | 10
          ZF   | 4 | 4 | bpsk    | rayleigh                  | RX   | GRAY    | 12
          ZF   | 6 | 3 | 16qam   | rayleigh                  | EBN0 | NATURAL | 2
          ZF   | 3 | 3 | 1024qam | rayleigh                  | ESN0 | GRAY    | 35
          ZF   | 5 | 4 | 16qam   | kronecker:tx=0.9          | RX   | GRAY    | 28
          ZF   | 4 | 3 | 4qam    | kronecker:tx=0.3-0.8j     | ESN0 | NATURAL | 10
          """)
  void agreesWithSimulation(
      Theory theory,
      int rx,
      int tx,
      String modulation,
      String channel,
      SnrType type,
      Labelling labelling,
      double snr) {
    Experiment.Builder system =
        underZf(rx, tx, modulation, channel).snrType(type).labelling(labelling).snr(snr);
    Point point = Counts.only(system);
    assertAgree(theory, system, point, snr);
    if (theory == Theory.AWGN || tx == 1) {
      assertThat(rate(theory, system, Rate.VER, snr))
          .isCloseTo(point.ver(), within(slack(point.ver())));
    }
  }

  @Test
  void theSingleUserBoundIsOneStreamAtTheSameNoise() {
    Point alone =
        Counts.only(underZf(2, 1, "16qam", "kronecker:rx=0.6").snrType(SnrType.RX).snr(10));
    Experiment.Builder crowded =
        Systems.of(2, 10, "16qam", "kronecker:rx=0.6,tx=0.8").snrType(SnrType.RX);
    assertAgree(Theory.SIMO, crowded, alone, 20);
  }

  @Test
  void streamsOfUnequalPowerAreAveragedAndAChangedFileIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("tx.csv"), "10,0.5\n0.5,0.1\n");
    Experiment.Builder system = underZf(3, 2, "4qam", "kronecker:tx-file=" + file).snr(5);
    assertAgree(Theory.ZF, system, Counts.only(system), 5);
    Experiment.Builder even = Systems.of(3, 1, "4qam", "rayleigh");
    assertThat(rate(Theory.SIMO, system, Rate.BER, 5))
        .isCloseTo(
            (rate(Theory.SIMO, even, Rate.BER, 15) + rate(Theory.SIMO, even, Rate.BER, -5)) / 2,
            withinPercentage(1e-6));
    ExperimentData stored = Systems.data(system);
    Files.writeString(file, "1,0.5\n0.5,1\n");
    assertThatThrownBy(() -> Theory.ZF.curve(new Chain(stored), Rate.BER))
        .hasMessageContaining("has changed");
  }

  private static double q(double x) {
    return 0.5 * Erf.erfc(x / Math.sqrt(2));
  }

  @ParameterizedTest
  @CsvSource({"-60", "0", "12", "22.5", "30"})
  void awgnKeepsItsDigitsAtAnyRate(double snr) {
    Experiment.Builder system = Systems.of(2, 3, "16qam", "rayleigh");
    double d = Math.sqrt(0.8 * Math.pow(10, snr / 10));
    assertThat(rate(Theory.AWGN, system, Rate.BER, snr))
        .isCloseTo(0.75 * q(d) + 0.5 * q(3 * d) - 0.25 * q(5 * d), withinPercentage(1e-6));
    double ser = 3 * q(d) - 2.25 * q(d) * q(d);
    assertThat(rate(Theory.AWGN, system, Rate.SER, snr)).isCloseTo(ser, withinPercentage(1e-6));
    assertThat(rate(Theory.AWGN, system, Rate.VER, snr))
        .isCloseTo(ser * (3 - 3 * ser + ser * ser), withinPercentage(1e-6));
  }

  /** With n branches the BER of BPSK is the incomplete beta function I(p; n, n). */
  @ParameterizedTest
  @CsvSource({"1, -50", "1, 10", "1, 100", "4, 26", "4, 80", "64, -20", "64, 5", "512, -8"})
  void combiningKeepsItsDigitsAtAnyRate(int rx, double snr) {
    double gamma = Math.pow(10, snr / 10);
    double p = 0.5 / (1 + gamma) / (1 + Math.sqrt(gamma / (1 + gamma)));
    assertThat(rate(Theory.SIMO, underZf(rx, 1, "bpsk", "rayleigh"), Rate.BER, snr))
        .isCloseTo(Beta.regularizedBeta(p, rx, rx), withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ZF          | BER | 2 | rayleigh         | 0   | zf: it needs rx >= tx
          ZF          | BER | 4 | kronecker:rx=0.1 | 0   | receive correlation
          ZF          | BER | 4 | kronecker:tx=1   | 0   | singular
          ZF          | BER | 4 | rician:k=1       | 0   | line of sight
          ZF          | BER | 4 | rayleigh         | 0.1 | csi-error
          ZF          | VER | 4 | rayleigh         | 0   | no VER
          SIMO        | VER | 4 | rayleigh         | 0   | no VER
          SIMO        | BER | 3 | awgn             | 0   | use --theory awgn
          UNION_BOUND | BER | 4 | kronecker:tx=0.1 | 0   | union-bound: with transmit correlation
          UNION_BOUND | BER | 4 | rician:k=1       | 0   | line of sight
          UNION_BOUND | BER | 4 | rayleigh         | 0.1 | csi-error
          """)
  void refusesWhereItDoesNotHold(
      Theory theory, Rate rate, int rx, String channel, double csiError, String cause) {
    ExperimentData data = Systems.data(Systems.of(rx, 3, "4qam", channel).csiError(csiError));
    assertThatThrownBy(() -> theory.curve(new Chain(data), rate))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aChannelPluginThatIsGoneLeavesAwgn() {
    Experiment.Builder system = Systems.of(2, 2, "4qam", "rayleigh");
    ExperimentData known = Systems.data(system);
    ExperimentData gone =
        new ExperimentData(
            known.settings().with(Settings.CHANNEL, "keyhole:k=2"),
            known.channel(),
            known.detectors(),
            List.of(),
            List.of());
    assertThat(Theory.AWGN.curve(new Chain(gone), Rate.BER).applyAsDouble(0))
        .isCloseTo(q(Math.sqrt(2)), withinPercentage(1e-6));
    assertThatThrownBy(() -> Theory.SIMO.curve(new Chain(gone), Rate.BER))
        .hasMessageContaining("no formula for channel keyhole");
  }
}
