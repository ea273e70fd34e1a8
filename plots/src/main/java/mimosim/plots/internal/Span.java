package mimosim.plots.internal;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Numbers;
import mimosim.simulation.internal.analysis.Graph;
import mimosim.simulation.internal.analysis.Metric.Reading;
import mimosim.simulation.internal.settings.FigureValues.Limits;

/** The range of an axis, and how it is fitted to the points. */
record Span(double low, double high, boolean log) {
  /** The share of the points' range that stays free on either side. */
  private static final double MARGIN = 0.05;

  /** In decades, the furthest that an interval widens a log axis before it is rounded. */
  private static final double LOG_REACH = 0.5;

  /** The same on a linear axis, as a share of the points' range. */
  private static final double LINEAR_REACH = 0.25;

  /** On a log axis, a bar that runs off still shows down to its point over this factor. */
  private static final double STUB = 1.25;

  static boolean isLog(Graph.Scale scale) {
    return scale.spacing() == Graph.Spacing.LOG;
  }

  /** The range that a user gave under the given name. */
  static Span given(String name, Limits limits, Graph.Scale scale) {
    if (isLog(scale) && limits.low() < 1e-30) {
      throw new InvalidInputException(
          name
              + " must be from 1e-30 to 1e30, as its axis is logarithmic, not "
              + Numbers.format(limits.low()));
    }
    return new Span(limits.low(), limits.high(), isLog(scale));
  }

  /** The values and the scale's own ticks, with a margin. */
  static Span around(DoubleStream values, Graph.Scale scale) {
    boolean log = isLog(scale);
    DoubleSummaryStatistics all =
        DoubleStream.concat(values, scale.ticks().stream().mapToDouble(Graph.Tick::at))
            .map(value -> log ? Math.log10(value) : value)
            .filter(Double::isFinite)
            .summaryStatistics();
    double low = all.getCount() == 0 ? 0 : all.getMin();
    double high = all.getCount() == 0 ? 0 : all.getMax();
    double margin =
        high - low > 1e-6 * Math.abs(high)
            ? MARGIN * (high - low)
            : log ? 0.35 : Math.max(1.2, MARGIN * Math.abs(high));
    return log
        ? new Span(Math.pow(10, low - margin), Math.pow(10, high + margin), true)
        : new Span(low - margin, high + margin, false);
  }

  /**
   * The readings, with those ends of their intervals that lie near. The others run off the axis.
   */
  static Span holding(List<Reading> readings, boolean bars, Graph.Scale scale) {
    boolean log = isLog(scale);
    if (readings.isEmpty() && log) {
      return new Span(1e-3, 1, true);
    }
    DoubleSummaryStatistics values =
        readings.stream().mapToDouble(Reading::value).summaryStatistics();
    double reach = Math.max(LINEAR_REACH * (values.getMax() - values.getMin()), usualBar(readings));
    double floor = log ? values.getMin() / Math.pow(10, LOG_REACH) : values.getMin() - reach;
    double ceiling = log ? values.getMax() * Math.pow(10, LOG_REACH) : values.getMax() + reach;
    double[] near =
        readings.stream()
            .flatMapToDouble(
                y ->
                    bars && !y.bound()
                        ? DoubleStream.of(
                            y.value(),
                            y.low(),
                            y.high(),
                            Math.max(y.low(), log ? y.value() / STUB : y.value()))
                        : DoubleStream.of(y.value()))
            .filter(y -> floor <= y && y <= ceiling)
            .toArray();
    if (!log || !scale.ticks().isEmpty()) {
      return around(DoubleStream.of(near), scale);
    }
    double highest = DoubleStream.of(near).max().orElseThrow();
    // The arrow under a bound needs room, which in decades grows with the axis.
    double lowest =
        DoubleStream.concat(
                DoubleStream.of(near),
                readings.stream()
                    .filter(Reading::bound)
                    .mapToDouble(y -> y.value() * Math.pow(y.value() / highest / 100, 0.08)))
            .min()
            .orElseThrow();
    double top = Math.ceil(Math.log10(highest <= 1 ? Math.min(1, 1.1 * highest) : 1.1 * highest));
    double bottom = Math.min(top - 1, Math.floor(Math.log10(lowest)));
    return new Span(Math.pow(10, bottom), Math.pow(10, top), true);
  }

  /** The median length of the finite intervals. */
  private static double usualBar(List<Reading> readings) {
    double[] lengths =
        readings.stream()
            .mapToDouble(y -> y.high() - y.low())
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return lengths.length == 0 ? 0 : lengths[(lengths.length - 1) / 2];
  }

  /** Where a value lies, from 0 at the low end to 1 at the high one. */
  double share(double value) {
    return log
        ? (Math.log(Math.max(0, value)) - Math.log(low)) / Math.log(high / low)
        : (value - low) / (high - low);
  }

  /** The inverse of {@link #share}. */
  double at(double share) {
    return log ? low * Math.pow(high / low, share) : low + share * (high - low);
  }

  boolean holds(double value) {
    return Math.abs(share(value) - 0.5) <= 0.5 + 1e-9;
  }
}
