package mimosim.detector;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.MimoProblem;

/** Problems of very different sizes within, and brute force in decimal with no rounding. */
final class WideProblems {
  private static final int[] DECADES = {0, 3, 5, 7, 10, 14, 17, 30, 55};

  private WideProblems() {}

  /** Rows, columns or single entries of any size, with any rank, box and noise. */
  static Problem real(long seed, int maxColumns) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int m = 1 + random.nextInt(maxColumns + 1);
    int n = 1 + random.nextInt(maxColumns);
    double[] rows = sizes(random, m);
    double[] columns = sizes(random, n);
    double overall = random.nextInt(8) == 0 ? Math.pow(10, -random.nextInt(320)) : 1;
    int style = random.nextInt(4);
    boolean sparse = random.nextBoolean();
    double[][] a = new double[m][n];
    for (int i = 0; i < m; i++) {
      for (int j = 0; j < n; j++) {
        double entry = sparse && random.nextInt(3) == 0 ? 0 : number(random, style);
        a[i][j] = entry * rows[i] * columns[j] * overall;
      }
    }
    twist(random, a);
    int offset = random.nextInt(4) == 0 ? (int) Math.pow(-10, random.nextInt(9)) : 0;
    int[] lower = random.ints(n, offset - 2, offset + 2).toArray();
    int[] upper = Arrays.stream(lower).map(l -> l + random.nextInt(4)).toArray();
    int[] sent = new int[n];
    Arrays.setAll(sent, j -> lower[j] + random.nextInt(upper[j] - lower[j] + 1));
    double noise = new double[] {0, 0, 1e-15, 1e-12, 1e-6, 0.3, 3}[random.nextInt(7)];
    double[] noises = random.nextBoolean() ? rows : sizes(random, m);
    double[] y = new double[m];
    for (int i = 0; i < m; i++) {
      for (int j = 0; j < n; j++) {
        y[i] += a[i][j] * sent[j];
      }
      y[i] += noise * noises[i] * overall * number(random, style);
    }
    return random.nextBoolean()
        ? Problem.of(a, y, lower, upper)
        : Problem.of(a, y, lower, upper, noise * overall);
  }

  /** A complex system whose antennas have very different gains. */
  static Problem complex(long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Constellation constellation =
        List.of(new Constellation(2, 1), new Constellation(2, 2), new Constellation(4, 2))
            .get(random.nextInt(3));
    int rx = 1 + random.nextInt(3);
    int tx = 1 + random.nextInt(constellation.levels() == 2 ? 4 : 2);
    double[] rows = sizes(random, rx);
    double[] columns = sizes(random, tx);
    double overall = random.nextInt(6) == 0 ? Math.pow(10, -140 - random.nextInt(40)) : 1;
    int style = random.nextInt(4);
    double[] h = new double[2 * rx * tx];
    Arrays.setAll(h, k -> number(random, style) * rows[k % rx] * columns[k / (2 * rx)] * overall);
    double noise = overall * Math.pow(10, 3 - random.nextInt(20));
    double[] y = new double[2 * rx];
    Arrays.setAll(y, i -> noise * random.nextGaussian());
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
    return new MimoProblem(h, y, constellation, 2 * noise * noise, 0);
  }

  private static double[] sizes(Random random, int count) {
    int decades = random.nextInt(3) == 0 ? 0 : DECADES[random.nextInt(DECADES.length)];
    boolean twoSizes = random.nextBoolean();
    double[] sizes = new double[count];
    Arrays.setAll(
        sizes,
        i -> Math.pow(10, twoSizes ? decades * random.nextInt(2) : random.nextInt(decades + 1)));
    return sizes;
  }

  /** Integers give ties, and tenths give ties but for the last bit. */
  private static double number(Random random, int style) {
    return style < 2 ? (random.nextInt(13) - 6) * (style == 0 ? 1 : 0.1) : random.nextGaussian();
  }

  private static void twist(Random random, double[][] a) {
    int last = a[0].length - 1;
    int kind = random.nextInt(8);
    double blur = Math.pow(10, -8 - random.nextInt(10));
    for (double[] row : a) {
      switch (kind) {
        case 0 -> row[last] = row[0] * (1 + blur * random.nextGaussian());
        case 1 -> row[last] = row[0] - row[last / 2];
        case 2 -> row[random.nextInt(last + 1)] *= blur * blur;
        default -> {}
      }
    }
  }

  static BigDecimal objective(Problem problem, int[] x) {
    BigDecimal[] residual = y(problem);
    for (int j = 0; j < x.length; j++) {
      residual = less(residual, column(problem, j), x[j]);
    }
    return squaredNorm(residual);
  }

  static BigDecimal optimum(Problem problem) {
    BigDecimal[][] a = new BigDecimal[problem.columns()][];
    Arrays.setAll(a, j -> column(problem, j));
    BigDecimal[] y = y(problem);
    // With one scale for all, no sum has to raise ten to a power.
    List<BigDecimal[]> all = Stream.concat(Stream.of(a), Stream.<BigDecimal[]>of(y)).toList();
    int scale = all.stream().flatMap(Stream::of).mapToInt(BigDecimal::scale).max().orElseThrow();
    all.forEach(vector -> Arrays.setAll(vector, i -> vector[i].setScale(scale)));
    return least(problem, a, y, 0);
  }

  private static BigDecimal least(Problem problem, BigDecimal[][] a, BigDecimal[] rest, int j) {
    if (j == a.length) {
      return squaredNorm(rest);
    }
    return Stream.iterate(problem.lower(j), value -> value <= problem.upper(j), value -> value + 1)
        .map(value -> least(problem, a, less(rest, a[j], value), j + 1))
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }

  private static BigDecimal[] y(Problem problem) {
    if (!(problem instanceof MimoProblem mimo)) {
      return exact(problem.y());
    }
    BigDecimal[] y = exact(mimo.received());
    for (int j = 0; j < problem.columns(); j++) {
      y = less(y, column(problem, j), -0.5 * problem.upper(j));
    }
    return y;
  }

  private static BigDecimal[] column(Problem problem, int j) {
    return exact(Stream.of(problem.a()).mapToDouble(row -> row[j]).toArray());
  }

  private static BigDecimal[] exact(double[] values) {
    return Arrays.stream(values).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
  }

  private static BigDecimal[] less(BigDecimal[] vector, BigDecimal[] column, double times) {
    BigDecimal[] result = new BigDecimal[vector.length];
    Arrays.setAll(result, i -> vector[i].subtract(column[i].multiply(new BigDecimal(times))));
    return result;
  }

  private static BigDecimal squaredNorm(BigDecimal[] vector) {
    return Stream.of(vector).map(entry -> entry.pow(2)).reduce(BigDecimal::add).orElseThrow();
  }
}
