package mimosim.simulation.internal.rare;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mimosim.channel.internal.random.FrameRandom;
import org.jspecify.annotations.Nullable;

/**
 * Draws pairs of one matrix at random, axis by axis (Klein 2000), with about the odds
 *
 * <pre>  Π (L − |dⱼ|) · exp(−θ ‖Ad‖²).</pre>
 *
 * The axes not yet drawn are taken to be normal with the variance (L² − 1)/6 of their steps. No one
 * θ suits every SNR, so a pair is drawn at each of a ladder, and weighted against the chances of
 * them all (the balance heuristic of Veach and Guibas 1995).
 *
 * <p>P. Klein, "Finding the closest lattice vector when it's unusually close", SODA, 937–941, 2000.
 *
 * <p>E. Veach and L. J. Guibas, "Optimally combining sampling techniques for Monte Carlo
 * rendering", SIGGRAPH, 419–428, 1995.
 */
final class FarPairs {
  private static final double RUNG = 1.7;
  private static final int MOST_RUNGS = 16;

  /**
   * A pair that was drawn.
   *
   * @param logWeight a sum over all pairs of share · f is, on average, that of weight · f over
   *     those drawn
   */
  record Drawn(Pair pair, double logWeight) {}

  private final int matrix;
  private final Distance distance;
  private final int levels;

  /** 1 / (2 · the variance of a step). */
  private final double precision;

  private final double[] theta;
  private final List<Distance.Triangle> triangles;

  /** Takes the squared distance from which on pairs are wanted. */
  FarPairs(int matrix, Distance distance, int levels, double radius) {
    this.matrix = matrix;
    this.distance = distance;
    this.levels = levels;
    precision = 3.0 / (levels * levels - 1);
    double lowest = 0.2 * precision / distance.scale;
    double span = Math.max(RUNG, Math.min(1e9, 16 / radius / lowest));
    int rungs = (int) Math.min(MOST_RUNGS, 2 + StrictMath.log(span) / StrictMath.log(RUNG));
    theta =
        IntStream.range(0, rungs)
            .mapToDouble(i -> lowest * StrictMath.pow(span, i / (rungs - 1.0)))
            .toArray();
    triangles = DoubleStream.of(theta).mapToObj(one -> distance.factor(precision / one)).toList();
  }

  /** Draws a pair at each θ, and leaves out those that are no step or are not wanted. */
  List<Drawn> draw(FrameRandom random, Set<Pair> unwanted) {
    List<Drawn> drawn = new ArrayList<>();
    int[] d = new int[distance.axes];
    for (int rung = 0; rung < theta.length; rung++) {
      walk(rung, d, random);
      Pair pair = new Pair(matrix, d, distance.of(d));
      if (IntStream.of(d).anyMatch(step -> step != 0) && !unwanted.contains(pair)) {
        double[] chances =
            IntStream.range(0, theta.length).mapToDouble(other -> walk(other, d, null)).toArray();
        drawn.add(new Drawn(pair, pair.logShare(levels) - Weights.ofLogs(chances).logTotal()));
      }
    }
    return drawn;
  }

  /** Returns the log of d's chance at one θ, drawing d on the way if there is a stream. */
  private double walk(int rung, int[] d, @Nullable FrameRandom random) {
    Distance.Triangle triangle = triangles.get(rung);
    double[] exponents = new double[2 * levels - 1];
    double[] odds = new double[exponents.length];
    double logChance = 0;
    for (int level = d.length - 1; level >= 0; level--) {
      double centre = triangle.centre(level, d);
      double sharpness = theta[rung] * triangle.diagonal(level) * triangle.diagonal(level);
      double top = Double.NEGATIVE_INFINITY;
      for (int i = 0, step = 1 - levels; step < levels; i++, step++) {
        exponents[i] = precision * step * step - sharpness * (step - centre) * (step - centre);
        top = Math.max(top, exponents[i]);
      }
      double total = 0;
      for (int i = 0, step = 1 - levels; step < levels; i++, step++) {
        total +=
            exponents[i] - top < -40
                ? 0
                : (levels - Math.abs(step)) * StrictMath.exp(exponents[i] - top);
        odds[i] = total;
      }
      int axis = triangle.axis(level);
      if (random != null) {
        d[axis] = Weights.pick(odds, random.uniform()) + 1 - levels;
      }
      logChance +=
          exponents[d[axis] + levels - 1]
              - top
              + StrictMath.log((levels - Math.abs(d[axis])) / total);
    }
    return logChance;
  }
}
