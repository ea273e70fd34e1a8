package mimosim.simulation.internal.chain;

import mimosim.channel.internal.link.Frames;
import mimosim.channel.internal.link.Stage;
import mimosim.detector.internal.problem.Constellation;
import mimosim.simulation.internal.model.ExperimentData;

/** Puts each frame's codeword in place of its random symbols, of which only the padding stays. */
final class Encoding implements Stage {
  private final Coding coding;
  private final Constellation constellation;
  private final int bitsPerSymbol;
  private final int vectors;
  private final long firstStream;

  /** The label of each point, and the point with each label. */
  private final int[] labels;

  private final int[] points;

  /** By place in the frame, the bits of one {@linkplain Coding#information sheaf} of frames. */
  private final long[] bits;

  private long sheaf = -1;

  Encoding(ExperimentData experiment, Coding coding, long firstStream) {
    this.coding = coding;
    constellation = experiment.constellation();
    bitsPerSymbol = experiment.labels().bitsPerSymbol();
    vectors = experiment.framing().vectors();
    this.firstStream = firstStream;
    labels = experiment.labels().ofPoints();
    points = experiment.labels().pointsByLabel();
    bits = new long[vectors * experiment.bitsPerVector()];
  }

  @Override
  public void apply(Frames frames) {
    long frame = -1;
    for (int lane = 0; lane < frames.count(); lane++) {
      long number = frames.numbers[lane];
      if (number < frame * vectors || number >= (frame + 1) * vectors) {
        frame = number / vectors;
        encode(frame / Long.SIZE);
      }
      map(
          frames.sent,
          lane,
          frames.received.tx,
          (int) (number - frame * vectors),
          (int) (frame % Long.SIZE));
    }
  }

  private void encode(long wanted) {
    if (sheaf != wanted) {
      sheaf = wanted;
      long[] codewords = coding.code.encode(coding.information(firstStream + sheaf));
      for (int place = 0; place < codewords.length; place++) {
        bits[place] = codewords[coding.order[place]];
      }
    }
  }

  private void map(int[][] sent, int lane, int tx, int vector, int frameInSheaf) {

    int place = vector * tx * bitsPerSymbol;
    for (int antenna = 0; antenna < tx; antenna++) {
      int label = 0;
      for (int end = place + bitsPerSymbol; place < end; place++) {
        label = 2 * label + ((int) (bits[place] >>> frameInSheaf) & 1);
      }
      if (place > coding.order.length) {
        label |=
            labels[constellation.point(sent, antenna, lane)]
                & ((1 << Math.min(bitsPerSymbol, place - coding.order.length)) - 1);
      }
      sent[antenna][lane] = points[label] & (constellation.levels(0) - 1);
      if (constellation.axes() == 2) {
        sent[tx + antenna][lane] =
            points[label] >> Integer.numberOfTrailingZeros(constellation.levels(0));
      }
    }
  }
}
