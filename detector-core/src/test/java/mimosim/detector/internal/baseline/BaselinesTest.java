package mimosim.detector.internal.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mimosim.detector.Detector;
import mimosim.detector.Detectors;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Problem;
import mimosim.detector.TestProblems;
import mimosim.detector.internal.algebra.Triangular;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.solver.Solver;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BaselinesTest {
  /** 16-QAM or its real counterpart, of any shape; each unknown has the variance 1.25. */
  private static Problem problem(long seed, int maxAntennas) {
    Random random = new Random(seed);
    int rx = 1 + random.nextInt(maxAntennas);
    int tx = 1 + random.nextInt(maxAntennas);
    return random.nextBoolean()
        ? TestProblems.mimo(random, rx, tx, new Constellation(4, 2), 1)
        : TestProblems.example1(random, 2 * rx, 2 * tx, 3, 0.5);
  }

  private static int[] detect(String spec, Problem problem) {
    return Detectors.create(spec).detect(problem).x();
  }

  private static RealVector centredY(Problem problem) {
    return new ArrayRealVector(problem.y())
        .subtract(
            MatrixUtils.createRealMatrix(problem.a())
                .operate(new ArrayRealVector(problem.columns(), 1.5)));
  }

  private static double noise(Problem problem) {
    return Math.pow(problem.noiseStd().orElseThrow(), 2);
  }

  /** Inverts a new matrix for every symbol. */
  @Property(tries = 300, seed = "1")
  void mmseSicEqualsPlainVBlast(@ForAll long seed) {
    Problem problem = problem(seed, 5);
    int n = problem.columns();
    RealMatrix a = MatrixUtils.createRealMatrix(problem.a());
    RealVector y = centredY(problem);
    int[] expected = new int[n];
    List<Integer> open = new ArrayList<>(IntStream.range(0, n).boxed().toList());
    while (!open.isEmpty()) {
      RealMatrix filter =
          a.transpose()
              .multiply(
                  MatrixUtils.inverse(
                      a.multiply(a.transpose())
                          .add(
                              MatrixUtils.createRealIdentityMatrix(problem.rows())
                                  .scalarMultiply(noise(problem) / 1.25))));
      RealMatrix gains = filter.multiply(a);
      RealVector estimate = filter.operate(y);
      int best = Collections.max(open, Comparator.comparing(j -> gains.getEntry(j, j)));
      for (Integer j :
          problem.complex().isPresent() ? List.of(best, (best + n / 2) % n) : List.of(best)) {
        expected[j] =
            (int)
                Math.max(
                    0, Math.min(3, Math.round(1.5 + estimate.getEntry(j) / gains.getEntry(j, j))));
        y = y.subtract(a.getColumnVector(j).mapMultiply(expected[j] - 1.5));
        a.setColumn(j, new double[problem.rows()]);
        open.remove(j);
      }
    }
    assertThat(detect("mmse-sic", problem)).isEqualTo(expected);
  }

  @Property(tries = 200, seed = "2")
  void epEqualsThePlainRecursion(@ForAll long seed) {
    Problem problem = problem(seed, 5);
    int n = problem.columns();
    RealMatrix a = MatrixUtils.createRealMatrix(problem.a());
    double[] lambda = DoubleStream.generate(() -> 1 / 1.25).limit(n).toArray();
    double[] gamma = new double[n];
    double[] cavityMean = new double[n];
    for (int iteration = 0; iteration < 6; iteration++) {
      RealMatrix sigma =
          MatrixUtils.inverse(
              a.transpose()
                  .multiply(a)
                  .scalarMultiply(1 / noise(problem))
                  .add(MatrixUtils.createRealDiagonalMatrix(lambda)));
      RealVector mu =
          sigma.operate(
              a.preMultiply(centredY(problem))
                  .mapDivide(noise(problem))
                  .add(new ArrayRealVector(gamma)));
      for (int j = 0; j < n; j++) {
        double cavity = sigma.getEntry(j, j) / (1 - sigma.getEntry(j, j) * lambda[j]);
        cavityMean[j] = cavity * (mu.getEntry(j) / sigma.getEntry(j, j) - gamma[j]);
        double[] moments = moments(cavityMean[j], cavity);
        double variance = Math.max(moments[1], 5e-7 / 4);
        if (variance < cavity) {
          lambda[j] = 0.8 * lambda[j] + 0.2 * (1 / variance - 1 / cavity);
          gamma[j] = 0.8 * gamma[j] + 0.2 * (moments[0] / variance - cavityMean[j] / cavity);
        }
      }
    }
    assertThat(detect("ep:iterations=6,damping=0.8", problem))
        .isEqualTo(problem.decide(DoubleStream.of(cavityMean).map(v -> v + 1.5).toArray()).x());
    assertThat(detect("ep:iterations=1", problem)).isEqualTo(detect("mmse", problem));
  }

  private static double[] moments(double observed, double noise) {
    double[] levels = {-1.5, -0.5, 0.5, 1.5};
    double least =
        DoubleStream.of(levels).map(level -> Math.pow(level - observed, 2)).min().orElseThrow();
    RealVector weights =
        new ArrayRealVector(levels)
            .map(level -> Math.exp((least - Math.pow(level - observed, 2)) / (2 * noise)));
    double mean = weights.dotProduct(new ArrayRealVector(levels)) / weights.getL1Norm();
    return new double[] {
      mean,
      weights.dotProduct(new ArrayRealVector(levels).map(level -> Math.pow(level - mean, 2)))
          / weights.getL1Norm()
    };
  }

  @Property(tries = 300, seed = "3")
  void kbestThatKeepsEveryBranchIsMaximumLikelihood(@ForAll long seed) {
    Problem problem = problem(seed, 3);
    assertThat(problem.objective(detect("kbest:k=1024", problem)))
        .isEqualTo(TestProblems.optimum(problem));
  }

  @Property(tries = 100, seed = "4")
  void orthogonalColumnsMakeEveryBaselineMaximumLikelihood(@ForAll long seed) {
    Problem drawn = TestProblems.example1(new Random(seed), 8, 5, 3, 0.2);
    double[][] a =
        new QRDecomposition(MatrixUtils.createRealMatrix(drawn.a()))
            .getQ()
            .getSubMatrix(0, 7, 0, 4)
            .scalarMultiply(3)
            .getData();
    Problem problem =
        Problem.of(a, drawn.y(), TestProblems.lower(drawn), TestProblems.upper(drawn), 1e-4);
    for (String spec :
        List.of(
            "mmse-sic",
            "lr-mmse",
            "kbest:k=1",
            "ep",
            "box",
            "amp:iterations=1",
            "mrc",
            "fcsd",
            "klein",
            "klein:lll=true",
            "oamp:iterations=1")) {
      assertThat(problem.objective(detect(spec, problem)))
          .as(spec)
          .isEqualTo(TestProblems.optimum(problem));
    }
  }

  /** A unimodular mix of orthogonal columns defeats cancellation, but reduction undoes it. */
  @Test
  void lrMmseSeesThroughABadBasis() {
    Random random = new Random(5);
    double[][] a = {{2, 3, 5}, {3, 5, 9}, {1, 2, 5}};
    int sicWrong = 0;
    for (int i = 0; i < 200; i++) {
      int[] sent = random.ints(3, 0, 16).toArray();
      double[] y =
          MatrixUtils.createRealMatrix(a).operate(IntStream.of(sent).asDoubleStream().toArray());
      Arrays.setAll(y, row -> y[row] + 0.8 * (random.nextDouble() - 0.5));
      Problem problem = Problem.of(a, y, new int[3], new int[] {15, 15, 15}, 0.01);
      assertThat(detect("lr-mmse", problem)).isEqualTo(sent);
      sicWrong += Arrays.equals(detect("mmse-sic", problem), sent) ? 0 : 1;
    }
    assertThat(sicWrong).isGreaterThan(50);
  }

  /** State evolution predicts AMP's error rate on a large system (Jeon et al. 2015). */
  @Test
  void ampFollowsStateEvolutionOnALargeSystem() {
    int m = 400;
    int n = 200;
    double sigma = 5;
    Random random = new Random(6);
    double noise = (sigma * sigma + n * 1.25) / m;
    double predicted = 0;
    for (int step = 0; step < 40; step++) {
      double error = 0;
      predicted = 0;
      for (int i = 0; i < 40_000; i++) {
        double level = i % 4 - 1.5;
        double observed = level + Math.sqrt(noise) * random.nextGaussian();
        error += moments(observed, noise)[1] / 40_000;
        predicted +=
            Math.max(0, Math.min(3, Math.round(observed + 1.5))) == i % 4 ? 0 : 1 / 40_000.0;
      }
      noise = (sigma * sigma + n * error) / m;
    }
    double measured = 0;
    for (int trial = 0; trial < 100; trial++) {
      double[][] a = TestProblems.gaussian(random, m, n);
      int[] sent = random.ints(n, 0, 4).toArray();
      double[] y =
          MatrixUtils.createRealMatrix(a).operate(IntStream.of(sent).asDoubleStream().toArray());
      Arrays.setAll(y, i -> y[i] + sigma * random.nextGaussian());
      int[] x =
          detect(
              "amp",
              Problem.of(a, y, new int[n], IntStream.of(sent).map(unused -> 3).toArray(), sigma));
      measured += (double) IntStream.range(0, n).filter(j -> x[j] != sent[j]).count() / n / 100;
    }
    assertThat(measured).isCloseTo(predicted, withinPercentage(10));
  }

  /** Projected gradient descent finds the same minimiser where it is unique. */
  @Property(tries = 60, seed = "7")
  void boxRoundsTheMinimiserOverTheRealBox(@ForAll long seed) {
    Problem problem = TestProblems.example1(new Random(seed), 9, 5, 3, 2);
    RealMatrix a = MatrixUtils.createRealMatrix(problem.a());
    double step = 1 / Math.pow(a.getFrobeniusNorm(), 2);
    RealVector x = new ArrayRealVector(5);
    for (int i = 0; i < 5000; i++) {
      x =
          x.add(
                  a.preMultiply(new ArrayRealVector(problem.y()).subtract(a.operate(x)))
                      .mapMultiply(step))
              .map(v -> Math.max(0, Math.min(3, v)));
    }
    assertThat(detect("box", problem)).isEqualTo(problem.decide(x.toArray()).x());
  }

  @Property(tries = 200, seed = "8")
  void fcsdThatExpandsAllButOneSymbolIsMaximumLikelihood(@ForAll long seed) {
    Problem problem = problem(seed, 3);
    int symbols = problem.columns() / (problem.complex().isPresent() ? 2 : 1);
    assertThat(problem.objective(detect("fcsd:levels=" + Math.max(1, symbols - 1), problem)))
        .isEqualTo(TestProblems.optimum(problem));
  }

  /** With 16-QAM, p full symbols of N take 4 + 16 + … + 16ᵖ nodes, and the rest 2 per leaf each. */
  @ParameterizedTest
  @CsvSource({"4,4,1", "8,8,2", "10,10,3", "64,8,1", "4,6,3"})
  void fcsdCountsTheFixedTreeOfFullDiversity(int rx, int tx, int full) {
    long leaves = 1L << (4 * full);
    Problem problem = TestProblems.mimo(new Random(9), rx, tx, new Constellation(4, 2), 1);
    assertThat(Detectors.create("fcsd").detect(problem).nodes())
        .isEqualTo(4 * (leaves - 1) / 3 + 2L * (tx - full) * leaves);
  }

  @Test
  void fcsdRefusesAVastTreeAndSaysWhatFits() {
    Problem problem = TestProblems.mimo(new Random(10), 32, 32, new Constellation(16, 2), 1);
    assertThatThrownBy(() -> Detectors.create("fcsd").validate(problem))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("levels=5", "1.10e+12 candidates", "Set levels to 3 or less");
    assertThatCode(() -> Detectors.create("fcsd:levels=3").validate(problem))
        .doesNotThrowAnyException();
  }

  /** How many of 300 problems a detector does not solve as ml does. */
  private static long misses(
      String spec, int rx, int tx, Constellation constellation, double noiseVariance) {
    Random random = new Random(11);
    Detector detector = Detectors.create(spec);
    Detector ml = Detectors.create("ml");
    return Stream.generate(() -> TestProblems.mimo(random, rx, tx, constellation, noiseVariance))
        .limit(300)
        .filter(problem -> !Arrays.equals(detector.detect(problem).x(), ml.detect(problem).x()))
        .count();
  }

  @Test
  void randomDrawsCloseTheGapToMaximumLikelihood() {
    Constellation qam = new Constellation(4, 2);
    for (String lll : List.of("false", "true")) {
      assertThat(misses("klein:k=1,lll=" + lll, 4, 4, qam, 1)).isGreaterThan(30);
      assertThat(misses("klein:lll=" + lll, 4, 4, qam, 1)).isLessThan(6);
    }
    Constellation qpsk = new Constellation(2, 2);
    assertThat(misses("sdr:samples=0", 4, 4, qpsk, 1)).isGreaterThan(30);
    assertThat(misses("sdr", 4, 4, qpsk, 1)).isLessThan(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cg", "oamp", "fcsd", "klein", "klein:lll=true", "sdr"})
  void withNoNoiseItFindsWhatWasSent(String spec) {
    for (Constellation constellation :
        List.of(new Constellation(2, 1), new Constellation(2, 2), new Constellation(16, 2))) {
      assertThat(misses(spec, 2, 2, constellation, 0)).as("%s", constellation).isZero();
    }
  }

  @Test
  void fcsdNeedsNoNoiseWhenOverloaded() {
    assertThat(misses("fcsd", 2, 4, new Constellation(4, 2), 0)).isZero();
  }

  @Test
  void oampGivesNoNaN() {
    for (boolean divergenceFree : new boolean[] {false, true}) {
      TestProblems.assertNoNaN((m, n) -> new Oamp(m, n, 100, 0, divergenceFree));
    }
  }

  /** Its rounding would hide a NaN, so this looks at the factor that it draws from. */
  @Test
  void sdrEndsWithADefiniteMatrix() {
    TestProblems.assertNoNaN(
        (m, n) ->
            (problem, noiseStd, x, budget) -> {
              double[][] root = new Sdr(m, n, 0).relax(problem);
              Triangular.cholesky(root, n + 1);
              Arrays.setAll(x, j -> root[j + 1][j + 1]);
              return Solver.Verdict.HEURISTIC;
            });
  }
}
