package mimosim.simulation.internal.worker;

import mimosim.simulation.internal.model.Failure;
import org.jspecify.annotations.Nullable;

/** The link after the detector, for one slice: it chooses the batches, and makes frames of them. */
interface BackEnd {
  /**
   * Does the next piece of the slice's work, and counts the frames that it completes. Returns what
   * keeps the next frame from being counted, if anything does.
   *
   * @param warm whether the detector's time is fit to quote
   */
  @Nullable Failure advance(boolean warm);
}
