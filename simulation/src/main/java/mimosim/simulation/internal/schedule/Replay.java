package mimosim.simulation.internal.schedule;

import static java.util.Objects.requireNonNull;

import mimosim.simulation.internal.model.PointData;
import mimosim.simulation.internal.worker.Slice;
import mimosim.simulation.internal.worker.SliceResult;
import org.jspecify.annotations.Nullable;

/**
 * Runs a sample of a stored point again, to see whether the detector still makes the same errors.
 * No list of files can tell that, as a detector may read anything.
 */
abstract class Replay implements Work {
  final PointData stored;
  private boolean issued;
  private volatile @Nullable SliceResult result;

  Replay(PointData stored) {
    this.stored = stored;
  }

  /** The sample. */
  abstract Slice slice();

  /** Whether the sample, which has been run to its end, came out as stored. */
  abstract boolean agrees();

  /** The point, with the error sample that it lacked, if the replay has given one. */
  PointData confirm(PointData point) {
    return point;
  }

  @Override
  public boolean hasSlice(Workers.Pace pace) {
    return !issued;
  }

  @Override
  public boolean isCovered() {
    return issued;
  }

  @Override
  public double service(Workers.Pace pace) {
    return 0;
  }

  @Override
  public Slice issue(Workers.Pace pace) {
    issued = true;
    return slice();
  }

  @Override
  public void accept(SliceResult replayed) {
    result = replayed;
  }

  @Override
  public boolean isOpen() {
    return result == null;
  }

  SliceResult result() {
    return requireNonNull(result);
  }
}
