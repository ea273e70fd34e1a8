package mimosim.simulation.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import mimosim.simulation.Stop;
import mimosim.simulation.internal.model.Outcome;
import mimosim.simulation.internal.model.Setup;
import org.jspecify.annotations.Nullable;

/**
 * Hands out blocks and takes back their results, for any kind of worker. Points share the time
 * evenly, so that a sweep stopped early leaves a rough whole curve.
 */
public final class Scheduler {
  /** Bounds the results that wait for an earlier block, and with that the memory. */
  private static final int BLOCKS_PER_WORKER = 8;

  private final Setup setup;
  private final int workers;
  private final PointState[][] curves;

  /** Schedules an experiment for so many workers. */
  public Scheduler(Models models, int workers) {
    this.setup = models.setup();
    this.workers = workers;
    curves = new PointState[setup.detectors().size()][setup.snrDb().size()];
    for (int detector = 0; detector < curves.length; detector++) {
      for (int snr = 0; snr < curves[detector].length; snr++) {
        curves[detector][snr] = new PointState(setup, detector, snr, models.granule(detector));
      }
    }
  }

  /** Returns the next block, or null if there is none until another comes back. */
  public synchronized @Nullable Block poll() {
    PointState chosen = null;
    for (PointState[] curve : curves) {
      for (PointState point : live(curve)) {
        if (point.hasWork(BLOCKS_PER_WORKER * workers)
            && (chosen == null || goesBefore(point, chosen))) {
          chosen = point;
        }
      }
    }
    return chosen == null ? null : chosen.issue();
  }

  /** Waits for the next block; null once the sweep is done. */
  synchronized @Nullable Block take() throws InterruptedException {
    Block block;
    while ((block = poll()) == null && !isDone()) {
      wait();
    }
    return block;
  }

  /** Takes back a block. */
  public synchronized void complete(BlockResult result) {
    PointState[] curve = curves[result.block().detector()];
    PointState point = curve[result.block().snr()];
    point.accept(result);
    if (point.failure() != null) {
      Stream.of(curve).forEach(other -> other.end(Stop.FAILED));
    }
    notifyAll();
  }

  /** Whether a block's point still needs it. Takes no lock. */
  BooleanSupplier wanted(Block block) {
    return curves[block.detector()][block.snr()]::isOpen;
  }

  /** Whether every point that counts has ended. */
  public synchronized boolean isDone() {
    return Stream.of(curves).flatMap(curve -> live(curve).stream()).noneMatch(PointState::isOpen);
  }

  /** The progress so far. */
  public synchronized Outlook outlook() {
    int finished = 0;
    int points = 0;
    long vectors = 0;
    double nanos = 0;
    for (PointState[] curve : curves) {
      List<PointState> live = live(curve);
      points += live.get(live.size() - 1).isOpen() ? curve.length : live.size();
      for (PointState point : live) {
        finished += point.isOpen() ? 0 : 1;
        vectors += point.count().tally().vectors();
        nanos += point.nanosLeft();
      }
    }
    return new Outlook(finished, points, vectors, nanos / 1e9 / workers);
  }

  /** The counts so far. */
  public synchronized Outcome outcome() {
    List<Outcome.Series> series = new ArrayList<>();
    for (int detector = 0; detector < curves.length; detector++) {
      PointState[] curve = curves[detector];
      series.add(
          new Outcome.Series(
              setup.detectors().get(detector).label(),
              live(curve).stream()
                  .map(PointState::count)
                  .filter(count -> count.tally().vectors() > 0)
                  .toList(),
              Stream.of(curve)
                  .map(PointState::failure)
                  .filter(Objects::nonNull)
                  .findFirst()
                  .orElse(null)));
    }
    return new Outcome(setup, series);
  }

  /**
   * A curve's points up to its first below min-ber. The rest wait while that one runs, and are
   * dropped if it ends there, whatever was already done on them.
   */
  private static List<PointState> live(PointState[] curve) {
    int last = 0;
    while (last < curve.length - 1 && !curve[last].isBelowMinBer()) {
      last++;
    }
    return Arrays.asList(curve).subList(0, last + 1);
  }

  private static boolean goesBefore(PointState one, PointState other) {
    return one.isCovered() == other.isCovered()
        ? one.service() < other.service()
        : other.isCovered();
  }
}
