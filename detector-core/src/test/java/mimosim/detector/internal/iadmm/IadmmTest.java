package mimosim.detector.internal.iadmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.Detectors;
import mimosim.detector.Problem;
import mimosim.detector.TestProblems;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.tree.NodeBudget;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class IadmmTest {
  @Property(tries = 3000, seed = "8")
  void theLowerBoundNeverExceedsTheOptimum(@ForAll long seed) {
    Problem problem = TestProblems.awkward(seed);
    Random random = new Random(seed);
    BoxProblem box = TestProblems.box(problem);
    Schedule schedule =
        new Schedule(
            Math.pow(10, 1 - 4 * random.nextDouble()),
            1 + random.nextDouble(),
            1 + random.nextInt(2),
            20);
    NodeBudget budget =
        TestProblems.budget(random.nextBoolean() ? 1_000_000 : 1 + random.nextInt(40));
    double bound =
        new IadmmLowerBound(box.m, box.n, schedule)
            .bound(box, box.entrySize(), Double.MAX_VALUE, budget);
    assertThat(bound)
        .isBetween(0.0, TestProblems.withRounding(problem, TestProblems.optimum(problem)));
  }

  @Test
  void theLowerBoundIsTightInLightNoise() {
    Random random = new Random(9);
    for (int i = 0; i < 10; i++) {
      Problem problem = TestProblems.example1(random, 15, 20, 10, 0.01);
      double optimum = problem.objective(Detectors.create("dts").detect(problem).x());
      double bound =
          new IadmmLowerBound(15, 20, new Schedule(0.02, 1.5, 2, 20))
              .bound(
                  TestProblems.box(problem),
                  0.01 / Math.sqrt(10),
                  Double.MAX_VALUE,
                  TestProblems.budget(10_000_000));
      assertThat(bound).isBetween(0.98 * optimum, optimum);
    }
  }

  @Test
  void theBoundsSaveNodesInLightNoiseAndAWideBox() {
    Problem problem = TestProblems.example1(new Random(10), 15, 20, 20, 0.1);
    assertThat(Detectors.create("iadmm-dts").detect(problem).nodes())
        .isLessThan(Detectors.create("iadmm-dts0").detect(problem).nodes() / 10);
  }

  /** Table 1 gives 0.93 and 5.5 iterations here, on 100 instances. */
  @Test
  void agreesWithACellOfThePapersTable() {
    Random random = new Random(11);
    Detector iadmm = Detectors.create("iadmm");
    Detector exact = Detectors.create("iadmm-dts");
    int optimal = 0;
    long iterations = 0;
    for (int i = 0; i < 200; i++) {
      Problem problem = TestProblems.example1(random, 15, 20, 10, 0.3);
      Detection detection = iadmm.detect(problem);
      optimal += Arrays.equals(detection.x(), exact.detect(problem).x()) ? 1 : 0;
      iterations += detection.iterations();
    }
    assertThat(optimal / 200.0).isCloseTo(0.93, within(0.07));
    assertThat((double) iterations / 200).isCloseTo(5.5, within(2.5));
  }

  @Property(tries = 100, seed = "12")
  void admmFollowsEquation17(@ForAll long seed) {
    Problem problem = TestProblems.example1(new Random(seed), 5, 7, 3, 0.4);
    RealMatrix a = MatrixUtils.createRealMatrix(problem.a());
    double halfRho = 0.4 * 0.4 / 1.25;
    RealMatrix inverse =
        MatrixUtils.inverse(
            a.transpose()
                .multiply(a)
                .add(MatrixUtils.createRealIdentityMatrix(7).scalarMultiply(halfRho)));
    RealVector z = new ArrayRealVector(7, 1.5);
    RealVector w = new ArrayRealVector(7);
    double best = Double.POSITIVE_INFINITY;
    for (int k = 0; k < 30; k++) {
      RealVector x =
          inverse.operate(
              a.preMultiply(new ArrayRealVector(problem.y()))
                  .add(z.subtract(w).mapMultiply(halfRho)));
      z = x.add(w).map(value -> Math.max(0, Math.min(3, Math.rint(value))));
      w = w.add(x).subtract(z);
      best = Math.min(best, problem.objective(problem.decide(z.toArray()).x()));
    }
    assertThat(problem.objective(Detectors.create("admm:k=30").detect(problem).x()))
        .isEqualTo(best);
  }
}
