package mimosim.formats.internal.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVParser;

/** What stands between the cells of a BER table. Of two that fit, the earlier is taken. */
enum Separator {
  SEMICOLON(';'),
  BAR('|'),
  TAB('\t'),
  AMPERSAND('&'),
  COMMA(','),
  SPACES(' ');

  private static final int SAMPLE = 500;
  private static final Pattern OTHER_AFTER_NUMBER = Pattern.compile("\\d *[,;|&]+ +[-+.\\d]");
  private static final Pattern ANY = Pattern.compile("[\\s;|&]+");

  private final char sign;
  private final Pattern pattern;

  Separator(char sign) {
    this.sign = sign;
    pattern = Pattern.compile(Pattern.quote(String.valueOf(sign)));
  }

  /** The one that cuts the most lines into numbers. */
  static Separator of(List<Line> lines) {
    List<Line> sample =
        lines.stream()
            .filter(line -> !line.comment())
            .filter(line -> Stream.of(values()).anyMatch(one -> one.score(line) > 0))
            .limit(SAMPLE)
            .toList();
    return Stream.of(values())
        .max(Comparator.comparingInt(one -> sample.stream().mapToInt(one::score).sum()))
        .orElseThrow();
  }

  private int score(Line line) {
    List<String> cells = split(line);
    if (cells.size() < 2
        || cells.stream().noneMatch(Entries::isNumber)
        || (this == SPACES && OTHER_AFTER_NUMBER.matcher(line.text()).find())) {
      return 0;
    }
    long values = countValues(cells);
    if (values < 2) {
      // A faulty row tells little, but a small table may have no other.
      return Entries.isNumber(cells.get(0)) ? 1 : 0;
    }
    boolean likeTitle = this == SPACES && 2 * values <= cells.size();
    return likeTitle || cells.stream().anyMatch(Separator::holdsSeveralNumbers) ? 2 : 4;
  }

  private static boolean holdsSeveralNumbers(String cell) {
    return Entries.isText(cell) && ANY.splitAsStream(cell).allMatch(Entries::isNumber);
  }

  /** How many cells hold a number, or a sign that stands for one. */
  static long countValues(List<String> cells) {
    return cells.stream().filter(cell -> !cell.isEmpty() && !Entries.isText(cell)).count();
  }

  /** The cells of a line, less the empty ones at its end. */
  List<String> split(Line line) {
    if (this == SPACES) {
      return Phrase.texts(Phrase.phrases(line));
    }
    List<String> cells = new ArrayList<>();
    for (String cell : cut(line.text())) {
      cells.add(cell.strip());
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private String[] cut(String text) {
    if (text.indexOf('"') < 0) {
      return pattern.split(text, -1);
    }
    try (CSVParser parser = CSVParser.parse(text, Csv.format(sign))) {
      return parser.iterator().next().values();
    } catch (IOException | UncheckedIOException strayQuote) {
      return pattern.split(text, -1);
    }
  }
}
