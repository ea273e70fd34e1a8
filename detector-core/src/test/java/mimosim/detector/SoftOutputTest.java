package mimosim.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Decisions;
import mimosim.detector.internal.problem.Labels;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.problem.Prior;
import mimosim.detector.internal.problem.SoftBits;
import mimosim.detector.internal.problem.SoftDecision;
import mimosim.detector.internal.problem.SoftOutput;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SoftOutputTest {
  private static final Constellation QAM16 = new Constellation(4, 2);
  private static final List<Function<Constellation, Labels>> LABELS =
      List.of(Labels::gray, Labels::natural, Labels::nr);

  private static SoftOutput soft(String spec) {
    return BatchDetector.of(Detectors.create(spec)).soft().orElseThrow();
  }

  private static Prior prior(Random random, MimoProblem problem, double size) {
    Prior prior =
        Prior.none(LABELS.get(random.nextInt(3)).apply(problem.constellation()), problem.tx());
    Arrays.setAll(prior.llrs, i -> size * random.nextGaussian());
    return prior;
  }

  /** Straight from the definition, in complex numbers. */
  private static double[] bruteForce(MimoProblem problem, Prior prior, boolean exact) {
    int[] labels = prior.labels.ofPoints();
    int m = prior.labels.bitsPerSymbol();
    double[][] scores = new double[2][prior.llrs.length];
    Stream.of(scores).forEach(row -> Arrays.fill(row, Double.NEGATIVE_INFINITY));
    int[] bits = new int[prior.llrs.length];
    for (int all = 0; all < 1 << bits.length; all++) {
      double score = 0;
      for (int i = 0; i < bits.length; i++) {
        bits[i] = (labels[(all >> (i / m * m)) % labels.length] >> (m - 1 - i % m)) & 1;
        score -= bits[i] * prior.llrs[i];
      }
      for (int r = 0; r < problem.rx(); r++) {
        Complex rest = new Complex(problem.yRe(r), problem.yIm(r));
        for (int a = 0; a < problem.tx(); a++) {
          int point = (all >> (a * m)) % labels.length;
          rest =
              rest.subtract(
                  new Complex(problem.hRe(r, a), problem.hIm(r, a))
                      .multiply(new Complex(problem.pointRe(point), problem.pointIm(point))));
        }
        score -= rest.abs() * rest.abs() / problem.noiseVariance();
      }
      for (int i = 0; i < bits.length; i++) {
        double former = scores[bits[i]][i];
        scores[bits[i]][i] =
            Math.max(former, score) + (exact ? Math.log1p(Math.exp(-Math.abs(former - score))) : 0);
      }
    }
    return IntStream.range(0, bits.length)
        .mapToDouble(i -> scores[0][i] - scores[1][i] - prior.llrs[i])
        .toArray();
  }

  private static void assertClose(double[] actual, double[] expected, double tolerance) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int i = 0; i < actual.length; i++) {
      assertThat(actual[i])
          .as("bit %d", i)
          .isCloseTo(expected[i], within(tolerance * (1 + Math.abs(expected[i]))));
    }
  }

  /** Of any shape; some have equal columns, a dead antenna, or rank 1. */
  private static MimoProblem awkward(Random random) {
    Constellation constellation =
        List.of(new Constellation(2, 1), new Constellation(2, 2), QAM16, new Constellation(8, 2))
            .get(random.nextInt(4));
    int rx = 1 + random.nextInt(4);
    int tx = 1 + random.nextInt(12 / Integer.numberOfTrailingZeros(constellation.size()));
    MimoProblem problem =
        TestProblems.mimo(random, rx, tx, constellation, Math.pow(10, 1 - 4 * random.nextDouble()));
    double[] h = problem.entries();
    switch (random.nextInt(6)) {
      case 0 -> System.arraycopy(h, 0, h, h.length - 2 * rx, 2 * rx);
      case 1 -> Arrays.fill(h, 0, 2 * rx, 0);
      case 2 ->
          IntStream.range(2 * rx, h.length)
              .forEach(i -> h[i] = h[i % (2 * rx)] * (1 + Math.floorDiv(i, 2 * rx) * 0.5));
      default -> {}
    }
    return problem;
  }

  @ParameterizedTest
  @CsvSource({
    "ml:clip=1e9, 1e9",
    "ml, 20",
    "ml:clip=0.5, 0.5",
    "exhaustive, 1e9",
    "exhaustive:llr=exact, 1e9",
    "'kbest:k=4096,clip=1e9', 1e9"
  })
  void theExactOnesEqualBruteForceOnAnyShapeAndRank(String spec, double clip) {
    Random random = new Random(1);
    SoftOutput detector = soft(spec);
    for (int i = 0; i < (spec.startsWith("ml") ? 300 : 60); i++) {
      MimoProblem problem = awkward(random);
      Prior prior = prior(random, problem, List.of(0, 1, 5, 100).get(i % 4));
      SoftDecision answer = detector.detect(problem, prior);
      assertThat(answer.detection.isCutShort()).isFalse();
      assertClose(
          answer.llrs,
          DoubleStream.of(bruteForce(problem, prior, spec.endsWith("exact")))
              .map(llr -> Math.max(-clip, Math.min(clip, llr)))
              .toArray(),
          1e-6);
    }
  }

  @Test
  void theyEqualSionnas() throws IOException {
    ObjectMapper json = new ObjectMapper();
    List<String> lines = Files.readAllLines(Path.of("src/test/resources/llr.jsonl"));
    assertThat(lines).hasSize(34);
    for (String line : lines) {
      JsonNode one = json.readTree(line);
      double[][] re = json.convertValue(one.get("H_re"), double[][].class);
      double[][] im = json.convertValue(one.get("H_im"), double[][].class);
      int rx = re.length;
      double[] h = new double[2 * rx * re[0].length];
      Arrays.setAll(h, i -> (i / rx % 2 == 0 ? re : im)[i % rx][i / (2 * rx)]);
      double[] y = new double[2 * rx];
      Arrays.setAll(y, i -> one.get(i < rx ? "y_re" : "y_im").get(i % rx).asDouble());
      Constellation constellation =
          one.get("modulation").asText().equals("qpsk") ? new Constellation(2, 2) : QAM16;
      MimoProblem problem =
          new MimoProblem(h, y, constellation, one.get("noise_var").asDouble(), 0);
      Prior prior = Prior.none(Labels.nr(constellation), problem.tx());
      Arrays.setAll(prior.llrs, i -> one.path("prior").path(i).asDouble());
      one.get("expected")
          .properties()
          .forEach(
              wanted ->
                  assertClose(
                      soft(wanted.getKey()).detect(problem, prior).llrs,
                      json.convertValue(wanted.getValue(), double[].class),
                      1e-6));
    }
  }

  @Test
  void theNrLabelsAreThoseOfTheStandard() {
    Constellation constellation = new Constellation(8, 2);
    int[] labels = Labels.nr(constellation).ofPoints();
    for (int point = 0; point < 64; point++) {
      int label = labels[point];
      int[] s = IntStream.range(0, 6).map(b -> 1 - 2 * ((label >> (5 - b)) & 1)).toArray();
      assertThat(constellation.re(point)).isEqualTo(s[0] * (4 - s[2] * (2 - s[4])));
      assertThat(constellation.im(point)).isEqualTo(s[1] * (4 - s[3] * (2 - s[5])));
    }
  }

  /** With one stream nothing interferes, and with sure priors on the others nothing is left to. */
  @ParameterizedTest
  @CsvSource({
    "zf, 1",
    "mmse, 1",
    "mmse:widely-linear=true, 1",
    "mmse-pic, 1",
    "ep, 1",
    "oamp, 1",
    "mmse-pic, 3",
    "ep, 3"
  })
  void anEqualiserIsMaxLogWhereNothingInterferes(String spec, int tx) {
    Random random = new Random(2);
    for (int i = 0; i < 40; i++) {
      MimoProblem problem =
          TestProblems.mimo(random, 2, tx, i % 2 == 0 ? QAM16 : new Constellation(2, 1), 0.8);
      Prior prior = prior(random, problem, spec.matches("zf|mmse(:.*)?") ? 0 : 2);
      int m = prior.labels.bitsPerSymbol();
      IntStream.range(m, prior.llrs.length)
          .forEach(bit -> prior.llrs[bit] = random.nextBoolean() ? 1e4 : -1e4);
      assertClose(
          Arrays.copyOf(soft(spec).detect(problem, prior).llrs, m),
          Arrays.copyOf(bruteForce(problem, prior, false), m),
          1e-3);
    }
  }

  @Test
  void zeroForcingIsTheLimitOfMmseAndOneStepOfEpIsMmse() {
    Random random = new Random(3);
    for (int i = 0; i < 20; i++) {
      MimoProblem quiet = TestProblems.mimo(random, 5, 3, QAM16, 1e-6);
      Prior none = prior(random, quiet, 0);
      assertClose(soft("zf").detect(quiet, none).llrs, soft("mmse").detect(quiet, none).llrs, 1e-4);
      MimoProblem noisy = TestProblems.mimo(random, 2, 3, QAM16, 1);
      assertClose(
          soft("ep:iterations=1").detect(noisy, none).llrs,
          soft("mmse").detect(noisy, none).llrs,
          1e-8);
    }
  }

  /** An LLR of L must be wrong with the odds e^−|L|, here as the sum of those chances. */
  @ParameterizedTest
  @ValueSource(strings = {"zf", "mmse", "mmse-pic", "ep", "amp", "oamp"})
  void onALargeSystemAnEqualisersLlrsAreTrueOdds(String spec) {
    Random random = new Random(4);
    SoftOutput detector = soft(spec);
    Labels labels = Labels.natural(new Constellation(2, 2));
    double expected = 0;
    int wrong = 0;
    for (int i = 0; i < 300; i++) {
      MimoProblem clean = TestProblems.mimo(random, 32, 16, labels.constellation, 1e-20);
      int[] sent = Detectors.create("zf").detect(clean).x();
      double[] y =
          DoubleStream.of(clean.received())
              .map(entry -> entry + 4 * random.nextGaussian())
              .toArray();
      Prior prior = Prior.none(labels, 16);
      for (int j = 0; j < sent.length; j++) {
        prior.llrs[labels.place(j, 0, 16)] = (1 - 2 * sent[j]) * (2 + 2 * random.nextGaussian());
      }
      double[] llrs =
          detector.detect(new MimoProblem(clean.entries(), y, labels.constellation, 32, 0), prior)
              .llrs;
      int[] decided = labels.decide(llrs);
      wrong += (int) IntStream.range(0, sent.length).filter(j -> sent[j] != decided[j]).count();
      expected += DoubleStream.of(llrs).map(llr -> 1 / (1 + Math.exp(Math.abs(llr)))).sum();
    }
    assertThat(wrong / expected).isBetween(0.87, 1.13);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ml", "zf", "mmse", "mmse-pic", "kbest", "ep", "amp", "oamp"})
  void aLaneGetsTheFiniteLlrsOfItsProblemAlone(String spec) {
    Random random = new Random(5);
    SoftOutput detector = soft(spec);
    for (int i = 0; i < 60; i++) {
      MimoProblem problem = awkward(random);
      Prior prior = prior(random, problem, List.of(0.0, 3.0, 1e8).get(i % 3));
      Batch batch = new Batch(problem.rx(), problem.tx(), problem.constellation(), 40);
      SoftBits bits = new SoftBits(prior.labels, problem.tx(), 40);
      batch.noiseVariance = problem.noiseVariance();
      for (; batch.count < 37; batch.count++) {
        batch.set(
            batch.count,
            batch.count == 20
                ? problem
                : TestProblems.mimo(
                    random, batch.rx, batch.tx, batch.constellation, batch.noiseVariance));
      }
      if (i % 3 > 0) {
        bits.setPrior(20, prior.llrs);
      }
      detector.detect(batch, bits, new Decisions(problem.columns(), 40));
      assertThat(bits.extrinsic(20))
          .containsExactly(soft(spec).detect(problem, prior).llrs, within(0.0));
      assertThat(DoubleStream.of(bits.extrinsic(20))).allMatch(Double::isFinite);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 100})
  void aSearchThatRunsOutOfNodesSaysSo(int nodes) {
    MimoProblem problem = TestProblems.mimo(new Random(6), 4, 6, QAM16, 3);
    SoftDecision answer =
        soft("ml:max-nodes=" + nodes).detect(problem, Prior.none(Labels.gray(QAM16), 6));
    assertThat(answer.detection.isCutShort()).isTrue();
    assertThat(answer.detection.nodes()).isEqualTo(nodes);
    assertThat(DoubleStream.of(answer.llrs)).allMatch(llr -> Math.abs(llr) <= 20);
  }
}
