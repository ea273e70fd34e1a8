package mimosim.simulation.internal.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mimosim.simulation.internal.model.ProgressData;
import mimosim.simulation.internal.settings.Estimator;
import mimosim.simulation.internal.settings.Settings;

/**
 * How long a sweep will still take, as a range. A point that is below the floor so far may spare
 * the points after it.
 */
final class Forecast {
  /** The least and the most time that one point still needs, in seconds of the whole machine. */
  record Need(CurveState curve, double snrDb, double nanosPerFrame, double least, double most) {}

  private final List<Need> needs = new ArrayList<>();
  private final Map<Work, Double> stuckNanos = new HashMap<>();
  private final double nanosToSeconds;
  private boolean known = true;
  private int points;
  private int finishedPoints;
  private long vectors;

  /** The seconds that the curves which have begun have had, and how many wait for each of them. */
  private double spent;

  private final double waitingShare;

  Forecast(List<CurveState> curves, Set<CurveState> waiting, InFlight inFlight, Workers.Pace pace) {
    nanosToSeconds = 1e-9 / pace.slots();
    waitingShare = (double) waiting.size() / (curves.size() - waiting.size());
    for (InFlight.Held held : inFlight.overdue(pace)) {
      stuckNanos.merge(held.work(), held.nanos() / (double) held.slice().size(), Math::max);
    }
    for (CurveState curve : curves) {
      if (curve.isReplaying()) {
        points += curve.experiment.get(Settings.SNR).size();
        known &= waiting.contains(curve);
      }
      for (PointState point : curve.kept()) {
        points++;
        finishedPoints += point.isOpen() ? 0 : 1;
        vectors += point.data().vectors();
      }
      if (!waiting.contains(curve)) {
        spent += inFlight.service(curve, pace) * nanosToSeconds;
        addTime(curve);
      }
    }
  }

  private void addTime(CurveState curve) {
    boolean mayBeSpared = false;
    Map<Estimator, Double> nanosPerTrial = new EnumMap<>(Estimator.class);
    for (PointState point : curve.kept()) {
      if (!point.isOpen()) {
        continue;
      }
      Pass pass = point.pass();
      // A pass that has not been timed is taken to be as fast as the last of its method.
      Estimator method = pass.step.method();
      if (pass.speed.isKnown()) {
        nanosPerTrial.put(method, pass.speed.steady());
      } else if (stuckNanos.containsKey(pass)) {
        nanosPerTrial.put(method, stuckNanos.get(pass));
        known = false;
      }
      Double nanos = nanosPerTrial.get(method);
      if (nanos == null) {
        known = false;
        continue;
      }
      Pass.Left left = pass.left();
      double seconds = nanos * nanosToSeconds;
      needs.add(
          new Need(
              curve,
              point.snrDb,
              nanos / pass.detectionsPerTrial(),
              mayBeSpared ? 0 : seconds * left.least(),
              seconds * left.most()));
      mayBeSpared |= point.isBelowFloor();
      if (point.isSurelyBelowFloor()) {

        return;
      }
    }
  }

  /** The point that may need the most. */
  Optional<Need> greatestNeed() {
    return needs.stream().max(Comparator.comparing(Need::most));
  }

  ProgressData progress() {
    double least = needs.stream().mapToDouble(Need::least).sum();
    double most = needs.stream().mapToDouble(Need::most).sum();
    // A curve that waits is taken to need from a half to twice what the others do.
    return new ProgressData(
        finishedPoints,
        points,
        vectors,
        least + waitingShare * (spent + least) / 2,
        known ? most + waitingShare * (spent + most) * 2 : Double.POSITIVE_INFINITY);
  }
}
