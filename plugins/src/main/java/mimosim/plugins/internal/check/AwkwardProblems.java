package mimosim.plugins.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import mimosim.channel.internal.link.Modulation;
import mimosim.detector.Problem;
import mimosim.detector.internal.algebra.Vectors;
import org.jspecify.annotations.Nullable;

/** The kinds of problem that {@code check} tries. */
final class AwkwardProblems {
  /** One kind, its system if it is a complex one, and how to draw a problem of it. */
  record Kind(String name, @Nullable CheckedSystem link, Function<Random, Problem> source) {
    List<Problem> draw(long seed, int count) {
      Random random = new Random(31 * seed + name.hashCode());
      return Stream.generate(() -> source.apply(random)).limit(count).toList();
    }
  }

  /** Of many sizes, each small enough for brute force. */
  static final List<Kind> KINDS =
      List.of(
          mimo("square", 3, 3, Modulation.QAM16, "rayleigh", 8),
          mimo("tall", 8, 2, Modulation.QAM64, "rayleigh", 4),
          mimo("overloaded", 3, 5, Modulation.QAM4, "rayleigh", 10),
          mimo("bpsk", 3, 4, Modulation.BPSK, "rayleigh", 4),
          mimo("1024-qam", 2, 1, Modulation.QAM1024, "rayleigh", 20),
          mimo("one antenna", 1, 1, Modulation.QAM16, "rayleigh", 8),
          mimo("heavy noise", 3, 3, Modulation.QAM16, "rayleigh", -15),
          mimo("faint noise", 3, 3, Modulation.QAM16, "rayleigh", 100),
          mimo("correlated", 3, 3, Modulation.QAM16, "kronecker:rx=0.95,tx=0.95", 20),
          mimo("fully correlated", 3, 3, Modulation.QAM4, "kronecker:rx=1,tx=1", 10),
          real("wide", 4, 7, draft -> {}),
          real("one row", 1, 6, draft -> {}),
          real("one column", 3, 1, draft -> {}),
          real("equal columns", 4, 6, draft -> draft.eachRow(row -> row[4] = row[1])),
          real("equal rows", 4, 6, draft -> draft.a[2] = draft.a[0].clone()),
          real("zero column", 4, 6, draft -> draft.eachRow(row -> row[2] = 0)),
          real("zero matrix", 4, 6, draft -> draft.eachRow(row -> Arrays.fill(row, 0))),
          real(
              "low rank",
              8,
              5,
              draft ->
                  draft.eachRow(
                      row -> Arrays.setAll(row, j -> j < 2 ? row[j] : row[0] / j - row[1]))),
          real(
              "graded columns",
              5,
              5,
              draft -> draft.eachRow(row -> Arrays.setAll(row, j -> Math.scalb(row[j], -4 * j)))),
          real(
              "integer matrix",
              4,
              6,
              draft -> draft.eachRow(row -> Arrays.setAll(row, j -> Math.rint(row[j])))),
          real("no noise", 4, 6, draft -> draft.noise(0, 0)),
          real("noise unknown", 4, 6, draft -> draft.noise(0.3, Double.NaN)),
          real("noise understated", 4, 6, draft -> draft.noise(2, 0.001)),
          real("noise overstated", 4, 6, draft -> draft.noise(0.01, 10)),
          real("y far outside", 4, 6, draft -> draft.noise(50, 0.3)),
          real("tiny scale", 4, 6, draft -> draft.scale(1e-8)),
          real("huge scale", 4, 6, draft -> draft.scale(1e8)),
          real("far box", 4, 6, draft -> draft.box(j -> 1000, j -> 1003)),
          real("uneven box", 4, 5, draft -> draft.box(j -> -j, j -> 1 + j % 3)),
          real("fixed entries", 4, 6, draft -> draft.box(j -> j % 2, j -> j % 2 == 1 ? 1 : 3)));

  private AwkwardProblems() {}

  /** The kinds for a detector of one size. */
  static List<Kind> of(CheckedSystem link) {
    return List.of(
        mimo("0 dB", link, "rayleigh", 0),
        mimo("10 dB", link, "rayleigh", 10),
        mimo("20 dB", link, "rayleigh", 20),
        mimo("heavy noise", link, "rayleigh", -15),
        mimo("faint noise", link, "rayleigh", 100),
        mimo("correlated", link, "kronecker:rx=0.95,tx=0.95", 20),
        mimo("fully correlated", link, "kronecker:rx=1,tx=1", 10));
  }

  private static Kind mimo(
      String name, int rx, int tx, Modulation modulation, String channel, double ebN0Db) {
    return mimo(name, new CheckedSystem(rx, tx, modulation), channel, ebN0Db);
  }

  private static Kind mimo(String name, CheckedSystem link, String channel, double ebN0Db) {
    return new Kind(
        "complex, " + name,
        link,
        random -> link.draw(channel, ebN0Db, random.nextLong(), new int[link.unknowns()]));
  }

  private static Kind real(String name, int m, int n, Consumer<Draft> twist) {
    return new Kind(
        "real, " + name,
        null,
        random -> {
          Draft draft = new Draft(random, m, n);
          twist.accept(draft);
          return draft.finish(random);
        });
  }

  /** A normal matrix, a box from 0 to 3 and a noise of 0.3, before one of them is twisted. */
  private static final class Draft {
    final double[][] a;
    private final int[] lower;
    private final int[] upper;
    private double noise = 0.3;
    private double statedNoise = 0.3;

    Draft(Random random, int m, int n) {
      a = new double[m][n];
      eachRow(row -> Arrays.setAll(row, j -> random.nextGaussian()));
      lower = new int[n];
      upper = new int[n];
      Arrays.fill(upper, 3);
    }

    void eachRow(Consumer<double[]> change) {
      Stream.of(a).forEach(change);
    }

    void noise(double actual, double stated) {
      noise = actual;
      statedNoise = stated;
    }

    void scale(double factor) {
      eachRow(row -> Arrays.setAll(row, j -> factor * row[j]));
      noise(factor * noise, factor * noise);
    }

    void box(IntUnaryOperator from, IntUnaryOperator to) {
      Arrays.setAll(lower, from);
      Arrays.setAll(upper, to);
    }

    Problem finish(Random random) {
      double[] x = new double[lower.length];
      Arrays.setAll(x, j -> lower[j] + random.nextInt(upper[j] - lower[j] + 1));
      double[] y = new double[a.length];
      Arrays.setAll(y, i -> Vectors.dot(a[i], x, 0, x.length) + noise * random.nextGaussian());
      return Double.isNaN(statedNoise)
          ? Problem.of(a, y, lower, upper)
          : Problem.of(a, y, lower, upper, statedNoise);
    }
  }
}
