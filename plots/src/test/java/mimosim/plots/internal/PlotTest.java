package mimosim.plots.internal;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static mimosim.plots.internal.Graphs.bound;
import static mimosim.plots.internal.Graphs.curve;
import static mimosim.plots.internal.Graphs.dot;
import static mimosim.plots.internal.Graphs.line;
import static mimosim.plots.internal.Graphs.look;
import static mimosim.plots.internal.Graphs.rates;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import mimosim.plots.internal.Styles.Style;
import mimosim.plots.internal.Trace.Mark;
import mimosim.plots.internal.Trace.Role;
import mimosim.simulation.internal.analysis.Graph;
import mimosim.simulation.internal.analysis.Graph.Kind;
import mimosim.simulation.internal.analysis.Graph.Line;
import mimosim.simulation.internal.analysis.Graph.Scale;
import mimosim.simulation.internal.analysis.Graph.Spacing;
import mimosim.simulation.internal.analysis.Graph.Tick;
import mimosim.simulation.internal.settings.FigureValues.Marker;
import org.junit.jupiter.api.Test;

/** What is settled before any format draws. */
class PlotTest {
  private static final Line FALLING = curve(0, 0, dot(0, 0.2), dot(10, 2e-3));

  private static Plot plot(Line... lines) {
    return Plot.of(rates(lines), Look.USUAL);
  }

  private static List<Style> styles(Look look, Line... lines) {
    return Plot.of(rates(lines), look).entries().stream().map(Trace::style).toList();
  }

  private static Line twoDots(int detector, int variant) {
    return curve(detector, variant, dot(0, 0.1), dot(1, 0.01));
  }

  private static List<String> ticks(PlotAxis axis) {
    return axis.ticks().stream().map(tick -> tick.label().text() + tick.label().power()).toList();
  }

  @Test
  void pointsWithoutErrorsAreLeftOutAndCounted() {
    Plot plot =
        plot(
            curve(0, 0, dot(0, 0.2), dot(10, 2e-3), bound(20, 1e-7), bound(30, 1e-7)),
            curve(1, 0, bound(0, 1e-7)));
    assertThat(plot.entries().get(0).marks()).filteredOn(plot.frame()::shows).hasSize(2);
    assertThat(plot.frame()).isEqualTo(plot(FALLING).frame());
    assertThat(plot.footnote().text()).isEqualTo("3 points without errors not shown");
    assertThat(plot.entries().get(1).label().text()).isEqualTo("d1v0 (no errors)");
  }

  @Test
  void aLineIsNotDrawnAcrossAPointWithoutErrors() {
    assertThat(plot(curve(0, 0, dot(0, 0.2), bound(5, 0.1), dot(10, 0.01))).layers().get(0).marks())
        .extracting(Mark::role)
        .containsExactly(Role.POINT, Role.GAP, Role.POINT);
  }

  @Test
  void boundsAreDrawnIfThereIsNothingElse() {
    assertThat(plot(curve(0, 0, bound(0, 1e-4))).footnote().text()).contains("upper bound");
  }

  @Test
  void oneWideIntervalRunsOffTheAxis() {
    Plot plot = plot(curve(0, 0, dot(0, 0.02, 0.019, 0.021), dot(10, 2e-4, 1e-9, 0.9)));
    Mark wide = plot.layers().get(0).marks().get(1);
    assertThat(plot.y().span().low()).isCloseTo(1e-4, within(1e-12));
    assertThat(plot.y().span().high()).isCloseTo(0.1, within(1e-12));
    assertThat(wide.low()).isLessThan(1e-4);
    assertThat(wide.high()).isGreaterThan(0.1);
  }

  @Test
  void infiniteEndsRunOffALinearAxis() {
    Line needed = curve(0, 0, dot(2, -3, NEGATIVE_INFINITY, -2), dot(4, 9, 8, POSITIVE_INFINITY));
    Plot plot = Plot.of(new Graph("", Graphs.SNR, Graphs.SNR, List.of(needed)), Look.USUAL);
    List<Mark> marks = plot.layers().get(0).marks();
    assertThat(plot.y().span().low()).isBetween(-5.0, -3.0).isGreaterThan(marks.get(0).low());
    assertThat(plot.y().span().high()).isBetween(9.0, 11.0).isLessThan(marks.get(1).high());
    assertThat(Pgfplots.of(plot)).doesNotContainIgnoringCase("infinity");
  }

  @Test
  void theoryHasNoMarkersAndMovesNoAxis() {
    Plot plot = plot(FALLING, line(Kind.THEORY, dot(-20, 50), dot(5, 0.01), dot(40, 1e-300)));
    Trace theory = plot.entries().get(1);
    assertThat(plot.frame()).isEqualTo(plot(FALLING).frame());
    assertThat(theory.style().marker()).isEqualTo(Marker.NONE);
    // It is cut where TeX could not reach, and keeps its slope.
    Mark cut = theory.marks().get(2);
    assertThat(cut.y()).isGreaterThan(1e-20);
    assertThat((Math.log10(cut.y()) + 2) / (cut.x() - 5)).isCloseTo(-298.0 / 35, within(1e-6));
  }

  @Test
  void aLevelCrossesTheWholeAxisAndIsInView() {
    Plot plot = plot(FALLING, line(Kind.LEVEL, dot(99, 3e-5)));
    List<Mark> level = plot.entries().get(1).marks();
    assertThat(plot.x().span()).isEqualTo(plot(FALLING).x().span());
    assertThat(plot.y().span().low()).isLessThan(3e-5);
    assertThat(level).extracting(Mark::y).containsOnly(3e-5);
    assertThat(level.get(0).x()).isLessThan(plot.x().span().low());
    assertThat(level.get(level.size() - 1).x()).isGreaterThan(plot.x().span().high());
  }

  @Test
  void givenTicksAreTheOnlyOnes() {
    List<Tick> counts = IntStream.of(1, 4, 16).mapToObj(k -> new Tick(k, "" + k)).toList();
    Graph graph =
        new Graph(
            "",
            new Scale("K", Spacing.LOG, counts),
            Graphs.BER,
            List.of(curve(0, 0, dot(1, 0.2), dot(16, 2e-3))));
    Plot plot = Plot.of(graph, Look.USUAL);
    assertThat(ticks(plot.x())).containsExactly("1", "4", "16");
    assertThat(plot.x().span().share(4)).isCloseTo(0.5, within(1e-9));
    assertThat(ticks(plot.y())).containsExactly("10−3", "10−2", "10−1", "100");
  }

  @Test
  void namesThatDoNotFitAreSlantedAndGetRoom() {
    List<Tick> names =
        IntStream.range(0, 4).mapToObj(i -> new Tick(i, "kronecker:rx=0." + i)).toList();
    Graph graph =
        new Graph("", new Scale("", Spacing.LINEAR, names), Graphs.BER, List.of(twoDots(0, 0)));
    Plot plot = Plot.of(graph, look("size=column"));
    assertThat(plot.x().slanted()).isTrue();
    assertThat(plot.x().ticks()).hasSize(4);
    assertThat(plot.page().height())
        .isGreaterThan(Plot.of(rates(FALLING), look("size=column")).page().height());
  }

  @Test
  void colourAndMarkerFollowTheDetectorAndDashesTheVariant() {
    List<Style> all =
        styles(Look.USUAL, twoDots(0, 0), twoDots(0, 1), twoDots(2, 0), twoDots(2, 1));
    assertThat(all.get(1))
        .usingRecursiveComparison()
        .ignoringFields("dashes")
        .isEqualTo(all.get(0));
    assertThat(all.get(1).dashes())
        .isEqualTo(all.get(3).dashes())
        .isNotEqualTo(all.get(0).dashes());
    assertThat(all.get(2).colour()).isNotEqualTo(all.get(0).colour());
    assertThat(all.get(2).marker()).isNotEqualTo(all.get(0).marker());
    assertThat(styles(Look.USUAL, twoDots(2, 1))).containsExactly(all.get(3));
  }

  @Test
  void markersTellVariantsApartWhereDashesCannot() {
    assertThat(
            styles(
                Look.USUAL,
                IntStream.range(0, 30).mapToObj(v -> twoDots(0, v)).toArray(Line[]::new)))
        .doesNotHaveDuplicates();
    assertThat(styles(Look.USUAL, curve(0, 0, dot(0, 0.1)), curve(0, 1, dot(1, 0.1))))
        .extracting(Style::marker)
        .doesNotHaveDuplicates();
  }

  @Test
  void aListOfColoursIsForTheDetectorsOrForTheCurves() {
    Line[] lines = {twoDots(1, 0), twoDots(1, 1), twoDots(3, 0)};
    assertThat(styles(look("colours=black,#123456"), lines))
        .extracting(Style::colour)
        .containsExactly(0, 0, 0x123456);
    assertThat(styles(look("colours=000001,000002,000003"), lines))
        .extracting(Style::colour)
        .containsExactly(1, 2, 3);
  }

  @Test
  void aLegendNeedNotNameTheory() {
    Graph graph = rates(line(Kind.THEORY, dot(0, 0.1), dot(9, 0.01)), FALLING);
    assertThat(Plot.of(graph, look("legend=mine")).entries())
        .extracting(trace -> trace.label().text())
        .containsExactly("theory", "mine");
  }
}
