package mimosim.simulation.internal.analysis;

import static java.lang.Double.NaN;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import mimosim.simulation.internal.stats.Contrast;
import mimosim.simulation.internal.stats.Interval;
import mimosim.simulation.internal.stats.Rates;
import org.jspecify.annotations.Nullable;

/**
 * Where a curve falls to a target rate for good, by an {@link Interpolation} of the rate's
 * logarithm. Its interval covers both the sampling and the interpolating.
 */
public final class Crossing implements Score<Crossing> {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Less doubt than this, in dB, is not worth another point. */
  private static final double SLIGHT_DB = 0.03;

  private final Metric metric;
  private final Metric.Reading reading;
  private final @Nullable Bracket between;
  private final String whyMissing;

  private Crossing(
      Metric metric,
      double snrDb,
      double low,
      double high,
      @Nullable Bracket between,
      String whyMissing) {
    this.metric = metric;
    reading = new Metric.Reading(snrDb, low, high, false);
    this.between = between;
    this.whyMissing = whyMissing;
  }

  /** Finds it on a simulated curve. */
  static Crossing of(List<Sample> samples, Metric metric) {
    List<Knot> knots = new ArrayList<>();
    for (Sample sample : samples) {
      Rates.Rate rate = metric.rate(sample.rates());
      knots.add(
          new Knot(
              sample.snrDb(), rate.value(), rate.interval().low(), rate.interval().high(), sample));
    }
    return find(knots, metric);
  }

  /** Finds it on a table's curve. */
  static Crossing of(ResultSets.Overlay curve, Metric metric) {
    return find(
        curve.values().stream()
            .map(point -> new Knot(point.snrDb(), point.value(), NaN, NaN, null))
            .toList(),
        metric);
  }

  private static Crossing find(List<Knot> points, Metric metric) {
    double target = metric.target();
    int above = lastAbove(points, Knot::rate, target);
    if (points.isEmpty()) {
      return missing(metric, -INFINITY, INFINITY, "has no points");
    }
    if (above == points.size() - 1) {
      Knot last = points.get(above);
      return missing(
          metric,
          last.snrDb(),
          INFINITY,
          String.format(
              Locale.ROOT,
              "does not reach the target: %.2e at %s dB, its last point",
              last.rate(),
              db(last)));
    }
    Knot right = points.get(above + 1);
    if (right.rate() == 0 && right.sample() == null) {
      return missing(
          metric,
          above < 0 ? -INFINITY : points.get(above).snrDb(),
          right.snrDb(),
          "not shown to reach the target: its 0 at " + db(right) + " dB is no estimate");
    }
    if (right.rate() == 0 && right.high() > target) {
      return missing(
          metric,
          -INFINITY,
          INFINITY,
          "not shown to reach the target: too few vectors at "
              + db(right)
              + " dB; raise --max-vectors");
    }
    if (above < 0) {
      return missing(
          metric,
          -INFINITY,
          right.snrDb(),
          "below the target already at "
              + db(right)
              + " dB, its first point; add lower SNR points");
    }
    Knot left = points.get(above);
    if (right.rate() == 0) {
      return missing(
          metric,
          left.snrDb(),
          right.snrDb(),
          "between "
              + db(left)
              + " and "
              + db(right)
              + " dB, where it has no errors to interpolate from; add points or vectors");
    }
    List<Knot> beside = beside(points, above);
    Interpolation curve =
        new Interpolation(
            left.node(), right.node(), beside.stream().map(Knot::node).toList(), Math.log(target));
    double snrDb = curve.x;
    Sample before = left.sample();
    Sample after = right.sample();
    if (before == null || after == null) {
      return new Crossing(metric, snrDb, NaN, NaN, null, "");
    }
    // Beyond the first point with no errors, upper bounds say nothing more.
    List<Knot> measured =
        points.stream()
            .takeWhile(point -> point.snrDb() <= right.snrDb() || point.rate() > 0)
            .toList();
    return new Crossing(
        metric,
        snrDb,
        end(measured, Knot::low, target) + snrDb - curve.straight - curve.doubt,
        end(measured, Knot::high, target) + snrDb - curve.straight + curve.doubt,
        new Bracket(
            before, after, Stream.concat(Stream.of(left, right), beside.stream()).toList(), curve),
        "");
  }

  /** The next point on each side of a step. One that is very near would only magnify its noise. */
  private static List<Knot> beside(List<Knot> points, int step) {
    Knot left = points.get(step);
    Knot right = points.get(step + 1);
    double apart = (right.snrDb() - left.snrDb()) / 2 - Sample.SAME_DB;
    Optional<Knot> before =
        points.stream()
            .filter(point -> point.snrDb() <= left.snrDb() - apart)
            .reduce((one, later) -> later);
    Optional<Knot> after =
        points.stream().filter(point -> point.snrDb() >= right.snrDb() + apart).findFirst();
    return Stream.concat(before.stream(), after.stream()).filter(Knot::isSure).toList();
  }

  private static double end(List<Knot> points, ToDoubleFunction<Knot> rate, double target) {
    int above = lastAbove(points, rate, target);
    if (above < 0 || above == points.size() - 1) {
      return above < 0 ? -INFINITY : INFINITY;
    }
    Knot left = points.get(above);
    Knot right = points.get(above + 1);
    return left.snrDb()
        + share(rate.applyAsDouble(left), rate.applyAsDouble(right), target)
            * (right.snrDb() - left.snrDb());
  }

  private static int lastAbove(List<Knot> points, ToDoubleFunction<Knot> rate, double target) {
    int index = points.size() - 1;
    while (index >= 0 && rate.applyAsDouble(points.get(index)) <= target) {
      index--;
    }
    return index;
  }

  private static double share(double from, double to, double target) {
    return Math.log(from / target) / Math.log(from / to);
  }

  private static Crossing missing(Metric metric, double low, double high, String why) {
    return new Crossing(metric, NaN, low, high, null, why);
  }

  private static String db(Knot point) {
    return String.format(Locale.ROOT, "%.2f", point.snrDb());
  }

  /** If the points do not show it, the interval is the range that they leave for it. */
  @Override
  public Metric.Reading reading() {
    return reading;
  }

  /**
   * The same for a figure. A curve that {@code --min-ber} ends may have no point whose whole
   * interval is past the target, so an end beyond the points follows the curve's slope instead.
   */
  Metric.Reading withShortBar() {
    if (between == null || !isFirm()) {
      return reading;
    }
    return new Metric.Reading(
        reading.value(),
        Double.isFinite(reading.low()) ? reading.low() : alongSlope(between, Interval::low),
        Double.isFinite(reading.high()) ? reading.high() : alongSlope(between, Interval::high),
        false);
  }

  private double alongSlope(Bracket points, ToDoubleFunction<Interval> end) {
    ToDoubleFunction<Sample> offset =
        sample ->
            Math.log(
                end.applyAsDouble(metric.rate(sample.rates()).interval())
                    / metric.rate(sample.rates()).value());
    double move = points.slope() * points.interpolate(offset);
    return reading.value() + move + Math.copySign(points.curve().doubt, move);
  }

  /** A cost at this SNR; NaN for a table's curve. */
  public double cost(Metric cost) {
    return between == null ? NaN : between.interpolate(sample -> cost.of(sample.rates()).value());
  }

  @Override
  public List<Caveat> caveats() {
    return caveats(metric);
  }

  /** Those of any quantity at this SNR. */
  public List<Caveat> caveats(Metric quantity) {
    return between == null ? List.of() : Caveat.of(quantity, between.left(), between.right());
  }

  @Override
  public String remark() {
    return between == null ? whyMissing : Caveat.remark(caveats(), between.left(), between.right());
  }

  /** The SNR at which another point would narrow its interval much, if one would. */
  public OptionalDouble snrToAdd() {
    double doubt = between == null ? 0 : between.curve().doubt;
    double half = Math.min(reading.high() - reading.value(), reading.value() - reading.low());
    return doubt > SLIGHT_DB && doubt > half / 3
        ? OptionalDouble.of(reading.value())
        : OptionalDouble.empty();
  }

  @Override
  public Crossing bestOf(IntSupplier candidates) {
    if (between == null) {
      return this;
    }
    double sampling = reading.high() - reading.value() - between.curve().doubt;
    double more = sampling * (Interval.widening(candidates.getAsInt()) - 1);
    return new Crossing(
        metric,
        reading.value(),
        reading.low(),
        reading.high() + (more > 0 ? more : 0),
        between,
        "");
  }

  @Override
  public boolean leads(Crossing other) {
    return reading.value() < other.reading.value();
  }

  @Override
  public Contrast against(Crossing other, int comparisons) {
    double gap = reading.value() - other.reading.value();
    Bracket theirs = other.between;
    if (between == null || theirs == null) {
      return Contrast.bare(gap);
    }
    // The delta method needs more than a handful of errors.
    if (isFirm() && other.isFirm() && between.pairsWith(theirs, metric)) {
      return between.gapTo(theirs, metric, comparisons);
    }
    return Contrast.difference(
        reading.value(),
        new Interval(reading.low(), reading.high()),
        other.reading.value(),
        new Interval(other.reading.low(), other.reading.high()),
        comparisons);
  }

  @Override
  public boolean differsFrom(Crossing other, int comparisons) {
    return against(other, comparisons).excludes(0);
  }
}
