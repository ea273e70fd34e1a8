package mimosim.cli.internal.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import mimosim.channel.SnrType;
import mimosim.detector.internal.text.Names;
import mimosim.formats.internal.table.CsvText;
import mimosim.simulation.internal.analysis.Captions;
import mimosim.simulation.internal.analysis.Caveat;
import mimosim.simulation.internal.analysis.Comparison;
import mimosim.simulation.internal.analysis.Metric;
import mimosim.simulation.internal.analysis.Ranking;
import mimosim.simulation.internal.analysis.Rival;
import mimosim.simulation.internal.analysis.Score;
import mimosim.simulation.internal.stats.Contrast;

/**
 * Some rankings as one table, for people or as CSV.
 *
 * @param <S> what they rank by
 */
abstract class RankingTable<S extends Score<S>> {
  /** A row, with the ranking that it is in. */
  record Line<S extends Score<S>>(Ranking<S> ranking, Ranking.Row<S> row) {
    Rival<S> rival() {
      return row.rival();
    }

    S score() {
      return row.rival().score();
    }

    Metric.Reading reading() {
      return score().reading();
    }

    Contrast contrast() {
      return row.contrast();
    }
  }

  final List<Ranking<S>> rankings;
  final Metric metric;
  final SnrType snrType;
  final boolean hasBaseline;
  private final List<String> varied;
  private final boolean mayMissFloor;

  RankingTable(List<Ranking<S>> rankings, Comparison comparison, Metric metric, SnrType snrType) {
    this.rankings = rankings;
    this.metric = metric;
    this.snrType = snrType;
    hasBaseline = comparison.hasBaseline();
    varied = comparison.varied();
    mayMissFloor = metric.isRate() && comparison.mayMissFloor();
  }

  /** What it shows, in a few words. */
  abstract String title();

  /** Those between the curve's name and the remark. Two may have the same title. */
  abstract List<Map.Entry<String, Function<Line<S>, String>>> columns();

  /** Those between the detector and the varied names. */
  abstract Map<String, Function<Line<S>, Object>> csvColumns();

  /** How to read it. */
  abstract List<String> legend();

  /** What would sharpen it. */
  List<String> advice() {
    return List.of();
  }

  final Stream<Line<S>> lines() {
    return rankings.stream()
        .flatMap(ranking -> ranking.rows().stream().map(row -> new Line<>(ranking, row)));
  }

  final TextTable forPeople() {
    List<Map.Entry<String, Function<Line<S>, String>>> all = new ArrayList<>();
    all.add(Map.entry("detector", line -> line.rival().label()));
    if (rankings.stream().anyMatch(ranking -> !ranking.place().isEmpty())) {
      all.add(Map.entry("case", line -> line.ranking().place()));
    }
    all.addAll(columns());
    all.add(Map.entry("", line -> line.score().remark()));
    TextTable table = new TextTable();
    table.add(all.stream().map(Map.Entry::getKey).toList());
    for (Ranking<S> ranking : rankings) {
      if (rankings.size() > 1) {
        table.gap();
      }
      for (Ranking.Row<S> row : ranking.rows()) {
        table.add(
            all.stream().map(column -> column.getValue().apply(new Line<>(ranking, row))).toList());
      }
    }
    return table;
  }

  /** The given lines, with further columns at the end. */
  final String csv(Stream<Line<S>> lines, Map<String, Function<Line<S>, Object>> further) {
    Map<String, Function<Line<S>, Object>> all = new LinkedHashMap<>();
    all.put("detector", line -> line.rival().family());
    all.putAll(csvColumns());
    varied.forEach(
        name ->
            all.put(
                (all.containsKey(name) ? "varied_" : "") + name,
                line -> line.rival().varied().getOrDefault(name, "")));
    all.putAll(further);
    return CsvText.of(all, lines.toList());
  }

  /** The interval of a line's gap or ratio, or what the line is to the others. */
  final String contrastInterval(Line<S> line, DoubleFunction<String> format) {
    if (!line.row().reference()) {
      return CellText.interval(line.contrast().low(), line.contrast().high(), format);
    }
    return hasBaseline ? "baseline" : line.ranking().isBest(line.row()) ? "best" : "-";
  }

  /** What a reader should conclude, and should not. */
  final List<String> findings() {
    Set<String> findings = new LinkedHashSet<>();
    for (Ranking<S> ranking : rankings) {
      String place =
          Captions.join(
              ", ",
              ranking.place(),
              Double.isNaN(ranking.snrDb()) ? "" : Captions.snr(snrType, ranking.snrDb()));
      ranking.tunings().forEach(tuning -> findings.add(describe(tuning, place)));
    }
    for (Ranking<S> ranking : rankings) {
      if (!hasBaseline && !ranking.rows().get(0).rival().score().isFirm()) {
        findings.add("No best is named where the first row is in doubt; its remark says why.");
      }
      if (!hasBaseline && ranking.mayHideBetter()) {
        findings.add("Gaps are to the best curve that has a crossing; one without may be better.");
      }
    }
    if (lines()
        .anyMatch(line -> !line.contrast().isPaired() && !Double.isNaN(line.contrast().low()))) {
      findings.add(
          "Some intervals are not paired, and so may be wide: pairing needs the same system and"
              + " seed, and enough counted errors with their places stored.");
    }
    if (!hasBaseline
        && metric.isRate()
        && rankings.stream().anyMatch(ranking -> ranking.rows().size() > 2)) {
      findings.add(
          "The best was picked from these data, so the intervals against it are widened. Name a"
              + " --baseline for sharper ones.");
    }
    findings.addAll(advice());
    if (mayMissFloor) {
      findings.add(Caveat.FLOORS);
    }
    return List.copyOf(findings);
  }

  private static String options(Rival<?> rival) {
    return rival.options().contains(", ") ? "(" + rival.options() + ")" : rival.options();
  }

  private String describe(Ranking.Tuning<S> tuning, String place) {
    Rival<S> leader = tuning.leader();
    String start = "Best for " + leader.family() + (place.isEmpty() ? "" : " at " + place) + ": ";
    if (!leader.score().isFirm()) {
      return start
          + "not known. "
          + leader.options()
          + " leads, but "
          + leader.score().remark()
          + ".";
    }
    if (tuning.ties().isEmpty()) {
      return start + leader.options() + ".";
    }
    boolean all = tuning.ties().size() == tuning.others();
    return start
        + leader.options()
        + ", but it is not told apart from "
        + (all && tuning.others() > 1
            ? "any other value"
            : Names.some(tuning.ties().stream().map(RankingTable::options).toList()))
        + (all && metric.isRate() ? ". Count more errors, or try --metric time." : ".");
  }
}
