package mimosim.simulation.internal.schedule;

import mimosim.simulation.internal.model.PointData;
import mimosim.simulation.internal.settings.Estimator;
import mimosim.simulation.internal.worker.Slice;

/** Replays the first trial of pairwise sampling or cooling, whose score hangs on every decision. */
final class TrialReplay extends Replay {
  private final Slice slice;

  TrialReplay(int curve, PointData stored, Estimator method) {
    super(stored);
    slice = Slice.ofTrials(curve, stored.snrDb(), method, 0, 1);
  }

  @Override
  Slice slice() {
    return slice;
  }

  @Override
  public double expectedNanos(Slice own, Workers.Pace pace) {
    return pace.sliceNanos() / 4;
  }

  @Override
  boolean agrees() {
    return result().trials().get(0).mark() == stored.estimate(slice.method()).mark();
  }
}
