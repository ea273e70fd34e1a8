package mimosim.simulation.internal.worker;

import java.io.Serializable;
import java.util.List;
import mimosim.simulation.internal.model.ErrorMap;
import mimosim.simulation.internal.model.ErrorSample;
import mimosim.simulation.internal.model.Estimate;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.model.Tally;
import mimosim.simulation.internal.model.Timing;
import org.jspecify.annotations.Nullable;

/**
 * What a slice counted.
 *
 * @param atErrors the running tally just after each wrong frame, so that the point can end on any
 *     of them; empty if there is no target
 * @param sampledErrors the first wrong frames
 * @param errors where all the wrong frames fell
 * @param warm the part of the work that was done warm
 * @param trials what each trial of another method than counting found
 * @param wallNanos the time for the whole slice, draws included
 * @param failure what ended the slice after the frames tallied, if anything did
 */
public record SliceResult(
    Slice slice,
    Tally total,
    List<Tally> atErrors,
    List<ErrorSample.WrongFrame> sampledErrors,
    ErrorMap errors,
    Timing warm,
    List<Estimate> trials,
    long wallNanos,
    @Nullable Failure failure)
    implements Serializable {
  /** The number of frames or trials that were run. */
  public long size() {
    return total.frames() + trials.size();
  }
}
