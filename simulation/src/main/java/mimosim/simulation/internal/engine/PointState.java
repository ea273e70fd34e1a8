package mimosim.simulation.internal.engine;

import java.util.HashMap;
import java.util.Map;
import mimosim.simulation.Stop;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.model.Outcome;
import mimosim.simulation.internal.model.Setup;
import mimosim.simulation.internal.model.Tally;
import mimosim.simulation.internal.stats.Rates;
import org.jspecify.annotations.Nullable;

/**
 * One point of a running sweep. Blocks may come back in any order; they are counted in the order of
 * their vectors, and the point ends on the very vector that reaches its target. So neither block
 * sizes nor timing can change a count, and both are free to follow the clock.
 */
final class PointState {
  private static final double BLOCK_NANOS = 25e6;
  private static final long MAX_BLOCK = 1 << 18;

  /** A block returns one tally per wrong vector, so this bounds its memory. */
  private static final double MAX_BLOCK_ERRORS = 4096;

  private final Setup setup;
  private final int detector;
  private final int snr;
  private final int granule;
  private final Map<Long, BlockResult> early = new HashMap<>();
  private Tally counted = Tally.ZERO;
  private long issued;
  private int running;
  private long vectorsRun;
  private long busyNanos;
  private double nanosPerVector;
  private @Nullable Failure failure;

  /** Workers read it, without the scheduler's lock, to drop work that is no longer wanted. */
  private volatile Stop stop = Stop.UNFINISHED;

  PointState(Setup setup, int detector, int snr, int granule) {
    this.granule = granule;
    this.setup = setup;
    this.detector = detector;
    this.snr = snr;
  }

  boolean isOpen() {
    return stop == Stop.UNFINISHED;
  }

  boolean hasWork(int maxOutstanding) {
    return isOpen() && issued < setup.maxVectors() && running + early.size() < maxOutstanding;
  }

  /** Whether the blocks already issued are expected to reach the target. */
  boolean isCovered() {
    return (double) issued >= expectedVectors();
  }

  /** The time given to this point so far; the least served point goes next. */
  double service() {
    return (double) busyNanos + running * BLOCK_NANOS;
  }

  Block issue() {
    double errorRate = ((double) counted.vectorErrors() + 1) / ((double) counted.vectors() + 1);
    double size =
        Math.min(
            BLOCK_NANOS / Math.max(1, nanosPerVector),
            (double) Math.min(MAX_BLOCK, 4 * vectorsRun));
    long limit = Long.MAX_VALUE;
    if (setup.errors() > 0) {
      limit = setup.errors() - counted.vectorErrors();
      size = Math.min(size, Math.min(MAX_BLOCK_ERRORS, (double) limit) / errorRate);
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
    nanosPerVector = nanosPerVector == 0 ? pace : 0.7 * nanosPerVector + 0.3 * pace;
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
    return Rates.ber(counted, setup.link()) < setup.minBer();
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
