package mimosim.plots.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import mimosim.simulation.internal.settings.FigureValues.LegendPlace;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.Size2D;
import org.jspecify.annotations.Nullable;

/** A legend in aligned columns. It shrinks rather than lose an entry or crowd out the axes. */
final class Legend extends Title {
  private static final double PADDING = 4;

  private final List<Trace> entries;
  private final LegendPlace place;
  private final List<Lettering> labels;
  private LegendColumns grid = new LegendColumns(1, List.of());
  private double scale = 1;

  Legend(Plot plot) {
    entries = plot.entries();
    place = plot.page().place();
    labels = entries.stream().map(entry -> new Lettering(entry.label(), Page.TYPE)).toList();
    setPosition(place == LegendPlace.OUTSIDE ? RectangleEdge.RIGHT : RectangleEdge.BOTTOM);
  }

  @Override
  public Size2D arrange(Graphics2D graphics, RectangleConstraint room) {
    boolean below = place == LegendPlace.BELOW;
    double width =
        room.getWidthRange().getUpperBound()
            * (place == LegendPlace.OUTSIDE ? Page.LEGEND_SHARE : below ? 1 : 0.97);
    double height =
        room.getHeightRange().getUpperBound() * (below ? Page.LEGEND_SHARE + 0.1 : 0.96);
    List<Double> widths = labels.stream().map(Lettering::width).toList();
    // Of the grids that need the least shrinking, the flattest goes below and the tallest
    // elsewhere.
    grid =
        IntStream.rangeClosed(1, widths.size())
            .mapToObj(rows -> LegendColumns.of(widths, rows))
            .max(
                Comparator.<LegendColumns>comparingDouble(one -> fit(one, width, height))
                    .thenComparingInt(one -> below ? 0 : -one.columns().size())
                    .thenComparingInt(one -> -one.rows()))
            .orElseThrow();
    scale = fit(grid, width, height);
    return new Size2D(scale * size(grid).width, scale * size(grid).height);
  }

  private static Size2D size(LegendColumns grid) {
    return new Size2D(grid.width() + 2 * PADDING, grid.rows() * LegendColumns.ROW + PADDING);
  }

  private static double fit(LegendColumns grid, double width, double height) {
    return Math.min(1, Math.min(width / size(grid).width, height / size(grid).height));
  }

  @Override
  public void draw(Graphics2D graphics, Rectangle2D area) {
    if (place != LegendPlace.BELOW && place != LegendPlace.OUTSIDE) {
      graphics.setPaint(Color.WHITE);
      graphics.fill(area);
      graphics.setPaint(Color.BLACK);
      graphics.setStroke(new BasicStroke(0.5f));
      graphics.draw(area);
    }
    AffineTransform before = graphics.getTransform();
    graphics.translate(area.getX(), area.getY());
    graphics.scale(scale, scale);
    for (int i = 0; i < entries.size(); i++) {
      Styles.Style style = entries.get(i).style();
      double x = PADDING + grid.left(i / grid.rows());
      double y = PADDING / 2 + LegendColumns.ROW * (i % grid.rows() + 0.5);
      graphics.setPaint(new Color(style.colour()));
      graphics.setStroke(Shapes.stroke(style));
      graphics.draw(new Line2D.Double(x, y, x + LegendColumns.SAMPLE, y));
      Shapes.drawMarker(graphics, style.marker(), x + LegendColumns.SAMPLE / 2, y, false);
      graphics.setPaint(Color.BLACK);
      labels.get(i).draw(graphics, x + LegendColumns.INDENT, y, 0, 0);
    }
    graphics.setTransform(before);
  }

  @Override
  public @Nullable Object draw(Graphics2D graphics, Rectangle2D area, Object parameters) {
    draw(graphics, area);
    return null;
  }
}
