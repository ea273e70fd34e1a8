package mimosim.plots;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.RenderingHints;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import mimosim.channel.SnrType;
import mimosim.plots.internal.Captions;
import mimosim.simulation.Experiment;
import mimosim.simulation.Results;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;

/** Lays out the chart of BER against SNR. */
final class BerChart {
  private BerChart() {}

  static Font font(int size) {
    return new Font(Font.SANS_SERIF, Font.PLAIN, size);
  }

  static JFreeChart of(Results results) {
    List<Trace> traces = results.curves().stream().map(Trace::of).toList();
    List<Trace.Mark> marks = traces.stream().flatMap(trace -> trace.marks().stream()).toList();
    Experiment experiment = results.experiment();
    XYPlot plot =
        new XYPlot(
            lines(traces),
            snrAxis(experiment.snrType(), marks),
            berAxis(marks),
            new TraceRenderer(traces));
    style(plot);
    JFreeChart chart =
        new JFreeChart(Captions.system(experiment).replace(" x ", " × "), font(13), plot, false);
    chart.setBackgroundPaint(Color.WHITE);
    chart.setPadding(new RectangleInsets(8, 4, 6, 10));
    chart
        .getRenderingHints()
        .put(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    chart
        .getRenderingHints()
        .put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    chart
        .getRenderingHints()
        .put(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    TextTitle key = new TextTitle(key(marks), font(9));
    key.setPosition(RectangleEdge.BOTTOM);
    key.setPaint(Color.DARK_GRAY);
    chart.addSubtitle(key);
    // Below the axes the legend can cover no curve.
    LegendTitle legend = new LegendTitle(plot);
    legend.setPosition(RectangleEdge.BOTTOM);
    legend.setItemFont(font(12));
    legend.setItemLabelPadding(new RectangleInsets(2, 3, 2, 12));
    chart.addSubtitle(legend);
    return chart;
  }

  /** A bound is no estimate, so the line breaks at it. */
  private static DefaultXYDataset lines(List<Trace> traces) {
    DefaultXYDataset dataset = new DefaultXYDataset();
    for (int curve = 0; curve < traces.size(); curve++) {
      List<Trace.Mark> marks = traces.get(curve).marks();
      dataset.addSeries(
          curve,
          new double[][] {
            marks.stream().mapToDouble(Trace.Mark::x).toArray(),
            marks.stream().mapToDouble(mark -> mark.bound() ? Double.NaN : mark.y()).toArray()
          });
    }
    return dataset;
  }

  private static ValueAxis snrAxis(SnrType type, List<Trace.Mark> marks) {
    double[] points = marks.stream().mapToDouble(Trace.Mark::x).distinct().sorted().toArray();
    double first = points.length == 0 ? 0 : points[0];
    double span = points.length == 0 ? 0 : points[points.length - 1] - first;
    double margin = span == 0 ? 1.2 : 0.04 * span;
    NumberAxis axis = new NumberAxis(Captions.snr(type));
    axis.setRange(first - margin, first + span + margin);
    DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(Locale.ROOT);
    symbols.setMinusSign('−');
    axis.setTickUnit(
        new NumberTickUnit(
            tickStep(points, span + 2 * margin), new DecimalFormat("0.######", symbols)));
    return axis;
  }

  /** Ticks fall on the points if those are evenly spaced, and otherwise on round numbers. */
  private static double tickStep(double[] points, double span) {
    if (points.length >= 4 && points.length <= 13) {
      double step = points[1] - points[0];
      if (step > span / 15
          && DoubleStream.of(points).allMatch(x -> Math.abs(Math.IEEEremainder(x, step)) < 1e-9)) {
        return step;
      }
    }
    double decade = Math.pow(10, Math.floor(Math.log10(span / 11)));
    return DoubleStream.of(1, 2, 5)
        .map(k -> k * decade)
        .filter(step -> span / step <= 11)
        .findFirst()
        .orElse(10 * decade);
  }

  private static ValueAxis berAxis(List<Trace.Mark> marks) {
    double max = marks.stream().mapToDouble(mark -> 1.1 * mark.high()).max().orElse(1);
    // The arrow under a bound needs room, which in decades grows with the axis.
    double min =
        marks.stream()
            .mapToDouble(
                mark -> mark.bound() ? mark.y() * Math.pow(mark.y() / max / 100, 0.08) : mark.low())
            .min()
            .orElse(1e-3);
    return new DecadeAxis("Bit error rate", min, Math.min(1, max));
  }

  private static void style(XYPlot plot) {
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlinePaint(Color.BLACK);
    plot.setOutlineStroke(new BasicStroke(0.8f));
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    plot.setDomainGridlinePaint(new Color(0xC4C4C4));
    plot.setRangeGridlinePaint(new Color(0xC4C4C4));
    plot.setRangeMinorGridlinePaint(new Color(0xE6E6E6));
    plot.setDomainGridlineStroke(new BasicStroke(0.5f));
    plot.setRangeGridlineStroke(new BasicStroke(0.5f));
    plot.setRangeMinorGridlineStroke(new BasicStroke(0.4f));
    plot.setRangeMinorGridlinesVisible(true);
    for (ValueAxis axis : List.of(plot.getDomainAxis(), plot.getRangeAxis())) {
      axis.setLabelFont(font(13));
      axis.setTickLabelFont(font(12));
      axis.setAxisLineVisible(false);
      axis.setTickMarkPaint(Color.BLACK);
      axis.setTickMarkStroke(new BasicStroke(0.6f));
      axis.setTickMarkOutsideLength(3.5f);
    }
  }

  /** Explains the signs that the figure uses, and no others. */
  private static String key(List<Trace.Mark> marks) {
    StringJoiner key = new StringJoiner("    ");
    if (!marks.stream().allMatch(Trace.Mark::bound)) {
      key.add("Bars: 95% intervals");
    }
    if (marks.stream().anyMatch(Trace.Mark::bound)) {
      key.add("↓ no errors: upper bound");
    }
    if (marks.stream().anyMatch(Trace.Mark::unproven)) {
      key.add(TraceRenderer.UNPROVEN + " has unproven decisions");
    }
    if (marks.stream().anyMatch(Trace.Mark::unfinished)) {
      key.add(TraceRenderer.UNFINISHED + " unfinished");
    }
    return key.toString();
  }
}
