package mimosim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Decisions;
import mimosim.plugins.internal.PluginFile;
import mimosim.plugins.internal.Registry;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class CountersTest {
  @TempDir Path folder;

  @BeforeAll
  @Timeout(600)
  static void setUpPython() throws Exception {
    Tools.python();
  }

  /** Runs a plug-in on three vectors, whose y and seed are 0, 1 and 2. */
  private Decisions decide(String file, String source) throws Exception {
    Path path = Files.writeString(folder.resolve(file), source);
    PluginFile plugin =
        PluginFile.of(path, Tools.python().toString(), Duration.ofSeconds(60), List.of());
    Batch batch = new Batch(1, 1, new Constellation(2, 2), 3);
    batch.count = 3;
    Arrays.fill(batch.h[0], 1);
    Arrays.setAll(batch.y[0], lane -> lane);
    Arrays.setAll(batch.seeds, lane -> lane);
    Decisions decisions = new Decisions(2, 3);
    try (BatchDetector detector = Registry.of(List.of(plugin)).create("mine")) {
      detector.detect(batch, decisions);
    }
    return decisions;
  }

  @Test
  void aJavaPluginCountsPerVector() throws Exception {
    Decisions decisions =
        decide(
            "Mine.java",
            """
            import mimosim.detector.*;
            public class Mine implements Detector {
              public Detection detect(Problem p) {
                return Detection.of(new int[2]).withCounter("flops", p.seed()).withIterations(4);
              }
            }
            """);
    assertThat(decisions.counters.get("flops")).containsExactly(0, 1, 2);
    assertThat(decisions.iterations).containsExactly(4, 4, 4);
  }

  @Test
  void aFunctionOfOneVectorMayLeaveACounterOut() throws Exception {
    Decisions decisions =
        decide(
            "mine.py",
            """
            import numpy as np
            def detect(y, H, constellation, noise_var):
                n = int(y[0].real)
                return {"x": constellation[:1], "iterations": n, "flops": np.float32(n / 2),
                        "per_antenna": y.real, "gap": 2 * n - 1, **({"late": True} if n == 1 else {})}
            """);
    assertThat(decisions.counters).containsOnlyKeys("flops", "gap", "late");
    assertThat(decisions.counters.get("flops")).containsExactly(0, 0.5, 1);
    assertThat(decisions.counters.get("gap")).containsExactly(Double.NaN, 1, 3);
    assertThat(decisions.counters.get("late")).containsExactly(Double.NaN, 1, Double.NaN);
    assertThat(decisions.iterations).containsExactly(0, 1, 2);
  }

  @Test
  void aBatchGivesAnArrayOrOneNumberForEach() throws Exception {
    Decisions decisions =
        decide(
            "mine.py",
            """
            import numpy as np
            def detect_batch(y, H, constellation, noise_var):
                return {"x": constellation[:3], "nodes": 30, "iterations": np.array([5, 6, 7]),
                        "each": 10**20, "short": [1, 2], "matrix": H.real, "own": y[:, 0].real,
                        "listed": [4, 5, 6]}
            """);
    assertThat(decisions.counters).containsOnlyKeys("each", "own", "listed");
    assertThat(decisions.counters.get("each")).containsExactly(1e20, 1e20, 1e20);
    assertThat(decisions.counters.get("own")).containsExactly(0, 1, 2);
    assertThat(decisions.counters.get("listed")).containsExactly(4, 5, 6);
    assertThat(decisions.nodes).containsExactly(10, 10, 10);
    assertThat(decisions.iterations).containsExactly(5, 6, 7);
    assertThat(decisions.levels).isEqualTo(new int[][] {{0, 1, 0}, {0, 0, 1}});
  }

  @Test
  void checkAndSolveShowTheCountersAndCheckNamesTheOtherKeys() throws Exception {
    Path plugin =
        Files.writeString(
            folder.resolve("mine.py"),
            """
            import numpy as np
            def solve(A, y, lower, upper, noise_std):
                x = np.clip(np.rint(np.linalg.pinv(A) @ y), lower, upper)
                return {"x": x, "flops": 12, "FLOPS": 1, "status": "3", "matrix": A, "time": 1,
                        "loss": -1, "a\\nb": 1, 7: 1, "": 1, "ragged": [[1], 2], "none": None,
                        "huge": 10**400, "z": 1j, "adds": 0.5}
            """);
    Run check =
        Run.of(
                "check --instances 1",
                "--detector mine --plugin",
                plugin,
                "--python",
                Tools.python())
            .assertDone();
    assertThat(check.out()).contains("Its counters: adds, flops.", "Passed");
    assertThat(check.err())
        .contains("'FLOPS' is ignored", "'status'", "'matrix'", "'time'", "'loss'", "'<int>'")
        .hasLineCount(12);
    Path problem =
        Files.writeString(
            folder.resolve("p.jsonl"), "{\"A\": [[1]], \"y\": [1], \"lower\": 0, \"upper\": 3}");
    assertThat(
            Run.of("solve", problem, "--detector mine --plugin", plugin, "--python", Tools.python())
                .out())
        .contains("\"counters\":{\"adds\":0.5,\"flops\":12.0}");
    assertThat(Run.of("solve", problem).assertDone().out()).doesNotContain("counters");
  }
}
