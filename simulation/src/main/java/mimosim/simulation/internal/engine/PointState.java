package mimosim.simulation.internal.engine;

import java.util.HashMap;
import java.util.Map;
import mimosim.simulation.Stop;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.model.Outcome;
import mimosim.simulation.internal.model.Setup;
import mimosim.simulation.internal.model.Tally;
import org.jspecify.annotations.Nullable;

/**
 * One point of a running sweep. Blocks may come back in any order; they are counted in the order of
 * their vectors, and the point ends on the very vector that reaches its target. So neither block
 * sizes nor timing can change a count, and both are free to follow the clock.
 */
final class PointState {
  /** No vector takes less; it bounds a block whose speed was misjudged. */
  private static final double LEAST_NANOS = 50;

  private final Setup setup;
  private final int detector;
  private final int snr;
  private final int granule;
  private final Map<Long, BlockResult> early = new HashMap<>();
  private Tally counted;
  private long issued;
  private int running;
  private long vectorsRun;
  private long busyNanos;
  private double nanosPerVector;
  private @Nullable Failure failure;

  /** Workers read it, without the scheduler's lock, to drop work that is no longer wanted. */
  private volatile Stop stop = Stop.UNFINISHED;

  /** Carries on from a tally of the first vectors, which reaches no target before its last one. */
  PointState(Setup setup, int detector, int snr, int granule, Tally stored) {
    this.setup = setup;
    this.detector = detector;
    this.snr = snr;
    this.granule = granule;
    counted = stored;
    issued = stored.vectors();
    // Points that are behind catch up first.
    busyNanos = stored.nanos();
    if (stored.vectorErrors() >= setup.errorTarget()) {
      stop = Stop.ERRORS;
    } else if (stored.vectors() >= setup.maxVectors()) {
      stop = Stop.MAX_VECTORS;
    }
  }

  boolean isOpen() {
    return stop == Stop.UNFINISHED;
  }

  /** Whether it ended on one of its targets. */
  boolean isComplete() {
    return stop == Stop.ERRORS || stop == Stop.MAX_VECTORS;
  }

  boolean hasWork(int maxOutstanding) {
    return isOpen() && issued < setup.maxVectors() && running + early.size() < maxOutstanding;
  }

  /** Whether the blocks already issued are expected to reach the target. */
  boolean isCovered() {
    return (double) issued >= expectedVectors();
  }

  /** The time given to this point so far; the least served point goes next. */
  double service(Workers.Pace pace) {
    return (double) busyNanos + running * pace.blockNanos();
  }

  /** A guess at how long a block will take. */
  double expectedNanos(Block block, Workers.Pace pace) {
    return vectorsRun == 0
        ? pace.blockNanos() / 32
        : (double) (block.to() - block.from()) * nanosPerVector;
  }

  Block issue(Workers.Pace pace) {
    double errorRate = ((double) counted.vectorErrors() + 1) / ((double) counted.vectors() + 1);
    double size =
        Math.min(
            pace.blockNanos() / Math.max(LEAST_NANOS, nanosPerVector), 16.0 * (double) vectorsRun);
    long limit = Long.MAX_VALUE;
    if (setup.errors() > 0) {
      limit = setup.errors() - counted.vectorErrors();
      size = Math.min(size, (double) Math.min(pace.blockErrors(), limit) / errorRate);
    }
    long from = issued;
    long end = from + Math.max(1, (long) size);
    issued = Math.min(setup.maxVectors(), (end + granule - 1) / granule * granule);
    running++;
    return new Block(detector, snr, from, issued, limit);
  }

  void accept(BlockResult result) {
    running--;
    if (!isOpen()) {
      return;
    }
    busyNanos += result.wallNanos();
    vectorsRun += result.total().vectors();
    double pace = (double) result.wallNanos() / (double) Math.max(1, result.total().vectors());
    // A block larger than all before it outweighs them, and with them the cost of starting up.
    double weight =
        Math.max(0.3, (double) result.total().vectors() / (double) Math.max(1, vectorsRun));
    nanosPerVector += weight * (pace - nanosPerVector);
    early.put(result.block().from(), result);
    BlockResult next;
    while (isOpen() && (next = early.remove(counted.vectors())) != null) {
      count(next);
    }
  }

  private void count(BlockResult result) {
    long needed = setup.errorTarget() - counted.vectorErrors();
    if (result.total().vectorErrors() >= needed) {
      counted = counted.plus(result.atErrors().get((int) needed - 1));
      end(Stop.ERRORS);
      return;
    }
    counted = counted.plus(result.total());
    if (result.failure() != null) {
      failure = result.failure();
      end(Stop.FAILED);
    } else if (counted.vectors() == setup.maxVectors()) {
      end(Stop.MAX_VECTORS);
    }
  }

  void end(Stop reason) {
    if (isOpen()) {
      stop = reason;
      early.clear();
    }
  }

  /** Whether the BER so far is below the one at which a curve ends. */
  boolean isBelowMinBer() {
    return setup.link().ber(counted) < setup.minBer();
  }

  /** The thread time that the point is expected still to need. */
  double nanosLeft() {
    if (!isOpen()) {
      return 0;
    }
    // With no error seen yet, the honest guess is that the point runs to its last vector.
    double total = counted.vectorErrors() == 0 ? (double) setup.maxVectors() : expectedVectors();
    return (total - (double) counted.vectors()) * nanosPerVector;
  }

  private double expectedVectors() {
    double perError = ((double) counted.vectors() + 1) / ((double) counted.vectorErrors() + 1);
    double needed = (double) (setup.errorTarget() - counted.vectorErrors());
    return Math.min((double) setup.maxVectors(), (double) counted.vectors() + needed * perError);
  }

  Outcome.Count count() {
    return new Outcome.Count(setup.snrDb().get(snr), counted, stop);
  }

  @Nullable Failure failure() {
    return failure;
  }
}
