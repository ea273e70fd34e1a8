package mimosim.cli.internal.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.Detectors;
import mimosim.simulation.internal.analysis.Graph;
import mimosim.simulation.internal.analysis.Metric;

/** Figure 1: the mean objective of IADMM and ADMM over the iterations. */
final class Figure1 {
  private static final int ITERATIONS = 200;

  /** The mean objective after each iteration, and how often the last was the optimum. */
  private record Course(List<Double> means, Average optimal) {}

  private Figure1() {}

  static Section run(PaperSettings settings) {
    Section section =
        new Section(
            "Figure 1: IADMM against ADMM", "sigma", "iteration", "iadmm", "admm", "optimum");
    section.paragraph(
        "The objective after k iterations is that of the best iterate so far, which is what each"
            + " algorithm would return.");
    section.table(List.of("σ", "IADMM optimal", "ADMM optimal"));
    for (Map<String, String> paper : Published.rows("figure1")) {
      String sigma = Published.text(paper, "sigma");
      List<Scenario.Instance> optima =
          Table1.optima(settings, Double.parseDouble(sigma), "figure1");
      double optimum =
          optima.stream()
              .mapToDouble(instance -> instance.problem().objective(instance.sent()))
              .average()
              .orElseThrow();
      Course iadmm = follow("iadmm", optima);
      Course admm = follow("admm", optima);
      for (int k = 0; k < ITERATIONS; k++) {
        section.row(sigma, k + 1, iadmm.means().get(k), admm.means().get(k), optimum);
      }
      section.tableRow(
          List.of(
              sigma,
              iadmm.optimal().beside(Published.text(paper, "iadmm_optimal"), 2),
              admm.optimal().beside(Published.text(paper, "admm_optimal"), 2)));
      section.figures.put(
          "figure1-sigma" + sigma + ".png",
          new Graph(
              "Example 1, σ = " + sigma,
              new Graph.Scale("Iteration", Graph.Spacing.LINEAR, List.of()),
              new Graph.Scale("Mean objective", Graph.Spacing.LOG, List.of()),
              List.of(
                  line("optimum", 0, Collections.nCopies(ITERATIONS, optimum)),
                  line("IADMM", 1, iadmm.means()),
                  line("ADMM", 2, admm.means()))));
    }
    section.paragraph(
        section.figures.keySet().stream()
            .map(file -> "![" + file + "](" + file + ")")
            .collect(Collectors.joining("\n")));
    return section;
  }

  private static Graph.Line line(String label, int number, List<Double> means) {
    List<Graph.Dot> dots = new ArrayList<>();
    for (double mean : means) {
      Metric.Reading y = new Metric.Reading(mean, mean, mean, false);
      dots.add(new Graph.Dot(dots.size() + 1, y, List.of(), ""));
    }
    return new Graph.Line(label, Graph.Kind.MEASURED, number, 0, dots);
  }

  /**
   * The library shows no iterates, but a run limited to k iterations is the start of a longer one.
   */
  private static Course follow(String name, List<Scenario.Instance> optima) {
    double[] objectives = new double[optima.size()];
    boolean[] stopped = new boolean[optima.size()];
    List<Double> means = new ArrayList<>();
    for (int k = 1; k <= ITERATIONS; k++) {
      Detector detector = Detectors.create(name + ":k=" + k);
      for (int i = 0; i < objectives.length; i++) {
        if (!stopped[i]) {
          Detection detection = detector.detect(optima.get(i).problem());
          objectives[i] = optima.get(i).problem().objective(detection.x());
          stopped[i] = detection.iterations() < k;
        }
      }
      means.add(DoubleStream.of(objectives).average().orElseThrow());
    }
    double[] hits = new double[objectives.length];
    Arrays.setAll(
        hits,
        i -> objectives[i] <= optima.get(i).problem().objective(optima.get(i).sent()) ? 1 : 0);
    return new Course(means, Average.ofShare(hits));
  }
}
