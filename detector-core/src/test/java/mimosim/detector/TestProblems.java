package mimosim.detector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.Presolve;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.solver.Solver;
import mimosim.detector.internal.tree.NodeBudget;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Random problems, and their optimum by brute force. Shares no code with the detectors. */
public final class TestProblems {
  private TestProblems() {}

  public static double[][] gaussian(Random random, int m, int n) {
    double[][] a = new double[m][n];
    for (double[] row : a) {
      Arrays.setAll(row, j -> random.nextGaussian());
    }
    return a;
  }

  /** Example 1 of the paper. */
  public static Problem example1(Random random, int m, int n, int u, double sigma) {
    int[] upper = new int[n];
    Arrays.fill(upper, u);
    double[][] a = gaussian(random, m, n);
    return Problem.of(a, received(random, a, new int[n], upper, sigma), new int[n], upper, sigma);
  }

  /** A small complex system in Rayleigh fading. */
  public static MimoProblem mimo(
      Random random, int rx, int tx, Constellation constellation, double noiseVariance) {
    double[] h =
        random
            .doubles(2L * rx * tx)
            .map(unused -> Math.sqrt(0.5) * random.nextGaussian())
            .toArray();
    double[] y = new double[2 * rx];
    Arrays.setAll(y, i -> Math.sqrt(noiseVariance / 2) * random.nextGaussian());
    for (int t = 0; t < tx; t++) {
      int point = random.nextInt(constellation.levels(0));
      point +=
          constellation.axes() == 1
              ? 0
              : constellation.levels(0) * random.nextInt(constellation.levels(1));
      double re = constellation.re(point);
      double im = constellation.im(point);
      for (int r = 0; r < rx; r++) {
        y[r] += h[2 * rx * t + r] * re - h[2 * rx * t + rx + r] * im;
        y[rx + r] += h[2 * rx * t + rx + r] * re + h[2 * rx * t + r] * im;
      }
    }
    return new MimoProblem(h, y, constellation, noiseVariance, 0);
  }

  /** The same numbers without the complex form. */
  public static Problem realOnly(Problem problem) {
    return Problem.of(
        problem.a(), problem.y(), lower(problem), upper(problem), problem.noiseStd().orElse(0));
  }

  /** Whether a detector takes a problem; if not, it must say why. */
  public static boolean takes(Detector detector, Problem problem) {
    try {
      detector.validate(problem);
      return true;
    } catch (InvalidInputException refusal) {
      assertThat(refusal.getMessage()).isNotBlank();
      return false;
    }
  }

  public static int[] lower(Problem problem) {
    return IntStream.range(0, problem.columns()).map(problem::lower).toArray();
  }

  public static int[] upper(Problem problem) {
    return IntStream.range(0, problem.columns()).map(problem::upper).toArray();
  }

  /** A small problem of any shape, rank, scale and box, its noise right, wrong, zero or absent. */
  public static Problem awkward(long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int m = 1 + random.nextInt(7);
    int n = 1 + random.nextInt(6);
    double[][] a = matrix(random, m, n);
    double scale = random.nextInt(4) == 0 ? Math.pow(10, random.nextInt(161) - 80) : 1;
    for (double[] row : a) {
      Arrays.setAll(row, j -> scale * row[j]);
    }
    int offset = random.nextInt(5) == 0 ? 1000 : 0;
    int[] lower = random.ints(n, offset - 3, offset + 3).toArray();
    int[] upper = IntStream.of(lower).map(l -> l + random.nextInt(n < 4 ? 12 : 5)).toArray();
    double sigma = scale * new double[] {0, 1e-9, 0.01, 0.3, 2, 50}[random.nextInt(6)];
    double[] y = received(random, a, lower, upper, sigma);
    return switch (random.nextInt(6)) {
      case 0 -> Problem.of(a, y, lower, upper);
      case 1 -> Problem.of(a, y, lower, upper, 0);
      case 2 -> Problem.of(a, y, lower, upper, scale * Math.pow(10, random.nextInt(25) - 12));
      default -> Problem.of(a, y, lower, upper, sigma);
    };
  }

  private static double[][] matrix(Random random, int m, int n) {
    double[][] a = gaussian(random, m, n);
    int kind = random.nextInt(8);
    if (kind <= 1) {
      int rank = 1 + random.nextInt(Math.min(m, n));
      RealMatrix low =
          MatrixUtils.createRealMatrix(gaussian(random, m, rank))
              .multiply(MatrixUtils.createRealMatrix(gaussian(random, rank, n)));
      double blur = kind == 0 ? 0 : Math.pow(10, -2 - random.nextInt(13));
      return low.add(MatrixUtils.createRealMatrix(a).scalarMultiply(blur)).getData();
    }
    int special = random.nextInt(n);
    double grading = Math.pow(10, -random.nextInt(4));
    for (double[] row : a) {
      switch (kind) {
        case 2 -> Arrays.setAll(row, j -> Math.rint(row[j]));
        case 3 -> row[special] = 0;
        case 4 -> row[special] = row[0];
        case 5 -> Arrays.setAll(row, j -> row[j] * Math.pow(grading, j));
        default -> {}
      }
    }
    return a;
  }

  private static double[] received(
      Random random, double[][] a, int[] lower, int[] upper, double sigma) {
    double[] x = new double[lower.length];
    Arrays.setAll(x, j -> lower[j] + random.nextInt(upper[j] - lower[j] + 1));
    double[] y = MatrixUtils.createRealMatrix(a).operate(x);
    Arrays.setAll(y, i -> y[i] + sigma * random.nextGaussian());
    return y;
  }

  public static double optimum(Problem problem) {
    int[] x = lower(problem);
    double best = Double.POSITIVE_INFINITY;
    int j;
    do {
      best = Math.min(best, problem.objective(x));
      for (j = 0; j < x.length && ++x[j] > problem.upper(j); j++) {
        x[j] = problem.lower(j);
      }
    } while (j < x.length);
    return best;
  }

  /** The largest objective that differs from the given one by rounding alone. */
  public static double withRounding(Problem problem, double objective) {
    double size = 0;
    for (int i = 0; i < problem.rows(); i++) {
      size += Math.abs(problem.y(i));
      for (int j = 0; j < problem.columns(); j++) {
        size +=
            Math.abs(problem.a(i, j))
                * Math.max(Math.abs(problem.lower(j)), Math.abs(problem.upper(j)));
      }
    }
    return Math.pow(Math.sqrt(objective) + 1e-13 * size, 2) * (1 + 1e-12);
  }

  public static BoxProblem box(Problem problem) {
    BoxProblem box = new BoxProblem(problem.rows(), problem.columns());
    box.m = problem.rows();
    box.n = problem.columns();
    Arrays.setAll(box.y, problem::y);
    for (int j = 0; j < box.n; j++) {
      box.width[j] = problem.upper(j) - problem.lower(j);
      for (int i = 0; i < box.m; i++) {
        box.a[j][i] = problem.a(i, j);
        box.y[i] -= problem.a(i, j) * problem.lower(j);
      }
    }
    return box;
  }

  public static NodeBudget budget(long nodes) {
    NodeBudget budget = new NodeBudget();
    budget.reset(nodes);
    return budget;
  }

  /** Asserts that a solver's estimate has no NaN, which rounding would hide, on hard problems. */
  public static void assertNoNaN(Solver.Factory factory) {
    for (int seed = 0; seed < 600; seed++) {
      Random random = new Random(seed);
      Problem problem =
          seed % 3 > 0
              ? awkward(seed)
              : mimo(
                  random,
                  1 + random.nextInt(3),
                  1 + random.nextInt(6),
                  new Constellation(2 << random.nextInt(4), 2),
                  seed % 2);
      Presolve presolve = new Presolve(problem.rows(), problem.columns());
      BoxProblem box = presolve.load(problem, /* exact= */ false);
      if (box.n > 0) {
        double[] x = new double[box.n];
        factory.create(box.m, box.n).solve(box, presolve.noiseStd(), x, budget(Long.MAX_VALUE));
        assertThat(Arrays.stream(x).noneMatch(Double::isNaN)).as("problem %d", seed).isTrue();
      }
    }
  }
}
