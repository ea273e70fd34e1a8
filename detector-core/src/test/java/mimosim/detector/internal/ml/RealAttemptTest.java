package mimosim.detector.internal.ml;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.LongStream;
import mimosim.detector.Problem;
import mimosim.detector.TestProblems;
import mimosim.detector.internal.problem.Constellation;
import org.junit.jupiter.api.Test;

class RealAttemptTest {
  @Test
  void itEndsOnTheOptimumOfMostEasyProblemsInAnyNoise() {
    Random random = new Random(1);
    int solved = 0;
    for (int trial = 0; trial < 400; trial++) {
      double noise = Math.pow(10, 1.5 - 4 * random.nextDouble());
      Problem problem =
          trial % 2 == 0
              ? TestProblems.realOnly(
                  TestProblems.mimo(
                      random, 2 + random.nextInt(4), 4, new Constellation(2, 2), noise))
              : TestProblems.example1(random, 3 + random.nextInt(5), 5, 3, Math.sqrt(noise));
      solved += isSolved(problem) ? 1 : 0;
    }
    assertThat(solved).isGreaterThan(390);
  }

  @Test
  void onAwkwardProblemsItIsRightOrGivesUp() {
    assertThat(
            LongStream.range(0, 2000)
                .mapToObj(TestProblems::awkward)
                .filter(RealAttempt::suits)
                .filter(RealAttemptTest::isSolved)
                .count())
        .isGreaterThan(300);
  }

  private static boolean isSolved(Problem problem) {
    int[] x =
        new RealAttempt(problem.rows(), problem.columns()).solve(problem, TestProblems.budget(500));
    if (x != null) {
      assertThat(problem.objective(x))
          .isLessThanOrEqualTo(TestProblems.optimum(problem) * (1 + 1e-10));
    }
    return x != null;
  }
}
