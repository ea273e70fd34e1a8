package mimosim.detector.internal.solver;

import java.math.BigInteger;
import java.util.Arrays;
import mimosim.detector.Problem;
import mimosim.detector.internal.box.Presolve;
import mimosim.detector.internal.problem.Answers;
import mimosim.detector.internal.rounding.ExactResiduals;

/** Keeps the best of the working form's points by their exact objective; of equals, the first. */
final class ExactIncumbent {
  /** An exact term of a residual takes about as long as so many nodes. */
  private static final int NODES_PER_TERM = 4;

  final double[] best;
  BigInteger objective;

  private final Problem problem;
  private final Presolve presolve;
  private final ExactResiduals residuals;

  ExactIncumbent(Problem problem, Presolve presolve, double[] first) {
    this.problem = problem;
    this.presolve = presolve;
    residuals = Answers.exactResiduals(problem);
    best = Arrays.copyOf(first, problem.columns());
    objective = residuals.objective(restore(first));
  }

  void offer(double[] x) {
    BigInteger offered = residuals.objective(restore(x));
    if (offered.compareTo(objective) < 0) {
      objective = offered;
      System.arraycopy(x, 0, best, 0, Math.min(x.length, best.length));
    }
  }

  /** Whether the best point leaves no residual at all. */
  boolean isPerfect() {
    return objective.signum() == 0;
  }

  /** The work of one offer, in nodes. */
  long price() {
    return (long) NODES_PER_TERM * problem.rows() * problem.columns();
  }

  /** Column j of the working form, in the exact unit. */
  BigInteger[] column(int j) {
    BigInteger[] column = new BigInteger[problem.rows()];
    Arrays.setAll(column, i -> residuals.a(i, presolve.source(j)));
    return column;
  }

  /** The y of the working form, in the exact unit. */
  BigInteger[] y() {
    int[] corner = restore(new double[best.length]);
    BigInteger[] y = new BigInteger[problem.rows()];
    Arrays.setAll(y, i -> residuals.residual(i, corner));
    return y;
  }

  private int[] restore(double[] x) {
    return presolve.restore(problem, x.clone());
  }
}
