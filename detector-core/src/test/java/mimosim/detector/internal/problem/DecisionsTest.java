package mimosim.detector.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.entry;

import java.util.Arrays;
import mimosim.detector.Detection;
import mimosim.detector.Detectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecisionsTest {
  private static final Detection PLAIN = Detection.of(new int[1]);

  @Test
  void aCounterOutlivesOtherChangesAndLeavesTheOriginalAlone() {
    Detection counted = PLAIN.withCounter("z", 1).withCounter("Flops_2", 2).withCounter("z", 3);
    assertThat(counted.withNodes(4).withIterations(5).counters())
        .containsExactly(entry("Flops_2", 2.0), entry("z", 3.0));
    assertThat(PLAIN.counters()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "'', 1, start with a letter",
    "2x, 1, start with a letter",
    "a-b, 1, underscores",
    "é, 1, underscores",
    "abcdefghijklmnopqrstuvwxyzabcdefg, 1, at most 32",
    "BER, 1, has a metric",
    "nodes, 1, has a metric",
    "FLOPS, 1, only in case",
    "a, -1, from 0",
    "a, NaN, from 0",
    "a, Infinity, from 0"
  })
  void anUnfitCounterIsRefused(String name, double value, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PLAIN.withCounter("flops", 1).withCounter(name, value))
        .withMessageContaining(reason);
  }

  @Test
  void aLaneWithoutACounterHoldsZero() {
    Decisions decisions = new Decisions(1, 3);
    decisions.add(PLAIN.withCounter("a", 1).withIterations(7));
    decisions.add(PLAIN.withCounter("a", 2).withCounter("b", 3));
    decisions.add(PLAIN.withCounter("b", 4));
    decisions.set(1, PLAIN.withCounter("b", 5));
    assertThat(decisions.counters).containsOnlyKeys("a", "b");
    assertThat(decisions.counters.get("a")).containsExactly(1, Double.NaN, Double.NaN);
    assertThat(decisions.counters.get("b")).containsExactly(Double.NaN, 5, 4);
    assertThat(decisions.iterations).containsExactly(7, 0, 0);
    decisions.clear();
    assertThat(decisions.counters).isEmpty();
    assertThat(decisions.iterations).containsOnly(0);
  }

  @Test
  void ofTooManyNamesThoseThatSortFirstAreKept() {
    Decisions decisions = new Decisions(1, 26);
    for (char name = 'z'; name >= 'a'; name--) {
      decisions.add(PLAIN.withCounter(String.valueOf(name), 1));
    }
    assertThat(String.join("", decisions.counters.keySet())).isEqualTo("abcdefghijklmnop");
  }

  @ParameterizedTest
  @CsvSource({"amp:iterations=3, 3, 3", "ep:iterations=4, 4, 4", "iadmm, 1, 1000", "zf, 0, 0"})
  void builtInDetectorsReportTheirIterations(String spec, long least, long most) {
    Batch batch = new Batch(1, 1, new Constellation(4, 2), 2);
    batch.count = 2;
    batch.noiseVariance = 0.1;
    Arrays.fill(batch.h[0], 1);
    Arrays.fill(batch.y[0], 0.7);
    Decisions decisions = new Decisions(2, 2);
    BatchDetector.of(Detectors.create(spec)).detect(batch, decisions);
    assertThat(decisions.iterations[1]).isBetween(least, most);
  }
}
