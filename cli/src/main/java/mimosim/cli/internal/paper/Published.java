package mimosim.cli.internal.paper;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** The values that the paper prints. */
final class Published {
  /** The paper's instances per case. */
  static final int INSTANCES = 100;

  private Published() {}

  /** The rows of one of the resources, as maps by column. */
  static List<Map<String, String>> rows(String name) {
    try (InputStream in =
        requireNonNull(Published.class.getResourceAsStream("published-" + name + ".csv"))) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(text)).stream()
          .map(CSVRecord::toMap)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String text(Map<String, String> row, String column) {
    return requireNonNull(row.get(column));
  }

  static double number(Map<String, String> row, String column) {
    return Double.parseDouble(text(row, column));
  }
}
