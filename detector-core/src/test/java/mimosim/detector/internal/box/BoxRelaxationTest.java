package mimosim.detector.internal.box;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import mimosim.detector.Problem;
import mimosim.detector.TestProblems;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

class BoxRelaxationTest {
  /** The problem is convex, so the Karush–Kuhn–Tucker conditions prove a minimum. */
  @Property(tries = 500, seed = "7")
  void meetsTheOptimalityConditions(@ForAll long seed) {
    Random random = new Random(seed);
    int m = 1 + random.nextInt(16);
    int n = 1 + random.nextInt(16);
    Problem problem = TestProblems.example1(random, m, n, 3, 4 * random.nextDouble());
    BoxProblem box = TestProblems.box(problem);
    NormalEquations normal = new NormalEquations(m, n);
    normal.form(box);
    double[] x = new double[n];
    new BoxRelaxation(n).solve(normal, n, box.width, x);
    RealMatrix a = MatrixUtils.createRealMatrix(problem.a());
    RealVector descent =
        a.preMultiply(new ArrayRealVector(problem.y()).subtract(new ArrayRealVector(a.operate(x))));
    for (int j = 0; j < n; j++) {
      assertThat(x[j]).isBetween(-1e-12, 3 + 1e-12);
      assertThat(descent.getEntry(j)).isBetween(x[j] == 0 ? -1e9 : -1e-6, x[j] == 3 ? 1e9 : 1e-6);
    }
  }
}
