package mimosim.formats.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mimosim.detector.internal.text.Names;
import org.jspecify.annotations.Nullable;

/** Makes the curves of a sheet, and names them. */
final class SheetCurves {
  private final Sheet sheet;
  private final Reading reading;
  private final Notices notices;

  /** By the first row above zero, which is the order of the legend. */
  private final Map<Integer, List<BerTable.Curve>> curves = new TreeMap<>();

  private final Set<Column> unused;

  private SheetCurves(Sheet sheet, Reading reading) {
    this.sheet = sheet;
    this.reading = reading;
    notices = reading.notices();
    unused = new LinkedHashSet<>(sheet.columns());
  }

  /** The curves; {@code titled} says whether the title above the sheet is part of their names. */
  static List<BerTable.Curve> of(Sheet sheet, boolean titled, Reading reading) {
    return new SheetCurves(sheet, reading).read(titled);
  }

  private List<BerTable.Curve> read(boolean titled) {
    SnrColumns snrs = new SnrColumns(sheet.columns(), reading.conventions(), notices);
    snrs.all.forEach(unused::remove);
    List<Column> rates = RateColumns.of(List.copyOf(unused), reading.wanted());
    rates.forEach(unused::remove);
    List<Column> spare = List.copyOf(unused);
    boolean merged = snrs.all.size() == 1 && spare.stream().anyMatch(LabelColumns::isLabel);
    for (int i = 0; i < rates.size(); i++) {
      Column rate = rates.get(i);
      Column snr = snrs.of(rate);
      String name = rates.size() == 1 ? reading.name() : name(snr, rate, i);
      Points points = new Points(snr, rate, unit(rate, rates), merged, reading);
      if (merged && IntStream.of(points.rows).anyMatch(row -> snr.get(row).isEmpty())) {
        notices.list("an empty cell is taken to repeat the one above it in", snr.name());
      }
      LabelColumns labels = new LabelColumns(spare, points, notices);
      labels.columns.forEach(unused::remove);
      String convention = convention(snr, spare);
      labels.groups().forEach((label, rows) -> add(label, name, rows, points, convention, titled));
    }
    unused.forEach(
        column ->
            notices.list(
                "columns not read as " + reading.wanted() + " are left out", column.name()));
    return curves.values().stream().flatMap(List::stream).toList();
  }

  private String name(Column snr, Column rate, int index) {
    if (!rate.heading.isAnonymous()) {
      return rate.heading.text;
    }
    return snr.heading.isAnonymous() || snr.heading.owner().isEmpty()
        ? reading.name() + " " + (index + 1)
        : snr.heading.text;
  }

  /** A column that does not say what it holds goes by the titles and comments above it. */
  private Heading unit(Column rate, List<Column> rates) {
    if (rate.heading.quantity != null) {
      return rate.heading;
    }
    String metric = reading.wanted().toString();
    List<Heading> wanted = new ArrayList<>();
    Line other = null;
    for (Line note : sheet.notes()) {
      Heading heading = new Heading(note.text());
      if (heading.has(metric)) {
        wanted.add(heading);
      }
      // A rate with a number after it is a target, not what the table holds.
      if (new Heading(heading.without(metric))
          .has("(ber|ser|fer|bler)(?! (of |below |target )?\\d+(e| \\d))")) {
        other = note;
      }
    }
    if (other != null && (wanted.isEmpty() || !haveOwnNames(rates))) {
      throw other.fault(
          Names.quote(other.title())
              + " tells of another quantity; if a column holds "
              + metric
              + ", name it so in a header");
    }
    notices.list("taken to hold " + reading.wanted(), rate.name());
    return Stream.concat(Stream.of(rate.heading), wanted.stream())
        .filter(heading -> heading.exponent() != 0 || heading.isLogarithm())
        .findFirst()
        .orElse(rate.heading);
  }

  private static boolean haveOwnNames(List<Column> rates) {
    return rates.size() == 1
        || rates.stream()
                .map(rate -> rate.heading)
                .filter(name -> !name.isAnonymous())
                .map(name -> name.text)
                .distinct()
                .count()
            == rates.size();
  }

  /** The convention in the name of the SNR, or else the only one that the table mentions. */
  private @Nullable String convention(Column snr, List<Column> spare) {
    if (!snr.heading.conventions().isEmpty()) {
      return snr.heading.conventions().get(0);
    }
    Map<String, Integer> mentions = new HashMap<>();
    for (Line note : sheet.notes()) {
      Heading heading = new Heading(note.text());
      if (!heading.has("(not|converted from) e ?[bs]\\w*")) {
        heading.conventions().forEach(name -> mentions.put(name, note.number()));
      }
    }
    for (Column column : spare) {
      if (column.heading.isSnr() && column.cells().distinct().count() == 1) {
        new Heading(column.get(0))
            .conventions()
            .forEach(name -> mentions.put(name, column.line(0)));
      }
    }
    if (mentions.size() != 1) {
      return null;
    }
    String name = mentions.keySet().iterator().next();
    notices.say("line " + mentions.get(name) + " is taken to say that its SNR is " + name);
    return name;
  }

  private void add(
      String label,
      String name,
      int[] rows,
      Points points,
      @Nullable String convention,
      boolean titled) {
    List<int[]> runs = Runs.of(rows, points, sheet.gaps(), notices);
    for (int[] run : runs) {
      if (run.length == 0) {
        continue;
      }
      String title = titled || runs.size() > 1 ? title(run[0]) : "";
      String owner =
          Stream.of(title, label).filter(part -> !part.isEmpty()).collect(Collectors.joining(", "));
      if (RateColumns.isOfOtherRows(new Heading(owner), reading.wanted())) {
        notices.list("rows not read as " + reading.wanted() + " are left out", Names.quote(owner));
        continue;
      }
      List<BerTable.Point> sorted = new ArrayList<>();
      for (int row : points.sorted(run)) {
        if (sorted.isEmpty() || sorted.get(sorted.size() - 1).snrDb() < points.snr(row)) {
          sorted.add(new BerTable.Point(points.snr(row), points.rate(row)));
        } else {
          notices.leaveOut("points given twice", points.line(row));
        }
      }
      int first =
          IntStream.of(run)
              .filter(row -> points.rate(row) > 0)
              .findFirst()
              .orElse(Integer.MAX_VALUE);
      curves
          .computeIfAbsent(first, row -> new ArrayList<>())
          .add(
              new BerTable.Curve(
                  owner.isEmpty() ? name : owner + " (" + name + ")", convention, sorted));
    }
  }

  /** The title nearest above a row. */
  private String title(int row) {
    for (int above = row; above > 0; above--) {
      String title = sheet.gaps().get(above);
      if (title != null) {
        return title;
      }
    }
    return Block.title(sheet.notes());
  }
}
