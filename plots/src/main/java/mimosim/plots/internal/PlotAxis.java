package mimosim.plots.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mimosim.simulation.internal.analysis.Graph;

/**
 * An axis with its ticks chosen, so that every format has the same.
 *
 * @param minor the places of the faint grid lines
 * @param slanted whether the ticks are names that do not fit side by side
 */
record PlotAxis(Label label, Span span, List<Tick> ticks, List<Double> minor, boolean slanted) {
  record Tick(double at, Label label) {}

  static final double SLANT_DEGREES = 35;
  private static final int MOST_STEPS = 11;

  /**
   * The length of an axis.
   *
   * @param length in units of the type's size
   */
  record Room(double length, boolean horizontal) {
    boolean fits(Span span, List<Tick> ticks) {
      return IntStream.range(1, ticks.size())
          .allMatch(i -> parts(span, ticks.get(i - 1), ticks.get(i)));
    }

    boolean parts(Span span, Tick one, Tick next) {
      double need = horizontal ? (one.label.roughWidth() + next.label.roughWidth()) / 2 + 0.7 : 1.4;
      return length * (span.share(next.at) - span.share(one.at)) >= need;
    }
  }

  /**
   * Chooses the ticks.
   *
   * @param points where a linear axis has its ticks, if they are few and evenly spaced
   */
  static PlotAxis of(Label label, Graph.Scale scale, Span span, double[] points, Room room) {
    List<Tick> given =
        scale.ticks().stream()
            .filter(tick -> span.holds(tick.at()))
            .sorted(Comparator.comparingDouble(Graph.Tick::at))
            .map(tick -> new Tick(tick.at(), Label.plain(tick.text().replaceFirst("^-", "−"))))
            .toList();
    if (!given.isEmpty()) {
      boolean names = given.stream().anyMatch(tick -> !tick.label.text().matches("[\\d.e−-]+"));
      boolean slanted = names && room.horizontal && !room.fits(span, given);
      return new PlotAxis(
          label, span, slanted ? given : thinned(given, span, room), List.of(), slanted);
    }
    return span.log()
        ? logarithmic(label, span, room)
        : new PlotAxis(label, span, even(span, points, room), List.of(), false);
  }

  /** Roughly how far slanted names hang down, in units of the type's size. */
  double drop() {
    double widest = ticks.stream().mapToDouble(tick -> tick.label.roughWidth()).max().orElse(0);
    return slanted ? widest * Math.sin(Math.toRadians(SLANT_DEGREES)) : 0;
  }

  private static List<Tick> thinned(List<Tick> ticks, Span span, Room room) {
    List<Tick> kept = new ArrayList<>();
    for (Tick tick : ticks) {
      if (kept.isEmpty() || room.parts(span, kept.get(kept.size() - 1), tick)) {
        kept.add(tick);
      }
    }
    return kept;
  }

  private static PlotAxis logarithmic(Label label, Span span, Room room) {
    List<Double> decades = multiples(span, 1);
    List<Double> minor = multiples(span, 2, 3, 4, 5, 6, 7, 8, 9);
    if (decades.size() >= 2) {
      List<Tick> ticks = List.of();
      for (int stride : new int[] {1, 2, 5, 10, 20, 50}) {
        ticks =
            decades.stream()
                .filter(at -> Math.round(Math.log10(at)) % stride == 0)
                .map(at -> new Tick(at, scientific(at)))
                .toList();
        if (room.fits(span, ticks)) {
          break;
        }
      }
      return new PlotAxis(
          label, span, ticks, ticks.size() < decades.size() ? List.of() : minor, false);
    }
    // One power of ten, or none, would not show the scale.
    for (List<Double> round :
        List.of(multiples(span, 1, 2, 5), multiples(span, 1, 2, 3, 4, 6, 8))) {
      if (round.size() >= 3) {
        return new PlotAxis(label, span, thinned(labelled(round), span, room), minor, false);
      }
    }
    return new PlotAxis(label, span, even(span, new double[0], room), List.of(), false);
  }

  private static List<Double> multiples(Span span, int... factors) {
    return IntStream.rangeClosed(
            (int) Math.floor(Math.log10(span.low())), (int) Math.ceil(Math.log10(span.high())))
        .boxed()
        .flatMap(power -> IntStream.of(factors).mapToObj(factor -> factor * Math.pow(10, power)))
        .filter(span::holds)
        .toList();
  }

  /** Ticks fall on the points if those are evenly spaced, and otherwise on round numbers. */
  private static List<Tick> even(Span span, double[] points, Room room) {
    double width = span.high() - span.low();
    if (points.length >= 4 && points.length <= 13) {
      double step = points[1] - points[0];
      if (step > width / 15
          && step < width / 2
          && DoubleStream.of(points).allMatch(x -> Math.abs(Math.IEEEremainder(x / step, 1)) < 1e-9)
          && room.fits(span, steps(span, step))) {
        return steps(span, step);
      }
    }
    double decade = Math.pow(10, Math.floor(Math.log10(width / MOST_STEPS)));
    return DoubleStream.of(1, 2, 5, 10, 20, 50, 100)
        .filter(k -> width / (k * decade) <= MOST_STEPS)
        .mapToObj(k -> steps(span, k * decade))
        .filter(ticks -> room.fits(span, ticks))
        .findFirst()
        .orElse(List.of());
  }

  private static List<Tick> steps(Span span, double step) {
    return labelled(
        LongStream.rangeClosed(
                (long) Math.floor(span.low() / step), (long) Math.ceil(span.high() / step))
            .mapToObj(i -> (double) i * step)
            .filter(span::holds)
            .toList());
  }

  private static List<Tick> labelled(List<Double> places) {
    double largest = places.stream().mapToDouble(Math::abs).max().orElse(1);
    boolean plain = largest >= 0.01 && largest < 1e5;
    return places.stream()
        .map(at -> new Tick(at, plain || at == 0 ? Label.plain(text(digits(at))) : scientific(at)))
        .toList();
  }

  private static Label scientific(double value) {
    BigDecimal digits = digits(value);
    int power = digits.precision() - digits.scale() - 1;
    String factor = text(digits.movePointLeft(power).stripTrailingZeros());
    return new Label(
        factor.equals("1") ? "10" : factor + "×10", false, text(BigDecimal.valueOf(power)));
  }

  private static BigDecimal digits(double value) {
    return new BigDecimal(value, new MathContext(10)).stripTrailingZeros();
  }

  private static String text(BigDecimal value) {
    return value.toPlainString().replace('-', '−');
  }
}
