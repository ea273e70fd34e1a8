package mimosim.detector.internal.lanes;

import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Decisions;

/** A detector's work on all the lanes of a batch at once. */
public interface LaneKernel {
  /** Makes a kernel with room for so many symbols and lanes. */
  interface Factory {
    LaneKernel create(int tx, int lanes);
  }

  /** Decides each lane, and marks those whose decision its arithmetic cannot be trusted with. */
  void detect(Batch batch, Decisions decisions, boolean[] doubtful);

  /** Writes the levels of the point nearest to each lane's estimate of symbol j. */
  static void slice(Batch batch, int j, double[] re, double[] im, int[][] decided) {
    Constellation constellation = batch.constellation;
    if (!constellation.isBox()) {
      for (int lane = 0; lane < batch.count; lane++) {
        decided[j][lane] = constellation.nearest(re[lane], im[lane]);
      }
      return;
    }
    for (int axis = 0; axis < constellation.axes(); axis++) {
      slice(
          constellation.levels(axis),
          axis == 0 ? re : im,
          decided[axis * batch.tx + j],
          batch.count);
    }
  }

  private static void slice(int size, double[] estimate, int[] levels, int count) {
    for (int lane = 0; lane < count; lane++) {
      levels[lane] = Constellation.nearestLevel(size, estimate[lane]);
    }
  }

  /** Whether a column of this squared norm needs none of the scaling that a single problem gets. */
  static boolean isOrdinary(double norm) {
    return norm > 1e-40 && norm < 1e40;
  }
}
