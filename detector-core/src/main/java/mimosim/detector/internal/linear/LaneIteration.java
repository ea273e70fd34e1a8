package mimosim.detector.internal.linear;

import java.util.Arrays;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.lanes.LaneGram;
import mimosim.detector.internal.lanes.LaneKernel;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Decisions;
import mimosim.detector.internal.rounding.Rounding;

/**
 * {@link IterativeMmse} on a batch. The normal equations are most of the work in massive MIMO, so
 * they are formed over the lanes, as for {@link LaneFilter}. The steps then run lane by lane.
 */
final class LaneIteration implements LaneKernel {
  private final int tx;
  private final LaneGram gram;
  private final IterativeMmse solver;
  private final BoxProblem shape;
  private final double[] x;

  /** Takes a solver with room for 2 tx unknowns. */
  LaneIteration(int tx, int lanes, IterativeMmse solver) {
    this.tx = tx;
    this.solver = solver;
    gram = new LaneGram(tx, lanes);
    shape = new BoxProblem(0, 2 * tx);
    shape.n = 2 * tx;
    shape.complex = true;
    shape.axes = 2;
    x = new double[2 * tx];
  }

  @Override
  public void detect(Batch batch, Decisions decisions, boolean[] doubtful) {
    int[][] decided = decisions.levels;
    gram.form(batch, batch.y);
    Constellation constellation = batch.constellation;
    // Any constellation is seen as square QAM, at the same Es/N0.
    Constellation square =
        new Constellation(constellation.isCube() ? constellation.levels() : 4, 2);
    int width = square.levels() - 1;
    Arrays.fill(shape.width, width);
    double noiseStd =
        Math.sqrt(batch.noiseVariance * (square.energy() / constellation.energy()) / 2);
    for (int lane = 0; lane < batch.count; lane++) {
      doubtful[lane] = !load(batch.blocks.of(lane), lane, solver.normal.gram, solver.normal.b);
      if (!doubtful[lane]) {
        solver.estimate(shape, noiseStd, x);
        decisions.iterations[lane] = solver.iterations();
        for (int j = 0; j < decided.length; j++) {
          decided[j][lane] =
              constellation.isCube()
                  ? Rounding.project(x[j], 0, width)
                  : constellation.level(
                      j / tx,
                      constellation.nearest(2 * x[j % tx] - width, 2 * x[tx + j % tx] - width));
        }
      }
    }
  }

  /** Writes a lane's real form, in which A is twice H; returns whether its scale is ordinary. */
  private boolean load(int block, int lane, double[][] g, double[] b) {
    boolean ordinary = true;
    for (int j = 0; j < tx; j++) {
      for (int i = 0; i <= j; i++) {
        double re = 4 * gram.re[j][i][block];
        double im = 4 * gram.im[j][i][block];
        g[i][j] = g[j][i] = g[tx + i][tx + j] = g[tx + j][tx + i] = re;
        g[tx + i][j] = g[j][tx + i] = im;
        g[tx + j][i] = g[i][tx + j] = -im;
      }
      b[j] = 2 * gram.re[tx][j][lane];
      b[tx + j] = 2 * gram.im[tx][j][lane];
      ordinary &= LaneKernel.isOrdinary(g[j][j]);
    }
    return ordinary;
  }
}
