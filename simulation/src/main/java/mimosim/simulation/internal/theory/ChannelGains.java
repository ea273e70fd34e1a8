package mimosim.simulation.internal.theory;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mimosim.channel.ChannelModel;
import mimosim.channel.internal.fading.ChannelFacts;
import mimosim.channel.internal.fading.ChannelLaw;
import mimosim.channel.internal.fading.ChannelProviders;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.spec.Specs;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.rare.Spectrum;
import mimosim.simulation.internal.settings.Settings;

/**
 * The gains that a channel H = mean + Ψ^½ G Φ^½ leaves to its streams. Combining column j gives
 * branches with the variances Φⱼⱼ λᵢ, where λ are the eigenvalues of Ψ. If Ψ = I, zero forcing
 * gives rx − tx + 1 branches (Winters et al. 1994) of variance 1 / (Φ⁻¹)ⱼⱼ (Gore et al. 2002).
 *
 * <p>J. H. Winters, J. Salz and R. D. Gitlin, "The impact of antenna diversity on the capacity of
 * wireless communication systems", IEEE Transactions on Communications 42(2/3/4), 1740–1751, 1994.
 *
 * <p>D. A. Gore, R. W. Heath and A. J. Paulraj, "Transmit selection in spatial multiplexing
 * systems", IEEE Communications Letters 6(11), 491–493, 2002.
 */
final class ChannelGains {
  private static final List<String> FADING = List.of("rayleigh", "kronecker", "rician");

  /** What an eigendecomposition may do to a matrix of known form. */
  private static final double ROUNDOFF = 1e-12;

  private final int rx;
  private final int tx;
  private final double squaredMean;
  private final double[] receiveRoot;
  private final double[] transmitRoot;

  /** Throws unless the channel is a built-in one that fades. No plug-in is loaded. */
  ChannelGains(ExperimentData experiment) {
    rx = experiment.rx();
    tx = experiment.tx();
    String name = name(experiment);
    if (!FADING.contains(name)) {
      throw new InvalidInputException(
          "it has no formula for channel " + name + "; use --theory awgn");
    }
    ChannelModel model = ChannelProviders.create(experiment.get(Settings.CHANNEL), rx, tx);
    if (!ChannelFacts.of(model).digest().equals(experiment.channel().digest())) {
      throw new InvalidInputException(
          "a correlation file has changed since the sweep; restore it, or run the sweep again");
    }
    ChannelLaw law =
        ChannelLaw.of(model, rx, tx)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "it has no formula for real-valued fading; use --theory awgn"));
    squaredMean = law.mean() * law.mean();
    receiveRoot = law.receiveRoot();
    transmitRoot = law.transmitRoot();
  }

  static String name(ExperimentData experiment) {
    String name = Specs.name(experiment.get(Settings.CHANNEL));
    // A plug-in may have taken a built-in model's name.
    return experiment.channel().isOfPlugin() ? name + " from a plug-in" : name;
  }

  /** Each stream alone, after maximum-ratio combining. */
  StreamGains combined() {
    // Φⱼⱼ is the squared norm of column j of the root.
    double[] powers =
        IntStream.range(0, tx)
            .mapToDouble(j -> Vectors.dot(transmitRoot, transmitRoot, 2 * tx * j, 2 * tx * (j + 1)))
            .toArray();
    if (isWhite(receiveRoot, rx)) {
      return new StreamGains(
          Gain.ofEqualBranches(rx, receiveRoot[0] * receiveRoot[0], squaredMean), powers);
    }
    double[] twice = DoubleStream.of(new Spectrum(receiveRoot, rx).values).sorted().toArray();
    double[] variances = IntStream.range(0, rx).mapToDouble(i -> twice[2 * i]).toArray();
    return new StreamGains(Gain.ofRayleighBranches(variances), powers);
  }

  /** The gain ‖Hd‖² / ‖d‖², which must have one law for every d. */
  StreamGains ofAnyDirection() {
    if (tx > 1 && (squaredMean > 0 || !isWhite(transmitRoot, tx))) {
      throw new InvalidInputException(
          "with "
              + (squaredMean > 0 ? "a line of sight" : "transmit correlation")
              + ", the chance of a rival depends on more than its distance; use --theory simo");
    }
    return combined();
  }

  /** Each stream after the complex zero-forcing filter. */
  StreamGains zeroForced() {
    if (rx < tx) {
      throw new InvalidInputException(
          "it needs rx >= tx, and the system is " + rx + " x " + tx + "; use --theory simo");
    }
    if (squaredMean > 0 || !isWhite(receiveRoot, rx)) {
      throw new InvalidInputException(
          "its formula does not hold with "
              + (squaredMean > 0 ? "a line of sight" : "receive correlation")
              + "; simulate it with --detector zf");
    }
    Gain gain = Gain.ofEqualBranches(rx - tx + 1, receiveRoot[0] * receiveRoot[0], 0);
    if (isWhite(transmitRoot, tx)) {
      return new StreamGains(gain, transmitRoot[0] * transmitRoot[0]);
    }
    Spectrum transmit = new Spectrum(transmitRoot, tx);
    if (!transmit.isInvertible()) {
      throw new InvalidInputException(
          "the transmit correlation is singular, so no filter parts the streams; simulate it with"
              + " --detector zf");
    }
    return new StreamGains(
        gain, IntStream.range(0, tx).mapToDouble(j -> 1 / inverseDiagonal(transmit, j)).toArray());
  }

  private double inverseDiagonal(Spectrum transmit, int j) {
    double[] unit = new double[2 * tx];
    double[] column = new double[2 * tx];
    unit[j] = 1;
    transmit.apply(value -> 1 / value, unit, column);
    return column[j];
  }

  /** Whether a matrix is a multiple of the identity. */
  private static boolean isWhite(double[] matrix, int size) {
    return IntStream.range(0, matrix.length)
        .allMatch(
            i ->
                Math.abs(matrix[i] - (i % (2 * size + 1) == 0 ? matrix[0] : 0))
                    <= ROUNDOFF * matrix[0]);
  }
}
