package mimosim.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Locale;
import mimosim.channel.Labelling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class ReferenceRatesTest {
  @ParameterizedTest
  @CsvFileSource(resources = "/reference-ber.csv", numLinesToSkip = 1)
  void agreeWithClosedFormsAndOtherPrograms(
      String detector,
      int rx,
      int tx,
      String modulation,
      String channel,
      String labelling,
      double snr,
      double ber,
      double error) {
    Point point =
        Counts.only(
            Experiment.builder()
                .rx(rx)
                .tx(tx)
                .modulation(modulation)
                .channel(channel)
                .labelling(Labelling.valueOf(labelling.toUpperCase(Locale.ROOT)))
                .snr(snr)
                .errors(600)
                .detector(detector.equals("exact") ? "ml" : detector));
    assertThat(point.ber()).isCloseTo(ber, within(4 * Math.hypot(0.05 * ber, error)));
  }

  /** Complex ZF on a square system leaves each stream the BER of one Rayleigh link. */
  @Test
  void bpskUnderZfFollowsTheTextbookCurve() {
    Point point =
        Counts.only(
            Experiment.builder()
                .rx(2)
                .tx(2)
                .modulation("bpsk")
                .snr(10)
                .errors(20_000)
                .detector("zf"));
    assertThat(point.ber()).isCloseTo(0.5 * (1 - Math.sqrt(10.0 / 11)), withinPercentage(3));
    assertThat(point.bits()).isEqualTo(2 * point.vectors());
  }

  /** The symbol error rate of 4-QAM on one Rayleigh link. */
  @Test
  void theSymbolErrorRateIsPerComplexSymbol() {
    Point point =
        Counts.only(Experiment.builder().rx(1).tx(1).snr(0).errors(100_000).detector("zf"));
    double mu = Math.sqrt(0.5);
    assertThat(point.ser())
        .isCloseTo(1 - mu - (1 - 4 / Math.PI * mu * Math.atan(1 / mu)) / 4, withinPercentage(1.5));
  }
}
