package mimosim.detector.internal.lanes;

import java.util.Arrays;
import java.util.Optional;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Decisions;
import mimosim.detector.internal.problem.SoftOutput;
import org.jspecify.annotations.Nullable;

/**
 * A detector with a {@link LaneKernel} for the systems that suit one. The lanes that the kernel
 * doubts, and all those of other systems, go one by one.
 */
public abstract class LaneDetector implements BatchDetector {
  /** Enough lanes for long loops, whose arrays still stay in the cache on small systems. */
  protected static final int MAX_LANES = 256;

  private static final int MIN_LANES = 32;

  /** The most complex entries of H and HᴴH in one batch: 16 MB. */
  private static final int MAX_ENTRIES = 1 << 20;

  private record Shape(int rx, int tx, Constellation constellation, int capacity) {}

  private final @Nullable SoftOutput soft;
  private @Nullable Shape shape;
  private @Nullable LaneKernel kernel;
  private boolean[] doubtful = {};

  protected LaneDetector(@Nullable SoftOutput soft) {
    this.soft = soft;
  }

  /** Whether the kernel takes a system, if its batches fit in memory. */
  protected abstract boolean hasKernel(int rx, int tx, Constellation constellation);

  /** Makes a kernel for batches like this one. */
  protected abstract LaneKernel newKernel(Batch batch);

  /** Whether a system's batches go to the kernel. */
  private boolean suitsLanes(int rx, int tx, Constellation constellation) {
    return fittingLanes(rx, tx, MAX_LANES) >= MIN_LANES && hasKernel(rx, tx, constellation);
  }

  /** The lanes for a kernel that does all its work side by side, and wants so many. */
  protected final int lanesForKernel(int rx, int tx, Constellation constellation, int wanted) {
    return suitsLanes(rx, tx, constellation)
        ? fittingLanes(rx, tx, wanted)
        : BatchDetector.super.lanes(rx, tx, constellation);
  }

  /** As many of the wanted lanes as fit in memory. */
  private static int fittingLanes(int rx, int tx, int wanted) {
    return Math.min(wanted, MAX_ENTRIES / (tx * (rx + tx / 2)) / 8 * 8);
  }

  @Override
  public final Optional<SoftOutput> soft() {
    return Optional.ofNullable(soft);
  }

  @Override
  public final void detect(Batch batch, Decisions decisions) {
    if (!suitsLanes(batch.rx, batch.tx, batch.constellation)) {
      BatchDetector.super.detect(batch, decisions);
      return;
    }
    Shape wanted = new Shape(batch.rx, batch.tx, batch.constellation, batch.capacity);
    if (kernel == null || !wanted.equals(shape)) {
      kernel = newKernel(batch);
      shape = wanted;
      doubtful = new boolean[batch.capacity];
    }
    Arrays.fill(doubtful, false);
    kernel.detect(batch, decisions, doubtful);
    for (int lane = 0; lane < batch.count; lane++) {
      if (doubtful[lane]) {
        decisions.count = lane;
        decisions.set(lane, detect(batch.get(lane)));
      }
    }
    decisions.count = batch.count;
  }
}
