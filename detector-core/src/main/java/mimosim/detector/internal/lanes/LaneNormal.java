package mimosim.detector.internal.lanes;

import java.util.Arrays;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.Lanes;

/**
 * The {@link NormalEquations} of every lane of a batch. Each step rounds as it does after {@link
 * Presolve}, up to a power of two. That matters: the two axes of a symbol tie in a sorted factor,
 * so the last bit decides their order, and with it a heuristic's answer.
 */
public final class LaneNormal {
  /** By column, then row up to the diagonal. */
  public final double[][][] gram;

  public final double[][] b;

  /** The sizes and the box of every lane's problem, with no numbers in its A. */
  public final BoxProblem shape;

  private final int rx;
  private final int tx;
  private final int n;

  /** The columns of A. Those of the imaginary parts share arrays with those of the real parts. */
  private final double[][][] a;

  private final double[][] centred;
  private final double[] energy;
  private final double[] odd;

  /** Makes room for batches like this one, whose symbols form a box. */
  public LaneNormal(Batch batch) {
    rx = batch.rx;
    tx = batch.tx;
    n = batch.constellation.axes() * tx;
    shape = new BoxProblem(0, n);
    shape.m = 2 * rx;
    shape.n = n;
    Arrays.setAll(shape.width, j -> batch.constellation.levels(j / tx) - 1);
    gram = new double[n][][];
    a = new double[n][][];
    for (int j = 0; j < n; j++) {
      gram[j] = Lanes.allocate(j + 1, batch.capacity);
      a[j] = Lanes.allocate(2 * rx, batch.capacity);
      if (j >= tx) {
        System.arraycopy(a[j - tx], 0, a[j], rx, rx);
        System.arraycopy(gram[j - tx], 0, gram[j], tx, j - tx + 1);
      }
    }
    b = Lanes.allocate(n, batch.capacity);
    centred = Lanes.allocate(2 * rx, batch.capacity);
    energy = new double[batch.capacity];
    odd = new double[batch.capacity];
  }

  /** Forms G and b, and marks the lanes whose numbers need presolving. */
  public void form(Batch batch, boolean[] doubtful) {
    formColumns(batch);
    formGram(batch);
    formTarget(batch);
    for (int lane = 0; lane < batch.count; lane++) {
      boolean ordinary =
          LaneKernel.isOrdinary(energy[lane]) && LaneKernel.isOrdinary(batch.noiseVariance);
      for (int j = 0; j < tx; j++) {
        ordinary &= LaneKernel.isOrdinary(gram[j][j][lane]);
      }
      doubtful[lane] = !ordinary;
    }
  }

  private void formColumns(Batch batch) {
    for (int j = 0; j < tx; j++) {
      for (int i = 0; i < 2 * rx; i++) {
        RealLanes.scale(a[j][i], 2, batch.h[2 * rx * j + i], batch.matrices());
      }
      for (int i = 0; n > tx && i < rx; i++) {
        RealLanes.scale(a[tx + j][i], -1, a[j][rx + i], batch.matrices());
      }
    }
  }

  private void formGram(Batch batch) {
    int count = batch.matrices();
    for (int j = 0; j < tx; j++) {
      for (int i = 0; i <= j; i++) {
        dot(gram[j][i], a[i], a[j], count);
        batch.blocks.spread(gram[j][i]);
        if (n > tx && i < j) {
          dot(gram[tx + i][j], a[tx + i], a[j], count);
          batch.blocks.spread(gram[tx + i][j]);
          RealLanes.scale(gram[tx + j][i], -1, gram[tx + i][j], batch.count);
        }
      }
    }
  }

  private void formTarget(Batch batch) {
    int count = batch.count;
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < (j < tx ? 2 * rx : rx); i++) {
        batch.blocks.spread(a[j][i]);
      }
    }
    for (int i = 0; i < 2 * rx; i++) {
      System.arraycopy(batch.y[i], 0, centred[i], 0, count);
      // To the corner of the box and back, for the same rounding.
      for (int j = 0; j < 2 * n; j++) {
        Vectors.subtract(
            centred[i], (j < n ? -0.5 : 0.5) * shape.width[j % n], a[j % n][i], 0, count);
      }
    }
    dot(energy, centred, centred, count);
    for (int j = 0; j < n; j++) {
      dot(b[j], a[j], centred, count);
    }
  }

  /** With the two sums of {@link Vectors#dot}. */
  private void dot(double[] sum, double[][] left, double[][] right, int count) {
    Arrays.fill(sum, 0, count, 0);
    Arrays.fill(odd, 0, count, 0);
    RealLanes.addProducts(sum, left, right, 0, 2 * rx, 2, count);
    RealLanes.addProducts(odd, left, right, 1, 2 * rx, 2, count);
    RealLanes.add(sum, sum, odd, count);
  }

  /**
   * Writes one lane's equations, or only their right side if {@link #shape} has the same matrix.
   */
  public void copy(int lane, NormalEquations normal) {
    normal.energy = energy[lane];
    for (int j = 0; j < n; j++) {
      normal.b[j] = b[j][lane];
      for (int i = 0; !shape.sameMatrix && i <= j; i++) {
        normal.set(i, j, gram[j][i][lane]);
      }
    }
  }
}
