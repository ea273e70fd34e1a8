package mimosim.cli.internal.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import mimosim.channel.SnrType;
import mimosim.detector.internal.text.Numbers;
import mimosim.simulation.internal.analysis.Captions;
import mimosim.simulation.internal.analysis.Caveat;
import mimosim.simulation.internal.analysis.Comparison;
import mimosim.simulation.internal.analysis.Metric;
import mimosim.simulation.internal.analysis.Ranking;
import mimosim.simulation.internal.analysis.Standing;

/** Each curve's rate or cost at each SNR, over that of a baseline or of the best. */
final class RatioTable extends RankingTable<Standing> {
  private static final double WIDE = 4;

  RatioTable(Comparison comparison, Metric metric, SnrType snrType) {
    super(comparison.atEachSnr(metric), comparison, metric, snrType);
  }

  @Override
  String title() {
    return (metric.isRate() ? metric.word() : "Mean " + metric.word() + " per vector")
        + ", and its ratio to the "
        + (hasBaseline ? "baseline's" : "lowest");
  }

  /** With a baseline, those of the other curves where it has a point. */
  Stream<Line<Standing>> csvLines() {
    return lines()
        .filter(
            line ->
                !hasBaseline
                    || (!line.row().reference()
                        && line.ranking().rows().stream().anyMatch(Ranking.Row::reference)));
  }

  @Override
  List<Map.Entry<String, Function<Line<Standing>, String>>> columns() {
    List<Map.Entry<String, Function<Line<Standing>, String>>> columns = new ArrayList<>();
    columns.add(
        Map.entry(
            Captions.snr(snrType),
            line -> Numbers.format(Math.rint(line.ranking().snrDb() * 1e4) / 1e4)));
    columns.add(Map.entry(metric.word(), this::value));
    columns.add(Map.entry("ratio", line -> CellText.number(ratio(line))));
    columns.add(
        Map.entry(
            metric.isRate() ? "95% interval" : "",
            line ->
                contrastInterval(line, CellText::number)
                    .replaceFirst(metric.isRate() ? "^$" : "^-$", "")));
    if (metric.isRate()) {
      columns.add(Map.entry("p", line -> CellText.pValue(line.contrast().pValue())));
      columns.add(
          Map.entry(
              "vectors",
              line -> line.contrast().isPaired() ? Long.toString(line.contrast().frames()) : "-"));
    }
    return columns;
  }

  private String value(Line<Standing> line) {
    double value = line.reading().value();
    if (metric.equals(Metric.TIME)) {
      return CellText.time(value, !line.score().caveats().contains(Caveat.COLD));
    }
    return !metric.isRate()
        ? CellText.number(value)
        : value == 0 ? "< " + CellText.rate(line.reading().high()) : CellText.rate(value);
  }

  private static double ratio(Line<Standing> line) {
    return line.row().reference() && !Double.isNaN(line.reading().value())
        ? 1
        : line.contrast().value();
  }

  @Override
  Map<String, Function<Line<Standing>, Object>> csvColumns() {
    Map<String, Function<Line<Standing>, Object>> columns = new LinkedHashMap<>();
    columns.put("snr_db", line -> line.ranking().snrDb());
    columns.put("vectors", line -> line.contrast().isPaired() ? line.contrast().frames() : "");
    columns.put("ratio", RatioTable::ratio);
    columns.put("ratio_low", line -> line.contrast().low());
    columns.put("ratio_high", line -> line.contrast().high());
    columns.put("p_value", line -> line.contrast().pValue());
    if (!hasBaseline) {
      columns.put(metric.name(), line -> line.reading().value());
      columns.put("best", line -> line.ranking().isBest(line.row()));
      columns.put("remark", line -> line.score().remark());
    }
    return columns;
  }

  @Override
  List<String> legend() {
    if (metric.isRate()) {
      boolean wide =
          lines()
              .map(Line::contrast)
              .anyMatch(
                  ratio ->
                      ratio.isPaired() && ratio.high() > WIDE * ratio.low() && ratio.low() > 1);
      return List.of(
          "ratio: on the vectors that both saw. p: the chance of so large a difference between"
              + " equally good detectors."
              + (wide
                  ? "\n"
                      + "A much worse detector ends early, which leaves a wide interval. Sweep"
                      + " with --errors 0 to give all the same vectors."
                  : ""));
    }
    boolean cold = lines().anyMatch(line -> line.score().caveats().contains(Caveat.COLD));
    return List.of(
        "Costs have no intervals; those within 10% are not told apart."
            + (cold ? "\nThe " + Caveat.COLD_ADVICE + "." : ""));
  }
}
