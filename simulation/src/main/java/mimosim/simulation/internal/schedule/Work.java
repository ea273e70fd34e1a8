package mimosim.simulation.internal.schedule;

import mimosim.simulation.internal.worker.Slice;
import mimosim.simulation.internal.worker.SliceResult;

/** Something that the scheduler has slices run for: the counting of a point, or its replay. */
interface Work {
  /** Whether it has a slice to give now. */
  boolean hasSlice(Workers.Pace pace);

  /** Whether the slices already given are expected to be all that it needs. */
  boolean isCovered();

  /** The time given to it so far; of a curve's work, the least served goes next. */
  double service(Workers.Pace pace);

  Slice issue(Workers.Pace pace);

  /** A guess at how long one of its slices will take. */
  double expectedNanos(Slice slice, Workers.Pace pace);

  void accept(SliceResult result);

  /** Whether it still wants results. Workers ask without the scheduler's lock. */
  boolean isOpen();
}
