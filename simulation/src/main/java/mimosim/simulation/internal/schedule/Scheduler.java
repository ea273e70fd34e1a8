package mimosim.simulation.internal.schedule;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Collectors;
import mimosim.simulation.internal.link.Models;
import mimosim.simulation.internal.link.Study;
import mimosim.simulation.internal.model.CaseData;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.model.ProgressData;
import mimosim.simulation.internal.model.Reusable;
import mimosim.simulation.internal.model.Snapshot;
import mimosim.simulation.internal.worker.Slice;
import mimosim.simulation.internal.worker.SliceResult;
import org.jspecify.annotations.Nullable;

/**
 * Hands out slices and takes back their results, for any kind of worker. Curves share the time
 * evenly, and so do the points of each, so that a sweep stopped early leaves rough whole curves.
 */
public final class Scheduler {
  private static final int MAX_BUNDLE = 64;
  private static final long POLL_MILLIS = 100;

  /** A curve's claim to the next slice. */
  private record Bid(
      CurveState curve, Work work, boolean hogging, boolean covered, double service) {
    /** Timing comes last, so that all curves are timed side by side. */
    static final Comparator<Bid> ORDER =
        Comparator.comparing((Bid bid) -> bid.work instanceof Stopwatch)
            .thenComparing(Bid::hogging)
            .thenComparing(Bid::covered)
            .thenComparing(Bid::service);
  }

  final Study study;
  private final List<CurveState> curves = new ArrayList<>();

  /** The same, by case. */
  private final Map<Models, List<CurveState>> cases = new LinkedHashMap<>();

  private final ActiveCurves turns;
  private final InFlight inFlight = new InFlight();
  private final List<String> notices = new ArrayList<>();
  private final Remarks remarks = new Remarks(notices::add);
  private Workers.Pace pace;
  private final Map<Models, Failure> channelFailures = new HashMap<>();
  private final boolean counts;
  private boolean closed;

  /**
   * Schedules a study, carrying on from the stored curves of each case that pass their replay.
   *
   * @param timing how long each point is to be timed warm, if at all
   */
  public Scheduler(
      Study study,
      Workers.Pace pace,
      Function<Models, Reusable> stored,
      @Nullable Duration timing) {
    this(study, pace, stored, true, timing);
  }

  /** Schedules only the replays of a study's stored curves. */
  public static Scheduler ofReplays(
      Study study, Workers.Pace pace, Function<Models, Reusable> stored) {
    return new Scheduler(study, pace, stored, false, null);
  }

  private Scheduler(
      Study study,
      Workers.Pace pace,
      Function<Models, Reusable> stored,
      boolean counts,
      @Nullable Duration timing) {
    this.study = study;
    this.counts = counts;
    this.pace = pace;
    for (Study.Member member : study.curves()) {
      CurveState curve =
          new CurveState(
              study, curves.size(), stored.apply(member.models()), counts, timing, notices::add);
      curves.add(curve);
      cases.computeIfAbsent(member.models(), unused -> new ArrayList<>()).add(curve);
    }
    turns = new ActiveCurves(curves);
  }

  /** Follows a cluster that grows or shrinks. */
  public synchronized void setPace(Workers.Pace pace) {
    this.pace = pace;
  }

  /**
   * Returns slices of one curve that together should take about one slice's time; none until
   * another comes back.
   */
  public synchronized List<Slice> bundle() {
    Bid bid = bestBid(false);
    if (bid == null) {
      return List.of();
    }
    int most = inFlight.isPrompt(bid.curve(), pace) ? MAX_BUNDLE : 1;
    List<Slice> slices = new ArrayList<>();
    Set<Work> served = new HashSet<>();
    double nanos = 0;
    Work work = bid.work();
    // A point gets one slice of a bundle, so that the other workers have some of it too.
    while (work != null && served.add(work) && slices.size() < most) {
      Slice slice = issue(bid.curve(), work);
      slices.add(slice);
      nanos += work.expectedNanos(slice, pace);
      work = nanos < pace.sliceNanos() / 2 ? bid.curve().neediest(pace) : null;
      work = work == null || work.isCovered() ? null : work;
    }
    return slices;
  }

  /**
   * Waits for the next slice; null once the sweep is done. No more are out than there are slots,
   * unless all are overdue: a curve that has none out then gets one.
   */
  synchronized @Nullable Slice take() throws InterruptedException {
    while (!closed && !isDone()) {
      Bid bid = inFlight.size() < pace.slots() ? bestBid(false) : reliefBid();
      if (bid != null) {
        return issue(bid.curve(), bid.work());
      }
      wait(POLL_MILLIS);
    }
    return null;
  }

  /** Whether a curve is starving while so many threads all hold overdue slices. */
  synchronized boolean needsAnotherThread(int threads) {
    return inFlight.size() == threads && reliefBid() != null;
  }

  private @Nullable Bid reliefBid() {
    return inFlight.overdue(pace).size() == inFlight.size() ? bestBid(true) : null;
  }

  private @Nullable Bid bestBid(boolean idleOnly) {
    List<CurveState> open = turns.active();
    Bid best = null;
    for (CurveState curve : open) {
      int held = inFlight.of(curve).size();
      Work work = idleOnly && held > 0 ? null : curve.neediest(pace);
      if (work != null) {
        // A curve that may be slow leaves the others their share of the slots.
        boolean hogging =
            held >= Math.max(1, pace.slots() / open.size()) && !inFlight.isPrompt(curve, pace);
        Bid bid = new Bid(curve, work, hogging, work.isCovered(), inFlight.service(curve, pace));
        best = best == null || Bid.ORDER.compare(bid, best) < 0 ? bid : best;
      }
    }
    return best;
  }

  private Slice issue(CurveState curve, Work work) {
    Slice slice = work.issue(pace);
    inFlight.add(slice, curve, work);
    return slice;
  }

  /** Takes back a slice. */
  public synchronized void complete(SliceResult result) {
    if (closed) {
      return;
    }
    InFlight.Held done = inFlight.remove(result, pace);
    done.curve().accept(done.work(), result);
    Models models = study.curves().get(result.slice().curve()).models();
    Failure failure = result.failure();
    if (failure != null && failure.isOfChannel()) {
      channelFailures.merge(models, failure, (old, met) -> met.vector() < old.vector() ? met : old);
    }
    Failure first = channelFailures.get(models);
    if (first != null) {
      requireNonNull(cases.get(models)).forEach(curve -> curve.foresee(first));
    }
    turns.refresh();
    notifyAll();
  }

  /**
   * Takes no more results: what workers report once they are told to stop is no fault of theirs.
   */
  synchronized void close() {
    closed = true;
  }

  /** Whether a slice that is out is still needed. Asking the supplier takes no lock. */
  synchronized BooleanSupplier wanted(Slice slice) {
    return inFlight.get(slice)::isStillWanted;
  }

  /** Whether nothing is left to run. */
  public synchronized boolean isDone() {
    return turns.active().isEmpty();
  }

  /** The progress so far. */
  public synchronized ProgressData progress() {
    return forecast().progress();
  }

  private Forecast forecast() {
    return new Forecast(curves, Set.copyOf(turns.waiting()), inFlight, pace);
  }

  /**
   * Returns what the user should be told and has not been yet.
   *
   * @param last whether the run is over, so that nothing can wait
   */
  public synchronized List<String> takeNotices(boolean last) {
    if (counts) {
      remarks.onReuse(curves, last);
    }
    remarks.onOverdue(inFlight.overdue(pace), pace, last);
    remarks.onLength(forecast(), last);
    if (!last && !isDone()) {
      remarks.onFailures(turns.active());
    }
    List<String> taken = List.copyOf(notices);
    notices.clear();
    return taken;
  }

  /** The counts so far, of each case. */
  public synchronized List<Snapshot> snapshot() {
    return cases.values().stream().map(Scheduler::snapshot).toList();
  }

  private static Snapshot snapshot(List<CurveState> curves) {
    return new Snapshot(
        new CaseData(curves.get(0).experiment, curves.stream().map(CurveState::asked).toList()),
        curves.stream().map(CurveState::whole).toList(),
        curves.stream()
            .filter(CurveState::isRecomputed)
            .map(curve -> curve.detector.label())
            .collect(Collectors.toSet()),
        curves.stream().allMatch(CurveState::isFinished));
  }
}
