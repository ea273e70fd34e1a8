package mimosim.plots.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * The entries of a legend in columns, which are filled from the top, so that a detector's variants
 * stand together. Lengths are in units of the layout.
 *
 * @param columns their widths
 */
record LegendColumns(int rows, List<Double> columns) {
  /** The length of an entry's piece of line. */
  static final double SAMPLE = 30;

  /** From the start of an entry to its words. */
  static final double INDENT = SAMPLE + 5;

  static final double ROW = 16;
  private static final double GAP = 12;

  /** The labels of the given widths, in so many rows. */
  static LegendColumns of(List<Double> labels, int rows) {
    List<Double> columns = new ArrayList<>();
    for (int first = 0; first < labels.size(); first += rows) {
      List<Double> column = labels.subList(first, Math.min(first + rows, labels.size()));
      columns.add(INDENT + column.stream().reduce(0.0, Math::max));
    }
    return new LegendColumns(rows, columns);
  }

  /** In as few rows as the width allows. */
  static LegendColumns within(List<Double> labels, double width) {
    int rows = 1;
    while (rows < labels.size() && of(labels, rows).width() > width) {
      rows++;
    }
    return of(labels, rows);
  }

  /** In as few columns as the height allows. */
  static LegendColumns under(List<Double> labels, double height) {
    double columns = Math.ceil(labels.size() / Math.max(1, Math.floor(height / ROW)));
    return of(labels, (int) Math.max(1, Math.ceil(labels.size() / Math.max(1, columns))));
  }

  double width() {
    return left(columns.size()) - GAP;
  }

  /** Where a column starts. */
  double left(int column) {
    return columns.stream().limit(column).mapToDouble(width -> width + GAP).sum();
  }
}
