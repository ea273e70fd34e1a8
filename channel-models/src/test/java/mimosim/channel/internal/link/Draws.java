package mimosim.channel.internal.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import mimosim.channel.internal.fading.ChannelProviders;
import mimosim.channel.internal.multipath.OfdmGrid;
import mimosim.channel.internal.pilots.Csi;
import org.apache.commons.math3.complex.Complex;

/** Frames of a QPSK link, as complex numbers. */
final class Draws {
  final Frames frames;
  private final Link link;
  private final int rx;
  private final int vectors;

  Draws(int rx, int tx, String channel, String ofdm, String csi) {
    OfdmGrid grid = OfdmGrid.parse(ofdm);
    this.rx = rx;
    vectors = grid.size();
    link =
        new Link(
            rx,
            tx,
            Modulation.QAM4,
            ChannelProviders.create(channel, rx, tx),
            1,
            false,
            new Framing(vectors, 1, grid));
    if (Csi.parse(csi).isEstimated()) {
      link.addEstimation(Csi.parse(csi));
    }
    frames = new Frames(rx, tx, Modulation.QAM4.constellation(), vectors);
  }

  /** The means of some functions of a frame, over so many frames. */
  Complex[] means(int count, double noise, List<Supplier<Complex>> functions) {
    Complex[] means = new Complex[functions.size()];
    Arrays.fill(means, Complex.ZERO);
    for (long t = 0; t < count; t++) {
      frames.select(LongStream.range(t * vectors, (t + 1) * vectors).toArray(), vectors, noise);
      link.transmit(frames);
      Arrays.setAll(means, i -> means[i].add(functions.get(i).get().divide(count)));
    }
    return means;
  }

  Complex h(int vector, int r, int t) {
    return entry(frames.trueChannel(), vector, r, t);
  }

  Complex estimate(int vector, int r, int t) {
    return entry(frames.received.h, vector, r, t);
  }

  private Complex entry(double[][] h, int vector, int r, int t) {
    return new Complex(h[2 * rx * t + r][vector], h[2 * rx * t + rx + r][vector]);
  }

  static void assertNear(Complex actual, Complex expected, double tolerance) {
    assertThat(actual.subtract(expected).abs())
        .as("%s against %s", actual, expected)
        .isLessThan(tolerance);
  }
}
