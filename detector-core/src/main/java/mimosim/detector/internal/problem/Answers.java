package mimosim.detector.internal.problem;

import mimosim.detector.Detection;
import mimosim.detector.Problem;
import org.jspecify.annotations.Nullable;

/** Checks a detector's answer before anything is counted or printed from it. */
public final class Answers {
  private Answers() {}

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
