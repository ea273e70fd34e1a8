package mimosim.cli.internal.command;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import mimosim.detector.internal.text.Numbers;
import mimosim.simulation.Curve;
import mimosim.simulation.Point;
import mimosim.simulation.Results;
import mimosim.simulation.internal.analysis.Captions;
import mimosim.simulation.internal.analysis.Caveat;
import mimosim.simulation.internal.facade.Facades;
import mimosim.simulation.internal.model.Axis;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Parameter;
import mimosim.simulation.internal.settings.Settings;

/** Prints a sweep's results for reading; {@code results.csv} is the form for programs. */
final class ResultTable {
  private ResultTable() {}

  static void print(Results results, PrintWriter out) {
    ExperimentData first = Facades.inner(results).experiments().get(0);
    List<String> varied = first.axes().stream().map(Axis::name).toList();
    boolean oneSeed = !Axis.parameters(first.axes()).contains(Parameter.of(Settings.SEED));
    out.println(
        Captions.join(
            ", ",
            Captions.system(first, first.axes()),
            oneSeed ? "seed " + first.get(Settings.SEED) : ""));
    out.println();
    boolean oneType = !Axis.parameters(first.axes()).contains(Parameter.of(Settings.SNR_TYPE));
    List<ExperimentData> cases = Facades.inner(results).experiments();
    boolean framed = cases.stream().anyMatch(ExperimentData::hasFrames);
    boolean gmi = cases.stream().anyMatch(one -> one.get(Settings.GMI));
    TextTable table = new TextTable();
    table.add(
        row(
            "detector",
            varied,
            framed,
            gmi,
            oneType ? Captions.snr(first.get(Settings.SNR_TYPE)) : "SNR (dB)",
            "BER",
            "95% interval",
            "FER",
            "95% interval",
            "GMI",
            "wrong",
            framed ? "frames" : "vectors",
            "nodes",
            "time",
            "stop"));
    Map<String, String> captions =
        Captions.values(
            results.curves().stream().flatMap(curve -> curve.varied().values().stream()).toList());
    String previous = "";
    for (Curve curve : byDetector(results.curves())) {
      if (curve.points().size() > 1 || !curve.detector().equals(previous)) {
        table.gap();
      }
      previous = curve.detector();
      List<String> values =
          varied.stream()
              .map(name -> captions.getOrDefault(curve.varied().get(name), "-"))
              .toList();
      curve
          .points()
          .forEach(
              point ->
                  table.add(
                      row(
                          curve.detector() + (curve.isHardDecision() ? " (hard decisions)" : ""),
                          values,
                          framed,
                          gmi,
                          cells(point, framed))));
    }
    table.print(out);
    out.println();
    explain(
        results.curves().stream().flatMap(curve -> curve.points().stream()).toList(), framed, out);
  }

  private static List<Curve> byDetector(List<Curve> curves) {
    List<String> order = curves.stream().map(Curve::detector).distinct().toList();
    return curves.stream()
        .sorted(Comparator.comparing(curve -> order.indexOf(curve.detector())))
        .toList();
  }

  /** Leaves out the two cells of the FER and that of the GMI, unless they are wanted. */
  private static List<String> row(
      String detector, List<String> varied, boolean fer, boolean gmi, String... all) {
    List<String> rest = List.of(all);
    return Stream.of(
            List.of(detector),
            varied,
            rest.subList(0, 3),
            rest.subList(3, fer ? 5 : 3),
            rest.subList(5, gmi ? 6 : 5),
            rest.subList(6, rest.size()))
        .flatMap(List::stream)
        .toList();
  }

  private static String[] cells(Point point, boolean framed) {
    return new String[] {
      Numbers.format(point.snrDb()),
      point.ber() == 0 ? "< " + CellText.rate(point.berHigh()) : CellText.rate(point.ber()),
      isTrusted(point)
          ? CellText.interval(point.berLow(), point.berHigh(), CellText::rate)
          : "not known" + (point.berLow() > 0 ? ", > " + CellText.rate(point.berLow()) : ""),
      point.fer() == 0 ? "< " + CellText.rate(point.ferHigh()) : CellText.rate(point.fer()),
      CellText.interval(point.ferLow(), point.ferHigh(), CellText::rate),
      Double.isNaN(point.gmi()) ? "-" : String.format(Locale.ROOT, "%.3f", point.gmi()),
      point.isEstimated() ? "-" : Long.toString(point.frameErrors()),
      Long.toString(framed && !point.isEstimated() ? point.frames() : point.vectors()),
      Long.toString(Math.round(point.meanNodes())),
      CellText.time(point.meanSeconds(), point.isTimeWarm()),
      point.stop()
          + (point.isEstimated() ? ", " + point.estimator() : "")
          + (point.unproven() > 0 ? ", " + point.unproven() + " unproven" : "")
    };
  }

  private static void explain(List<Point> points, boolean framed, PrintWriter out) {
    out.println(
        "wrong: "
            + (framed ? "frames" : "vectors")
            + " with any error. nodes, time: the detector's mean per vector.");
    if (!points.stream().allMatch(Point::isTimeWarm)) {
      out.println("~: that time includes warming up; add --timing 0.1s for one to quote.");
    }
    if (points.stream().anyMatch(Point::isEstimated)) {
      out.println("pairwise, cooling: the BER is estimated in that way, not counted.");
    }
    if (points.stream().anyMatch(point -> Facades.inner(point).mayMissFloor())) {
      out.println(Caveat.FLOORS);
    }
    if (!points.stream().allMatch(ResultTable::isTrusted)) {
      out.println(
          "not known: the estimate's trials are too few, too uneven or cut short, or it has a"
              + " floor. It may be far off; do not publish it.");
    }
    if (points.stream().anyMatch(point -> point.unproven() > 0)) {
      out.println(
          "unproven: the search hit its budget, so the decision may not be its best; raise the"
              + " detector's limit, such as max-nodes.");
    }
  }

  private static boolean isTrusted(Point point) {
    return Facades.inner(point).trusted();
  }
}
