package mimosim.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Locale;
import mimosim.channel.Labelling;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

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

  private static double q(double x) {
    return 0.5 * Erf.erfc(x / Math.sqrt(2));
  }

  @Test
  void awgnFollowsTheClosedFormOf16Qam() {
    Point point =
        Counts.only(
            Experiment.builder()
                .channel("awgn")
                .modulation("16qam")
                .snr(8)
                .errors(50_000)
                .detector("ml"));
    double d = Math.sqrt(0.8 * Math.pow(10, 0.8));
    assertThat(point.ber())
        .isCloseTo(0.75 * q(d) + 0.5 * q(3 * d) - 0.25 * q(5 * d), withinPercentage(1.5));
  }

  /** The moment-generating function of the SNR, under Craig's form of Q. */
  @ParameterizedTest
  @CsvSource({"0,1", "5,1", "2,3"})
  void ricianFollowsItsClosedForm(double k, int rx) {
    double snr = 1;
    double ber =
        new SimpsonIntegrator()
            .integrate(
                100_000,
                angle -> {
                  double spread = (1 + k) * Math.pow(Math.sin(angle), 2);
                  return Math.pow(spread / (spread + snr) * Math.exp(-k * snr / (spread + snr)), rx)
                      / Math.PI;
                },
                0,
                Math.PI / 2);
    Point point =
        Counts.only(
            Experiment.builder()
                .rx(rx)
                .tx(1)
                .channel("rician:k=" + k)
                .snr(0)
                .errors(30_000)
                .maxVectors(10_000_000)
                .detector("zf"));
    assertThat(point.ber()).isCloseTo(ber, withinPercentage(2));
  }

  /** Given the estimate H + E, the link is a Rayleigh one whose SNR is 1 / (e + N0 + e N0). */
  @Test
  void anImperfectEstimateLeavesItsErrorFloor() {
    Point point =
        Counts.only(
            Experiment.builder()
                .rx(1)
                .tx(1)
                .modulation("bpsk")
                .csiError(0.1)
                .snr(20)
                .errors(20_000)
                .detector("zf"));
    assertThat(point.ber()).isCloseTo(0.5 * (1 - 1 / Math.sqrt(1.1 * 1.01)), withinPercentage(2.5));
  }

  /**
   * ZF leaves each stream an SNR that is gamma distributed, with rx − tx + 1 degrees of freedom.
   */
  @Test
  void aLargeSystemUnderZfFollowsItsClosedForm() {
    GammaDistribution gain = new GammaDistribution(49, 1);
    double ber =
        new SimpsonIntegrator()
            .integrate(100_000, g -> gain.density(g) * q(Math.sqrt(2 * 0.1 * g)), 10, 120);
    Point point =
        Counts.only(
            Experiment.builder()
                .rx(64)
                .tx(16)
                .snr(-10)
                .errors(0)
                .maxVectors(300_000)
                .detector("zf"));
    assertThat(point.ber()).isCloseTo(ber, withinPercentage(3));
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
