package mimosim.simulation.internal.rare;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import mimosim.channel.internal.fading.ChannelLaw;
import mimosim.channel.internal.random.FrameRandom;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Scores;

/**
 * Pairwise sampling. An exact detector answers s′ only if s′ fits y at least as well as the s that
 * was sent, and it gives one answer, so
 *
 * <pre>
 *   BER = Σ P(s) · P(s′ fits better) · P(it answers s′ | s′ fits better) · share of wrong bits.
 * </pre>
 *
 * A sample draws a pair, draws H and the noise inside its event, and scores its weight if the
 * detector answers exactly s′. That is unbiased, and at high SNR nearly every sample scores.
 *
 * <p>The nearest published work, on symbol error rates by a mixture of proposals, is V. Elvira and
 * I. Santamaría, "Multiple importance sampling for symbol error rate estimation of
 * maximum-likelihood detectors in MIMO channels", IEEE Transactions on Signal Processing 69,
 * 1200–1212, 2021.
 */
final class Pairwise implements Sampler {
  private static final int SAMPLES_PER_TRIAL = 32;

  private final ChannelLaw law;
  private final PairSource pairs;
  private final int levels;
  private final DrawnVector[] samples;
  private final int[][] rivals;

  /** Points take turns on a thread, so their terms are kept, for as many as a curve has. */
  private final Map<Double, Weights> nearWeights = new HashMap<>();

  Pairwise(ExperimentData experiment, ChannelLaw law, PairSource pairs) {
    this.law = law;
    this.pairs = pairs;
    levels = experiment.constellation().levels();
    samples = DrawnVector.allocate(experiment, SAMPLES_PER_TRIAL);
    rivals = new int[SAMPLES_PER_TRIAL][samples[0].sent.length];
  }

  @Override
  public Scores trial(FrameRandom random, Probe probe) {
    if (nearWeights.size() > 64) {
      nearWeights.clear();
    }
    Weights near = nearWeights.computeIfAbsent(probe.noiseVariance, pairs::nearWeights);
    for (int i = 0; i < samples.length; i++) {
      draw(
          samples[i],
          rivals[i],
          pairs.choose(law, random, near, probe.noiseVariance),
          random,
          probe.noiseVariance);
    }
    probe.decide(samples);
    Scores scores = Scores.NONE;
    for (int i = 0; i < samples.length; i++) {
      boolean scored = Arrays.equals(samples[i].decided, rivals[i]);
      scores =
          scores.plus(scored ? probe.score(samples[i], samples[i].weight) : Scores.of(0, 0, 0));
    }
    return scores;
  }

  private void draw(
      DrawnVector sample,
      int[] rival,
      PairSource.Choice choice,
      FrameRandom random,
      double noiseVariance) {
    Pair pair = choice.pair();
    int sign = 2 * random.below(2) - 1;
    double[] d = new double[rival.length];
    for (int j = 0; j < rival.length; j++) {
      int step = sign * pair.step(j);
      sample.sent[j] = Math.max(0, -step) + random.below(levels - Math.abs(step));
      rival[j] = sample.sent[j] + step;
      d[j] = step;
    }
    sample.seed = random.nextLong();
    sample.setChannel(law.matrices() > 0 ? law.matrix(pair.matrix) : law.draw(random));
    random.gaussians(sample.noise, Math.sqrt(noiseVariance / 2));
    double logWeight = choice.logWeight();
    // Two points that cannot be told apart always fit as well as each other.
    if (pair.distance > 0) {
      double gamma = pair.distance / noiseVariance;
      pairs.fade.deepen(sample.h, d, gamma);
      logWeight +=
          pairs.fade.logBound(gamma) + StrictMath.log(pushNoise(sample, d, random, noiseVariance));
    }
    sample.weight = StrictMath.exp(logWeight);
  }

  /**
   * Redraws the noise along Hd, past half-way to the rival, and returns the scaled chance of that.
   */
  private static double pushNoise(
      DrawnVector sample, double[] d, FrameRandom random, double noiseVariance) {
    double[] image = new double[sample.noise.length];
    Columns.multiply(sample.h, d, image);
    // Levels are 2 apart, so half-way is Hd.
    double length = Math.sqrt(Columns.squaredNorm(image));
    if (length == 0) {
      return 1;
    }
    double std = Math.sqrt(noiseVariance / 2);
    double along = Vectors.dot(image, sample.noise, 0, image.length) / length;
    Vectors.subtract(
        sample.noise,
        (along - std * NormalTail.draw(length / std, random)) / length,
        image,
        0,
        image.length);
    return NormalTail.scaled(length / std);
  }
}
