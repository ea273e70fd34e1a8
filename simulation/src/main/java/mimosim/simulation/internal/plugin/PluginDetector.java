package mimosim.simulation.internal.plugin;

import java.util.List;
import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.Problem;
import mimosim.detector.internal.problem.Batch;
import org.jspecify.annotations.Nullable;

/**
 * A user's detector, kept at arm's length on a thread or in a process of its own. Whatever it does
 * wrong becomes a {@link PluginFault}, after which the next call starts it afresh.
 */
public interface PluginDetector extends Detector, AutoCloseable {
  /** Answers one problem. */
  Reply ask(Problem problem);

  /** Answers the lanes of a batch in order; those before a fault are added all the same. */
  void ask(Batch batch, List<Reply> replies);

  /** The most vectors to hand over at once. */
  default int batchSize(int rx, int tx) {
    // Not a power of two, whose strides collide in the cache when a batch is transposed.
    return Math.max(1, Math.min(1000, (1 << 18) / (rx * tx)));
  }

  /**
   * Whether a batch is a single call of the user's code, so that its vectors stand or fall
   * together.
   */
  default boolean takesWholeBatches() {
    return false;
  }

  @Override
  default Detection detect(Problem problem) {
    return ask(problem).detection();
  }

  /** Ends the thread or process. Any thread may call it. */
  @Override
  void close();

  /** Closes a detector if it is a plug-in. */
  static void release(@Nullable Detector detector) {
    if (detector instanceof PluginDetector plugin) {
      plugin.close();
    }
  }
}
