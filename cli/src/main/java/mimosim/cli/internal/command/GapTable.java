package mimosim.cli.internal.command;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import mimosim.channel.SnrType;
import mimosim.detector.internal.text.Numbers;
import mimosim.simulation.internal.analysis.Captions;
import mimosim.simulation.internal.analysis.Caveat;
import mimosim.simulation.internal.analysis.Comparison;
import mimosim.simulation.internal.analysis.Crossing;
import mimosim.simulation.internal.analysis.Metric;
import mimosim.simulation.internal.analysis.Score;

/** The SNR that each curve needs, and its gap to a baseline or to the best. */
final class GapTable extends RankingTable<Crossing> {
  GapTable(Comparison comparison, Metric metric, SnrType snrType) {
    super(comparison.bySnrNeeded(metric), comparison, metric, snrType);
  }

  @Override
  String title() {
    return "SNR needed for a " + metric.word() + " of " + Numbers.format(metric.target());
  }

  boolean hasCrossings() {
    return lines().anyMatch(line -> !Double.isNaN(line.reading().value()));
  }

  @Override
  List<Map.Entry<String, Function<Line<Crossing>, String>>> columns() {
    List<Map.Entry<String, Function<Line<Crossing>, String>>> columns = new ArrayList<>();
    columns.add(
        Map.entry(Captions.snr(snrType), line -> CellText.decibels(line.reading().value())));
    columns.add(
        Map.entry(
            "95% interval",
            line ->
                CellText.interval(
                    ifFound(line, line.reading().low()),
                    line.reading().high(),
                    CellText::decibels)));
    columns.add(Map.entry("gap (dB)", line -> CellText.decibels(gap(line))));
    columns.add(Map.entry("95% interval", line -> contrastInterval(line, CellText::decibels)));
    if (hasBaseline) {
      columns.add(Map.entry("p", line -> CellText.pValue(line.contrast().pValue())));
    }
    columns.add(
        Map.entry("time", line -> CellText.time(line.score().cost(Metric.TIME), isWarm(line))));
    return columns;
  }

  @Override
  Map<String, Function<Line<Crossing>, Object>> csvColumns() {
    Map<String, Function<Line<Crossing>, Object>> columns = new LinkedHashMap<>();
    columns.put("snr_db", line -> line.reading().value());
    columns.put("snr_low", line -> ifFound(line, line.reading().low()));
    columns.put("snr_high", line -> ifFound(line, line.reading().high()));
    columns.putAll(gapColumns());
    columns.put("best", line -> line.ranking().isBest(line.row()));
    columns.put("remark", line -> line.score().remark());
    return columns;
  }

  private static Map<String, Function<Line<Crossing>, Object>> gapColumns() {
    Map<String, Function<Line<Crossing>, Object>> columns = new LinkedHashMap<>();
    columns.put("gap_db", GapTable::gap);
    columns.put("gap_low", line -> line.contrast().low());
    columns.put("gap_high", line -> line.contrast().high());
    columns.put("gap_p_value", line -> line.contrast().pValue());
    return columns;
  }

  /** The gaps as columns of another table, on each line of the same curve. */
  <T extends Score<T>> Map<String, Function<Line<T>, Object>> gapsFor() {
    Map<List<String>, Line<Crossing>> byCurve =
        lines().collect(Collectors.toMap(GapTable::curve, line -> line, (first, twin) -> first));
    Map<String, Function<Line<T>, Object>> columns = new LinkedHashMap<>();
    gapColumns()
        .forEach(
            (name, column) ->
                columns.put(name, line -> column.apply(requireNonNull(byCurve.get(curve(line))))));
    return columns;
  }

  private static List<String> curve(Line<?> line) {
    return List.of(line.ranking().place(), line.rival().label());
  }

  private static double gap(Line<Crossing> line) {
    return line.row().reference() ? ifFound(line, 0) : line.contrast().value();
  }

  private static double ifFound(Line<Crossing> line, double value) {
    return Double.isNaN(line.reading().value()) ? Double.NaN : value;
  }

  private static boolean isWarm(Line<Crossing> line) {
    return !line.score().caveats(Metric.TIME).contains(Caveat.COLD);
  }

  @Override
  List<String> advice() {
    List<String> more =
        lines()
            .flatMapToDouble(line -> line.score().snrToAdd().stream())
            .map(db -> Math.rint(10 * db) / 10 + 0.0)
            .sorted()
            .distinct()
            .mapToObj(Numbers::format)
            .toList();
    return more.isEmpty()
        ? List.of()
        : List.of(
            "The points are far apart, which widens the intervals. To narrow them, sweep again with"
                + " --snr "
                + String.join(",", more)
                + ".");
  }

  @Override
  List<String> legend() {
    List<String> legend = new ArrayList<>();
    if (lines().anyMatch(line -> !line.rival().folder().isEmpty())) {
      legend.add(
          "Intervals cover sampling and interpolating; ? marks an end beyond the"
              + " points simulated. time: per vector"
              + (lines().allMatch(GapTable::isWarm) ? "." : "; with ~ it includes warming up."));
    }
    if (lines().anyMatch(line -> line.rival().folder().isEmpty())) {
      legend.add(
          "A table's curve is read without counts, so it has no interval, nor has a gap to it.");
    }
    return legend;
  }
}
