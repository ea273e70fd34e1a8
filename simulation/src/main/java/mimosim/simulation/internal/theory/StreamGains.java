package mimosim.simulation.internal.theory;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;

/** Streams whose gains follow one law, each times a scale of its own. */
final class StreamGains {
  /** Streams that do not fade. */
  static final StreamGains UNFADED = new StreamGains(Gain.UNIT, 1);

  private final Gain gain;

  /** The share of the streams that has each scale. */
  private final TreeMap<Double, Double> shares = new TreeMap<>();

  StreamGains(Gain gain, double... scales) {
    this.gain = gain;
    for (double scale : scales) {
      // Most scales differ by rounding only, and one integral then does for them all.
      Double near = shares.floorKey(scale * (1 + 1e-11));
      shares.merge(
          near != null && near >= scale * (1 - 1e-11) ? near : scale,
          1.0 / scales.length,
          Double::sum);
    }
  }

  /** The mean over the streams of a rate, which is a function of a gain and of γ = 1 / N0. */
  double mean(ToDoubleBiFunction<Gain, Double> rate, double gamma) {
    double sum = 0;
    for (Map.Entry<Double, Double> share : shares.entrySet()) {
      sum += share.getValue() * rate.applyAsDouble(gain, share.getKey() * gamma);
    }
    return Math.min(1, sum);
  }
}
