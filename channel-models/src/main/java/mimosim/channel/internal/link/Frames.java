package mimosim.channel.internal.link;

import mimosim.channel.internal.random.LaneRandom;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Lanes;

/**
 * A batch of the vectors of some frames on its way through the link, one vector per lane. Each is a
 * function of the seed and its number, which {@link Framing} explains.
 */
public final class Frames {
  /** The number of each lane's vector. */
  public final long[] numbers;

  /** The levels that were sent, by unknown and then lane. No detector gets them. */
  public final int[][] sent;

  /** All that the receiver knows, and the number of lanes in use. */
  public final Batch received;

  final LaneRandom random;

  /** The streams that H is drawn from: the vectors' own, or else those of their blocks. */
  LaneRandom ofChannel;

  /** The numbers of those streams, one for each matrix of the batch. */
  long[] blocks;

  private double[][] trueChannel = {};
  private double[] error = {};

  /** Makes room for so many vectors. */
  public Frames(int rx, int tx, Constellation constellation, int capacity) {
    numbers = new long[capacity];
    sent = new int[constellation.axes() * tx][capacity];
    received = new Batch(rx, tx, constellation, capacity);
    random = new LaneRandom(capacity);
    ofChannel = random;
    blocks = numbers;
  }

  /**
   * Groups the lanes by block, and starts each block's channel on stream offset + block of a seed.
   */
  void startBlocks(Framing framing, long seed, long offset) {
    if (ofChannel == random) {
      ofChannel = new LaneRandom(numbers.length);
      blocks = new long[numbers.length];
    }
    for (int lane = 0; lane < count(); lane++) {
      blocks[lane] = framing.block(numbers[lane]);
    }
    received.blocks.group(blocks, count());
    ofChannel.start(seed, offset, blocks, received.matrices());
  }

  /** Chooses the vectors with the first so many numbers, to be sent with a noise variance of N0. */
  public void select(long[] chosen, int count, double noiseVariance) {
    System.arraycopy(chosen, 0, numbers, 0, count);
    received.count = count;
    received.noiseVariance = noiseVariance;
  }

  /** The number of the first vector that has one of the batch's matrices. */
  long firstOf(int matrix) {
    return numbers[received.blocks.start(matrix)];
  }

  /** Copies entries into one of the batch's matrices. */
  void setMatrix(int matrix, double[] entries) {
    for (int i = 0; i < entries.length; i++) {
      received.h[i][matrix] = entries[i];
    }
  }

  /**
   * Tells the receiver of more noise: that of the symbols through an estimate's error, of this
   * variance per entry.
   */
  void addErrorToNoise(double variance) {
    received.noiseVariance += received.tx * received.constellation.energy() * variance;
  }

  /**
   * Adds normal errors of a deviation to the parts of the receiver's H, or to its real parts alone.
   */
  void addError(LaneRandom source, double std, boolean real) {
    if (error.length == 0) {
      error = new double[received.capacity];
    }
    keepTrueChannel();
    for (int i = 0; i < received.h.length; i++) {
      if (!real || i % (2 * received.rx) < received.rx) {
        source.gaussians(error, std);
        Vectors.subtract(received.h[i], -1, error, 0, received.matrices());
      }
    }
  }

  /** Keeps a copy of H, for a stage that is about to spoil what the receiver has of it. */
  void keepTrueChannel() {
    if (trueChannel.length == 0) {
      trueChannel = Lanes.allocate(received.h.length, received.capacity);
    }
    for (int i = 0; i < trueChannel.length; i++) {
      System.arraycopy(received.h[i], 0, trueChannel[i], 0, received.matrices());
    }
  }

  /** The H that the symbols went through, laid out as the receiver's. No detector gets it. */
  public double[][] trueChannel() {
    return trueChannel.length == 0 ? received.h : trueChannel;
  }

  /** The number of lanes in use. */
  public int count() {
    return received.count;
  }
}
