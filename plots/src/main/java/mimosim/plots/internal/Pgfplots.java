package mimosim.plots.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import mimosim.detector.internal.text.Numbers;
import mimosim.plots.internal.Styles.Style;
import mimosim.plots.internal.Trace.Mark;
import mimosim.plots.internal.Trace.Role;
import mimosim.simulation.internal.settings.FigureValues.LegendPlace;
import mimosim.simulation.internal.settings.FigureValues.Marker;

/** A plot as a LaTeX document with one pgfplots picture, which needs no fonts on this machine. */
final class Pgfplots {
  private final Plot plot;
  private final Page page;
  private final List<Integer> colours;
  private final StringBuilder tex = new StringBuilder();

  private Pgfplots(Plot plot) {
    this.plot = plot;
    page = plot.page();
    colours = plot.entries().stream().map(trace -> trace.style().colour()).distinct().toList();
  }

  static String of(Plot plot) {
    return new Pgfplots(plot).document();
  }

  private String document() {
    tex.append(
        """
        % Compile this file, or copy its tikzpicture into a document that uses pgfplots.
        \\documentclass[border=2pt]{standalone}
        \\usepackage[T1]{fontenc}
        \\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}
        \\usepackage{amsmath,amssymb}
        \\usepackage{pgfplots}
        \\pgfplotsset{compat=1.16}
        \\begin{document}
        \\begin{tikzpicture}
        """);
    for (int i = 0; i < colours.size(); i++) {
      line("\\definecolor{mimosim%d}{HTML}{%06X}", i, colours.get(i));
    }
    // pgfplots allows 45 points for the labels, however wide they are.
    double widest =
        plot.y().ticks().stream().mapToDouble(tick -> tick.label().roughWidth()).max().orElse(0);
    double margin = Math.max(6, 18 * widest - 28) + page.scale() * page.overhang(plot.x());
    double height = 0.92 * (page.height() - page.legendHeight() - page.drop());
    // A name that is broken in two needs a second line's room.
    double name = 0.9 * Page.TYPE * page.scale() * plot.y().label().roughWidth();
    double width = page.width() - page.legendWidth() - margin - (name > height - 36 ? 10 : 0);
    line("\\begin{axis}[");
    line(
        "  width=%.0fbp, height=%.0fbp, font=%s, grid=both,",
        width, height, page.width() < 300 ? "\\footnotesize" : "\\normalsize");
    line("  major grid style={black!25}, minor grid style={black!10}, unbounded coords=jump,");
    line("  scaled ticks=false,");
    if (!plot.title().isEmpty()) {
      line("  title={%s},", plot.title().tex());
      line("  title style={text width=%.0fbp, align=flush center, yshift=-1ex},", width - 36);
    }
    axis("x", plot.x(), width - 36);
    axis("y", plot.y(), height - 36);
    legend();
    plot.layers().forEach(this::curve);
    line("\\end{axis}");
    if (!plot.footnote().isEmpty()) {
      line(
          "\\node[below, font=\\scriptsize, text width=%.0fbp, align=flush center]",
          page.width() - 20);
      line("  at (current bounding box.south) {%s};", plot.footnote().tex());
    }
    line("\\end{tikzpicture}\n\\end{document}");
    return tex.toString();
  }

  private void axis(String name, PlotAxis axis, double length) {
    Span span = axis.span();
    line(
        "  %1$smode=%2$s, %1$smin=%3$s, %1$smax=%4$s, %1$slabel={%5$s},",
        name,
        span.log() ? "log" : "normal",
        number(span.low()),
        number(span.high()),
        axis.label().tex());
    line("  %slabel style={text width=%.0fbp, align=flush center},", name, length);
    line(
        "  %1$stick=%2$s, %1$sticklabels={%3$s},",
        name,
        axis.ticks().isEmpty()
            ? "\\empty"
            : "{" + list(axis.ticks(), tick -> number(tick.at())) + "}",
        list(axis.ticks(), tick -> "{" + tick.label().tex() + "}"));
    if (axis.minor().isEmpty()) {
      line("  %1$sminorgrids=false, %1$sminorticks=false,", name);
    } else {
      line("  minor %stick={%s},", name, list(axis.minor(), Pgfplots::number));
    }
    if (axis.slanted()) {
      line(
          "  %sticklabel style={rotate=%.0f, anchor=north east, inner sep=1pt},",
          name, PlotAxis.SLANT_DEGREES);
    }
  }

  /** Ends the options of the axis. */
  private void legend() {
    String place =
        switch (page.place()) {
          case BELOW, NONE -> "draw=none, at={(current bounding box.south)}, anchor=north";
          case OUTSIDE -> "draw=none, at={(1.01,0.5)}, anchor=west";
          case UPPER_LEFT -> "at={(0.015,0.98)}, anchor=north west";
          case UPPER_RIGHT -> "at={(0.985,0.98)}, anchor=north east";
          case LOWER_LEFT -> "at={(0.015,0.02)}, anchor=south west";
          case LOWER_RIGHT -> "at={(0.985,0.02)}, anchor=south east";
        };
    int rows = page.legend().rows();
    int columns = page.legend().columns().size();
    line("  legend cell align=left, legend columns=%d,", Math.max(1, columns));
    line("  legend style={%s, inner sep=1.5pt,", place);
    // The samples keep their length, so the words shrink a little more than the whole must.
    line(
        "    nodes={scale=%.2f, inner xsep=3pt, inner ysep=0.5pt, text height=1.7ex,"
            + " text depth=0.4ex}}]",
        Math.max(0.05, Math.pow(page.legendScale(), 1.15)));
    // pgfplots fills rows, and its "transpose legend" misplaces entries if a column is short.
    for (int cell = 0; page.place() != LegendPlace.NONE && cell < rows * columns; cell++) {
      int index = cell % columns * rows + cell / columns;
      if (index < plot.entries().size()) {
        Trace entry = plot.entries().get(index);
        line(
            "\\addlegendimage{%s, %s}",
            stroke(entry.style()), marker(entry.style().marker(), false));
        line("\\addlegendentry{%s}", entry.label().tex());
      } else {
        line("\\addlegendimage{empty legend}\\addlegendentry{}");
      }
    }
  }

  private void curve(Trace trace) {
    if (trace.marks().stream().anyMatch(mark -> mark.role() == Role.POINT)) {
      line(
          "\\addplot[forget plot, %s, %s,%s",
          stroke(trace.style()),
          marker(trace.style().marker(), false),
          trace.markerStep() > 1 ? " mark repeat=" + trace.markerStep() + "," : "");
      line("  error bars/.cd, y dir=both, y explicit, error bar style={solid, thin},");
      line("  error mark options={solid, thin, rotate=90, mark size=1.4pt}] coordinates {");
      for (Mark mark : trace.marks()) {
        String bar =
            mark.hasBar()
                ? " += (0,"
                    + number(mark.high() - mark.y())
                    + ") -= (0,"
                    + number(mark.y() - mark.low())
                    + ")"
                : "";
        line(
            "  (%s,%s)%s",
            number(mark.x()), mark.role() == Role.POINT ? number(mark.y()) : "nan", bar);
      }
      line("};");
    }
    for (int i = 0; i < trace.marks().size(); i++) {
      if (trace.hasMarkerAt(i) && plot.frame().shows(trace.marks().get(i))) {
        extras(trace, i);
      }
    }
  }

  /** What a point has beyond its curve's own marker. */
  private void extras(Trace trace, int index) {
    Mark mark = trace.marks().get(index);
    Marker marker = trace.marker(index);
    String colour = colour(trace.style());
    String at = number(mark.x()) + "," + number(mark.y());
    String single = "\\addplot[forget plot, only marks, %s, %s] coordinates {(%s)};";
    if (mark.role() == Role.BOUND) {
      line("\\draw[%s, -stealth] (axis cs:%s) -- ([yshift=-11pt]axis cs:%s);", colour, at, at);
    }
    if (marker != Marker.NONE && (mark.role() == Role.BOUND || marker != trace.style().marker())) {
      line(single, colour, marker(marker, false), at);
    }
    if (mark.isFilled()) {
      line(single, colour, marker(marker, true), at);
    }
    if (!mark.words().isEmpty()) {
      line(
          "\\node[%s, %s %s, font=\\scriptsize, inner sep=2pt] at (axis cs:%s) {%s};",
          colour,
          plot.frame().putsWordsUnder(mark) ? "below" : "above",
          plot.frame().putsWordsLeft(mark) ? "left" : "right",
          at,
          Latex.escape(mark.words()));
    }
  }

  private String colour(Style style) {
    return "color=mimosim" + colours.indexOf(style.colour());
  }

  private String stroke(Style style) {
    StringBuilder options =
        new StringBuilder(colour(style) + ", line width=" + length(style.width()));
    for (int i = 0; i < style.dashes().size(); i++) {
      options.append(i == 0 ? ", dash pattern=on " : i % 2 == 0 ? " on " : " off ");
      options.append(length(style.dashes().get(i)));
    }
    return options + (style.phase() == 0 ? "" : ", dash phase=" + length(style.phase()));
  }

  private String marker(Marker marker, boolean filled) {
    String shape =
        switch (marker) {
          case NONE -> "none";
          case CIRCLE -> "o";
          case SQUARE -> "square";
          case TRIANGLE, TRIANGLE_DOWN, TRIANGLE_LEFT, TRIANGLE_RIGHT -> "triangle";
          case DIAMOND -> "diamond";
          case STAR -> "star";
          case CROSS -> "x";
          case PLUS -> "+";
          case PENTAGON -> "pentagon";
        };
    String turn =
        switch (marker) {
          case TRIANGLE_LEFT -> ", rotate=90";
          case TRIANGLE_DOWN -> ", rotate=180";
          case TRIANGLE_RIGHT -> ", rotate=270";
          default -> "";
        };
    boolean disc = marker == Marker.CIRCLE || (filled && !Shapes.hasInside(marker));
    if (filled) {
      shape = disc ? "*" : shape + "*";
    }
    // pgf's circle and square look larger than its other marks of the same size.
    double size = Shapes.RADIUS * (disc ? 1 : marker == Marker.SQUARE ? 0.9 : 1.3);
    return shape.equals("none")
        ? "mark=none"
        : "mark=%s, mark size=%s, mark options={solid, line width=%s%s}"
            .formatted(shape, length(size), length(1.1), turn);
  }

  /** A length of the layout, on the page. */
  private String length(double units) {
    return Numbers.format((double) Math.round(100 * units * page.scale()) / 100) + "pt";
  }

  private void line(String format, Object... values) {
    tex.append(new Formatter(Locale.ROOT).format(format, values)).append('\n');
  }

  private static <T> String list(List<T> items, Function<T, String> text) {
    return items.stream().map(text).collect(Collectors.joining(","));
  }

  private static String number(double value) {
    return Numbers.format(new BigDecimal(value, new MathContext(7)).doubleValue());
  }
}
