package mimosim.formats.internal.table;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.formats.internal.io.TextFiles;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.complex.Complex;

/**
 * The rows of a table of numbers as people save it: separated by commas, semicolons, tabs or
 * spaces, with decimal points or commas, and with any title, header, comments and blank lines.
 */
public final class Csv {
  private static final int SAMPLE = 1 << 20;

  /** Such as #DIV/0! and #N/A, which start like a comment but stand for a number. */
  static final String SPREADSHEET_ERROR = "#(N/A|NV|[A-Z/0]+[!?])";

  /** Takes each row that is not blank or a comment. */
  public interface Rows {
    void accept(long line, List<String> cells) throws IOException;
  }

  private char delimiter;

  /**
   * The first lines with a decimal point and with a decimal comma; a file may have only one kind.
   */
  private long pointLine;

  private long commaLine;

  /** Reads the file. */
  public void read(Path file, Rows rows) throws IOException {
    try (BufferedReader reader = TextFiles.open(file)) {
      delimiter = delimiter(reader);
      CSVParser parser = format(delimiter).parse(reader);
      for (CSVRecord record : parser) {
        List<String> cells = new ArrayList<>(record.size());
        for (String cell : record) {
          String text = cell.replace('\u00A0', ' ').strip();
          if (delimiter != ' ' || !text.isEmpty()) {
            cells.add(text);
          }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        if (!cells.isEmpty() && !isComment(cells.get(0))) {
          rows.accept(parser.getCurrentLineNumber(), cells);
        }
      }
    } catch (UncheckedIOException e) {
      throw new InvalidInputException(
          "it is not valid CSV ("
              + requireNonNull(e.getCause()).getMessage()
              + "); check its quotes");
    }
  }

  static CSVFormat format(char delimiter) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(delimiter != ' ' && delimiter != '\t')
        .setTrailingData(true)
        .get();
  }

  /** Goes by the last line of numbers near the top, since a title may hold any punctuation. */
  private static char delimiter(BufferedReader reader) throws IOException {
    char[] sample = new char[SAMPLE];
    reader.mark(SAMPLE + 1);
    String text = new String(sample, 0, Math.max(0, reader.read(sample)));
    reader.reset();
    if (text.indexOf('\0') >= 0) {
      throw new InvalidInputException(
          "it is no text, nor in a format read here; save it as CSV, .npy or .mat");
    }
    List<String> lines =
        text.lines()
            .limit(200)
            .map(line -> line.replaceAll("\"[^\"]*\"", "0").strip())
            .filter(
                line ->
                    !line.startsWith("#")
                        && !line.startsWith("%")
                        && line.chars().anyMatch(Character::isDigit))
            .toList();
    String line = lines.stream().max(Comparator.comparing(Csv::digitsOverLetters)).orElse("");
    for (char candidate : new char[] {';', '\t', ',', '|'}) {
      if (line.indexOf(candidate) >= 0) {
        return candidate;
      }
    }
    return Cells.complex(line) == null ? ' ' : ',';
  }

  private static long digitsOverLetters(String line) {
    return line.chars().filter(Character::isDigit).count()
        - 2 * line.chars().filter(c -> Character.isLetter(c) && "eEijIJ".indexOf(c) < 0).count();
  }

  private static boolean isComment(String firstCell) {
    return (firstCell.startsWith("#") || firstCell.startsWith("%"))
        && !firstCell.matches(SPREADSHEET_ERROR);
  }

  /** Whether a row is a title or header: it has no number in it, nor anything meant as one. */
  public boolean isHeading(List<String> cells) {
    if (delimiter == ' ') {
      return cells.stream().filter(Csv::looksNumeric).count() * 2 < cells.size();
    }
    return cells.stream().noneMatch(Csv::looksNumeric);
  }

  private static boolean looksNumeric(String cell) {
    return Cells.complex(cell.replace(',', '.')) != null
        || cell.matches(SPREADSHEET_ERROR)
        || cell.matches("(?i)[-+(]*(nan|inf)([^a-z].*)?");
  }

  /** Reads a cell of the given line. */
  public Complex number(long line, String cell) {
    boolean comma = cell.indexOf(',') >= 0;
    pointLine = pointLine == 0 && cell.indexOf('.') >= 0 ? line : pointLine;
    commaLine = commaLine == 0 && comma ? line : commaLine;
    if (pointLine > 0 && commaLine > 0) {
      throw new InvalidInputException(
          "line "
              + pointLine
              + " has a point in a number and line "
              + commaLine
              + " a comma; use one decimal sign and no thousands separator");
    }
    Complex value = Cells.complex(comma ? cell.replace(',', '.') : cell);
    if (value == null) {
      throw new InvalidInputException(
          "line "
              + line
              + ": "
              + Names.quote(cell)
              + " is no finite number; write one such as 0.5, 1e-3 or 0.5-2j");
    }
    return value;
  }
}
