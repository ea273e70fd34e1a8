package mimosim.detector.internal.linear;

import java.util.Arrays;
import mimosim.detector.internal.lanes.LaneKernel;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.Decisions;

/**
 * The unbiased complex filter over the lanes of a batch: with W = (HᴴH + αI)⁻¹,
 *
 * <pre>  sⱼ = [W Hᴴy]ⱼ / (1 − αWⱼⱼ),</pre>
 *
 * which is MMSE for α = N0/Es and zero forcing for α = 0.
 */
final class LaneFilter implements LaneKernel {
  /** Beyond this loss of a column to the others, the normal equations keep too few digits. */
  private static final double WORST_CONDITION = 1e7;

  private final boolean mmse;
  private final LaneCholesky solver;
  private final double[][] ridge;

  LaneFilter(int tx, int lanes, boolean mmse) {
    this.mmse = mmse;
    solver = new LaneCholesky(tx, lanes);
    ridge = new double[tx][];
    Arrays.fill(ridge, new double[lanes]);
  }

  @Override
  public void detect(Batch batch, Decisions decisions, boolean[] doubtful) {
    int[][] decided = decisions.levels;
    double alpha = mmse ? batch.noiseVariance / batch.constellation.energy() : 0;

    Arrays.fill(ridge[0], alpha);
    solver.form(batch, batch.y);
    solver.factor(ridge, batch);
    for (int j = 0; j < batch.tx; j++) {
      solver.estimate(j, batch);
      removeBias(alpha, solver.norms[j], doubtful, batch);
      LaneKernel.slice(batch, j, solver.estimateRe, solver.estimateIm, decided);
    }
  }

  private void removeBias(double alpha, double[] norm, boolean[] doubtful, Batch batch) {
    double[] weight = solver.weight;
    int count = batch.matrices();
    for (int block = 0; block < count; block++) {
      // Written so that NaN, from a singular matrix, is doubtful too.
      if (!(weight[block] * norm[block] < WORST_CONDITION
          && alpha * weight[block] < 1 - 1 / WORST_CONDITION)) {
        Arrays.fill(doubtful, batch.blocks.start(block), batch.blocks.start(block + 1), true);
      }
    }
    invertGain(weight, alpha, count);
    batch.blocks.scale(solver.estimateRe, solver.estimateIm, weight, batch.count);
  }

  private static void invertGain(double[] weight, double alpha, int count) {
    for (int lane = 0; lane < count; lane++) {
      weight[lane] = 1 / (1 - alpha * weight[lane]);
    }
  }
}
