package mimosim.simulation.internal.rare;

import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mimosim.channel.internal.fading.ChannelLaw;
import mimosim.channel.internal.random.FrameRandom;
import mimosim.simulation.internal.model.ExperimentData;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The odds with which cooling draws fixed matrices. At high SNR the few worst make all the errors,
 * and an even draw would hardly ever meet them. So half the draws are even, and half go by 1/rank
 * in the order of zero forcing's noise gain. A weight of at most 2 undoes that.
 */
final class MatrixWeights {
  private final double[] sums;

  MatrixWeights(ExperimentData experiment, ChannelLaw law) {
    int count = law.matrices();
    double[] gain =
        IntStream.range(0, count)
            .mapToDouble(matrix -> noiseGain(experiment, law.matrix(matrix)))
            .toArray();
    int[] worstFirst =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(matrix -> -gain[matrix]))
            .mapToInt(matrix -> matrix)
            .toArray();
    double harmonic =
        IntStream.rangeClosed(1, count).mapToDouble(rank -> 1.0 / rank).reduce(0, Double::sum);
    sums = new double[count];
    for (int rank = 0; rank < count; rank++) {
      sums[worstFirst[rank]] = 0.5 / count + 0.5 / harmonic / (rank + 1);
    }
    for (int matrix = 1; matrix < count; matrix++) {
      sums[matrix] += sums[matrix - 1];
    }
  }

  /** Σ 1/σ² over the singular values. */
  private static double noiseGain(ExperimentData experiment, double[] h) {
    double[][] columns = Columns.realForm(h, experiment.rx(), 2 * experiment.tx());
    return DoubleStream.of(
            new SingularValueDecomposition(MatrixUtils.createRealMatrix(columns))
                .getSingularValues())
        .map(value -> 1 / (value * value))
        .reduce(0, Double::sum);
  }

  int draw(FrameRandom random) {
    return Weights.pick(sums, random.uniform());
  }

  /** A matrix's true chance over that with which it is drawn. */
  double weight(int matrix) {
    return sums[sums.length - 1]
        / sums.length
        / (sums[matrix] - (matrix == 0 ? 0 : sums[matrix - 1]));
  }
}
