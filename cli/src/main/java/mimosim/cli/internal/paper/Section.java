package mimosim.cli.internal.paper;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mimosim.detector.internal.text.Numbers;
import mimosim.simulation.internal.analysis.Graph;

/**
 * What one experiment gives: measured rows for its CSV, its part of the report, and any figures.
 */
final class Section {
  final List<List<Object>> rows = new ArrayList<>();
  final Map<String, Graph> figures = new LinkedHashMap<>();
  final List<String> faults = new ArrayList<>();
  private final StringBuilder markdown = new StringBuilder();

  Section(String heading, String... columns) {
    paragraph("## " + heading);
    row((Object[]) columns);
  }

  void row(Object... cells) {
    rows.add(
        Stream.of(cells)
            .map(cell -> cell instanceof Double real ? Numbers.format(real) : cell)
            .toList());
  }

  void paragraph(String text) {
    markdown.append('\n').append(text).append('\n');
  }

  void table(List<String> header) {
    markdown.append('\n');
    tableRow(header);
    markdown.append("|---".repeat(header.size())).append("|\n");
  }

  void tableRow(List<String> cells) {
    cells.forEach(cell -> markdown.append("| ").append(cell.replace("|", "\\|")).append(' '));
    markdown.append("|\n");
  }

  String markdown() {
    return markdown.toString();
  }

  /** Three significant digits. */
  static String rounded(double value) {
    return Numbers.format(new BigDecimal(value, new MathContext(3)).doubleValue());
  }
}
