package mimosim.simulation.internal.engine;

import java.util.ArrayList;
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
  }

  /** The number of the vector that is to be counted next. */
  long next() {
    return block.from() + vectors;
  }

  boolean wantsMore() {
    return next() < block.to() && vectorErrors < block.errorLimit();
  }

  void count(int[] sent, Detection decided, long detectionNanos) {
    int tx = link.tx();
    int wrongBits = 0;
    for (int antenna = 0; antenna < tx; antenna++) {
      int inSymbol = 0;
      for (int j = antenna; j < sent.length; j += tx) {
        inSymbol += BitLabels.distance(link.labelling(), sent[j], decided.x(j));
      }
      wrongBits += inSymbol;
      symbolErrors += Integer.signum(inSymbol);
    }
    vectors++;
    nanos += detectionNanos;
    nodes += decided.nodes();
    unproven += decided.isCutShort() ? 1 : 0;
    if (wrongBits > 0) {
      vectorErrors++;
      bitErrors += wrongBits;
      squaredBitErrors += (long) wrongBits * wrongBits;
      if (block.errorLimit() != Long.MAX_VALUE) {
        atErrors.add(tally());
      }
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
