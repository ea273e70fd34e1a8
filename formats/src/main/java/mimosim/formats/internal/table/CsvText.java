package mimosim.formats.internal.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import mimosim.detector.internal.text.Numbers;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes a table as CSV, the same in every locale. */
public final class CsvText {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private CsvText() {}

  /** Takes the columns by name, in order. A cell that is NaN is left empty. */
  public static <R> String of(Map<String, Function<R, Object>> columns, List<R> rows) {
    StringBuilder text = new StringBuilder();
    try (CSVPrinter csv = new CSVPrinter(text, FORMAT)) {
      csv.printRecord(columns.keySet());
      for (R row : rows) {
        csv.printRecord(columns.values().stream().map(column -> cell(column.apply(row))));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static String cell(Object value) {
    if (value instanceof Double real) {
      return real.isNaN()
          ? ""
          : real.isInfinite() ? (real > 0 ? "inf" : "-inf") : Numbers.format(real);
    }
    String text = value.toString();
    // A spreadsheet would run a cell that starts like a formula.
    boolean formula = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0;
    return formula && !text.matches("[-+][\\d.]+([eE][-+]?\\d+)?") ? "'" + text : text;
  }
}
