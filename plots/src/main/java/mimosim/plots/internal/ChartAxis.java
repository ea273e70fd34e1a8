package mimosim.plots.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** An {@link PlotAxis} for JFreeChart, whose own axes would draw raised text as shapes. */
final class ChartAxis extends NumberAxis {
  private static final double TICK = 3.5;
  private static final double GAP = 3;
  private static final double LEADING = 1.3 * Chart.LARGE_TYPE;

  private final PlotAxis axis;
  private final List<Lettering> numbers;
  private List<Lettering> name = List.of();

  /** JFreeChart files each axis's grid by {@code equals}, so the two need different keys. */
  ChartAxis(String key, PlotAxis axis) {
    super(key);
    this.axis = axis;
    numbers = axis.ticks().stream().map(tick -> new Lettering(tick.label(), Page.TYPE)).toList();
    setRange(0, 1);
  }

  /** From the frame to the far side of the ticks' labels. */
  private double depth(RectangleEdge edge) {
    double widest = numbers.stream().mapToDouble(Lettering::width).max().orElse(0);
    double slope = axis.slanted() ? Math.sin(Math.toRadians(PlotAxis.SLANT_DEGREES)) : 0;
    return TICK + GAP + (RectangleEdge.isTopOrBottom(edge) ? Page.TYPE + slope * widest : widest);
  }

  @Override
  public AxisSpace reserveSpace(
      Graphics2D graphics,
      org.jfree.chart.plot.Plot plot,
      Rectangle2D whole,
      RectangleEdge edge,
      AxisSpace space) {
    // The name is centred on the frame, which is less than the whole by the other axis.
    double length = (RectangleEdge.isTopOrBottom(edge) ? whole.getWidth() : whole.getHeight()) - 40;
    name =
        axis.label().isEmpty()
            ? List.of()
            : Lettering.wrapped(axis.label(), Chart.LARGE_TYPE, length);
    space.add(depth(edge) + GAP + LEADING * name.size(), edge);
    if (RectangleEdge.isTopOrBottom(edge) && !numbers.isEmpty() && !axis.slanted()) {
      // The last label may stand out beyond the frame.
      int last = numbers.size() - 1;
      double inside =
          0.75 * whole.getWidth() * (1 - axis.span().share(axis.ticks().get(last).at()));
      space.ensureAtLeast(numbers.get(last).width() / 2 - inside, RectangleEdge.RIGHT);
    }
    return space;
  }

  @Override
  public AxisState draw(
      Graphics2D graphics,
      double cursor,
      Rectangle2D whole,
      Rectangle2D area,
      RectangleEdge edge,
      PlotRenderingInfo info) {
    boolean horizontal = RectangleEdge.isTopOrBottom(edge);
    graphics.setPaint(Color.BLACK);
    graphics.setStroke(new BasicStroke(0.6f));
    for (int i = 0; i < numbers.size(); i++) {
      double at = valueToJava2D(axis.span().share(axis.ticks().get(i).at()), area, edge);
      if (horizontal) {
        graphics.draw(new Line2D.Double(at, cursor, at, cursor + TICK));
        double y = cursor + TICK + GAP + Page.TYPE / 2;
        numbers
            .get(i)
            .draw(
                graphics,
                at,
                y,
                axis.slanted() ? 1 : 0.5,
                axis.slanted() ? PlotAxis.SLANT_DEGREES : 0);
      } else {
        graphics.draw(new Line2D.Double(cursor, at, cursor - TICK, at));
        numbers.get(i).draw(graphics, cursor - TICK - GAP, at, 1, 0);
      }
    }
    for (int i = 0; i < name.size(); i++) {
      double distance =
          depth(edge) + GAP + LEADING * (horizontal ? i + 0.5 : name.size() - i - 0.5);
      if (horizontal) {
        name.get(i).draw(graphics, area.getCenterX(), cursor + distance, 0.5, 0);
      } else {
        name.get(i).draw(graphics, cursor - distance, area.getCenterY(), 0.5, 90);
      }
    }
    AxisState state = new AxisState(cursor);
    state.setTicks(refreshTicks(graphics, state, area, edge));
    return state;
  }

  /** The plot draws its grid from these. */
  @Override
  public List<NumberTick> refreshTicks(
      Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
    List<NumberTick> grid = new ArrayList<>();
    axis.minor().forEach(at -> grid.add(gridLine(TickType.MINOR, at)));
    axis.ticks().forEach(tick -> grid.add(gridLine(TickType.MAJOR, tick.at())));
    return grid;
  }

  private NumberTick gridLine(TickType type, double value) {
    double share = Math.max(0, Math.min(1, axis.span().share(value)));
    return new NumberTick(type, share, "", TextAnchor.CENTER, TextAnchor.CENTER, 0);
  }
}
