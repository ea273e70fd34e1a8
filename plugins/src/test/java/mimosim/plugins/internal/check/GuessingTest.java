package mimosim.plugins.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import mimosim.channel.internal.link.Modulation;
import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.DetectorProvider;
import mimosim.detector.Detectors;
import mimosim.detector.Problem;
import mimosim.detector.internal.spec.Catalog;
import org.junit.jupiter.api.Test;

class GuessingTest {
  private static final CheckedSystem SQUARE = new CheckedSystem(4, 4, Modulation.QAM4);

  private static String verdict(ToIntBiFunction<Problem, Integer> entry, long seed) {
    Detector detector =
        problem ->
            Detection.of(
                IntStream.range(0, problem.columns())
                    .map(j -> entry.applyAsInt(problem, j))
                    .toArray());
    return Guessing.test(detector, SQUARE, seed).map(Trial.Finding::message).orElse("passed");
  }

  @Test
  void everyBuiltInDetectorDoesBetterThanGuessing() {
    List<CheckedSystem> links =
        List.of(
            SQUARE,
            new CheckedSystem(1, 1, Modulation.BPSK),
            new CheckedSystem(8, 2, Modulation.QAM64),
            new CheckedSystem(2, 6, Modulation.QAM4));
    for (DetectorProvider provider : Catalog.detectors().providers()) {
      for (CheckedSystem link : links) {
        assertThat(Guessing.test(Detectors.create(provider.name()), link, 1))
            .as("%s on %s", provider.name(), link)
            .isEmpty();
      }
    }
  }

  @Test
  void oneThatLeavesOutAnyOfItsInputDoesNot() {
    Detector zf = Detectors.create("zf");
    for (long seed = 0; seed < 3; seed++) {
      assertThat(verdict((problem, j) -> j % 2, seed)).contains("the same answer");
      assertThat(
              List.of(
                  verdict((problem, j) -> new Random(problem.seed() + 999L * j).nextInt(2), seed),
                  verdict((problem, j) -> problem.a(0, j) > 0 ? 1 : 0, seed),
                  verdict(
                      (problem, j) -> problem.complex().orElseThrow().yRe(j % 4) > 0 ? 1 : 0, seed),
                  verdict((problem, j) -> 1 - zf.detect(problem).x()[j], seed)))
          .allMatch(message -> message.contains("no better than guessing"));
    }
  }
}
