package mimosim.plots.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.plots.internal.Styles.Style;
import mimosim.plots.internal.Trace.Frame;
import mimosim.plots.internal.Trace.Mark;
import mimosim.simulation.internal.analysis.Graph;
import mimosim.simulation.internal.analysis.Graph.Dot;
import mimosim.simulation.internal.analysis.Graph.Kind;
import mimosim.simulation.internal.analysis.Graph.Line;
import mimosim.simulation.internal.analysis.Metric.Reading;

/**
 * A graph with its looks settled, which is all that the formats draw from.
 *
 * @param entries those of the legend
 * @param layers what is drawn, from the bottom up
 * @param key explains the signs that the figure uses, and no others
 * @param footnote the key, if it is to be printed
 */
record Plot(
    Page page,
    Label title,
    PlotAxis x,
    PlotAxis y,
    Frame frame,
    List<Trace> entries,
    List<Trace> layers,
    String key,
    Label footnote) {

  static Plot of(Graph graph, Look look) {
    List<Line> lines = graph.lines().stream().map(line -> drawable(line, graph)).toList();
    Frame frame = frame(graph, lines, look);
    List<Label> labels = labels(lines, look, frame);
    List<Style> styles = Styles.of(lines, look);
    List<Trace> entries = new ArrayList<>();
    List<Trace> layers = new ArrayList<>();
    List<Trace> theory = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Trace trace = Trace.of(lines.get(i), labels.get(i), styles.get(i), frame);
      entries.add(trace);
      (lines.get(i).kind() == Kind.THEORY ? theory : layers).add(trace);
    }
    // Dashes show over a solid line, and a thin line over a thick one.
    layers.sort(Comparator.comparing(trace -> !trace.style().dashes().isEmpty()));
    List<Trace> overlaps = Overlaps.of(layers, frame);
    layers.addAll(overlaps);
    layers.addAll(theory);

    Page plain = Page.of(labels, look);
    double[] points = measured(lines).mapToDouble(Dot::x).distinct().sorted().toArray();
    Label xLabel = look.xLabel.orElse(Label.plain(graph.x().label()));
    Label yLabel = look.yLabel.orElse(Label.plain(graph.y().label()));
    PlotAxis x = PlotAxis.of(xLabel, graph.x(), frame.x(), points, plain.across());
    Page page = plain.under(x, look);
    String key = key(lines, entries, frame);
    return new Plot(
        page,
        look.title.orElse(new Label(Text.lines(graph.title()), false)),
        x,
        PlotAxis.of(yLabel, graph.y(), frame.y(), new double[0], page.up()),
        frame,
        entries,
        layers,
        key,
        Label.plain(look.footnote ? key : ""));
  }

  /** The line less the dots that have no place on its axes. */
  private static Line drawable(Line line, Graph graph) {
    List<Dot> dots =
        line.dots().stream()
            .filter(dot -> line.kind() == Kind.LEVEL || hasPlace(dot.x(), graph.x()))
            .filter(dot -> hasPlace(dot.y().value(), graph.y()))
            .toList();
    return new Line(line.label(), line.kind(), line.detector(), line.variant(), dots);
  }

  private static boolean hasPlace(double value, Graph.Scale scale) {
    return Double.isFinite(value) && (value > 0 || !Span.isLog(scale));
  }

  private static Stream<Dot> dots(List<Line> lines, Kind kind) {
    return lines.stream().filter(line -> line.kind() == kind).flatMap(line -> line.dots().stream());
  }

  private static Stream<Dot> measured(List<Line> lines) {
    return dots(lines, Kind.MEASURED);
  }

  /** What was measured within a range of x. */
  private static Stream<Reading> readings(List<Line> lines, Span x) {
    return Stream.concat(measured(lines).filter(dot -> x.holds(dot.x())), dots(lines, Kind.LEVEL))
        .map(Dot::y);
  }

  private static Frame frame(Graph graph, List<Line> lines, Look look) {
    Span whole =
        look.xLimits
            .map(limits -> Span.given("xlim", limits, graph.x()))
            .orElseGet(() -> Span.around(measured(lines).mapToDouble(Dot::x), graph.x()));
    // Bounds are better than empty axes.
    boolean bounds = look.bounds || readings(lines, whole).allMatch(Reading::bound);
    double[] drawn =
        measured(lines).filter(dot -> bounds || !dot.y().bound()).mapToDouble(Dot::x).toArray();
    Span x =
        look.xLimits.isPresent() || drawn.length == 0
            ? whole
            : Span.around(DoubleStream.of(drawn), graph.x());
    List<Reading> shown = readings(lines, x).filter(y -> bounds || !y.bound()).toList();
    Span y =
        look.yLimits
            .map(limits -> Span.given("ylim", limits, graph.y()))
            .orElseGet(() -> Span.holding(shown, look.bars, graph.y()));
    return new Frame(x, y, look.bars, bounds);
  }

  /** The user's names are for all lines, or for all but those of theory. */
  private static List<Label> labels(List<Line> lines, Look look, Frame frame) {
    List<Integer> named =
        IntStream.range(0, lines.size())
            .filter(i -> look.legend.size() == lines.size() || lines.get(i).kind() != Kind.THEORY)
            .boxed()
            .toList();
    if (!look.legend.isEmpty() && look.legend.size() != named.size()) {
      throw new InvalidInputException(
          "there are "
              + named.size()
              + " curves but "
              + look.legend.size()
              + " of --legend; give one for each");
    }
    List<Label> labels = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      List<Dot> dots = lines.get(i).dots();
      Label label =
          look.legend.isEmpty() || !named.contains(i)
              ? Label.plain(lines.get(i).label())
              : look.legend.get(named.indexOf(i));
      boolean hidden =
          !frame.bounds() && !dots.isEmpty() && dots.stream().allMatch(dot -> dot.y().bound());
      labels.add(hidden ? new Label(label.text() + " (no errors)", label.latex()) : label);
    }
    return labels;
  }

  private static String key(List<Line> lines, List<Trace> traces, Frame frame) {
    List<Mark> marks =
        traces.stream().flatMap(trace -> trace.marks().stream()).filter(frame::shows).toList();
    StringJoiner key = new StringJoiner("; ");
    if (marks.stream().anyMatch(Mark::hasBar)) {
      key.add("Bars: 95% intervals");
    }
    if (marks.stream().anyMatch(mark -> mark.role() == Trace.Role.BOUND)) {
      key.add("↓ no errors: upper bound");
    }
    long bounds =
        lines.stream().flatMap(line -> line.dots().stream()).filter(dot -> dot.y().bound()).count();
    if (bounds > 0 && !frame.bounds()) {
      key.add(bounds + (bounds == 1 ? " point" : " points") + " without errors not shown");
    }
    marks.stream()
        .flatMap(mark -> mark.caveats().stream())
        .distinct()
        .sorted()
        .forEach(caveat -> key.add(caveat.key()));
    return key.toString();
  }

  /** All the words that a user may have chosen. */
  Stream<Label> labels() {
    return Stream.of(
            Stream.of(title, x.label(), y.label()),
            x.ticks().stream().map(PlotAxis.Tick::label),
            entries.stream().map(Trace::label),
            entries.stream()
                .flatMap(trace -> trace.marks().stream())
                .map(mark -> mark.words().replace('∗', '*'))
                .distinct()
                .map(Label::plain))
        .flatMap(labels -> labels);
  }
}
