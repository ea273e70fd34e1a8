package mimosim.simulation.internal.rare;

import java.util.Arrays;
import java.util.stream.Stream;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.settings.Settings;

/** One vector that an estimator has made up, and what the detector decided for it. */
final class DrawnVector {
  /** H, and the error in what the detector knows of it, laid out as in {@link MimoProblem}. */
  final double[] h;

  /** Empty if the detector knows H. */
  final double[] channelError;

  final double[] noise;
  final int[] sent;
  final int[] decided;

  /** The detector's own. */
  long seed;

  /** What it counts for. */
  double weight = 1;

  DrawnVector(ExperimentData experiment) {
    h = new double[2 * experiment.rx() * experiment.tx()];
    channelError = new double[experiment.get(Settings.CSI_ERROR) > 0 ? h.length : 0];
    noise = new double[2 * experiment.rx()];
    sent = new int[experiment.constellation().axes() * experiment.tx()];
    decided = new int[sent.length];
  }

  static DrawnVector[] allocate(ExperimentData experiment, int count) {
    return Stream.generate(() -> new DrawnVector(experiment))
        .limit(count)
        .toArray(DrawnVector[]::new);
  }

  void copy(DrawnVector other) {
    setChannel(other.h);
    System.arraycopy(other.channelError, 0, channelError, 0, channelError.length);
    System.arraycopy(other.noise, 0, noise, 0, noise.length);
    System.arraycopy(other.sent, 0, sent, 0, sent.length);
    System.arraycopy(other.decided, 0, decided, 0, decided.length);
    seed = other.seed;
    weight = other.weight;
  }

  void setChannel(double[] entries) {
    System.arraycopy(entries, 0, h, 0, h.length);
  }

  boolean isWrong() {
    return !Arrays.equals(sent, decided);
  }
}
