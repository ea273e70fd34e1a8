package mimosim.cli.internal.paper;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import mimosim.channel.internal.link.Modulation;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.detector.internal.text.Numbers;
import mimosim.plugins.internal.PluginFault;

/** Tables 2 to 6: exact solvers side by side on the same instances. */
final class TimeTable {
  private static final List<String> TIMES =
      List.of("min_seconds", "max_seconds", "median_seconds", "mean_seconds");
  private static final List<String> OURS = List.of("dts", "iadmm-dts0", "iadmm-dts", "ml");

  private final PaperSettings settings;
  private final String name;
  private final boolean mimo;
  private final Section section;

  private TimeTable(PaperSettings settings, String name, String subject) {
    this.settings = settings;
    this.name = name;
    mimo = !name.equals("table2");
    section =
        new Section(
            "Table " + name.substring("table".length()) + ": " + subject,
            "case",
            "solver",
            "instances",
            "min_seconds",
            "max_seconds",
            "median_seconds",
            "mean_seconds",
            "mean_seconds_se",
            "mean_nodes",
            "ber",
            "mean_squared_residual",
            "unproven",
            "not_optimal");
    List<String> header =
        new ArrayList<>(
            List.of(
                "case",
                "solver",
                "least ms",
                "greatest ms",
                "median ms",
                "mean ms",
                "× ml",
                "nodes"));
    header.addAll(mimo ? List.of("BER", "squared residual") : List.of());
    header.addAll(List.of("hit budget", "not optimal"));
    section.table(header);
  }

  static Section table2(PaperSettings settings) {
    TimeTable table =
        new TimeTable(settings, "table2", "DTS, IADMM-DTS₀ and IADMM-DTS on Example 1");
    for (int u : new int[] {10, 20}) {
      for (double sigma : new double[] {0.01, 0.1, 0.5}) {
        table.measure(new Scenario.Real(u, sigma), OURS);
      }
    }
    return table.section;
  }

  static Section mimo(PaperSettings settings, String name, int rx, int tx, double correlation) {
    TimeTable table =
        new TimeTable(
            settings,
            name,
            rx
                + " × "
                + tx
                + (correlation > 0 ? ", correlation " + correlation : ", Rayleigh")
                + ", 20 dB");
    for (Modulation modulation : List.of(Modulation.QAM4, Modulation.QAM16)) {
      table.measure(
          new Scenario.Mimo(rx, tx, modulation, correlation, 20),
          Stream.concat(Stream.of("iadmm-dts", "ml"), settings.extras().stream())
              .distinct()
              .toList());
    }
    return table.section;
  }

  private void measure(Scenario scenario, List<String> solvers) {
    List<Scenario.Instance> instances = settings.draw(scenario);
    List<SolverTiming> timings = new ArrayList<>();
    for (String solver : solvers) {
      settings.progress().accept(name + ": " + scenario.name() + ", " + solver);
      try {
        timings.add(new SolverTiming(settings, solver, scenario, instances));
      } catch (PluginFault | InvalidInputException fault) {
        section.faults.add(solver + " failed on " + scenario.name() + ": " + fault.getMessage());
        section.tableRow(List.of(scenario.name(), "`" + solver + "`", "failed"));
      }
    }
    List<Map<String, String>> published =
        new ArrayList<>(
            Published.rows("times").stream()
                .filter(row -> scenario.name().equals(row.get("case")))
                .toList());
    List<Map<String, String>> unmatched = new ArrayList<>(published);
    double ml =
        timings.stream()
            .filter(timing -> timing.solver.equals("ml"))
            .findFirst()
            .orElseThrow()
            .seconds
            .getMean();
    for (SolverTiming timing : timings) {
      Map<String, String> paper =
          published.stream()
              .filter(row -> isSame(timing.solver, Published.text(row, "solver")))
              .findFirst()
              .orElse(Map.of());
      unmatched.remove(paper);
      report(scenario, timing, timing.beatenBy(timings), ml, paper);
    }
    for (Map<String, String> paper : unmatched) {
      List<String> cells =
          new ArrayList<>(List.of(scenario.name(), Published.text(paper, "solver") + ", not run"));
      TIMES.forEach(column -> cells.add(millis(paper, column).strip()));
      cells.addAll(
          List.of(
              "",
              "",
              "(" + Published.text(paper, "ber") + ")",
              "(" + Published.text(paper, "residual") + ")",
              "",
              ""));
      section.tableRow(cells);
    }
  }

  /** A plug-in stands for the paper's outside solver whose name it starts with. */
  private static boolean isSame(String solver, String published) {
    return OURS.contains(published)
        ? solver.equals(published)
        : Names.normalise(solver).startsWith(published);
  }

  private void report(
      Scenario scenario,
      SolverTiming timing,
      long beaten,
      double mlSeconds,
      Map<String, String> paper) {
    Average time = Average.of(timing.seconds.getValues());
    Average residual = Average.of(timing.residuals());
    double[] times = {
      timing.seconds.getMin(),
      timing.seconds.getMax(),
      timing.seconds.getPercentile(50),
      time.mean()
    };
    section.row(
        scenario.name(),
        timing.solver,
        settings.instances(),
        times[0],
        times[1],
        times[2],
        times[3],
        time.standardError(),
        timing.meanNodes(),
        mimo ? timing.ber() : "",
        residual.mean(),
        timing.unproven(),
        beaten);
    List<String> cells = new ArrayList<>(List.of(scenario.name(), "`" + timing.solver + "`"));
    for (int i = 0; i < times.length; i++) {
      String error =
          i == 3
              ? " ± "
                  + Numbers.format(
                      new BigDecimal(1e3 * time.standardError(), new MathContext(1)).doubleValue())
              : "";
      cells.add(Section.rounded(1e3 * times[i]) + error + millis(paper, TIMES.get(i)));
    }
    cells.addAll(
        List.of(
            Section.rounded(time.mean() / mlSeconds),
            String.format(Locale.ROOT, "%,.0f", timing.meanNodes())));
    if (mimo) {
      cells.add(
          Section.rounded(timing.ber())
              + (paper.isEmpty() ? "" : " (" + Published.text(paper, "ber") + ")"));
      cells.add(
          paper.isEmpty()
              ? String.format(Locale.ROOT, "%.4f", residual.mean())
              : residual.beside(Published.text(paper, "residual"), 4));
    }
    cells.addAll(List.of(Long.toString(timing.unproven()), Long.toString(beaten)));
    section.tableRow(cells);
    if (OURS.contains(timing.solver) && beaten > timing.unproven()) {
      section.faults.add(
          timing.solver
              + " missed the optimum on "
              + scenario.name()
              + ", which is a bug; please report it with the seed");
    }
  }

  private static String millis(Map<String, String> paper, String column) {
    return paper.isEmpty()
        ? ""
        : " (" + Section.rounded(1e3 * Published.number(paper, column)) + ")";
  }
}
