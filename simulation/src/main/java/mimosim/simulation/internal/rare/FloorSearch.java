package mimosim.simulation.internal.rare;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mimosim.channel.internal.fading.ChannelLaw;
import mimosim.channel.internal.random.FrameRandom;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Scores;

/**
 * Looks for an error floor among extreme channels and symbols, which cooling may never meet.
 *
 * <p>For each of the {@link ChannelStatistics}, walkers climb its tail by subset simulation (Au and
 * Beck 2001), which needs no detector. The detector then decides those that each level leaves
 * behind, in ordinary noise. Tails overlap, so with nₖ(x) samples of tail k per unit of probability
 * at x, a wrong sample counts for
 *
 * <pre>  1 / Σₖ nₖ(x)</pre>
 *
 * (Veach and Guibas 1995). A trial so estimates the whole BER, and does that well only as far as
 * the errors lie in these tails.
 *
 * <p>S.-K. Au and J. L. Beck, "Estimation of small failure probabilities in high dimensions by
 * subset simulation", Probabilistic Engineering Mechanics 16(4), 263–277, 2001.
 *
 * <p>E. Veach and L. J. Guibas, "Optimally combining sampling techniques for Monte Carlo
 * rendering", SIGGRAPH, 419–428, 1995.
 */
final class FloorSearch implements Sampler {
  private static final int WALKERS = 256;

  /** An eighth of the walkers go on to the next level, so the last one has a chance of 2e-12. */
  private static final int KEPT = WALKERS / 8;

  private static final int LEVELS = 14;

  /** The moves between a walker and the next one that descends from it. */
  private static final int MOVES = 3;

  private static final double ACCEPTANCE = 0.35;

  /** A wrong sample, by its value of each statistic and the density of the chosen symbols at it. */
  private record Found(List<Double> values, double symbolDensity, Scores scores) {}

  private final ExperimentData experiment;
  private final Moves moves;
  private final boolean exchangeable;
  private final List<ChannelStatistics.Statistic> statistics;
  private final DrawnVector[] shown;
  private final DrawnVector proposal;
  private final List<Found> found = new ArrayList<>();
  private DrawnVector[] walkers;
  private DrawnVector[] spare;
  private double[] values = new double[WALKERS];

  FloorSearch(ExperimentData experiment, ChannelLaw law, Moves moves) {
    this.experiment = experiment;
    this.moves = moves;
    exchangeable = law.isExchangeable();
    // A list of matrices has no tails: counting goes round it.
    statistics = law.matrices() > 0 ? List.of() : new ChannelStatistics(experiment).all();
    walkers = DrawnVector.allocate(experiment, WALKERS);
    spare = DrawnVector.allocate(experiment, WALKERS);
    shown = DrawnVector.allocate(experiment, WALKERS);
    proposal = new DrawnVector(experiment);
  }

  @Override
  public Scores trial(FrameRandom random, Probe probe) {
    found.clear();
    List<NavigableMap<Double, Double>> densities = new ArrayList<>();
    for (ChannelStatistics.Statistic statistic : statistics) {
      densities.add(climb(statistic, random, probe));
    }
    for (boolean alike : new boolean[] {true, false}) {
      for (DrawnVector walker : walkers) {
        moves.draw(walker, random, probe.noiseVariance);
        chooseSymbols(walker.sent, alike, random);
      }
      detect(List.of(walkers), random, probe);
    }
    double[] rates = new double[3];
    for (Found one : found) {
      double density = one.symbolDensity;
      for (int k = 0; k < densities.size(); k++) {
        density += requireNonNull(densities.get(k).ceilingEntry(one.values.get(k))).getValue();
      }
      rates[0] += one.scores.ber().sum() / density;
      rates[1] += one.scores.ser().sum() / density;
      rates[2] += one.scores.ver().sum() / density;
    }
    return Scores.of(rates[0], rates[1], rates[2]);
  }

  /** Returns the samples per unit of probability in each level, by the level's upper end. */
  private NavigableMap<Double, Double> climb(
      ChannelStatistics.Statistic statistic, FrameRandom random, Probe probe) {
    for (int i = 0; i < WALKERS; i++) {
      moves.draw(walkers[i], random, probe.noiseVariance);
      values[i] = statistic.value().applyAsDouble(walkers[i]);
    }
    NavigableMap<Double, Double> density = new TreeMap<>();
    double chance = 1;
    double beta = 0.5;
    while (true) {
      double quantile = DoubleStream.of(values).sorted().toArray()[WALKERS - KEPT - 1];
      int[] kept = IntStream.range(0, WALKERS).filter(i -> values[i] > quantile).toArray();
      boolean last = kept.length == 0 || density.size() == LEVELS - 1;
      double bar = last ? Double.POSITIVE_INFINITY : quantile;
      density.put(bar, WALKERS / chance);
      List<DrawnVector> left =
          IntStream.range(0, WALKERS)
              .filter(i -> values[i] <= bar)
              .mapToObj(i -> walkers[i])
              .toList();
      if (!statistic.readsSymbols()) {
        left.forEach(walker -> moves.drawSymbols(walker, random));
      }
      detect(left, random, probe);
      if (last) {
        return density;
      }
      chance *= (double) kept.length / WALKERS;
      beta = spread(kept, statistic, bar, beta, random);
    }
  }

  /**
   * Fills the walkers with Markov chains from those kept, and returns the step for the next level.
   */
  private double spread(
      int[] kept,
      ChannelStatistics.Statistic statistic,
      double bar,
      double firstBeta,
      FrameRandom random) {
    double[] next = new double[WALKERS];
    double beta = firstBeta;
    for (int i = 0; i < WALKERS; i++) {
      spare[i].copy(i < kept.length ? walkers[kept[i]] : spare[i - kept.length]);
      next[i] = i < kept.length ? values[kept[i]] : next[i - kept.length];
      for (int move = 0; move < MOVES; move++) {
        proposal.copy(spare[i]);
        boolean ofSymbol = statistic.readsSymbols() && move == 0;
        moves.change(proposal, ofSymbol ? Moves.Part.SYMBOL : Moves.Part.CHANNEL, beta, random, 0);
        double value = statistic.value().applyAsDouble(proposal);
        if (value > bar) {
          spare[i].copy(proposal);
          next[i] = value;
        }
        beta =
            ofSymbol ? beta : Math.min(1, beta * (1 + ((value > bar ? 1 : 0) - ACCEPTANCE) / 50));
      }
    }
    DrawnVector[] former = walkers;
    walkers = spare;
    spare = former;
    values = next;
    return beta;
  }

  /** Makes all antennas send one symbol, or each a corner of the constellation. */
  private void chooseSymbols(int[] sent, boolean alike, FrameRandom random) {
    for (int j = 0; j < sent.length; j++) {
      sent[j] =
          alike
              ? sent[j - j % experiment.tx()]
              : random.below(2) * (experiment.constellation().levels() - 1);
    }
  }

  /** The samples per unit of probability that {@link #chooseSymbols} gives at some symbols. */
  private double symbolDensity(int[] sent) {
    int levels = experiment.constellation().levels();
    boolean alike =
        IntStream.range(0, sent.length).allMatch(j -> sent[j] == sent[j - j % experiment.tx()]);
    boolean corners = IntStream.of(sent).allMatch(level -> level == 0 || level == levels - 1);
    return WALKERS
        * ((alike ? StrictMath.pow(levels, sent.length - experiment.constellation().axes()) : 0)
            + (corners ? StrictMath.pow(levels / 2.0, sent.length) : 0));
  }

  private void detect(List<DrawnVector> samples, FrameRandom random, Probe probe) {
    for (int i = 0; i < samples.size(); i++) {
      shown[i].copy(samples.get(i));
      moves.drawNoise(shown[i], random, probe.noiseVariance);
      if (exchangeable) {
        rotateAntennas(samples.get(i), shown[i], random);
      }
    }
    probe.decide(Arrays.copyOf(shown, samples.size()));
    for (int i = 0; i < samples.size(); i++) {
      DrawnVector sample = samples.get(i);
      if (shown[i].isWrong()) {
        found.add(
            new Found(
                statistics.stream().map(one -> one.value().applyAsDouble(sample)).toList(),
                symbolDensity(sample.sent),
                probe.score(shown[i], sample.weight)));
      }
    }
  }

  /** Walkers share ancestors, and so the entry or column that is extreme. This moves it about. */
  private void rotateAntennas(DrawnVector from, DrawnVector to, FrameRandom random) {
    int rx = experiment.rx();
    int tx = experiment.tx();
    int down = random.below(rx);
    int across = random.below(tx);
    for (int part = 0; part < 2 * tx; part++) {
      int target = (part + 2 * across) % (2 * tx) * rx;
      System.arraycopy(from.h, part * rx, to.h, target + down, rx - down);
      System.arraycopy(from.h, part * rx + rx - down, to.h, target, down);
    }
    for (int j = 0; j < from.sent.length; j++) {
      to.sent[j - j % tx + (j + across) % tx] = from.sent[j];
    }
  }
}
