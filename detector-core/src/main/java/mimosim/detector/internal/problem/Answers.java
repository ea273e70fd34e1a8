package mimosim.detector.internal.problem;

import java.math.BigInteger;
import mimosim.detector.Detection;
import mimosim.detector.Problem;
import mimosim.detector.internal.rounding.ExactResiduals;
import org.jspecify.annotations.Nullable;

/** Checks a detector's answer before anything is counted or printed from it. */
public final class Answers {
  private Answers() {}

  /** The residuals of a problem's answers, with no rounding. */
  public static ExactResiduals exactResiduals(Problem problem) {
    return problem instanceof MimoProblem mimo && mimo.constellation().isCube()
        ? new ExactResiduals(mimo::a, mimo.columns(), mimo.received(), mimo.upper(0))
        : new ExactResiduals(problem::a, problem.columns(), problem.y(), 0);
  }

  /**
   * Whether a point is within a relative 1e-9 of the best one. Any allowance for rounding would
   * grow with the largest row, and excuse errors in the others.
   */
  public static boolean isAsGood(Problem problem, int[] point, int[] best) {
    ExactResiduals exact = exactResiduals(problem);
    BigInteger least = exact.objective(best);
    return exact.objective(point).subtract(least).multiply(BigInteger.TEN.pow(9)).compareTo(least)
        <= 0;
  }

  /** Returns the answer if it is a point of the problem's box, and throws otherwise. */
  public static Detection requireInBox(Problem problem, @Nullable Detection answer) {
    if (answer == null) {
      throw new IllegalStateException("the detector returned null instead of a Detection");
    }
    if (answer.size() != problem.columns()) {
      throw new IllegalStateException(
          "the answer has "
              + answer.size()
              + " entries, but the problem has "
              + problem.columns()
              + " unknowns");
    }
    for (int j = 0; j < answer.size(); j++) {
      if (answer.x(j) < problem.lower(j) || answer.x(j) > problem.upper(j)) {
        throw new IllegalStateException(
            "entry "
                + j
                + " of the answer is "
                + answer.x(j)
                + ", outside the box from "
                + problem.lower(j)
                + " to "
                + problem.upper(j));
      }
    }
    return answer;
  }
}
