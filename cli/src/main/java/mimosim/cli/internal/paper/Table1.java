package mimosim.cli.internal.paper;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.Detectors;
import mimosim.detector.internal.text.Numbers;

/** Table 1: how IADMM does on Example 1, over σ, α and τ. */
final class Table1 {
  /** The paper's five quantities, by their columns. */
  static final List<String> QUANTITIES =
      List.of("first_optimal", "first_error", "optimal", "error", "iterations");

  private static final List<String> CAPTIONS =
      List.of(
          "first iterate optimal",
          "its mean error",
          "result optimal",
          "its mean error",
          "iterations");

  /**
   * About the relative error of a wrong point: the table's mean errors over its shares of misses.
   */
  private static final double ERROR_OF_A_MISS = 0.4;

  private Table1() {}

  static Section run(PaperSettings settings) {
    Section section =
        new Section(
            "Table 1: IADMM over σ, α and τ",
            Stream.concat(
                    Stream.of("sigma", "tau", "alpha", "instances"),
                    QUANTITIES.stream().flatMap(name -> Stream.of(name, name + "_se")))
                .toArray(String[]::new));
    section.paragraph(
        "Example 1 with u = 10, q = 2 and K = 200. Errors are relative to the optimum's norm.");
    section.table(Stream.concat(Stream.of("σ", "τ", "α"), CAPTIONS.stream()).toList());
    int agreeing = 0;
    List<Map<String, String>> published = Published.rows("table1");
    Map<Double, List<Scenario.Instance>> solved = new HashMap<>();
    for (Map<String, String> paper : published) {
      double sigma = Published.number(paper, "sigma");
      List<Scenario.Instance> optima =
          solved.computeIfAbsent(sigma, unused -> optima(settings, sigma, "table1"));
      List<Average> ours =
          measure(optima, Published.number(paper, "alpha"), Published.number(paper, "tau"));
      List<String> cells =
          new ArrayList<>(
              Stream.of("sigma", "tau", "alpha")
                  .map(column -> Published.text(paper, column))
                  .toList());
      List<Object> row = new ArrayList<>(cells);
      row.add(settings.instances());
      for (int i = 0; i < ours.size(); i++) {
        row.addAll(List.of(ours.get(i).mean(), ours.get(i).standardError()));
        cells.add(
            ours.get(i).beside(Published.text(paper, QUANTITIES.get(i)), i == 4 ? 1 : 2 + i % 2));
        agreeing += ours.get(i).agrees(Published.number(paper, QUANTITIES.get(i))) ? 1 : 0;
      }
      section.row(row.toArray());
      section.tableRow(cells);
    }
    section.paragraph(
        agreeing
            + " of "
            + published.size() * QUANTITIES.size()
            + " cells agree with the paper within sampling error.");
    return section;
  }

  /** The instances of Example 1, each with its optimum in place of what was sent. */
  static List<Scenario.Instance> optima(PaperSettings settings, double sigma, String experiment) {
    settings.progress().accept(experiment + ": sigma=" + Numbers.format(sigma));
    Detector exact = Detectors.create("ml");
    return settings.draw(new Scenario.Real(10, sigma)).stream()
        .map(
            instance ->
                new Scenario.Instance(instance.problem(), exact.detect(instance.problem()).x()))
        .toList();
  }

  /** One column of the paper's table, in the order of {@link #QUANTITIES}. */
  static List<Average> measure(List<Scenario.Instance> optima, double alpha, double tau) {
    String spec = "iadmm:alpha=" + alpha + ",tau=" + tau;
    Detector first = Detectors.create(spec + ",k=1");
    Detector whole = Detectors.create(spec);
    double[][] values = new double[QUANTITIES.size()][optima.size()];
    for (int i = 0; i < optima.size(); i++) {
      Scenario.Instance instance = optima.get(i);
      Detection result = whole.detect(instance.problem());
      values[1][i] = relativeError(first.detect(instance.problem()), instance.sent());
      values[0][i] = values[1][i] == 0 ? 1 : 0;
      values[3][i] = relativeError(result, instance.sent());
      values[2][i] = values[3][i] == 0 ? 1 : 0;
      values[4][i] = (double) result.iterations();
    }
    // A run that misses at first takes some twenty iterations.
    return List.of(
        Average.ofShare(values[0]),
        Average.of(values[1], ERROR_OF_A_MISS),
        Average.ofShare(values[2]),
        Average.of(values[3], ERROR_OF_A_MISS),
        Average.of(values[4], 20));
  }

  private static double relativeError(Detection detection, int[] optimum) {
    double error = 0;
    double norm = 0;
    for (int j = 0; j < optimum.length; j++) {
      error += Math.pow(detection.x(j) - optimum[j], 2);
      norm += Math.pow(optimum[j], 2);
    }
    return Math.sqrt(error / Math.max(1, norm));
  }
}
