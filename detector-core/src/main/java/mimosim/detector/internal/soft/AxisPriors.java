package mimosim.detector.internal.soft;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.problem.Labels;
import mimosim.detector.internal.problem.Prior;

/** A vector's prior, by real unknown of the working form. */
public final class AxisPriors {
  public final Labels labels;

  /** The LLRs, by unknown and then bit. */
  public final double[][] llrs;

  /** By unknown and then level, −ln P(level) less the least of them. */
  public final double[][] costs;

  /** The labels of each unknown. */
  public final Labels.OfAxis[] axes;

  private boolean flat;

  /** Makes room for so many unknowns. */
  public AxisPriors(Labels labels, int unknowns) {
    this.labels = labels;
    llrs = new double[unknowns][0];
    costs = new double[unknowns][0];
    axes = new Labels.OfAxis[unknowns];
  }

  /** Takes the first n unknowns, given which of the problem's each one is. */
  public void load(Prior prior, int n, IntUnaryOperator source) {
    int tx = prior.llrs.length / labels.bitsPerSymbol();
    flat = true;
    for (int j = 0; j < n; j++) {
      Labels.OfAxis axis = labels.of(source.applyAsInt(j), tx);
      axes[j] = axis;
      llrs[j] = Vectors.sized(llrs[j], axis.bits);
      costs[j] = Vectors.sized(costs[j], axis.levels);
      Arrays.fill(costs[j], 0);
      for (int b = 0; b < axis.bits; b++) {
        double llr = prior.llrs[labels.place(source.applyAsInt(j), b, tx)];
        llrs[j][b] = llr;
        flat &= llr == 0;
        for (int level = 0; llr != 0 && level < costs[j].length; level++) {
          costs[j][level] += Math.max(0, axis.bit(level, b) == 1 ? llr : -llr);
        }
      }
    }
  }

  /** Whether all levels are equally likely. */
  public boolean isFlat() {
    return flat;
  }
}
