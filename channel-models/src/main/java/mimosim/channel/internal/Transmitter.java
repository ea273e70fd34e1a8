package mimosim.channel.internal;

import java.util.Arrays;
import mimosim.channel.ChannelModel;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.Grid;
import mimosim.detector.internal.problem.Lanes;
import mimosim.detector.internal.problem.MimoProblem;

/**
 * Draws vector number t of an experiment: y = Hs + √N0 · v with unit noise v. The symbols, v and H
 * depend on the seed and t alone, so every detector and SNR sees the same ones, to the last bit,
 * whether singly or in a batch.
 *
 * <p>A stream gives the detector's seed, the symbols, the noise and then the channel, so that all
 * channel models share the symbols and the noise.
 */
public final class Transmitter {
  public static final int MAX_ANTENNAS = 1024;

  private final int rx;
  private final int tx;
  private final Grid grid;
  private final int bitsPerLevel;
  private final ChannelModel channel;
  private final long seed;
  private final double csiError;
  private final VectorRandom random = new VectorRandom();
  private LaneRandom lanes = new LaneRandom(0);
  private double[][] symbol = new double[2][0];

  /** For a receiver that knows the channel exactly. */
  public Transmitter(int rx, int tx, Modulation modulation, ChannelModel channel, long seed) {
    this(rx, tx, modulation, channel, 0, seed);
  }

  /**
   * Takes a channel model that no other thread uses.
   *
   * @param csiError the variance of the complex normal error in each entry of H as the receiver has
   *     it
   */
  public Transmitter(
      int rx, int tx, Modulation modulation, ChannelModel channel, double csiError, long seed) {
    this.csiError = csiError;
    this.rx = rx;
    this.tx = tx;
    this.grid = modulation.grid();
    this.bitsPerLevel = Integer.numberOfTrailingZeros(grid.levels());
    this.channel = channel;
    this.seed = seed;
  }

  /** The number of real unknowns. */
  public int unknowns() {
    return grid.axes() * tx;
  }

  /** Returns what the receiver knows of vector t, and writes the point that was sent. */
  public MimoProblem transmit(long t, double noiseVariance, int[] sent) {
    random.start(seed, t);
    long detectorSeed = random.nextLong();
    for (int j = 0; j < sent.length; ) {
      long word = random.nextLong();
      for (int shift = 0;
          shift + bitsPerLevel <= Long.SIZE && j < sent.length;
          shift += bitsPerLevel) {
        sent[j++] = level(word, shift);
      }
    }
    double[] y = new double[2 * rx];
    random.gaussians(y, Math.sqrt(noiseVariance / 2));
    ArrayMatrix h = new ArrayMatrix(rx, tx);
    channel.draw(random, h);
    addSignal(h.entries, sent, y);
    if (csiError > 0) {
      double std = Math.sqrt(csiError / 2);
      Arrays.setAll(h.entries, i -> h.entries[i] + std * random.gaussian());
    }
    return new MimoProblem(h.entries, y, grid, noiseVariance, detectorSeed);
  }

  /**
   * Fills a batch with the vectors from {@code first} on; {@code sent} is by unknown, then lane.
   */
  public void transmit(long first, int count, double noiseVariance, Batch batch, int[][] sent) {
    batch.count = count;
    batch.noiseVariance = noiseVariance;
    if (channel instanceof RayleighModel && csiError == 0) {
      transmitSideBySide(first, batch, sent);
      return;
    }
    int[] one = new int[sent.length];
    for (int lane = 0; lane < count; lane++) {
      batch.set(lane, transmit(first + lane, noiseVariance, one));
      for (int j = 0; j < one.length; j++) {
        sent[j][lane] = one[j];
      }
    }
  }

  private void transmitSideBySide(long first, Batch batch, int[][] sent) {
    int count = batch.count;
    if (lanes.capacity() < count) {
      lanes = new LaneRandom(batch.capacity);
      symbol = Lanes.allocate(2, batch.capacity);
    }
    lanes.start(seed, first, count);
    System.arraycopy(lanes.nextLongs(), 0, batch.seeds, 0, count);
    for (int j = 0; j < sent.length; ) {
      long[] words = lanes.nextLongs();
      for (int shift = 0;
          shift + bitsPerLevel <= Long.SIZE && j < sent.length;
          shift += bitsPerLevel) {
        levels(words, shift, sent[j++], count);
      }
    }
    for (double[] entry : batch.y) {
      lanes.gaussians(entry, Math.sqrt(batch.noiseVariance / 2));
    }
    for (int column = 0; column < tx; column++) {
      int start = 2 * rx * column;
      for (int i = 0; i < 2 * rx; i++) {
        lanes.gaussians(batch.h[start + i], RayleighModel.PART_STD);
      }
      for (int axis = 0; axis < grid.axes(); axis++) {
        amplitudes(sent[axis * tx + column], symbol[axis], count);
      }
      for (int r = 0; r < rx; r++) {
        Lanes.addProduct(
            batch.y[r],
            batch.y[rx + r],
            batch.h[start + r],
            batch.h[start + rx + r],
            symbol[0],
            symbol[1],
            count);
      }
    }
  }

  private int level(long word, int shift) {
    return (int) (word >>> shift) & (grid.levels() - 1);
  }

  private void levels(long[] words, int shift, int[] levels, int count) {
    for (int lane = 0; lane < count; lane++) {
      levels[lane] = level(words[lane], shift);
    }
  }

  private void amplitudes(int[] levels, double[] amplitudes, int count) {
    for (int lane = 0; lane < count; lane++) {
      amplitudes[lane] = grid.amplitude(levels[lane]);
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
        y[rx + r] += hRe * im + hIm * re;
      }
    }
  }
}
