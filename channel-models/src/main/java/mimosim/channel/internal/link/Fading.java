package mimosim.channel.internal.link;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import mimosim.channel.ChannelModel;
import mimosim.channel.internal.fading.ArrayMatrix;
import mimosim.channel.internal.fading.KroneckerModel;
import mimosim.channel.internal.fading.RayleighModel;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Lanes;
import org.jspecify.annotations.Nullable;

/** Draws H from a channel model, and adds Hs to y. */
final class Fading implements Stage {
  /** With fewer lanes, loops over them cost more than they save. */
  private static final int LEAST_LANES = 16;

  private final ChannelModel model;
  private final ArrayMatrix matrix;

  /** Null unless H changes over an OFDM grid. */
  private final @Nullable FrameResponse selective;

  private double[][] symbol = new double[2][0];

  /** The lane that the model was last asked for; another thread reads it if the model hangs. */
  private final AtomicInteger lane = new AtomicInteger();

  Fading(ChannelModel model, @Nullable FrameResponse selective, int rx, int tx) {
    this.selective = selective;
    this.model = model;
    matrix = new ArrayMatrix(rx, tx);
  }

  int lane() {
    return lane.get();
  }

  @Override
  public void apply(Frames frames) {
    Batch batch = frames.received;
    if (symbol[0].length < batch.count) {
      symbol = Lanes.allocate(2, batch.capacity);
    }
    // Independent entries are drawn side by side, each column just before its use while in cache.
    boolean sideBySide = model instanceof RayleighModel;
    if (model instanceof KroneckerModel kronecker && batch.matrices() >= LEAST_LANES) {
      kronecker.draw(frames.ofChannel, batch.h, batch.matrices());
    } else if (!sideBySide) {
      drawOneByOne(frames);
    }
    int height = 2 * batch.rx;
    for (int column = 0; column < batch.tx; column++) {
      for (int i = 0; sideBySide && i < height; i++) {
        frames.ofChannel.gaussians(batch.h[height * column + i], RayleighModel.PART_STD);
      }
      addSignal(frames, column);
    }
  }

  private void drawOneByOne(Frames frames) {
    for (int at = 0; at < frames.received.matrices(); at++) {
      lane.lazySet(frames.received.blocks.start(at));
      if (selective == null) {
        Arrays.fill(matrix.entries, 0);
        model.draw(frames.ofChannel.borrow(at), matrix);
        frames.ofChannel.giveBack(at);
      } else {
        long vector = frames.firstOf(at);
        selective.around(vector).at(selective.framing.startOfBlock(vector), matrix.entries);
      }
      frames.setMatrix(at, matrix.entries);
    }
  }

  private void addSignal(Frames frames, int column) {
    Batch batch = frames.received;
    Constellation constellation = batch.constellation;
    int rx = batch.rx;
    for (int axis = 0; constellation.isBox() && axis < constellation.axes(); axis++) {
      amplitudes(
          constellation.levels(axis),
          frames.sent[axis * batch.tx + column],
          symbol[axis],
          batch.count);
    }
    for (int at = 0; !constellation.isBox() && at < batch.count; at++) {
      symbol[0][at] = constellation.re(frames.sent[column][at]);
      symbol[1][at] = constellation.im(frames.sent[column][at]);
    }
    int start = 2 * rx * column;
    for (int r = 0; r < rx; r++) {
      batch.blocks.addProduct(
          batch.y[r],
          batch.y[rx + r],
          batch.h[start + r],
          batch.h[start + rx + r],
          symbol[0],
          symbol[1],
          batch.count);
    }
  }

  private static void amplitudes(int size, int[] levels, double[] amplitudes, int count) {
    for (int at = 0; at < count; at++) {
      amplitudes[at] = 2 * levels[at] - (size - 1);
    }
  }
}
