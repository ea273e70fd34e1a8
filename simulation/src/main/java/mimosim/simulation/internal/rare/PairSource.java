package mimosim.simulation.internal.rare;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mimosim.channel.internal.fading.ChannelLaw;
import mimosim.channel.internal.random.FrameRandom;
import mimosim.simulation.internal.model.ExperimentData;
import org.jspecify.annotations.Nullable;

/**
 * Chooses pairs nearly in proportion to their terms of the union bound. The {@link NearPairs} are
 * summed exactly, and a few {@link FarPairs} stand for all the rest. One pair of those is then
 * taken by its term and carries their whole sum (resampled importance sampling, Talbot et al.
 * 2005), so the uneven draws cost no detections. Threads share it.
 *
 * <p>J. Talbot, D. Cline and P. Egbert, "Importance resampling for global illumination",
 * Eurographics Symposium on Rendering, 139–146, 2005.
 */
final class PairSource {
  /** Fading needs no complete list, so it gets less; these are about 1 s and 20 s. */
  private static final long BUDGET_IN_FADING = 300_000_000;

  private static final long BUDGET_IF_FIXED = 10_000_000_000L;

  /** The draws of far pairs that the union bound is judged by. */
  private static final int BOUND_DRAWS = 64;

  /**
   * A pair that was chosen.
   *
   * @param logWeight times the chance of any event of the pair, it stands for all pairs
   */
  record Choice(Pair pair, double logWeight) {}

  final Fade fade;
  private final int rx;
  private final int axes;
  private final int levels;
  private final int matrices;
  private final List<Pair> near;
  private final Set<Pair> listed;
  private final double[] logShares;
  private final double radius;
  private final boolean complete;

  /** Those of the only matrix, if there is but one and any of its pairs are far. */
  private final @Nullable FarPairs far;

  private final List<FarPairs.Drawn> forBound = new ArrayList<>();

  PairSource(ExperimentData experiment, ChannelLaw law) {
    rx = experiment.rx();
    axes = experiment.constellation().axes() * experiment.tx();
    levels = experiment.constellation().levels();
    matrices = Math.max(1, law.matrices());
    fade = new Fade(law, rx, experiment.tx());
    boolean fading = law.matrices() == 0;
    Distance first =
        fading ? new Distance(law.transmitRoot(), experiment.tx(), axes) : distance(law, 0);
    NearPairs search = new NearPairs(levels, fading ? BUDGET_IN_FADING : BUDGET_IF_FIXED);
    for (int matrix = 0; matrix < matrices && search.isComplete(); matrix++) {
      search.add(matrix, matrix == 0 ? first : distance(law, matrix));
    }
    complete = fading || search.isComplete();
    near = search.pairs();
    listed = new HashSet<>(near);
    logShares =
        near.stream()
            .mapToDouble(pair -> pair.logShare(levels) + StrictMath.log(2.0 / matrices))
            .toArray();
    radius = search.radius();
    far = matrices == 1 && Double.isFinite(radius) ? new FarPairs(0, first, levels, radius) : null;
    for (int i = 0; i < BOUND_DRAWS; i++) {
      forBound.addAll(drawFar(law, FrameRandom.substream(0, "union bound", i)));
    }
  }

  private Distance distance(ChannelLaw law, int matrix) {
    return new Distance(law.matrix(matrix), rx, axes);
  }

  /** False if fixed matrices may have a near pair that is not listed. */
  boolean isComplete() {
    return complete;
  }

  private List<FarPairs.Drawn> drawFar(ChannelLaw law, FrameRandom random) {
    if (Double.isInfinite(radius)) {
      return List.of();
    }
    int matrix = random.below(matrices);
    return (far != null ? far : new FarPairs(matrix, distance(law, matrix), levels, radius))
        .draw(random, listed);
  }

  /** The terms of the near pairs at a noise variance of N0. */
  Weights nearWeights(double noiseVariance) {
    return Weights.ofLogs(
        IntStream.range(0, near.size())
            .mapToDouble(i -> logShares[i] + fade.logChance(near.get(i).distance / noiseVariance))
            .toArray());
  }

  /** The terms of some far pairs, and last that of all the near ones. */
  private Weights weights(List<FarPairs.Drawn> drawn, double logNear, double noiseVariance) {
    return Weights.ofLogs(
        DoubleStream.concat(
                drawn.stream()
                    .mapToDouble(
                        one ->
                            one.logWeight() + fade.logChance(one.pair().distance / noiseVariance)),
                DoubleStream.of(logNear))
            .toArray());
  }

  Choice choose(ChannelLaw law, FrameRandom random, Weights nearWeights, double noiseVariance) {
    List<FarPairs.Drawn> drawn = drawFar(law, random);
    Weights weights = weights(drawn, nearWeights.logTotal(), noiseVariance);
    int place = weights.pick(random.uniform());
    Pair pair =
        place < drawn.size()
            ? drawn.get(place).pair()
            : near.get(nearWeights.pick(random.uniform()));
    return new Choice(pair, weights.logTotal() - fade.logChance(pair.distance / noiseVariance));
  }

  /** Roughly the union bound on the vector error rate. */
  double unionBound(double noiseVariance) {
    double logNear = nearWeights(noiseVariance).logTotal() + StrictMath.log(BOUND_DRAWS);
    return StrictMath.exp(weights(forBound, logNear, noiseVariance).logTotal()) / BOUND_DRAWS;
  }
}
