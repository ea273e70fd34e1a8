package mimosim.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import mimosim.detector.internal.problem.Answers;
import mimosim.detector.internal.problem.Constellation;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExactDetectorsTest {
  static final List<String> EXACT =
      List.of(
          "ml",
          "iadmm-dts",
          "iadmm-dts0",
          "dts",
          "exhaustive",
          "iadmm-dts:branch-levels=6,root-alpha=1");

  /** Shared by all tries, so that anything left over from an earlier problem would show. */
  private static final List<Detector> DETECTORS = EXACT.stream().map(Detectors::create).toList();

  @Property(tries = 6000, seed = "1")
  void equalBruteForce(@ForAll long seed) {
    assertOptimal(TestProblems.awkward(seed));
  }

  @Property(tries = 600, seed = "2")
  void equalBruteForceOnComplexSystems(@ForAll long seed) {
    Random random = new Random(seed);
    Constellation constellation =
        List.of(new Constellation(2, 1), new Constellation(2, 2), new Constellation(4, 2))
            .get(random.nextInt(3));
    int tx = 1 + random.nextInt(constellation.levels() == 2 ? 5 : 3);
    assertOptimal(
        TestProblems.mimo(
            random, 1 + random.nextInt(5), tx, constellation, Math.pow(10, 2 - random.nextInt(8))));
  }

  private static void assertOptimal(Problem problem) {
    double limit = TestProblems.withRounding(problem, TestProblems.optimum(problem));
    for (int i = 0; i < EXACT.size(); i++) {
      Detection detection = Answers.requireInBox(problem, DETECTORS.get(i).detect(problem));
      assertThat(detection.isOptimal()).as(EXACT.get(i)).isTrue();
      assertThat(problem.objective(detection.x())).as(EXACT.get(i)).isLessThanOrEqualTo(limit);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ml", "iadmm-dts", "iadmm-dts0", "dts"})
  void aSpentBudgetGivesAnUnprovenPointOfTheBox(String name) {
    Problem problem = TestProblems.example1(new Random(3), 15, 20, 10, 0.5);
    for (int budget : new int[] {1, 7, 100, 1000}) {
      Detection detection =
          Answers.requireInBox(
              problem, Detectors.create(name + ":max-nodes=" + budget).detect(problem));
      assertThat(detection.isOptimal()).isFalse();
      assertThat(detection.isCutShort()).isTrue();
      assertThat(detection.nodes()).isLessThanOrEqualTo(budget);
    }
  }

  @Property(tries = 1500, seed = "3")
  void aClaimOfOptimalityHoldsUnderAnyBudget(@ForAll long seed) {
    Problem problem = TestProblems.awkward(seed);
    double limit = TestProblems.withRounding(problem, TestProblems.optimum(problem));
    for (String name : List.of("ml", "iadmm-dts", "dts")) {
      Detection detection =
          Detectors.create(name + ":max-nodes=" + (1 + Math.floorMod(seed, 300))).detect(problem);
      assertThat(detection.isCutShort() || problem.objective(detection.x()) <= limit)
          .as(name)
          .isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ml", "iadmm-dts", "dts"})
  void aVastBoxIsNoObstacleAtFullRank(String name) {
    double[][] a = TestProblems.gaussian(new Random(5), 6, 4);
    double[] y = MatrixUtils.createRealMatrix(a).operate(new double[] {123_456, -7, 0, 999_999});
    int[] upper = {500_000_000, 500_000_000, 500_000_000, 500_000_000};
    Problem problem = Problem.of(a, y, IntStream.of(upper).map(u -> -u).toArray(), upper, 0.1);
    Detection detection = Detectors.create(name).detect(problem);
    assertThat(detection.x()).containsExactly(123_456, -7, 0, 999_999);
    assertThat(detection.isOptimal()).isTrue();
  }

  /** Too large for brute force, and large enough for both of ml's trees and all its retuning. */
  @Property(tries = 250, seed = "4")
  void mlAgreesWithDtsWhateverItIsToldOfTheNoise(@ForAll long seed) {
    Random random = new Random(seed);
    int m = 6 + random.nextInt(12);
    Problem drawn =
        random.nextBoolean()
            ? TestProblems.example1(
                random,
                m,
                m - 2 + random.nextInt(6),
                1 + random.nextInt(9),
                Math.pow(10, 0.5 - 2 * random.nextDouble()))
            : TestProblems.mimo(
                random,
                m / 2,
                m / 2 + random.nextInt(3),
                new Constellation(4, 2),
                Math.pow(10, 1 - 3 * random.nextDouble()));
    int[] expected = Detectors.create("dts").detect(drawn).x();
    Detector ml = DETECTORS.get(0);
    assertThat(ml.detect(drawn).x()).isEqualTo(expected);
    for (double factor : new double[] {0, 1e-3, 0.5, 30}) {
      Detection detection =
          ml.detect(
              Problem.of(
                  drawn.a(),
                  drawn.y(),
                  TestProblems.lower(drawn),
                  TestProblems.upper(drawn),
                  factor * drawn.noiseStd().orElseThrow()));
      assertThat(detection.x()).isEqualTo(expected);
      assertThat(detection.isOptimal()).isTrue();
    }
  }

  @Test
  void fullyCorrelatedAntennasNeedNoSearchThroughEverySplit() {
    double[][] a = new double[1][40];
    Arrays.fill(a[0], 0.5);
    int[] upper = new int[40];
    Arrays.fill(upper, 3);
    Problem problem = Problem.of(a, new double[] {35.1}, new int[40], upper, 0.1);
    Detection detection = Detectors.create("ml:max-nodes=1000").detect(problem);
    assertThat(detection.isOptimal()).isTrue();
    assertThat(IntStream.of(detection.x()).sum()).isEqualTo(70);
    assertThat(detection.x()).isEqualTo(Detectors.create("iadmm-dts").detect(problem).x());
  }

  @Test
  void exhaustiveRefusesAHopelessSize() {
    Problem problem = TestProblems.example1(new Random(1), 15, 20, 10, 0.1);
    assertThatThrownBy(() -> Detectors.create("exhaustive").validate(problem))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("6.73e+20 points");
  }
}
