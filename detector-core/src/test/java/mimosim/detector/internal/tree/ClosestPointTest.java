package mimosim.detector.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import mimosim.detector.Problem;
import mimosim.detector.TestProblems;
import mimosim.detector.internal.algebra.PartialLll;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

class ClosestPointTest {
  /** Tries every integer point of a box that must hold the minimiser. */
  @Property(tries = 300, seed = "5")
  void equalsBruteForceAsLambdaChanges(@ForAll long seed) {
    Random random = new Random(seed);
    int m = 1 + random.nextInt(4);
    int n = 1 + random.nextInt(3);
    Problem problem = TestProblems.example1(random, m, n, 3, 1);
    ClosestPoint closest = new ClosestPoint(m, n, 2);
    for (double lambda : new double[] {0.3, 0.5, 0.3, 2, 0.5}) {
      double[] c = random.doubles(n, -2, 5).toArray();
      double[] x = new double[n];
      assertThat(
              closest.solve(
                  TestProblems.box(problem), lambda, c, x, TestProblems.budget(1_000_000)))
          .isTrue();
      double[][] a = Arrays.copyOf(problem.a(), m + n);
      double[] y = Arrays.copyOf(problem.y(), m + n);
      for (int j = 0; j < n; j++) {
        a[m + j] = new double[n];
        a[m + j][j] = lambda;
        y[m + j] = lambda * c[j];
      }
      double found =
          Problem.of(a, y, new int[n], new int[n])
              .objective(DoubleStream.of(x).mapToInt(v -> (int) v).toArray());
      double reach = Math.sqrt(found) / lambda + 1;
      Problem around =
          Problem.of(
              a,
              y,
              DoubleStream.of(c).mapToInt(v -> (int) (v - reach)).toArray(),
              DoubleStream.of(c).mapToInt(v -> (int) (v + reach)).toArray());
      assertThat(found).isCloseTo(TestProblems.optimum(around), within(1e-12));
    }
  }

  @Property(tries = 100, seed = "6")
  void reductionKeepsTheLatticeAndMeetsTheLovaszCondition(@ForAll long seed, @ForAll boolean deep) {
    int n = 12;
    RealMatrix basis =
        new QRDecomposition(
                MatrixUtils.createRealMatrix(TestProblems.gaussian(new Random(seed), n, n)))
            .getR();
    double[][] r = basis.transpose().getData();
    double[][] z = MatrixUtils.createRealIdentityMatrix(n).getData();
    PartialLll.reduce(r, z, new double[n], n, 0.99);
    if (deep) {
      PartialLll.insertDeeply(r, z, new double[n], n, 0.99);
    }
    RealMatrix unimodular = MatrixUtils.createRealMatrix(z).transpose();
    RealMatrix reduced = MatrixUtils.createRealMatrix(r).transpose();
    RealMatrix product = basis.multiply(unimodular);
    assertThat(Math.abs(new LUDecomposition(unimodular).getDeterminant()))
        .isCloseTo(1, within(1e-6));
    assertThat(
            product
                .transpose()
                .multiply(product)
                .subtract(reduced.transpose().multiply(reduced))
                .getNorm())
        .isLessThan(1e-8);
    for (int k = 1; k < n; k++) {
      double rest = Math.IEEEremainder(r[k][k - 1], r[k - 1][k - 1]);
      assertThat(rest * rest + r[k][k] * r[k][k])
          .isGreaterThanOrEqualTo(0.9899 * r[k - 1][k - 1] * r[k - 1][k - 1]);
    }
  }
}
