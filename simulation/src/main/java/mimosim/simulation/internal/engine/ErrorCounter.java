package mimosim.simulation.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mimosim.channel.internal.BitLabels;
import mimosim.detector.Detection;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.model.Link;
import mimosim.simulation.internal.model.Tally;
import org.jspecify.annotations.Nullable;

/** Compares the decisions of one block with what was sent. */
final class ErrorCounter {
  private final Link link;
  private final Block block;
  private final List<Tally> atErrors = new ArrayList<>();

  /** Per axis of each symbol, the level sent XOR the level decided. */
  private final int[] flips;

  private int[] anyFlip = new int[0];
  private long vectors;
  private long bitErrors;
  private long squaredBitErrors;
  private long symbolErrors;
  private long vectorErrors;
  private long unproven;
  private long nodes;
  private long nanos;

  ErrorCounter(Link link, Block block) {
    this.link = link;
    this.block = block;
    flips = new int[2 * link.tx()];
  }

  /** The number of the vector that is to be counted next. */
  long next() {
    return block.from() + vectors;
  }

  boolean wantsMore() {
    return next() < block.to() && vectorErrors < block.errorLimit();
  }

  /** The number of vectors that the block still has. */
  long left() {
    return block.to() - next();
  }

  void count(int[] sent, Detection decided, long detectionNanos) {
    int any = 0;
    for (int j = 0; j < sent.length; j++) {
      flips[j] = sent[j] ^ decided.x(j);
      any |= flips[j];
    }
    vectors++;
    nanos += detectionNanos;
    nodes += decided.nodes();
    unproven += decided.isCutShort() ? 1 : 0;
    if (any != 0) {
      countWrong();
    }
  }

  /** Counts the first lanes of a batch, or as many of them as reach the block's error limit. */
  void count(int[][] sent, int[][] decided, int lanes, long detectionNanos) {
    if (anyFlip.length < lanes) {
      anyFlip = new int[lanes];
    }
    Arrays.fill(anyFlip, 0);
    for (int j = 0; j < sent.length; j++) {
      addFlips(anyFlip, sent[j], decided[j], lanes);
    }
    long nanosEach = Math.round((double) detectionNanos / lanes);
    for (int lane = 0; lane < lanes && vectorErrors < block.errorLimit(); lane++) {
      vectors++;
      nanos += nanosEach;
      if (anyFlip[lane] != 0) {
        for (int j = 0; j < sent.length; j++) {
          flips[j] = sent[j][lane] ^ decided[j][lane];
        }
        countWrong();
      }
    }
  }

  private static void addFlips(int[] any, int[] sent, int[] decided, int lanes) {
    for (int lane = 0; lane < lanes; lane++) {
      any[lane] |= sent[lane] ^ decided[lane];
    }
  }

  private void countWrong() {
    int tx = link.tx();
    int wrongBits = 0;
    for (int antenna = 0; antenna < tx; antenna++) {
      int inSymbol =
          BitLabels.wrongBits(link.labelling(), flips[antenna])
              + BitLabels.wrongBits(link.labelling(), flips[tx + antenna]);
      wrongBits += inSymbol;
      symbolErrors += Integer.signum(inSymbol);
    }
    vectorErrors++;
    bitErrors += wrongBits;
    squaredBitErrors += (long) wrongBits * wrongBits;
    if (block.errorLimit() != Long.MAX_VALUE) {
      atErrors.add(tally());
    }
  }

  BlockResult result(long wallNanos, @Nullable Failure failure) {
    return new BlockResult(block, tally(), atErrors, wallNanos, failure);
  }

  private Tally tally() {
    return new Tally(
        vectors, bitErrors, squaredBitErrors, symbolErrors, vectorErrors, unproven, nodes, nanos);
  }
}
