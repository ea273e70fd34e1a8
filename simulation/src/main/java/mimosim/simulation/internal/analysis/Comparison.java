package mimosim.simulation.internal.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.simulation.internal.model.Axis;
import org.jspecify.annotations.Nullable;

/** Ranks the curves of each case, and holds them against a baseline or against the best. */
public final class Comparison {
  private final Selection selection;
  private final Map<String, List<Entry>> cases = new LinkedHashMap<>();
  private final List<ResultSets.Overlay> tables;
  private final Optional<Predicate<Rival<?>>> baseline;

  /** The baseline is a detector, or a curve's whole label. */
  public Comparison(Selection selection, @Nullable String baselineName) {
    if (selection.sets.metric.equals(Metric.GMI)) {
      throw new InvalidInputException(
          "compare takes rates and costs; draw the GMI with 'mimosim plot --metric gmi', or read it"
              + " in results.csv");
    }
    this.selection = selection;
    tables = selection.overlays();
    selection.entries.forEach(
        entry ->
            cases
                .computeIfAbsent(selection.place(entry, List.of()), unused -> new ArrayList<>())
                .add(entry));
    if (cases.isEmpty()) {
      cases.put("", List.of());
    }
    baseline = Optional.ofNullable(baselineName).map(this::baseline);
  }

  private Predicate<Rival<?>> baseline(String typed) {
    List<Rival<String>> all =
        Stream.concat(
                selection.entries.stream().map(entry -> rival(entry, "")),
                tables.stream().map(table -> rival(table, "")))
            .toList();
    List<Function<Rival<?>, String>> namings =
        List.of(Rival::label, Rival::detector, Rival::family);
    for (Function<Rival<?>, String> naming : namings) {
      Optional<String> name =
          Names.<String>match(typed, all.stream().map(naming).toList(), same -> same);
      if (name.isPresent()) {
        return rival -> naming.apply(rival).equals(name.get());
      }
    }
    throw Names.unknown("baseline", typed, all.stream().map(Rival::label).distinct().toList());
  }

  /** Whether the user named one. */
  public boolean hasBaseline() {
    return baseline.isPresent();
  }

  /** Whether there is a baseline, and it is no table's curve. */
  public boolean hasCountedBaseline() {
    return baseline
        .filter(is -> selection.entries.stream().map(entry -> rival(entry, "")).anyMatch(is))
        .isPresent();
  }

  /** Whether any of its rates may have missed an error floor. */
  public boolean mayMissFloor() {
    return selection.entries.stream()
        .flatMap(entry -> entry.samples().stream())
        .anyMatch(sample -> sample.rates().mayMissFloor());
  }

  /** The names of what is varied. */
  public List<String> varied() {
    return selection.axes.stream().map(Axis::name).toList();
  }

  /** Per case, by the SNR needed for a target. The curves of tables take part in each. */
  public List<Ranking<Crossing>> bySnrNeeded(Metric metric) {
    List<Ranking<Crossing>> rankings = new ArrayList<>();
    cases.forEach(
        (place, entries) ->
            rankings.add(
                Ranking.of(
                    place,
                    Double.NaN,
                    Stream.concat(
                            entries.stream()
                                .map(entry -> rival(entry, Crossing.of(entry.samples(), metric))),
                            tables.stream().map(table -> rival(table, Crossing.of(table, metric))))
                        .toList(),
                    baseline)));
    return rankings;
  }

  /** Per case and SNR, by a rate or a cost. Tables have no counts, and are left out. */
  public List<Ranking<Standing>> atEachSnr(Metric metric) {
    List<Ranking<Standing>> rankings = new ArrayList<>();
    List<Double> snrValues = selection.snrValues();
    cases.forEach(
        (place, entries) -> {
          for (double snr : snrValues) {
            List<Rival<Standing>> rivals = new ArrayList<>();
            for (Entry entry : entries) {
              entry.samples().stream()
                  .filter(sample -> sample.isAt(snr))
                  .forEach(sample -> rivals.add(rival(entry, new Standing(metric, sample))));
            }
            if (!rivals.isEmpty()) {
              rankings.add(Ranking.of(place, snr, rivals, baseline));
            }
          }
        });
    return rankings;
  }

  private <S> Rival<S> rival(Entry entry, S score) {
    Map<String, String> varied = new LinkedHashMap<>();
    selection.axes.forEach(axis -> varied.put(axis.name(), entry.value(axis)));
    return new Rival<>(
        selection.qualified(entry.curve().label(), List.of(entry))
            + entry.curve().detector().mark(),
        entry.curve().label(),
        selection.qualified(entry.detector(selection.axes), List.of(entry)),
        entry.folder(),
        varied,
        selection.axes.stream()
            .filter(axis -> axis.isOfDetectors() && !entry.value(axis).isEmpty())
            .map(axis -> axis.name() + "=" + entry.value(axis))
            .collect(Collectors.joining(", ")),
        score);
  }

  private static <S> Rival<S> rival(ResultSets.Overlay table, S score) {
    return new Rival<>(table.label(), table.label(), table.label(), "", Map.of(), "", score);
  }
}
