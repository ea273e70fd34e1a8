package mimosim.detector.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mimosim.detector.Detectors;
import mimosim.detector.Problem;
import mimosim.detector.TestProblems;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Decisions;
import mimosim.detector.internal.problem.MimoProblem;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;

class LinearDetectorsTest {
  private static RealVector centredY(Problem problem, RealVector midpoint) {
    return new ArrayRealVector(problem.y())
        .subtract(MatrixUtils.createRealMatrix(problem.a()).operate(midpoint));
  }

  private static int[] pseudoInverse(Problem problem) {
    RealVector midpoint = new ArrayRealVector(problem.columns(), problem.upper(0) / 2.0);
    RealVector estimate =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(problem.a()))
            .getSolver()
            .solve(centredY(problem, midpoint));
    return problem.decide(estimate.add(midpoint).toArray()).x();
  }

  /** The filter in its other form, Aᵀ(AAᵀ + σ²/s² I)⁻¹. */
  private static int[] unbiasedMmse(Problem problem) {
    RealMatrix a = MatrixUtils.createRealMatrix(problem.a());
    int levels = problem.upper(0) + 1;
    double ratio = Math.pow(problem.noiseStd().orElseThrow(), 2) / ((levels * levels - 1) / 12.0);
    RealMatrix filter =
        a.transpose()
            .multiply(
                MatrixUtils.inverse(
                    a.multiply(a.transpose())
                        .add(
                            MatrixUtils.createRealIdentityMatrix(problem.rows())
                                .scalarMultiply(ratio))));
    RealMatrix gains = filter.multiply(a);
    RealVector biased =
        filter.operate(
            centredY(problem, new ArrayRealVector(problem.columns(), problem.upper(0) / 2.0)));
    double[] estimate = new double[problem.columns()];
    Arrays.setAll(
        estimate, j -> problem.upper(0) / 2.0 + biased.getEntry(j) / gains.getEntry(j, j));
    return problem.decide(estimate).x();
  }

  @Property(tries = 400, seed = "13")
  void equalCommonsMathOnEveryShape(@ForAll long seed) {
    Random random = new Random(seed);
    int m = 1 + random.nextInt(9);
    int n = 1 + random.nextInt(9);
    for (Problem problem :
        List.of(
            TestProblems.example1(random, m, n, 7, 1),
            TestProblems.mimo(random, m, n, new Constellation(8, 2), 3))) {
      assertThat(Detectors.create("zf").detect(problem).x()).isEqualTo(pseudoInverse(problem));
      assertThat(Detectors.create("mmse").detect(problem).x()).isEqualTo(unbiasedMmse(problem));
    }
  }

  @Property(tries = 150, seed = "16")
  void aBatchGetsTheDecisionsOfItsVectorsSingly(@ForAll long seed) {
    Random random = new Random(seed);
    int tx = 1 + random.nextInt(6);
    int rx = 1 + random.nextInt(20);
    Constellation constellation =
        random.nextBoolean() ? new Constellation(2, 1) : new Constellation(8, 2);
    Batch batch = new Batch(rx, tx, constellation, 40);
    batch.count = 37;
    batch.noiseVariance = Math.pow(10, 2 - random.nextInt(16));
    for (int lane = 0; lane < batch.count; lane++) {
      MimoProblem problem = TestProblems.mimo(random, rx, tx, constellation, 1);
      if (lane % 5 == 0) {
        System.arraycopy(problem.entries(), 0, problem.entries(), 2 * rx * (tx - 1), 2 * rx);
      }
      batch.set(lane, problem);
    }
    for (String name : List.of("zf", "mmse")) {
      BatchDetector detector = (BatchDetector) Detectors.create(name);
      Decisions decisions = new Decisions(constellation.axes() * tx, 40);
      int[][] decided = decisions.levels;
      detector.detect(batch, decisions);
      IntStream.range(0, batch.count)
          .forEach(
              lane ->
                  assertThat(Stream.of(decided).mapToInt(row -> row[lane]).toArray())
                      .isEqualTo(detector.detect(batch.get(lane)).x()));
    }
  }

  @Property(tries = 200, seed = "14")
  void zfIsOfLeastNormWhenTheRankIsLow(@ForAll long seed) {
    Random random = new Random(seed);
    Problem full = TestProblems.example1(random, 6, 5, 7, 1);
    double[][] a = full.a();
    for (double[] row : a) {
      row[3] = row[0] - 2 * row[1];
    }
    Problem problem = Problem.of(a, full.y(), TestProblems.lower(full), TestProblems.upper(full));
    assertThat(Detectors.create("zf").detect(problem).x()).isEqualTo(pseudoInverse(problem));
  }

  @Property(tries = 200, seed = "15")
  void bpskFiltersAreComplexUnlessAskedToBeWidelyLinear(@ForAll long seed) {
    MimoProblem problem = TestProblems.mimo(new Random(seed), 3, 3, new Constellation(2, 1), 2);
    assertThat(Detectors.create("zf").detect(problem).x())
        .isEqualTo(Arrays.copyOf(pseudoInverse(problem.withBothAxes()), 3));
    assertThat(Detectors.create("mmse").detect(problem).x())
        .isEqualTo(Arrays.copyOf(unbiasedMmse(problem.withBothAxes()), 3));
    assertThat(Detectors.create("zf:widely-linear=true").detect(problem).x())
        .isEqualTo(pseudoInverse(problem));
    assertThat(Detectors.create("mmse:widely-linear=true").detect(problem).x())
        .isEqualTo(unbiasedMmse(problem));
  }

  @Property(tries = 100, seed = "17")
  void theIterationsTendToMmse(@ForAll long seed) {
    Random random = new Random(seed);
    int tx = 1 + random.nextInt(6);
    Constellation constellation =
        random.nextInt(4) == 0
            ? new Constellation(2, 1)
            : new Constellation(2 << random.nextInt(4), 2);
    Problem any =
        TestProblems.mimo(
            random, 1 + random.nextInt(8), tx, constellation, constellation.energy() / 4);
    Problem tall =
        TestProblems.mimo(random, 30 * tx, tx, constellation, 5 * constellation.energy());
    assertDecidesAsMmse("cg:iterations=" + tx, any);
    assertDecidesAsMmse("cg:iterations=1000,precondition=false", TestProblems.realOnly(any));
    assertDecidesAsMmse("gauss-seidel:iterations=2000", any);
    assertDecidesAsMmse("neumann:iterations=100", tall);
    assertDecidesAsMmse(
        "mrc", TestProblems.mimo(random, tx, 1, constellation, constellation.energy()));
    assertThat(Detectors.create("cg:iterations=50,widely-linear=true").detect(any).x())
        .isEqualTo(Detectors.create("mmse:widely-linear=true").detect(any).x());
  }

  private static void assertDecidesAsMmse(String spec, Problem problem) {
    assertThat(Detectors.create(spec).detect(problem).x())
        .as(spec)
        .isEqualTo(Detectors.create("mmse").detect(problem).x());
  }

  @Test
  void theIterationsReportTheStepsTaken() {
    for (Constellation constellation : List.of(new Constellation(2, 1), new Constellation(4, 2))) {
      Problem problem = TestProblems.mimo(new Random(18), 40, 4, constellation, 1);
      for (String name : List.of("neumann", "gauss-seidel", "cg")) {
        assertThat(Detectors.create(name + ":iterations=3").detect(problem).iterations())
            .isEqualTo(3);
      }
      assertThat(Detectors.create("cg:iterations=99").detect(problem).iterations())
          .isBetween(4L, 5L);
    }
  }

  @Test
  void divergenceGivesNoNaN() {
    TestProblems.assertNoNaN((m, n) -> new Mrc(m));
    for (int steps : new int[] {2, 1000}) {
      TestProblems.assertNoNaN((m, n) -> new IterativeMmse(m, n, new Neumann(n), steps));
      TestProblems.assertNoNaN((m, n) -> new IterativeMmse(m, n, new GaussSeidel(), steps));
      for (boolean precondition : new boolean[] {false, true}) {
        TestProblems.assertNoNaN(
            (m, n) -> new IterativeMmse(m, n, new ConjugateGradient(n, precondition), steps));
      }
    }
  }

  @Test
  void aBatchHandsOverADeadAntennaAndExtremeScales() {
    Random random = new Random(19);
    Constellation constellation = new Constellation(4, 2);
    Batch batch = new Batch(8, 3, constellation, 9);
    for (double scale : new double[] {1e-200, 1e-100, 1e-15, 1, 1e15, 1e100}) {
      MimoProblem problem = TestProblems.mimo(random, 8, 3, constellation, 0);
      Arrays.setAll(
          problem.entries(), i -> scale == 1 && i < 16 ? 0 : scale * problem.entries()[i]);
      Arrays.setAll(problem.received(), i -> scale * problem.received()[i]);
      batch.set(batch.count++, problem);
    }
    for (String name : List.of("mrc", "neumann", "gauss-seidel", "cg")) {
      BatchDetector detector = (BatchDetector) Detectors.create(name);
      Decisions decisions = new Decisions(6, 9);
      Decisions expected = new Decisions(6, 9);
      detector.detect(batch, decisions);
      for (int lane = 0; lane < batch.count; lane++) {
        expected.add(detector.detect(batch.get(lane)));
      }
      assertThat(decisions.levels).as(name).isDeepEqualTo(expected.levels);
    }
  }
}
