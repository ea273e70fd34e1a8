package mimosim.plots.internal;

import java.util.List;
import java.util.Map;
import mimosim.simulation.internal.settings.FigureValues.LegendPlace;
import mimosim.simulation.internal.settings.FigureValues.Size;

/**
 * The size of a figure. It is worked out without fonts, which a .tex file must not need.
 *
 * @param width in points, of 1/72 inch
 * @param dpi of a PNG
 * @param legend roughly how the legend is set
 * @param drop the points that slanted names take from the height
 */
record Page(
    double width, double height, double dpi, LegendPlace place, LegendColumns legend, double drop) {
  /** The size of most type, in units of the layout. It is 8 points in a column. */
  static final double TYPE = 12.7;

  /** The largest share of the width or height that a legend outside the axes takes. */
  static final double LEGEND_SHARE = 0.55;

  /** The chart is laid out at no less than this width, and scaled down. */
  private static final double LEAST_LAYOUT_WIDTH = 400;

  private static final double MOST_LAYOUT_WIDTH = 760;
  private static final double USUAL_WIDTH = 640;

  /** Roughly what the labels take from the width, and with title and footnote from the height. */
  private static final double SIDES = 70;

  private static final double HEAD_AND_FOOT = 95;

  private static final Map<String, Double> POINTS_PER_UNIT =
      Map.of("in", 72.0, "cm", 72 / 2.54, "mm", 72 / 25.4, "pt", 1.0);

  /** Unless a height is given, each row of a legend below the axes gets room of its own. */
  static Page of(List<Label> labels, Look look) {
    Size size = look.size.orElse(new Size(USUAL_WIDTH, 0, "pt"));
    boolean column = size.equals(Size.COLUMN);
    double dpi =
        look.dpi.orElse(
            column ? 600 : size.unit().equals("px") ? 72 * size.width() / USUAL_WIDTH : 216);
    double points = POINTS_PER_UNIT.getOrDefault(size.unit(), 72 / dpi);
    double width = points * size.width();
    double height = column ? 200 : size.height() == 0 ? 463 : points * size.height();
    List<Double> widths = labels.stream().map(label -> TYPE * label.roughWidth()).toList();
    LegendPlace place = labels.isEmpty() ? LegendPlace.NONE : look.legendPlace;
    boolean below = place == LegendPlace.BELOW;
    LegendColumns legend =
        below
            ? LegendColumns.within(widths, width / scale(width) - 20)
            : LegendColumns.under(widths, height / scale(width) - HEAD_AND_FOOT);
    if (below && size.height() == 0) {
      height += (column ? 11 : 17) * legend.rows();
    }
    return new Page(width, height, dpi, place, legend, 0);
  }

  /** With room for slanted names under the axis, which is added unless a height is given. */
  Page under(PlotAxis x, Look look) {
    double names = scale() * TYPE * x.drop();
    boolean free = look.size.map(size -> size.height() == 0).orElse(true);
    double whole = height + (free ? Math.min(height, names) : 0);
    return new Page(width, whole, dpi, place, legend, Math.min(whole / 3, names));
  }

  /** In units of the layout, how far the first slanted name would stand out on the left. */
  double overhang(PlotAxis x) {
    if (!x.slanted()) {
      return 0;
    }
    double reach =
        TYPE
            * x.ticks().get(0).label().roughWidth()
            * Math.cos(Math.toRadians(PlotAxis.SLANT_DEGREES));
    return Math.max(0, Math.min(width / scale() / 3, reach - SIDES + 10));
  }

  private static double scale(double width) {
    return width / Math.max(LEAST_LAYOUT_WIDTH, Math.min(MOST_LAYOUT_WIDTH, width));
  }

  /** Points on the page per unit of the layout. */
  double scale() {
    return scale(width);
  }

  /** The points that a legend beside the axes takes. */
  double legendWidth() {
    return place == LegendPlace.OUTSIDE
        ? Math.min(LEGEND_SHARE * width, scale() * (legend.width() + 10))
        : 0;
  }

  /** The points that a legend below the axes takes. */
  double legendHeight() {
    return place == LegendPlace.BELOW
        ? Math.min(LEGEND_SHARE * height, scale() * LegendColumns.ROW * legend.rows())
        : 0;
  }

  /** Roughly the factor by which the legend must shrink to fit; 1 if it need not. */
  double legendScale() {
    double share =
        place == LegendPlace.OUTSIDE ? LEGEND_SHARE : place == LegendPlace.BELOW ? 1 : 0.8;
    return place == LegendPlace.NONE ? 1 : Math.min(1, share * width / scale() / legend.width());
  }

  PlotAxis.Room across() {
    return new PlotAxis.Room(((width - legendWidth()) / scale() - SIDES) / TYPE, true);
  }

  PlotAxis.Room up() {
    return new PlotAxis.Room(
        ((height - legendHeight() - drop) / scale() - HEAD_AND_FOOT) / TYPE, false);
  }
}
