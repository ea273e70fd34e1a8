package mimosim.channel.internal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mimosim.channel.internal.fading.ChannelProviders;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.MimoProblem;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinkTest {
  private static Link link(int rx, int tx, Modulation modulation, String channel, long seed) {

    return new Link(rx, tx, modulation, ChannelProviders.create(channel, rx, tx), seed);
  }

  /** E[h(r,t) conj h(r',t')] is Ψ(r,r') Φ(t,t'), and E[h h] is 0. */
  @ParameterizedTest
  @CsvSource({"0,0", "0.9,0.3", "0,0.7", "1,0.5", "1,1", "0.999999,1e-9"})
  void theSampleCovarianceMatchesPsiAndPhi(double a, double b) {
    int count = 40_000;
    String channel = a + b == 0 ? "rayleigh" : "kronecker:rx=" + a + ",tx=" + b;
    Link link = link(3, 4, Modulation.QAM4, channel, 1);
    List<MimoProblem> draws =
        LongStream.range(0, count).mapToObj(t -> link.transmit(t, 1, new int[8])).toList();
    for (int i = 0; i < 12; i++) {
      for (int j = 0; j <= i; j++) {
        double realParts = 0;
        double imaginaryParts = 0;
        double mixed = 0;
        for (MimoProblem h : draws) {
          realParts += h.hRe(i % 3, i / 3) * h.hRe(j % 3, j / 3) / count;
          imaginaryParts += h.hIm(i % 3, i / 3) * h.hIm(j % 3, j / 3) / count;
          mixed += h.hRe(i % 3, i / 3) * h.hIm(j % 3, j / 3) / count;
        }
        double expected =
            Math.pow(a, Math.abs(i % 3 - j % 3)) * Math.pow(b, Math.abs(i / 3 - j / 3));
        assertThat(realParts).isCloseTo(expected / 2, within(0.015));
        assertThat(imaginaryParts).isCloseTo(expected / 2, within(0.015));
        assertThat(mixed).isCloseTo(0, within(0.015));
      }
    }
  }

  @Test
  void complexCoefficientsGiveTheirCovariances() {
    Link link = link(3, 3, Modulation.QAM4, "kronecker:rx=0.6+0.5j,tx=-0.8i", 1);
    Complex rows = Complex.ZERO;
    Complex columns = Complex.ZERO;
    int count = 60_000;
    for (int t = 0; t < count; t++) {
      MimoProblem h = link.transmit(t, 1, new int[6]);
      Complex corner = new Complex(h.hRe(0, 0), h.hIm(0, 0));
      rows =
          rows.add(
              new Complex(h.hRe(2, 0), h.hIm(2, 0)).multiply(corner.conjugate()).divide(count));
      columns = columns.add(new Complex(h.hRe(0, 1), -h.hIm(0, 1)).multiply(corner).divide(count));
    }
    assertThat(rows.subtract(new Complex(0.11, 0.6)).abs()).isLessThan(0.015);
    assertThat(columns.subtract(new Complex(0, -0.8)).abs()).isLessThan(0.015);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bpsk", "4qam", "16qam", "64qam", "256qam", "1024qam", "8pam"})
  void whatWasSentLeavesOnlyTheNoiseAndIsUniform(String name) {
    Modulation modulation = Modulation.parse(name);
    int count = 20_000;
    Link link = link(2, 15, modulation, "rayleigh", 2);
    int[] sent = new int[link.unknowns()];
    double noise = 0;
    double energy = 0;
    for (int t = 0; t < count; t++) {
      noise += link.transmit(t, 0.3, sent).objective(sent) / 2 / count;
      energy +=
          IntStream.of(sent)
                  .mapToDouble(level -> Math.pow(modulation.constellation().amplitude(0, level), 2))
                  .sum()
              / 15
              / count;
    }
    assertThat(noise).isCloseTo(0.3, withinPercentage(2));
    assertThat(energy).isCloseTo(modulation.constellation().energy(), withinPercentage(0.6));
  }

  @ParameterizedTest
  @CsvSource({
    "BPSK,rayleigh",
    "QAM1024,rayleigh",
    "QAM16,kronecker:tx=0.5",
    "8psk,rayleigh",
    "QAM4,'kronecker:rx=0.3-0.6j,tx=0.5j'",
    "QAM4,'kronecker:rx=0.9,tx=0.2'",
    "8qam,rayleigh:real=true"
  })
  void aBatchHoldsTheVectorsThatAreDrawnSingly(String name, String channel) {
    Modulation modulation = Modulation.parse(name);
    Link link = link(3, 9, modulation, channel, 3);
    Frames frames = new Frames(3, 9, modulation.constellation(), 300);
    frames.select(LongStream.range(0, 299).map(lane -> 1000 + 7 * lane).toArray(), 299, 0.5);
    link.transmit(frames);
    Batch batch = frames.received;
    int[][] sent = frames.sent;
    for (int lane = 0; lane < 299; lane++) {
      int[] one = new int[sent.length];
      MimoProblem single = link.transmit(1000 + 7L * lane, 0.5, one);
      assertThat(batch.get(lane)).usingRecursiveComparison().isEqualTo(single);
      for (int j = 0; j < one.length; j++) {
        assertThat(sent[j][lane]).isEqualTo(one[j]);
      }
    }
  }

  /** Stored results can be repeated and extended only while these numbers stay. */
  @Test
  void theStreamIsPinned() {
    int[] sent = new int[4];
    MimoProblem problem = link(2, 2, Modulation.QAM64, "rayleigh", 1).transmit(12_345, 1, sent);
    assertThat(
            Arrays.toString(sent)
                + " "
                + problem.seed()
                + " "
                + problem.hIm(1, 1)
                + " "
                + problem.yRe(0))
        .isEqualTo("[6, 2, 7, 1] 7664079229969941658 -0.13380329912317881 3.207908879152483");
  }
}
