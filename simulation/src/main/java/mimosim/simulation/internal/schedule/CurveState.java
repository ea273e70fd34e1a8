package mimosim.simulation.internal.schedule;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import mimosim.detector.internal.text.Numbers;
import mimosim.simulation.internal.link.Models;
import mimosim.simulation.internal.link.Study;
import mimosim.simulation.internal.model.CurveData;
import mimosim.simulation.internal.model.DetectorData;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.model.PointData;
import mimosim.simulation.internal.model.Reusable;
import mimosim.simulation.internal.settings.Settings;
import mimosim.simulation.internal.stats.Floor;
import mimosim.simulation.internal.stats.Plan;
import mimosim.simulation.internal.worker.SliceResult;
import org.jspecify.annotations.Nullable;

/**
 * One curve of a running sweep. Its stored points are replayed before any is built on, and all of
 * them are kept, whether or not this sweep asks for them.
 *
 * <p>A curve ends after its first point below its floor. Later points may run ahead until that is
 * known, and are dropped if it turns out so. One that an earlier sweep counted is kept as it was,
 * and so does not run ahead.
 */
final class CurveState {
  final Models models;
  final ExperimentData experiment;
  final DetectorData detector;
  private final @Nullable Duration timing;

  private final int index;
  private final int granule;
  private final boolean hasFloor;

  /** Those of the points asked for, by rising SNR. */
  private final Map<Double, Plan> plans = new LinkedHashMap<>();

  private final Consumer<String> notices;

  private CurveData stored;
  private List<Replay> replays;

  /** What kept the stored points from being replayed. They are then left as they are. */
  private @Nullable Failure unchecked;

  private boolean recomputed;

  /** The points asked for; none until the replays have ended. */
  private List<PointState> points = List.of();

  /** Null until the points have ended. */
  private @Nullable List<Stopwatch> stopwatches;

  /**
   * Takes the curve's number in its study.
   *
   * @param counts false to do nothing but replay
   * @param timing how long each point is to be timed, if at all
   */
  CurveState(
      Study study,
      int index,
      Reusable reusable,
      boolean counts,
      @Nullable Duration timing,
      Consumer<String> notices) {
    this.index = index;
    this.timing = timing;
    this.notices = notices;
    Study.Member member = study.curves().get(index);
    models = member.models();
    experiment = models.experiment();
    detector = member.detectorData();
    granule = models.granule(member.detector());
    hasFloor = Floor.of(experiment).isSet();
    if (counts) {
      experiment.get(Settings.SNR).forEach(db -> plans.put(db, models.plan(member.detector(), db)));
    }
    stored = reusable.curve(detector);
    Optional<PointData> cheapest =
        stored.points().stream()
            .filter(point -> point.tally().frameErrors() > 0)
            .min(Comparator.comparing(point -> point.tally().nanos()));
    replays = new ArrayList<>();
    for (PointData point : stored.points()) {
      replays.add(
          new FrameReplay(
              index,
              experiment,
              granule,
              point,
              reusable.maxFrames(),
              cheapest.equals(Optional.of(point))));
      point
          .estimates()
          .keySet()
          .forEach(method -> replays.add(new TrialReplay(index, point, method)));
    }
    if (replays.isEmpty() || reusable.replayed().contains(detector.label())) {
      begin(stored.points());
    }
  }

  private void begin(List<PointData> confirmed) {
    stored = new CurveData(detector, confirmed, recomputed ? List.of() : stored.failures());
    Map<Double, PointData> bySnr = new HashMap<>();
    confirmed.forEach(point -> bySnr.put(point.snrDb(), point));
    replays = List.of();
    points =
        plans.entrySet().stream()
            .map(
                plan ->
                    new PointState(
                        plan.getValue(),
                        experiment,
                        index,
                        plan.getKey(),
                        granule,
                        bySnr.get(plan.getKey())))
            .toList();
  }

  /** What messages call it. */
  String name() {
    return experiment.nameOf(detector);
  }

  /** Takes back a slice of some of its work. */
  void accept(Work work, SliceResult result) {
    work.accept(result);
    if (work instanceof Replay replay && replays.contains(replay)) {
      judge(replay);
    }
  }

  private void judge(Replay replay) {
    if (replay.result().failure() != null) {
      unchecked = replay.result().failure();
      replays = List.of();
    } else if (!replay.agrees()) {
      notices.accept(
          name()
              + " has changed: it no longer makes the errors that were stored at "
              + Numbers.format(replay.stored.snrDb())
              + " dB, so its curve is recomputed. If it draws random numbers, take them from the"
              + " vector's seed.");
      recomputed = true;
      begin(List.of());
    } else if (replays.stream().noneMatch(Replay::isOpen)) {
      Map<Double, PointData> confirmed = new TreeMap<>();
      for (Replay one : replays) {
        double db = one.stored.snrDb();
        confirmed.put(db, one.confirm(confirmed.getOrDefault(db, one.stored)));
      }
      begin(List.copyOf(confirmed.values()));
    }
  }

  /** Passes on a frame that the channel model cannot draw. */
  void foresee(Failure ofChannel) {
    points.forEach(point -> point.foresee(ofChannel));
  }

  /** The work that should get the curve's next slice, if any has one to give. */
  @Nullable Work neediest(Workers.Pace pace) {
    Work chosen = null;
    for (Work work : isReplaying() ? replays : isCounted() ? stopwatches() : unblocked()) {
      if (work.hasSlice(pace)
          && (chosen == null
              || (work.isCovered() == chosen.isCovered()
                  ? work.service(pace) < chosen.service(pace)
                  : chosen.isCovered()))) {
        chosen = work;
      }
    }
    return chosen;
  }

  /** The work of the points that need not wait to see whether an earlier one ends the curve. */
  private List<Pass> unblocked() {
    List<Pass> open = new ArrayList<>();
    for (PointState point : points) {
      if (point.isOpen() && (open.isEmpty() || !hasFloor || !point.isFirm())) {
        open.add(point.pass());
      }
      if (point.isBelowFloor()) {
        break;
      }
    }
    return open;
  }

  /** The points asked for, up to the first that has ended the curve. */
  List<PointState> kept() {
    int count = 0;
    while (count < points.size()) {
      if (points.get(count++).endsCurve()) {
        break;
      }
    }
    return points.subList(0, count);
  }

  boolean isReplaying() {
    return !replays.isEmpty();
  }

  private boolean isCounted() {
    return !isReplaying() && kept().stream().noneMatch(PointState::isOpen);
  }

  private List<Stopwatch> stopwatches() {
    if (stopwatches == null) {
      Duration wanted = timing;
      stopwatches =
          wanted == null
              ? List.of()
              : kept().stream().map(point -> new Stopwatch(point, experiment, wanted)).toList();
    }
    return stopwatches;
  }

  /** Whether nothing is left to run. */
  boolean isDone() {
    return isCounted() && stopwatches().stream().noneMatch(Stopwatch::isOpen);
  }

  /** Whether every point that was asked for has ended. */
  boolean isFinished() {
    return isDone() && unchecked == null;
  }

  /** Whether its stored points turned out to be another detector's. */
  boolean isRecomputed() {
    return recomputed;
  }

  /** The stored points that it builds on. */
  List<PointData> reused() {
    return kept().stream().map(point -> point.stored).filter(Objects::nonNull).toList();
  }

  /** What this sweep asked for. It has no count that the replays have not confirmed. */
  CurveData asked() {
    List<PointData> counted = new ArrayList<>();
    List<Failure> failures = new ArrayList<>(Stream.ofNullable(unchecked).toList());
    boolean inDoubt = false;
    for (PointState point : kept()) {
      if (point.data().tally().frames() > 0) {
        counted.add(point.data().provisional(inDoubt && !point.isFirm()));
      }
      Optional.ofNullable(point.failure()).ifPresent(failures::add);
      inDoubt |= hasFloor && point.isOpen();
    }
    return new CurveData(detector, counted, failures);
  }

  /** That, and all else that the folder holds of the curve. */
  CurveData whole() {
    CurveData asked = asked();
    Map<Double, PointData> all = new TreeMap<>();
    Map<Double, Failure> failures = new TreeMap<>();
    stored.points().stream()
        .filter(point -> points.isEmpty() || !point.provisional())
        .forEach(point -> all.put(point.snrDb(), point));
    stored.failures().forEach(failure -> failures.put(failure.snrDb(), failure));
    kept().forEach(point -> failures.remove(point.snrDb));
    asked.points().forEach(point -> all.put(point.snrDb(), point));
    asked.failures().forEach(failure -> failures.put(failure.snrDb(), failure));
    return new CurveData(
        stored.detector(), List.copyOf(all.values()), List.copyOf(failures.values()));
  }
}
