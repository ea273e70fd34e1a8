package mimosim.plugins.internal;

import java.util.ArrayList;
import java.util.List;
import mimosim.detector.Detection;
import mimosim.detector.Problem;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Decisions;
import mimosim.detector.internal.problem.SoftBits;
import org.jspecify.annotations.Nullable;

/**
 * A user's detector, kept at arm's length on a thread or in a process of its own. Whatever it does
 * wrong becomes a {@link PluginFault}, after which the next call starts it afresh.
 */
interface PluginDetector extends BatchDetector {
  /** Answers one problem. */
  Reply ask(Problem problem);

  /**
   * Answers the lanes of a batch in order; those before a fault are added all the same. With
   * priors, it answers with LLRs.
   */
  void ask(Batch batch, @Nullable SoftBits bits, List<Reply> replies);

  @Override
  default int lanes(int rx, int tx, Constellation constellation) {
    // Not a power of two, whose strides collide in the cache when a batch is transposed.
    return Math.max(1, Math.min(1000, (1 << 18) / (rx * tx)));
  }

  @Override
  default Detection detect(Problem problem) {
    return ask(problem).detection();
  }

  @Override
  default void detect(Batch batch, Decisions decisions) {
    answer(batch, null, decisions);
  }

  /** Takes the replies into the decisions and, if they are wanted, the LLRs. */
  default void answer(Batch batch, @Nullable SoftBits bits, Decisions decisions) {
    List<Reply> replies = new ArrayList<>(batch.count);
    try {
      ask(batch, bits, replies);
    } finally {
      decisions.ownNanos = 0;
      for (Reply reply : replies) {
        if (bits == null) {
          decisions.add(reply.detection());
        } else {
          bits.add(reply.answer(), decisions);
        }
        decisions.ownNanos += reply.nanos();
      }
    }
  }
}
