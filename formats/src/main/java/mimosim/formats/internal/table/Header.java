package mimosim.formats.internal.table;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;

/**
 * Finds the names of the columns among the lines above a block. The header is the last line that
 * names an SNR and fits the rows, even in a comment.
 */
final class Header {
  private static final String PROSE = "vs|versus|against|over|of|for|from|to|at|with|the|is|and";

  /** One for each column, or none. */
  final List<String> names = new ArrayList<>();

  /** The other lines: titles and comments. */
  final List<Line> notes;

  private final Separator separator;
  private final List<Phrase> row;
  private final HeaderTiers tiers;

  /** Takes the lines above a block, and the fullest of its rows. */
  Header(List<Line> above, List<Phrase> row, Separator separator) {
    this.separator = separator;
    this.row = row;
    notes = new ArrayList<>(above);
    tiers = new HeaderTiers(names, notes, row, separator);
    if (separator == Separator.SPACES) {
      liftIndexNames();
    }
    int at = find(line -> !line.comment() && namesAxis(line));
    at = at >= 0 ? at : find(line -> line.comment() && namesAxis(line));
    at = at >= 0 ? at : find(this::namesColumns);
    if (at >= 0) {
      Line line = notes.remove(at);
      names.addAll(cut(line));
      tiers.join(at, line);
    }
  }

  /** Whether there is a header among the lines before a row. */
  static boolean startsBlock(List<Line> lines, Line row, Separator separator) {
    return new Header(lines, cells(row, separator), separator)
        .names.stream().map(Heading::new).anyMatch(name -> name.isAxis() || name.quantity != null);
  }

  /** The cells of a row. Only spaces give them places. */
  static List<Phrase> cells(Line row, Separator separator) {
    return separator == Separator.SPACES
        ? Phrase.phrases(row)
        : separator.split(row).stream().map(cell -> new Phrase(cell, -1, -1)).toList();
  }

  /** Refuses to go on without names, if a line that could not be cut into them is meant as such. */
  void requireFit() {
    for (Line line : names.isEmpty() ? notes : List.<Line>of()) {
      // A title such as "BER against users" says what the first column is.
      String[] sides = line.text().split("(?i)\\b(vs|versus|against)\\b", 2);
      if (sides.length == 2
          && new Heading(sides[0]).is("(.* )?(ber|ser|fer|bler)")
          && !new Heading(sides[1]).isSnr()
          && !new Heading(sides[1]).has("d ?b")) {
        throw line.fault(
            "by this title the rates are not against an SNR. If they are, write the header"
                + " snr_db,ber");
      }
    }
    if (names.isEmpty() && row.size() > 2) {
      for (Line line : notes) {
        List<Phrase> words = Phrase.of(line);
        if (words.size() > 1
            && new Heading(words.get(0).text()).isSnr()
            && !new Heading(line.text()).has(PROSE)
            && !line.text().matches(".*(:|\\s=).*")) {
          throw line.fault(
              "its names do not match the "
                  + row.size()
                  + " columns below; give one for each, with commas or two spaces between them");
        }
      }
    }
  }

  private int find(Predicate<Line> test) {
    int at = notes.size() - 1;
    while (at >= 0 && !test.test(notes.get(at))) {
      at--;
    }
    return at;
  }

  /** pandas prints the name of its index on a line of its own, below the other names. */
  private void liftIndexNames() {
    int last = notes.size() - 1;
    if (last < 1 || notes.get(last).comment() || notes.get(last - 1).comment()) {
      return;
    }
    List<Phrase> index = Phrase.of(notes.get(last));
    Line upper = notes.get(last - 1);
    int end = index.get(index.size() - 1).end();
    if (index.size() < row.size()
        && index.stream().anyMatch(word -> new Heading(word.text()).isSnr())) {
      Phrase.of(upper).stream()
          .filter(word -> word.start() > end)
          .findFirst()
          .map(
              word ->
                  notes.get(last).spaced().substring(0, end)
                      + " ".repeat(word.start() - end)
                      + upper.spaced().substring(word.start()))
          .map(text -> new Line(upper.number(), text, false))
          .filter(line -> !namesAxis(upper) && namesAxis(line))
          .ifPresent(
              line -> {
                notes.remove(last);
                notes.set(last - 1, line);
              });
    }
  }

  /** The names in a line; none if it cannot be a header of these rows. */
  private List<String> cut(Line whole) {
    Line line =
        new Line(
            whole.number(),
            whole.text().replaceFirst("(?i)^\\s*(columns?|format|fields|header):", ""),
            whole.comment());
    if (separator != Separator.SPACES) {
      List<String> cells = separator.split(line);
      boolean separated = cells.size() > 1 || !line.text().strip().equals(String.join("", cells));
      List<String> fitted = closedUp(cells);
      boolean partlySpaced =
          separator == Separator.TAB
              && fitted.size() < row.size()
              && String.join("", cells).contains("  ");
      if (line.comment() ? fitted.size() == row.size() : separated && !partlySpaced) {
        return fitted;
      }
    }
    // numpy.savetxt writes the header as it is given, whatever separates the numbers.
    for (Separator other :
        List.of(Separator.SEMICOLON, Separator.BAR, Separator.TAB, Separator.COMMA)) {
      List<String> cells = other.split(line);
      if (cells.size() == row.size()) {
        return cells;
      }
    }
    List<String> spaced = SpacedNames.of(line, row);
    if (spaced == null && row.size() > 2 && Entries.isText(row.get(row.size() - 1).text())) {
      spaced = SpacedNames.of(line, row.subList(0, row.size() - 1));
    }
    return spaced == null
            || spaced.stream().anyMatch(name -> name.endsWith(":") || new Heading(name).is(PROSE))
        ? List.of()
        : spaced;
  }

  /** Tabs that only line a table up may be more in one line than in another. */
  private List<String> closedUp(List<String> cells) {
    List<String> named = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    if (separator != Separator.TAB
        || cells.size() == row.size()
        || row.stream().filter(cell -> !cell.text().isEmpty()).count() != named.size()) {
      return cells;
    }
    Iterator<String> next = named.iterator();
    return row.stream().map(cell -> cell.text().isEmpty() ? "" : next.next()).toList();
  }

  private boolean namesAxis(Line line) {
    List<Heading> headings =
        cut(line).stream().filter(name -> !name.isEmpty()).map(Heading::new).toList();
    if (tiers.isUnits(line) || headings.stream().noneMatch(Heading::isAxis)) {
      return false;
    }
    // A sentence may mention the SNR, and have as many pieces as there are columns.
    boolean sure = !line.comment() && separator != Separator.SPACES;
    return sure
        || headings.get(0).isAxis()
        || ((!line.comment() || headings.stream().anyMatch(heading -> heading.quantity != null))
            && !new Heading(line.text()).has(PROSE));
  }

  /** Names with no SNR among them count only directly above the rows. */
  private boolean namesColumns(Line line) {
    List<String> cells = cut(line);
    return (cells.size() == row.size() || (cells.size() == row.size() - 1 && cells.contains("")))
        && !(tiers.isUnits(line) && notes.size() > 1)
        && cells.stream()
            .noneMatch(
                cell -> Entries.value(cell) % 1 > 0 || new Heading(cell).has("vs|versus|against"))
        && (!line.comment()
            || cells.stream().skip(1).anyMatch(cell -> new Heading(cell).quantity != null))
        && notes.stream()
            .noneMatch(
                later ->
                    later.number() > line.number() && !later.comment() && !tiers.isUnits(later));
  }
}
