package mimosim.simulation.internal.rare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mimosim.channel.internal.fading.ChannelLaw;
import mimosim.channel.internal.random.FrameRandom;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.settings.Settings;

/**
 * Draws cooling's walkers, and proposes changes to them that keep their law. A normal part u of
 * mean m becomes
 *
 * <pre>  m + √(1 − β²) · (u − m) + β · (a new draw − m),</pre>
 *
 * which does so for any β up to 1 (Cotter et al. 2013). So a proposal is accepted exactly if the
 * detector is still wrong.
 *
 * <p>S. L. Cotter, G. O. Roberts, A. M. Stuart and D. White, "MCMC methods for functions: modifying
 * old algorithms to make them faster", Statistical Science 28(3), 424–446, 2013.
 */
final class Moves {
  /** What a move changes. */
  enum Part {
    NOISE,
    CHANNEL,
    CHANNEL_ERROR,
    /** One axis of what was sent, or the detector's seed. */
    SYMBOL,
    /** The noise and the fade together, in the two ways of {@link Rescaling}. */
    PAIR_SCALE,
    COLUMN_SCALE;

    /** Whether the move from one decided vector to another stands. */
    boolean accepts(DrawnVector from, DrawnVector to) {
      return (this == PAIR_SCALE || this == COLUMN_SCALE)
          ? Arrays.equals(from.decided, to.decided)
          : to.isWrong();
    }
  }

  private static final int SMALL_MOVES = 3;

  private final ChannelLaw law;
  private final MatrixWeights matrixWeights;
  private final Rescaling rescaling;
  private final boolean tall;
  private final int matrices;
  private final int levels;
  private final double errorStd;

  /** The mean of a normal H. */
  private final double[] mean;

  private final double[] zero;
  private final double[] freshNoise;
  private final double[] freshError;

  Moves(ExperimentData experiment, ChannelLaw law, MatrixWeights matrixWeights) {
    this.law = law;
    this.matrixWeights = matrixWeights;
    matrices = law.matrices();
    levels = experiment.constellation().levels();
    errorStd = Math.sqrt(experiment.get(Settings.CSI_ERROR) / 2);
    int rx = experiment.rx();
    rescaling = new Rescaling(law, rx, experiment.tx());
    tall = rx >= experiment.tx() && experiment.tx() > 1;
    zero = new double[2 * rx * experiment.tx()];
    mean =
        IntStream.range(0, zero.length)
            .mapToDouble(i -> i % (2 * rx) < rx ? law.mean() : 0)
            .toArray();
    freshNoise = new double[2 * rx];
    freshError = new double[zero.length];
  }

  /** The moves that follow each step of cooling. */
  List<Part> round() {
    List<Part> round = new ArrayList<>(List.of(Part.SYMBOL));
    for (int i = 0; i < SMALL_MOVES; i++) {
      if (matrices == 0 || (matrices > 1 && i == 0)) {
        round.add(Part.CHANNEL);
      }
      if (errorStd > 0) {
        round.add(Part.CHANNEL_ERROR);
      }
      round.add(Part.NOISE);
    }
    if (matrices == 0 && rescaling.isPossible()) {
      round.addAll(tall ? List.of(Part.COLUMN_SCALE, Part.PAIR_SCALE) : List.of(Part.PAIR_SCALE));
    }
    return round;
  }

  /** Draws a whole vector, with noise of this variance. */
  void draw(DrawnVector sample, FrameRandom random, double noiseVariance) {
    drawSymbols(sample, random);
    drawNoise(sample, random, noiseVariance);
    if (matrices > 0) {
      drawMatrix(sample, random);
    } else {
      sample.setChannel(law.draw(random));
    }
  }

  void drawSymbols(DrawnVector sample, FrameRandom random) {
    for (int j = 0; j < sample.sent.length; j++) {
      sample.sent[j] = random.below(levels);
    }
  }

  /** Draws all but the symbols and the channel. */
  void drawNoise(DrawnVector sample, FrameRandom random, double noiseVariance) {
    sample.seed = random.nextLong();
    random.gaussians(sample.noise, Math.sqrt(noiseVariance / 2));
    random.gaussians(sample.channelError, errorStd);
  }

  private void drawMatrix(DrawnVector sample, FrameRandom random) {
    int matrix = matrixWeights.draw(random);
    sample.setChannel(law.matrix(matrix));
    sample.weight = matrixWeights.weight(matrix);
  }

  /** Changes one part of a vector, by about β if that part is normal. */
  void change(
      DrawnVector sample, Part part, double beta, FrameRandom random, double noiseVariance) {
    switch (part) {
      case NOISE -> {
        random.gaussians(freshNoise, Math.sqrt(noiseVariance / 2));
        blend(sample.noise, freshNoise, zero, beta);
      }
      case CHANNEL -> {
        if (matrices > 0) {
          drawMatrix(sample, random);
        } else {
          blend(sample.h, law.draw(random), mean, beta);
        }
      }
      case CHANNEL_ERROR -> {
        random.gaussians(freshError, errorStd);
        blend(sample.channelError, freshError, zero, beta);
      }
      case PAIR_SCALE -> rescaling.scalePair(sample, random, noiseVariance);
      case COLUMN_SCALE -> rescaling.scaleColumn(sample, random, noiseVariance);
      case SYMBOL -> {
        sample.sent[random.below(sample.sent.length)] = random.below(levels);
        sample.seed = random.below(2) == 0 ? sample.seed : random.nextLong();
      }
    }
  }

  private static void blend(double[] values, double[] fresh, double[] mean, double beta) {
    double kept = Math.sqrt(1 - beta * beta);
    for (int i = 0; i < values.length; i++) {
      values[i] = mean[i] + kept * (values[i] - mean[i]) + beta * (fresh[i] - mean[i]);
    }
  }
}
