package mimosim.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import mimosim.detector.internal.spec.Catalog;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputTest {
  private static final double[][] A = {{1, 2}};
  private static final double[] Y = {3};
  private static final int[] LOW = {0, 0};
  private static final int[] HIGH = {1, 1};

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          mmes                | Did you mean 'mmse'?
          iadmm:alfa=1        | Did you mean 'alpha'?
          iadmm:tau=0.5       | tau must be from 1 to 1000, not 0.5
          iadmm:alpha=NaN     | alpha must be a finite number
          iadmm:q=1.5         | q must be a whole number
          iadmm:q             | option=value
          iadmm:q=1,Q=2       | given twice
          dts:max-nodes=1e999 | max-nodes must be a whole number
          """)
  void aBadSpecIsNamed(String spec, String message) {
    assertThatThrownBy(() -> Detectors.create(spec))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aSpecResolvesToEveryOption() {
    assertThat(Catalog.detectors().choose(" IADMM: K = 1e2 , max_nodes=5000000").resolved())
        .isEqualTo("iadmm:alpha=1,tau=1.05,q=2,k=100,lambda=0.01,max-nodes=5e6");
  }

  @Property(tries = 2000, seed = "4")
  void anySpecResolvesForGoodOrIsRefusedCleanly(@ForAll long seed) {
    String[] pieces = {
      ":", ",", "=", "k", "alpha", "k=", "tau=", "1", "2", ".", "e", "-", " ", "\0", "9999999999"
    };
    StringBuilder spec = new StringBuilder("iadmm:");
    new Random(seed)
        .ints(Math.floorMod(seed, 7), 0, pieces.length)
        .forEach(i -> spec.append(pieces[i]));
    String resolved;
    try {
      resolved = Catalog.detectors().choose(spec.toString()).resolved();
    } catch (InvalidInputException e) {
      assertThat(e).hasMessageStartingWith("detector iadmm: ");
      return;
    }
    assertThat(Catalog.detectors().choose(resolved).resolved()).isEqualTo(resolved);
  }

  @Test
  void aBadProblemIsNamed() {
    assertThatThrownBy(() -> Problem.of(new double[][] {{1, Double.NaN}}, Y, LOW, HIGH))
        .hasMessageContaining("entry 2 of row 1 of A is NaN");
    assertThatThrownBy(() -> Problem.of(new double[][] {{1, 2}, {1}}, Y, LOW, HIGH))
        .hasMessageContaining("row 2 of A has 1 entries");
    assertThatThrownBy(() -> Problem.of(A, new double[2], LOW, HIGH))
        .hasMessageContaining("y has 2 entries");
    assertThatThrownBy(() -> Problem.of(A, Y, HIGH, LOW))
        .hasMessageContaining("lower (1) is above upper (0)");
    assertThatThrownBy(() -> Problem.of(A, Y, LOW, HIGH, -1)).hasMessageContaining("noise_std");
  }

  @Test
  void aProblemCannotBeChangedThroughItsArrays() {
    double[][] a = {{1, 2}};
    Problem problem = Problem.of(a, Y, LOW, HIGH);
    a[0][0] = 9;
    problem.a()[0][0] = 9;
    problem.y()[0] = 9;
    assertThat(problem.objective(new int[] {1, 1})).isZero();
  }

  @Test
  void theProjectionRoundsTiesTowardZeroThenClips() {
    Problem problem =
        Problem.of(new double[1][5], Y, new int[] {-9, -9, -9, -9, -9}, new int[] {9, 9, 9, 9, 9});
    assertThat(problem.decide(new double[] {1.5, -1.5, 2.51, 1e300, -20}).x())
        .containsExactly(1, -1, 3, 9, -9);
  }
}
