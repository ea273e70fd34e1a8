package mimosim.cli.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mimosim.plugins.internal.Registry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperTest {
  private static final PaperSettings STUDY =
      new PaperSettings(100, 1, Registry.of(List.of()), List.of(), Duration.ZERO, line -> {});

  /** The same cells must also tell a wrong α apart, or agreeing would mean little. */
  @ParameterizedTest
  @CsvSource({"0.3,1.05,0.2", "0.4,1.05,1", "0.5,1,0.5"})
  void table1AgreesWithThePaper(String sigma, String tau, String alpha) {
    Map<String, String> paper =
        Published.rows("table1").stream()
            .filter(
                row ->
                    List.of(row.get("sigma"), row.get("tau"), row.get("alpha"))
                        .equals(List.of(sigma, tau, alpha)))
            .findFirst()
            .orElseThrow();
    List<Scenario.Instance> optima = Table1.optima(STUDY, Double.parseDouble(sigma), "table1");
    for (double factor : new double[] {1, 3}) {
      List<Average> ours =
          Table1.measure(optima, factor * Double.parseDouble(alpha), Double.parseDouble(tau));
      assertThat(
              IntStream.range(0, 5)
                  .allMatch(
                      i -> ours.get(i).agrees(Published.number(paper, Table1.QUANTITIES.get(i)))))
          .isEqualTo(factor == 1);
    }
  }

  @Test
  void nodesShowThePatternOfTable2() {
    Scenario scenario = new Scenario.Real(10, 0.1);
    List<Scenario.Instance> instances = scenario.draw(1, 20);
    List<SolverTiming> timings =
        Stream.of("ml", "iadmm-dts", "iadmm-dts0", "dts")
            .map(solver -> new SolverTiming(STUDY, solver, scenario, instances))
            .toList();
    assertThat(timings.stream().map(SolverTiming::meanNodes).toList()).isSorted();
    assertThat(timings).allMatch(timing -> timing.beatenBy(timings) == 0);
  }
}
