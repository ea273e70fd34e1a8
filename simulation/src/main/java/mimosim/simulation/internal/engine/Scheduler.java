package mimosim.simulation.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mimosim.simulation.Stop;
import mimosim.simulation.internal.model.Outcome;
import mimosim.simulation.internal.model.Setup;
import mimosim.simulation.internal.model.Tally;
import org.jspecify.annotations.Nullable;

/**
 * Hands out blocks and takes back their results, for any kind of worker. Points share the time
 * evenly, so that a sweep stopped early leaves a rough whole curve.
 */
public final class Scheduler {
  /** Bounds the results that wait for an earlier block, and with that the memory. */
  private static final int BLOCKS_PER_SLOT = 8;

  private static final int MAX_BUNDLE = 64;

  private final Setup setup;
  private final PointState[][] curves;
  private Workers.Pace pace;
  private boolean closed;

  /** Schedules an experiment, carrying on from the counts of the given curves. */
  public Scheduler(Models models, Workers.Pace pace, List<Outcome.Series> stored) {
    this.setup = models.setup();
    this.pace = pace;
    curves = new PointState[setup.detectors().size()][setup.snrDb().size()];
    for (int detector = 0; detector < curves.length; detector++) {
      String label = setup.detectors().get(detector).label();
      Map<Double, Tally> done = new HashMap<>();
      stored.stream()
          .filter(curve -> curve.label().equals(label))
          .flatMap(curve -> curve.points().stream())
          .forEach(point -> done.put(point.snrDb(), point.tally()));
      for (int snr = 0; snr < curves[detector].length; snr++) {
        curves[detector][snr] =
            new PointState(
                setup,
                detector,
                snr,
                models.granule(detector),
                done.getOrDefault(setup.snrDb().get(snr), Tally.ZERO));
      }
    }
  }

  /** Follows a cluster that grows or shrinks. */
  public synchronized void setPace(Workers.Pace pace) {
    this.pace = pace;
  }

  /**
   * Returns blocks that together should take about one block's time; none until another comes back.
   */
  public synchronized List<Block> bundle() {
    List<Block> blocks = new ArrayList<>();
    double nanos = 0;
    PointState point;
    while (nanos < pace.blockNanos() / 2
        && blocks.size() < MAX_BUNDLE
        && (point = neediest()) != null) {
      // A point gets one block of a bundle, so that the other workers have some of it too.
      if (blocks.stream().map(this::pointOf).anyMatch(point::equals)
          || (!blocks.isEmpty() && point.isCovered())) {
        break;
      }
      Block block = point.issue(pace);
      blocks.add(block);
      nanos += point.expectedNanos(block, pace);
    }
    return blocks;
  }

  /** Waits for the next block; null once the sweep is done. */
  synchronized @Nullable Block take() throws InterruptedException {
    PointState point;
    while ((point = neediest()) == null && !isDone()) {
      wait();
    }
    return point == null ? null : point.issue(pace);
  }

  private @Nullable PointState neediest() {
    PointState chosen = null;
    for (PointState[] curve : curves) {
      for (PointState point : upTo(curve, PointState::isBelowMinBer)) {
        if (point.hasWork(BLOCKS_PER_SLOT * pace.slots())
            && (chosen == null || goesBefore(point, chosen))) {
          chosen = point;
        }
      }
    }
    return chosen;
  }

  /** Takes back a block. */
  public synchronized void complete(BlockResult result) {
    if (closed) {
      return;
    }
    PointState point = pointOf(result.block());
    point.accept(result);
    if (point.failure() != null) {
      Stream.of(curves[result.block().detector()]).forEach(other -> other.end(Stop.FAILED));
    }
    notifyAll();
  }

  /**
   * Takes no more results: what workers report once they are told to stop is no fault of theirs.
   */
  synchronized void close() {
    closed = true;
  }

  /** Whether a block's point still needs it. Takes no lock. */
  public BooleanSupplier wanted(Block block) {
    return pointOf(block)::isOpen;
  }

  /** Whether every point that counts has ended. */
  public synchronized boolean isDone() {
    return Stream.of(curves).flatMap(curve -> kept(curve).stream()).noneMatch(PointState::isOpen);
  }

  /** The progress so far. */
  public synchronized Outlook outlook() {
    List<PointState> points = Stream.of(curves).flatMap(curve -> kept(curve).stream()).toList();
    double nanos =
        Stream.of(curves)
            .flatMap(curve -> upTo(curve, PointState::isBelowMinBer).stream())
            .mapToDouble(PointState::nanosLeft)
            .sum();
    return new Outlook(
        (int) points.stream().filter(point -> !point.isOpen()).count(),
        points.size(),
        points.stream().mapToLong(point -> point.count().tally().vectors()).sum(),
        nanos / 1e9 / pace.slots());
  }

  /** The counts so far. */
  public synchronized Outcome outcome() {
    List<Outcome.Series> series = new ArrayList<>();
    for (int detector = 0; detector < curves.length; detector++) {
      PointState[] curve = curves[detector];
      series.add(
          new Outcome.Series(
              setup.detectors().get(detector).label(),
              kept(curve).stream()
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

  private PointState pointOf(Block block) {
    return curves[block.detector()][block.snr()];
  }

  /**
   * A curve's points up to the first that ended below min-ber. Later ones wait while an earlier one
   * is running below it, and are dropped if it ends there, whatever was already done on them.
   */
  private static List<PointState> kept(PointState[] curve) {
    return upTo(curve, point -> point.isComplete() && point.isBelowMinBer());
  }

  private static List<PointState> upTo(PointState[] curve, Predicate<PointState> isLast) {
    int last = 0;
    while (last < curve.length - 1 && !isLast.test(curve[last])) {
      last++;
    }
    return Arrays.asList(curve).subList(0, last + 1);
  }

  private boolean goesBefore(PointState one, PointState other) {
    return one.isCovered() == other.isCovered()
        ? one.service(pace) < other.service(pace)
        : other.isCovered();
  }
}
