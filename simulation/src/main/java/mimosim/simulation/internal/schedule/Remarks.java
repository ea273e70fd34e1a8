package mimosim.simulation.internal.schedule;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import mimosim.detector.internal.spec.Specs;
import mimosim.detector.internal.text.Names;
import mimosim.detector.internal.text.Numbers;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.model.PointData;
import mimosim.simulation.internal.model.ProgressData;
import mimosim.simulation.internal.settings.Durations;
import mimosim.simulation.internal.stats.StoppingRule;

/** Tells the user, once each, what they would want to know of a sweep while it runs. */
final class Remarks {
  /** A slice is worth a remark at once when it is this many times overdue. */
  private static final double PATIENCE = 10;

  /** A sweep is long if it needs so many more seconds, judged after so many nanoseconds. */
  private static final double LONG_SECONDS = 1800;

  private static final long SETTLED_NANOS = 10_000_000_000L;

  /** A search that takes less than this a vector has little to gain from a budget. */
  private static final double SLOW_VECTOR_NANOS = 1e7;

  private final Consumer<String> notices;
  private final long start = System.nanoTime();
  private final Set<CurveState> slow = new HashSet<>();
  private final Set<CurveState> failing = new HashSet<>();
  private boolean toldOfReuse;
  private boolean toldOfLength;

  Remarks(Consumer<String> notices) {
    this.notices = notices;
  }

  void onReuse(List<CurveState> curves, boolean last) {
    if (toldOfReuse || (!last && curves.stream().anyMatch(CurveState::isReplaying))) {
      return;
    }
    toldOfReuse = true;
    List<PointData> reused = curves.stream().flatMap(curve -> curve.reused().stream()).toList();
    if (!reused.isEmpty()) {
      notices.accept(
          String.format(
              Locale.ROOT,
              "resuming from the %,d vectors already counted",
              reused.stream().mapToLong(PointData::vectors).sum()));
    }
    if (curves.stream().anyMatch(Remarks::holdsMoreThanAsked)) {
      notices.accept("some points hold more counts than were asked for; they are shown whole");
    }
    List<String> unchecked =
        curves.stream().filter(CurveState::isReplaying).map(CurveState::name).toList();
    if (!unchecked.isEmpty()) {
      notices.accept(
          "the stored counts of "
              + Names.some(unchecked)
              + " are kept but not shown, as the run ended before they were checked");
    }
  }

  private static boolean holdsMoreThanAsked(CurveState curve) {
    StoppingRule rule = StoppingRule.of(curve.experiment);
    return curve.reused().stream()
        .map(PointData::tally)
        .anyMatch(
            tally -> tally.frameErrors() > rule.errors() || tally.frames() > rule.maxFrames());
  }

  void onOverdue(List<InFlight.Held> overdue, Workers.Pace pace, boolean last) {
    for (InFlight.Held held : overdue) {
      if (!held.curve().isDone()
          && (last || held.silentNanos() > PATIENCE * pace.overdueNanos())
          && slow.add(held.curve())) {

        notices.accept(
            String.format(
                Locale.ROOT,
                "%s is slow: it has given no answer at %s dB for %.0f s. Wait, or take a higher"
                    + " SNR, a smaller system or another detector.%s",
                held.curve().name(),
                Numbers.format(held.slice().snrDb()),
                Math.ceil(held.silentNanos() / 1e9),
                budgetAdvice(held.curve())));
      }
    }
  }

  private static String budgetAdvice(CurveState curve) {
    String spec = curve.detector.spec();
    return spec != null && curve.models.registry().hasBudget(spec)
        ? " A smaller budget, as with "
            + Specs.name(spec)
            + ":max-nodes=1e5, bounds the time but leaves hard vectors unproven."
        : "";
  }

  void onLength(Forecast forecast, boolean last) {
    ProgressData progress = forecast.progress();
    Optional<String> timeLeft = progress.describeTimeLeft();
    if (toldOfLength
        || (!last && System.nanoTime() - start < SETTLED_NANOS)
        || timeLeft.isEmpty()
        || forecast.greatestNeed().isEmpty()
        || progress.likelySeconds() < LONG_SECONDS) {
      return;
    }
    toldOfLength = true;
    Forecast.Need need = forecast.greatestNeed().orElseThrow();
    notices.accept(
        "the sweep needs "
            + timeLeft.get()
            + " more. The slowest point is "
            + need.curve().name()
            + " at "
            + Numbers.format(need.snrDb())
            + " dB, with "
            + Durations.formatShort(need.nanosPerFrame() / 1e9)
            + (need.curve().experiment.hasFrames() ? " a frame" : " a vector")
            + ". To shorten it, "
            + (StoppingRule.of(need.curve().experiment).precision() > 0
                ? "raise --precision, lower"
                : "lower --errors or")
            + (need.curve().experiment.isCoded()
                ? " --max-frames, or set --min-fer."
                : " --max-vectors, or set --min-ber.")
            + (need.nanosPerFrame()
                    > SLOW_VECTOR_NANOS * need.curve().experiment.framing().vectors()
                ? budgetAdvice(need.curve())
                : ""));
  }

  /** A hang costs each point its timeout, so the user may not want to wait for them all. */
  void onFailures(List<CurveState> curves) {
    for (CurveState curve : curves) {
      for (PointState point : curve.kept()) {
        Failure failure = point.failure();
        if (failure != null && !failure.isOfChannel() && !curve.isDone() && failing.add(curve)) {
          notices.accept(
              curve.name()
                  + " "
                  + failure.describe().lines().findFirst().orElseThrow()
                  + " (its other points go on)");
        }
      }
    }
  }
}
