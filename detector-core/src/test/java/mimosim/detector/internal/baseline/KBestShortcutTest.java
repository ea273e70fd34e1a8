package mimosim.detector.internal.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.Detectors;
import mimosim.detector.TestProblems;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.box.Presolve;
import mimosim.detector.internal.box.SortedCholesky;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.tree.BeamSearch;
import mimosim.detector.internal.tree.Incumbent;
import mimosim.detector.internal.tree.NodeBudget;
import org.junit.jupiter.api.Test;

class KBestShortcutTest {
  @Test
  void theAnswerAndTheNodesAreThoseOfTheBeamAlone() {
    Random random = new Random(1);
    Detector ml = Detectors.create("ml");
    List<Detector> byK = Stream.of(1, 2, 3, 4).map(k -> Detectors.create("kbest:k=" + k)).toList();
    int missesOfMl = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      int k = trial % 4 == 0 ? 3 + random.nextInt(2) : 2;
      MimoProblem problem =
          TestProblems.mimo(
              random,
              2 + random.nextInt(2),
              3,
              new Constellation(4, 2),
              Math.pow(10, 0.5 - 3 * random.nextDouble()));
      Presolve presolve = new Presolve(problem.rows(), 6);
      BoxProblem box = presolve.load(problem, /* exact= */ false);
      NormalEquations normal = new NormalEquations(box.m, 6);
      SortedCholesky factor = new SortedCholesky(6);
      Incumbent best = new Incumbent(6);
      NodeBudget budget = TestProblems.budget(1000);
      double[] ridge = new double[6];
      double[] x = new double[6];
      normal.form(box);
      normal.mmseRidge(box, presolve.noiseStd(), ridge);
      factor.factor(normal, box, ridge);
      best.clear(6);
      new BeamSearch(6, k).keepBest(factor.triangle, k, best, budget);
      factor.unsort(best.x, x);

      Detection detection = byK.get(k - 1).detect(problem);

      assertThat(detection.x()).isEqualTo(presolve.restore(problem, x));
      assertThat(detection.nodes()).isEqualTo(budget.spent());
      missesOfMl += Arrays.equals(detection.x(), ml.detect(problem).x()) ? 0 : 1;
    }
    // Only where the beam loses the best point could the shortcut go wrong.
    assertThat(missesOfMl).isGreaterThan(100);
  }
}
