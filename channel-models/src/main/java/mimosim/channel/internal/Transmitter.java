package mimosim.channel.internal;

import java.util.Objects;
import mimosim.channel.ChannelModel;
import mimosim.detector.internal.problem.Grid;
import mimosim.detector.internal.problem.MimoProblem;

/**
 * Draws vector number t of an experiment: y = Hs + √N0 · v with unit noise v. The symbols, v and H
 * depend on the seed and t alone, so every detector and SNR sees the same ones.
 */
public final class Transmitter {
  private final int rx;
  private final int tx;
  private final Grid grid;
  private final ChannelModel channel;
  private final long seed;

  /** Takes a channel model that no other thread uses. */
  public Transmitter(int rx, int tx, Modulation modulation, ChannelModel channel, long seed) {
    this.rx = rx;
    this.tx = tx;
    this.grid = modulation.grid();
    this.channel = channel;
    this.seed = seed;
  }

  /** The number of real unknowns. */
  public int unknowns() {
    return grid.axes() * tx;
  }

  /** Returns what the receiver knows of vector t, and writes the point that was sent. */
  public MimoProblem transmit(long t, double noiseVariance, int[] sent) {
    // The channel is drawn last, so that all channel models share the symbols and the noise.
    VectorRandom random = new VectorRandom(seed, t);
    long detectorSeed = random.nextLong();
    drawSymbols(random, sent);
    double[] y = new double[2 * rx];
    double noiseStd = Math.sqrt(noiseVariance / 2);
    for (int i = 0; i < y.length; i++) {
      y[i] = noiseStd * random.gaussian();
    }
    double[] h = new double[2 * rx * tx];
    channel.draw(
        random,
        (r, column, re, im) -> {
          int at = 2 * rx * Objects.checkIndex(column, tx) + Objects.checkIndex(r, rx);
          h[at] = re;
          h[at + rx] = im;
        });
    addSignal(h, sent, y);
    for (double entry : y) {
      if (!Double.isFinite(entry)) {
        throw new IllegalStateException("the channel model gave an entry that is not finite");
      }
    }
    return new MimoProblem(h, y, grid, noiseVariance, detectorSeed);
  }

  private void drawSymbols(VectorRandom random, int[] sent) {
    int width = Integer.numberOfTrailingZeros(grid.levels());
    long bits = 0;
    int left = 0;
    for (int j = 0; j < sent.length; j++) {
      if (left < width) {
        bits = random.nextLong();
        left = Long.SIZE;
      }
      sent[j] = (int) bits & (grid.levels() - 1);
      bits >>>= width;
      left -= width;
    }
  }

  private void addSignal(double[] h, int[] sent, double[] y) {
    for (int column = 0; column < tx; column++) {
      double re = grid.amplitude(sent[column]);
      double im = grid.axes() == 2 ? grid.amplitude(sent[tx + column]) : 0;
      int start = 2 * rx * column;
      for (int r = 0; r < rx; r++) {
        double hRe = h[start + r];
        double hIm = h[start + rx + r];
        y[r] += hRe * re - hIm * im;
        y[rx + r] += hIm * re + hRe * im;
      }
    }
  }
}
