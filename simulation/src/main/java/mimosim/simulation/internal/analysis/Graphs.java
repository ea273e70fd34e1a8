package mimosim.simulation.internal.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import mimosim.channel.SnrType;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.simulation.internal.model.Axis;
import mimosim.simulation.internal.model.ResultsData;
import org.jspecify.annotations.Nullable;

/** Turns results into a {@link Graph}. */
public final class Graphs {
  /** With more lines, the user hears how to pick some. */
  private static final int MANY_LINES = 16;

  /** What the spots of one line share. */
  private record Key(String detector, String place, String snr, String origin) {}

  private final Abscissa x;
  private final Selection selection;
  private final Metric metric;
  private final Consumer<String> notice;
  private final List<Double> snrValues;
  private final List<String> families;

  /** Per list of the names that tell lines apart, the values met so far. */
  private final Map<List<String>, List<List<String>>> variants = new HashMap<>();

  private Graphs(Abscissa x) {
    this.x = x;
    selection = x.selection();
    metric = selection.sets.metric;
    notice = selection.sets.notice;
    snrValues = selection.snrValues();
    families = selection.families();
  }

  /** The BER of a sweep. */
  public static Graph of(ResultsData results) {
    return of(Selection.of(ResultSets.of(results)), null, List.of());
  }

  /**
   * The figure of some curves, with lines of theory.
   *
   * @param x the name of its x axis; null for the usual one
   */
  public static Graph of(Selection selection, @Nullable String x, List<String> theories) {
    if (!selection.sets.hasFolders() && (x != null && !Names.same(x, "snr"))) {
      throw new InvalidInputException(
          "a table is drawn against SNR only; leave out --x, or name a result folder");
    }
    return new Graphs(Abscissa.of(x, selection)).draw(theories);
  }

  private Graph draw(List<String> theories) {
    List<Spot> spots = spots();
    Map<Key, List<Spot>> byLine = new LinkedHashMap<>();
    spots.forEach(spot -> byLine.computeIfAbsent(key(spot), unused -> new ArrayList<>()).add(spot));
    List<Graph.Line> lines = new ArrayList<>();
    byLine.forEach((key, members) -> lines.add(line(key, members)));
    lines.addAll(tables());
    lines.stream()
        .filter(line -> line.dots().isEmpty())
        .forEach(
            line -> notice.accept(line.label() + " has no " + lacking() + " above zero to draw"));
    lines.removeIf(line -> line.dots().isEmpty());
    advise(lines);
    lines.addAll(
        new TheoryLines(
                x, byLine.values(), spot -> Captions.join(", ", key(spot).place, key(spot).snr))
            .of(theories));
    SnrType type = selection.sets.snrType;
    boolean oneSnr = !x.joinsSnr() && !metric.hasTarget() && snrValues.size() == 1;
    return new Graph(
        Captions.join(
            ", ",
            selection.title(),
            oneSnr ? Captions.snr(type, snrValues.get(0)).replace('-', '−') : ""),
        x.scale(),
        new Graph.Scale(
            metric.label(type),
            metric.hasTarget() || metric.equals(Metric.GMI)
                ? Graph.Spacing.LINEAR
                : Graph.Spacing.LOG,
            List.of()),
        lines);
  }

  private String lacking() {
    return x instanceof CostAbscissa ? x.name() + " and " + metric : metric.toString();
  }

  private List<Spot> spots() {
    List<Spot> spots = new ArrayList<>();
    for (Entry entry : selection.entries) {
      if (!metric.hasTarget()) {
        entry.samples().forEach(sample -> spots.add(Spot.of(entry, sample, metric)));
        if (entry.samples().isEmpty()) {
          notice.accept(name(entry) + " has no point to draw");
        }
        continue;
      }
      Crossing crossing = Crossing.of(entry.samples(), metric);
      if (Double.isNaN(crossing.reading().value())) {
        notice.accept(name(entry) + " is left out: " + crossing.remark());
      } else {
        spots.add(Spot.of(entry, crossing));
      }
    }
    return spots;
  }

  private String name(Entry entry) {
    return selection.qualified(
        Captions.join(", ", entry.curve().label(), selection.place(entry, List.of())),
        List.of(entry));
  }

  private Key key(Spot spot) {
    Entry entry = spot.entry();
    List<Axis> along = x.along(entry);
    boolean bySnr = !x.joinsSnr() && !metric.hasTarget() && snrValues.size() > 1;
    return new Key(
        entry.detector(along),
        selection.place(entry, along),
        bySnr ? Captions.decibels(spot.snrDb()) : "",
        selection.origin(entry));
  }

  private Graph.Line line(Key key, List<Spot> spots) {
    Entry first = spots.get(0).entry();
    List<Entry> members = spots.stream().map(Spot::entry).toList();
    boolean failed = members.stream().anyMatch(entry -> !entry.curve().failures().isEmpty());
    boolean level = x.isLevel(first);
    return new Graph.Line(
        selection.qualified(
                Captions.join(", ", key.detector, key.place, key.snr) + x.legend(first), members)
            + first.curve().detector().mark()
            + (failed ? " (failed)" : ""),
        level ? Graph.Kind.LEVEL : Graph.Kind.MEASURED,
        families.indexOf(first.detector(selection.axes)),
        variant(key, first),
        x.dots(spots, metric).stream()
            .filter(
                dot ->
                    (level || !Double.isNaN(dot.x()))
                        && (metric.hasTarget()
                            || dot.y().value() > 0
                            || (metric.equals(Metric.GMI) && dot.y().value() == 0)))
            .toList());
  }

  /** Lines that differ from their detector's others in the same way get the same number. */
  private int variant(Key key, Entry entry) {
    List<Axis> options =
        selection.axes.stream()
            .filter(
                axis ->
                    axis.isOfDetectors()
                        && !x.along(entry).contains(axis)
                        && !entry.value(axis).isEmpty())
            .toList();
    List<String> values =
        Stream.concat(options.stream().map(entry::value), Stream.of(key.place, key.snr, key.origin))
            .toList();
    List<List<String>> met =
        variants.computeIfAbsent(
            options.stream().map(Axis::name).toList(), unused -> new ArrayList<>());
    if (!met.contains(values)) {
      met.add(values);
    }
    return met.indexOf(values);
  }

  private List<Graph.Line> tables() {
    if (selection.sets.hasTables() && !(x instanceof SnrAbscissa)) {
      throw new InvalidInputException(
          "a table is drawn against SNR only; leave it out, or draw with --x snr");
    }
    List<Graph.Line> lines = new ArrayList<>();
    Map<Path, Integer> zeros = new LinkedHashMap<>();
    for (ResultSets.Overlay table : selection.overlays()) {
      List<Graph.Dot> dots =
          table.values().stream()
              .filter(point -> point.value() > 0)
              .map(
                  point ->
                      new Graph.Dot(
                          point.snrDb(), Metric.Reading.plain(point.value()), List.of(), ""))
              .toList();
      if (dots.size() < table.values().size()) {
        zeros.merge(table.file(), table.values().size() - dots.size(), Integer::sum);
      }
      lines.add(
          new Graph.Line(
              table.label(), Graph.Kind.MEASURED, families.size() + lines.size(), 0, dots));
    }
    zeros.forEach(
        (file, count) ->
            notice.accept(
                file + ": " + count + " rates of 0 are left out, as a log axis cannot show them"));
    return lines;
  }

  private void advise(List<Graph.Line> lines) {
    if (lines.size() > MANY_LINES && (selection.isStudy() || !x.joinsSnr())) {
      notice.accept(
          "there are " + lines.size() + " lines; pick some with --snr, --where or --detector");
    }
    if (lines.stream()
        .flatMap(line -> line.dots().stream())
        .anyMatch(dot -> dot.caveats().contains(Caveat.COLD))) {
      notice.accept(Caveat.COLD_ADVICE);
    }
  }
}
