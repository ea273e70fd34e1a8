package mimosim.simulation.internal.rare;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mimosim.channel.internal.random.FrameRandom;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Scores;

/**
 * Cooling, a sequential Monte Carlo sampler (Del Moral et al. 2006). The detector is always told
 * the true noise, so the set of vectors that it gets wrong is fixed, and only the noise's law
 * changes. A trial is one replica:
 *
 * <ol>
 *   <li>Count in noise so hot that errors are common. The wrong vectors are the walkers.
 *   <li>Cool a step. Multiply the rate by the walkers' mean ratio of the new density to the old,
 *       and resample them by it.
 *   <li>Move each walker within the set, and repeat from 2 until the noise is true.
 * </ol>
 *
 * <p>Walkers share ancestors, so only whole replicas are independent.
 *
 * <p>P. Del Moral, A. Doucet and A. Jasra, "Sequential Monte Carlo samplers", Journal of the Royal
 * Statistical Society B 68(3), 411–436, 2006.
 */
final class Cooling implements Sampler {
  private static final int WALKERS = 256;

  /** Noise is hot enough once it makes this many of as many vectors as there are walkers wrong. */
  private static final int HOT_ERRORS = 6;

  /** A step in ln N0 is this over √rx, which is about the spread of the walkers' log weights. */
  private static final double STEP = 0.27;

  /** The size β of each kind of move is steered so that this share is accepted. */
  private static final double ACCEPTANCE = 0.3;

  private static final double FIRST_BETA = 0.3;

  private final int rx;
  private final Moves moves;
  private final List<Moves.Part> round;
  private final Map<Moves.Part, Double> betas = new EnumMap<>(Moves.Part.class);
  private DrawnVector[] walkers;
  private DrawnVector[] spare;

  Cooling(ExperimentData experiment, Moves moves) {
    rx = experiment.rx();
    this.moves = moves;
    round = moves.round();
    walkers = DrawnVector.allocate(experiment, WALKERS);
    spare = DrawnVector.allocate(experiment, WALKERS);
  }

  @Override
  public Scores trial(FrameRandom random, Probe probe) {
    double heat = findHeat(random, probe);
    double variance = probe.noiseVariance * StrictMath.exp(heat);
    double rate = gather(random, probe, variance);
    betas.clear();
    int steps = (int) Math.ceil(heat * Math.sqrt(rx) / STEP);
    for (int left = steps - 1; left >= 0 && rate > Scores.LEAST; left--) {
      double cooler = probe.noiseVariance * StrictMath.exp(heat * left / steps);
      rate *= cool(random, variance, cooler);
      variance = cooler;
      for (Moves.Part part : round) {
        move(part, random, probe, variance);
      }
    }
    Scores all = Scores.NONE;
    for (DrawnVector walker : walkers) {
      all = all.plus(probe.score(walker, rate * walker.weight));
    }
    return Scores.of(
        all.ber().sum() / WALKERS, all.ser().sum() / WALKERS, all.ver().sum() / WALKERS);
  }

  /** Returns ln of the factor on N0 at which errors are common. Its draws are not used again. */
  private double findHeat(FrameRandom random, Probe probe) {
    // Steep curves have many receive antennas, and must not be overshot far.
    double rise = Math.min(0.7, 1.5 / Math.sqrt(rx));
    for (double heat = 0; ; heat += rise) {
      drawAndDecide(random, probe, probe.noiseVariance * StrictMath.exp(heat));
      if (Stream.of(spare).filter(DrawnVector::isWrong).count() >= HOT_ERRORS) {
        return heat;
      }
    }
  }

  private void drawAndDecide(FrameRandom random, Probe probe, double variance) {
    for (DrawnVector sample : spare) {
      moves.draw(sample, random, variance);
    }
    probe.decide(spare);
  }

  /** Counts until there are enough walkers. With k in n vectors, (k − 1)/(n − 1) is unbiased. */
  private double gather(FrameRandom random, Probe probe, double variance) {
    int found = 0;
    long vectors = 0;
    while (found < WALKERS) {
      drawAndDecide(random, probe, variance);
      for (int i = 0; i < WALKERS && found < WALKERS; i++, vectors++) {
        if (spare[i].isWrong()) {
          walkers[found++].copy(spare[i]);
        }
      }
    }
    return (WALKERS - 1.0) / (double) (vectors - 1);
  }

  /** Resamples the walkers systematically for cooler noise, and returns their mean weight. */
  private double cool(FrameRandom random, double from, double to) {
    double shift = rx * StrictMath.log(from / to) - StrictMath.log(WALKERS);
    Weights weights =
        Weights.ofLogs(
            Stream.of(walkers)
                .mapToDouble(
                    walker -> shift - Columns.squaredNorm(walker.noise) * (1 / to - 1 / from))
                .toArray());
    double offset = random.uniform();
    for (int i = 0; i < WALKERS; i++) {
      spare[i].copy(walkers[weights.pick((i + offset) / WALKERS)]);
    }
    DrawnVector[] chosen = spare;
    spare = walkers;
    walkers = chosen;
    return StrictMath.exp(weights.logTotal());
  }

  private void move(Moves.Part part, FrameRandom random, Probe probe, double variance) {
    double beta = betas.getOrDefault(part, FIRST_BETA);
    for (int i = 0; i < WALKERS; i++) {
      spare[i].copy(walkers[i]);
      // Walkers that fail in different ways want steps of different sizes.
      double own = Math.min(1, Math.scalb(beta, random.below(3) - 1));
      moves.change(spare[i], part, own, random, variance);
    }
    probe.decide(spare);
    int accepted = 0;
    for (int i = 0; i < WALKERS; i++) {
      if (part.accepts(walkers[i], spare[i])) {
        DrawnVector former = walkers[i];
        walkers[i] = spare[i];
        spare[i] = former;
        accepted++;
      }
    }
    betas.put(part, Math.min(2, beta * StrictMath.exp((double) accepted / WALKERS - ACCEPTANCE)));
  }
}
