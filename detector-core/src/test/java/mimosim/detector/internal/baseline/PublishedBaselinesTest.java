package mimosim.detector.internal.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import mimosim.detector.Detector;
import mimosim.detector.Detectors;
import mimosim.detector.TestProblems;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Decisions;
import mimosim.detector.internal.problem.MimoProblem;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds detectors to what NumPy and Clarabel gave in src/test/python/write_baselines.py. */
class PublishedBaselinesTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  private static List<JsonNode> cases(String fact, int count) throws IOException {
    List<JsonNode> cases = new ArrayList<>();
    for (String line : Files.readAllLines(Path.of("src/test/resources/baselines.jsonl"))) {
      cases.add(JSON.readTree(line));
    }
    cases.removeIf(one -> !one.has(fact));
    assertThat(cases).hasSize(count);
    return cases;
  }

  private static MimoProblem problem(JsonNode one, long seed) {
    return new MimoProblem(
        JSON.convertValue(one.get("h"), double[].class),
        JSON.convertValue(one.get("y"), double[].class),
        new Constellation(one.get("levels").asInt(), one.get("axes").asInt()),
        one.get("noise_var").asDouble(),
        seed);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mrc",
        "neumann",
        "neumann:iterations=3",
        "gauss-seidel",
        "gauss-seidel:iterations=1",
        "cg",
        "cg:iterations=2,precondition=false",
        "oamp",
        "oamp:iterations=4,damping=0",
        "oamp:iterations=4,damping=0,divergence-free=false",
        "fcsd:levels=1",
        "fcsd:levels=2"
      })
  void itDecidesAsThePapersEquationsDoSinglyAndInABatch(String spec) throws IOException {
    try (BatchDetector detector = BatchDetector.of(Detectors.create(spec))) {
      for (JsonNode one : cases("decisions", 50)) {
        MimoProblem problem = problem(one, 0);
        int[] expected = JSON.convertValue(one.get("decisions").get(spec), int[].class);
        assertThat(detector.detect(problem).x()).as("%s", one).isEqualTo(expected);

        Batch batch = new Batch(problem.rx(), problem.tx(), problem.constellation(), 1);
        batch.set(batch.count++, problem);
        batch.noiseVariance = problem.noiseVariance();
        Decisions decisions = new Decisions(expected.length, 1);
        detector.detect(batch, decisions);
        assertThat(Arrays.stream(decisions.levels).mapToInt(lanes -> lanes[0]).toArray())
            .as("%s", one)
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void kleinFindsTheOptimumAsOftenAsItsLawSays() throws IOException {
    int trials = 4000;
    Detector klein = Detectors.create("klein:k=8");
    Random seeds = new Random(1);
    for (JsonNode one : cases("klein", 8)) {
      int[] optimum = Detectors.create("exhaustive").detect(problem(one, 0)).x();
      long found =
          seeds
              .longs(trials)
              .filter(seed -> Arrays.equals(klein.detect(problem(one, seed)).x(), optimum))
              .count();
      double chance = one.get("klein").asDouble();
      assertThat((double) found / trials)
          .isCloseTo(chance, within(3.5 * Math.sqrt(chance * (1 - chance) / trials)));
    }
  }

  @Test
  void sdrReachesTheOptimumOfAnOutsideSolver() throws IOException {
    for (JsonNode one : cases("sdr", 50)) {
      MimoProblem problem = problem(one, 0);
      int n = problem.columns();
      double top = problem.constellation().levels() - 1;
      RealMatrix x =
          MatrixUtils.createRealMatrix(
              new Sdr(problem.rows(), n, 0).relax(TestProblems.box(problem)));
      assertThat(Arrays.stream(new EigenDecomposition(x).getRealEigenvalues()).min().orElseThrow())
          .isGreaterThan(-1e-12);
      assertThat(x.getEntry(0, 0)).isEqualTo(1);
      // The residual is B [1; u], with the symbols scaled to u in [−1, 1].
      RealMatrix b = MatrixUtils.createRealMatrix(problem.rows(), n + 1);
      b.setSubMatrix(
          MatrixUtils.createRealMatrix(problem.a()).scalarMultiply(-top / 2).getData(), 0, 1);
      b.setColumn(0, problem.received());
      for (int j = 1; j <= n; j++) {
        assertThat(x.getEntry(j, j)).isBetween(1 / (top * top), 1.0);
      }
      double optimum = one.get("sdr").asDouble();
      assertThat(b.multiply(x).multiply(b.transpose()).getTrace())
          .isCloseTo(optimum, within(1e-5 * (1 + optimum)));
    }
  }
}
