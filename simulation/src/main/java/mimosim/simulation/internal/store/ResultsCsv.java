package mimosim.simulation.internal.store;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import mimosim.formats.internal.table.CsvText;
import mimosim.simulation.internal.model.Axis;
import mimosim.simulation.internal.model.CaseData;
import mimosim.simulation.internal.model.CurveData;
import mimosim.simulation.internal.model.DetectorData;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.PointData;
import mimosim.simulation.internal.model.ResultsData;
import mimosim.simulation.internal.settings.Setting;
import mimosim.simulation.internal.settings.Settings;
import mimosim.simulation.internal.stats.Rates;

/** Writes {@code results.csv}: one row per case, detector and SNR point. */
public final class ResultsCsv {
  static final String FILE = "results.csv";

  private record Row(
      ExperimentData experiment, DetectorData detector, PointData point, Rates rates) {
    Object ifCounted(long count) {
      return point.isEstimated() ? "" : count;
    }

    Object ifUncoded(long count) {
      return experiment.isCoded() ? "" : ifCounted(count);
    }
  }

  /** The settings that have a column whether they are varied or not. */
  private static final List<Setting<?>> ALWAYS =
      List.of(Settings.RX, Settings.TX, Settings.MODULATION, Settings.CHANNEL);

  private ResultsCsv() {}

  /** The file's content. */
  public static String format(ResultsData results) {
    List<Row> rows = new ArrayList<>();
    for (CaseData one : results.cases()) {
      for (CurveData curve : one.curves()) {
        for (PointData point : curve.points()) {
          rows.add(
              new Row(
                  one.experiment(), curve.detector(), point, Rates.of(point, one.experiment())));
        }
      }
    }
    Map<String, Function<Row, Object>> columns = fixedColumns();
    if (results.cases().stream().anyMatch(one -> one.experiment().isSoft())) {
      columns.put(
          "decisions", row -> row.experiment.isSoft() && !row.detector.hard() ? "soft" : "hard");
    }
    if (results.cases().stream().anyMatch(one -> one.experiment().get(Settings.GMI))) {
      addWithInterval(columns, "gmi", Rates::gmi);
    }
    rows.stream()
        .flatMap(row -> row.rates.cost().counters().keySet().stream())
        .distinct()
        .sorted()
        .forEach(
            name ->
                columns.put(
                    "mean_" + name,
                    row -> row.rates.cost().counters().getOrDefault(name, Double.NaN)));
    for (Axis axis : results.axes()) {
      if (ALWAYS.stream().noneMatch(setting -> setting.name().equals(axis.name()))) {
        columns.put(
            (columns.containsKey(axis.name()) ? "varied_" : "") + axis.name(),
            row -> axis.value(row.experiment, row.detector));
      }
    }
    return CsvText.of(columns, rows);
  }

  /** New ones go last, as programs may know a column by its place. */
  private static Map<String, Function<Row, Object>> fixedColumns() {
    Map<String, Function<Row, Object>> columns = new LinkedHashMap<>();
    columns.put("detector", row -> row.experiment.familyOf(row.detector));
    columns.put("snr_db", row -> row.point.snrDb());
    columns.put("vectors", row -> row.point.vectors());
    columns.put(
        "bits", row -> row.ifCounted(row.point.tally().frames() * row.experiment.bitsPerFrame()));
    columns.put("bit_errors", row -> row.ifCounted(row.point.tally().bitErrors()));
    addWithInterval(columns, "ber", Rates::ber);
    columns.put("symbol_errors", row -> row.ifUncoded(row.point.tally().symbolErrors()));
    columns.put("ser", row -> row.rates.ser().value());
    columns.put("vector_errors", row -> row.ifUncoded(row.point.tally().vectorErrors()));
    columns.put("ver", row -> row.rates.ver().value());
    columns.put("unproven", row -> row.rates.unproven());
    columns.put("mean_nodes", row -> row.rates.cost().nodes());
    columns.put("mean_seconds", row -> row.rates.cost().seconds());
    columns.put("stop", row -> row.point.stop());
    columns.put("estimator", row -> row.point.estimator());
    ALWAYS.forEach(setting -> columns.put(setting.name(), row -> row.experiment.get(setting)));
    columns.put("snr_type", row -> row.experiment.get(Settings.SNR_TYPE));
    columns.put("mean_iterations", row -> row.rates.cost().iterations());
    columns.put("warm", row -> row.rates.cost().warm());
    columns.put("frames", row -> row.ifCounted(row.point.tally().frames()));
    columns.put("frame_errors", row -> row.ifCounted(row.point.tally().frameErrors()));
    addWithInterval(columns, "fer", Rates::fer);
    return columns;
  }

  private static void addWithInterval(
      Map<String, Function<Row, Object>> columns, String name, Function<Rates, Rates.Rate> rate) {
    columns.put(name, row -> rate.apply(row.rates).value());
    columns.put(name + "_low", row -> rate.apply(row.rates).interval().low());
    columns.put(name + "_high", row -> rate.apply(row.rates).interval().high());
  }
}
