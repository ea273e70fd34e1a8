package mimosim.plots.internal;

/**
 * The size of a figure.
 *
 * @param width in points, of 1/72 inch
 * @param dpi of a PNG
 */
public record Page(double width, double height, double dpi) {
  /**
   * The chart is laid out at no less than this width and scaled down, which leaves 8-point type in
   * a column.
   */
  private static final double LEAST_LAYOUT_WIDTH = 400;

  private static final double MOST_LAYOUT_WIDTH = 760;

  /** For a screen or a full page. Each further row of the legend gets room of its own. */
  public static Page standard(Plot plot) {
    return new Page(640, 480 + 17 * (legendRows(plot, 640) - 1), 216);
  }

  /** One column of a two-column journal: 3.5 inches. */
  public static Page column(Plot plot) {
    return new Page(252, 200 + 11 * legendRows(plot, LEAST_LAYOUT_WIDTH), 600);
  }

  private static int legendRows(Plot plot, double width) {
    int rows = 1;
    double used = 0;
    for (Trace trace : plot.traces()) {
      double entry = 52 + 6.8 * trace.label().length();
      if (used > 0 && used + entry > width - 20) {
        rows++;
        used = 0;
      }
      used += entry;
    }
    return rows;
  }

  /** Points on the page per unit of the chart's layout. */
  double scale() {
    return width / Math.max(LEAST_LAYOUT_WIDTH, Math.min(MOST_LAYOUT_WIDTH, width));
  }
}
