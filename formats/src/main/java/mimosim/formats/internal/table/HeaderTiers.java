package mimosim.formats.internal.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Joins to a header's names the lines beside it: units or further names below, groups above. */
final class HeaderTiers {
  private static final Pattern UNIT =
      Pattern.compile("(?i)(in )?(db|%|percent|lin(ear)?|m?s)|[(\\[].*[)\\]]|[-–—]*");

  private final List<String> names;
  private final List<Line> notes;
  private final List<Phrase> row;
  private final Separator separator;

  /** Works on the given names, and takes the lines that it uses out of the notes. */
  HeaderTiers(List<String> names, List<Line> notes, List<Phrase> row, Separator separator) {
    this.names = names;
    this.notes = notes;
    this.row = row;
    this.separator = separator;
  }

  /** Joins the lines around a header, which stood at the given place among the notes. */
  void join(int at, Line header) {
    while (names.size() < row.size() && isPadded()) {
      names.add("");
    }
    joinBelow(at, header);
    joinAbove(at);
  }

  boolean isUnits(Line line) {
    return units(line).stream().allMatch(cell -> UNIT.matcher(cell).matches());
  }

  private List<String> units(Line line) {
    return separator == Separator.SPACES ? Phrase.texts(pieces(line)) : separator.split(line);
  }

  private static List<Phrase> pieces(Line line) {
    return Pattern.compile("\\S+")
        .matcher(line.spaced())
        .results()
        .map(unit -> new Phrase(unit.group(), unit.start(), unit.end()))
        .toList();
  }

  /** Whether the header may be short, as where a name spans several columns. */
  private boolean isPadded() {
    return names.size() == 1 || names.contains("") || notes.stream().anyMatch(this::isSubheader);
  }

  private boolean isSubheader(Line line) {
    List<String> cells = separator.split(line);
    return !line.comment() && cells.size() == row.size() && cells.get(0).isEmpty();
  }

  private void joinBelow(int at, Line header) {
    while (at < notes.size()) {
      Line line = notes.get(at);
      if (isUnits(line)) {
        append(placed(line, header));
      } else if (isSubheader(line)) {
        List<String> spanning = spread(names);
        Collections.copy(names, spanning);
        append(separator.split(line));
      } else {
        return;
      }
      notes.remove(at);
    }
  }

  /** A row of units under spaced names leaves out the columns that have none. */
  private List<String> placed(Line line, Line header) {
    List<String> units = units(line);
    if (separator != Separator.SPACES || units.size() == names.size()) {
      return units;
    }
    if (units.stream()
        .noneMatch(unit -> new Heading(unit).exponent() != 0 || new Heading(unit).isLinear())) {
      return List.of();
    }
    List<Phrase> words = pieces(line);
    List<String> placed = Phrase.under(row, words);
    if (placed == null && Phrase.of(header).size() == names.size()) {
      placed = Phrase.under(Phrase.of(header), words);
    }
    if (placed == null) {
      throw line.fault("it is unclear which unit is whose; write them in the names, as in BER(%)");
    }
    return placed;
  }

  private void append(List<String> below) {
    for (int i = 0; i < Math.min(names.size(), below.size()); i++) {
      if (!Entries.isMissing(below.get(i))) {
        names.set(i, (names.get(i) + " " + below.get(i)).strip());
      }
    }
  }

  /** Takes in the lines above that name groups of columns, as WebPlotDigitizer's first does. */
  private void joinAbove(int header) {
    List<Boolean> isAxis = names.stream().map(name -> new Heading(name).isAxis()).toList();
    for (int at = header - 1; at >= 0; at--) {
      List<String> groups = groups(notes.get(at));
      if (groups.size() < 2 || groups.size() > names.size()) {
        return;
      }
      List<String> own =
          IntStream.range(0, names.size())
              .filter(i -> !isAxis.get(i) && isUsed(i))
              .mapToObj(names::get)
              .toList();
      boolean needed = own.contains("") || Set.copyOf(own).size() < own.size();
      boolean namesQuantity =
          groups.stream().skip(1).anyMatch(group -> new Heading(group).quantity != null)
              && (groups.get(0).isEmpty() || (groups.size() == names.size() && groups.size() > 2));
      if (!needed && !namesQuantity) {
        return;
      }
      List<String> spanning = spread(groups);
      for (int i = 0; i < names.size(); i++) {
        if (!isAxis.get(i) && isUsed(i)) {
          names.set(i, (spanning.get(i) + " " + names.get(i).replaceFirst("^[Yy]$", "")).strip());
        }
      }
      notes.remove(at);
    }
  }

  private boolean isUsed(int column) {
    return !names.get(column).isEmpty()
        || (column < row.size() && !row.get(column).text().isEmpty());
  }

  private List<String> groups(Line line) {
    if (separator != Separator.SPACES) {
      return separator.split(line);
    }
    List<Phrase> groups = Phrase.phrases(line);
    if (2 * groups.size() == names.size()
        && names.stream().filter(name -> new Heading(name).isAxis()).count() > 1) {
      return groups.stream().flatMap(group -> Stream.of(group.text(), "")).toList();
    }
    // pandas prints a group's name above its first column.
    List<String> placed = line.comment() ? null : Phrase.under(row, groups);
    return placed == null || placed.get(1).isEmpty() ? List.of() : placed;
  }

  /** A merged cell is saved as its text and then empty cells. */
  private List<String> spread(List<String> cells) {
    List<String> spread = new ArrayList<>();
    String last = "";
    for (int i = 0; i < names.size(); i++) {
      String cell = i < cells.size() ? cells.get(i) : "";
      last = cell.isEmpty() && !new Heading(last).isSnr() ? last : cell;
      spread.add(last);
    }
    return spread;
  }
}
