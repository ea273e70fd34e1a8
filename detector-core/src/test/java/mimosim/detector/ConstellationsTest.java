package mimosim.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Decisions;
import mimosim.detector.internal.problem.Labels;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.problem.Prior;
import mimosim.detector.internal.problem.SoftBits;
import mimosim.detector.internal.problem.SoftOutput;
import mimosim.detector.internal.spec.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Detectors on constellations beyond square QAM, and on batches whose lanes share their H. */
class ConstellationsTest {
  private static final List<String> ON_POINTS =
      List.of(
          "ml",
          "exhaustive",
          "zf",
          "mmse",
          "mmse-pic",
          "mrc",
          "neumann",
          "gauss-seidel",
          "cg",
          "mmse-sic",
          "kbest",
          "ep");

  private static Constellation psk(int size) {
    return Constellation.ofPoints(
        size + "psk",
        IntStream.range(0, size).mapToDouble(k -> Math.cos(2 * Math.PI * k / size)).toArray(),
        IntStream.range(0, size).mapToDouble(k -> Math.sin(2 * Math.PI * k / size)).toArray());
  }

  private static Constellation any(Random random) {
    return switch (random.nextInt(5)) {
      case 0 -> psk(8);
      case 1 -> Constellation.rectangle(4, 2);
      case 2 -> Constellation.rectangle(2, 4);
      case 3 -> new Constellation(4, 1);
      default ->
          Constellation.ofPoints(
              "scattered", random.doubles(8, -3, 5).toArray(), random.doubles(8, -2, 2).toArray());
    };
  }

  /** Of any shape, and now and then with a dead or a doubled antenna. */
  private static MimoProblem awkward(Random random, Constellation constellation) {
    int rx = 1 + random.nextInt(4);
    int tx = 1 + random.nextInt(3);
    MimoProblem problem =
        TestProblems.mimo(
            random,
            rx,
            tx,
            constellation,
            constellation.energy() * Math.pow(10, random.nextDouble(-3, 1)));
    int fault = tx == 1 ? -1 : random.nextInt(8);
    for (int i = 0; (fault == 0 || fault == 1) && i < 2 * rx; i++) {
      problem.entries()[i] = fault * problem.entries()[2 * rx + i];
    }
    return problem;
  }

  private static int point(MimoProblem problem, int candidate, int antenna) {
    return (candidate >> (antenna * Integer.numberOfTrailingZeros(problem.constellationSize())))
        % problem.constellationSize();
  }

  /** The squared residual of every vector of points. */
  private static double[] residuals(MimoProblem problem) {
    double[] all = new double[(int) Math.pow(problem.constellationSize(), problem.tx())];
    for (int candidate = 0; candidate < all.length; candidate++) {
      for (int r = 0; r < problem.rx(); r++) {
        double re = problem.yRe(r);
        double im = problem.yIm(r);
        for (int t = 0; t < problem.tx(); t++) {
          int k = point(problem, candidate, t);
          re -= problem.hRe(r, t) * problem.pointRe(k) - problem.hIm(r, t) * problem.pointIm(k);
          im -= problem.hRe(r, t) * problem.pointIm(k) + problem.hIm(r, t) * problem.pointRe(k);
        }
        all[candidate] += re * re + im * im;
      }
    }
    return all;
  }

  private static BatchDetector create(String spec) {
    return BatchDetector.of(Detectors.create(spec));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ml", "exhaustive", "kbest:k=512", "iadmm-dts", "dts"})
  void aFullSearchFindsTheLeastResidual(String spec) {
    Random random = new Random(1);
    BatchDetector detector = create(spec);
    for (int i = 0; i < 400; i++) {
      MimoProblem problem = awkward(random, any(random));
      if (problem.constellation().isBox() || detector.takesAnyPoints()) {
        Detection found = detector.detect(problem);
        double least = DoubleStream.of(residuals(problem)).min().orElseThrow();
        assertThat(problem.objective(found.x())).isCloseTo(least, within(1e-10 * (1 + least)));
        assertThat(found.isOptimal()).isEqualTo(!spec.startsWith("kbest"));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ml:clip=1e6", "exhaustive", "kbest:k=512,clip=1e6"})
  void itsLlrsAreThoseOfBruteForce(String spec) {
    Random random = new Random(2);
    SoftOutput soft = create(spec).soft().orElseThrow();
    for (int i = 0; i < 200; i++) {
      assertMaxLog(soft, awkward(random, any(random)), random, 1);
    }
  }

  /** With one stream there is no interference, so an equaliser's normal noise is the true one. */
  @ParameterizedTest
  @ValueSource(strings = {"zf", "mmse", "mmse-pic", "ep"})
  void soAreAnEqualisersForOneStream(String spec) {
    Random random = new Random(3);
    SoftOutput soft = create(spec).soft().orElseThrow();
    for (int i = 0; i < 100; i++) {
      Constellation constellation = any(random);
      assertMaxLog(
          soft,
          TestProblems.mimo(random, 3, 1, constellation, constellation.energy() / 2),
          random,
          spec.matches("zf|mmse") ? 0 : 1);
    }
  }

  private static void assertMaxLog(
      SoftOutput soft, MimoProblem problem, Random random, double sureness) {
    Prior prior =
        Prior.none(
            random.nextBoolean()
                ? Labels.gray(problem.constellation())
                : Labels.natural(problem.constellation()),
            problem.tx());
    Arrays.setAll(prior.llrs, i -> sureness * random.nextGaussian());
    int bits = prior.labels.bitsPerSymbol();
    int[] labels = prior.labels.ofPoints();
    double[] residuals = residuals(problem);
    double[][] least = new double[2][prior.llrs.length];
    Stream.of(least).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
    for (int c = 0; c < residuals.length; c++) {
      int candidate = c;
      int[] word =
          IntStream.range(0, prior.llrs.length)
              .map(i -> (labels[point(problem, candidate, i / bits)] >> (bits - 1 - i % bits)) & 1)
              .toArray();
      double cost =
          residuals[c] / problem.noiseVariance()
              + IntStream.range(0, word.length).mapToDouble(i -> word[i] * prior.llrs[i]).sum();
      for (int i = 0; i < word.length; i++) {
        least[word[i]][i] = Math.min(least[word[i]][i], cost);
      }
    }
    double[] llrs = soft.detect(problem, prior).llrs;
    for (int i = 0; i < llrs.length; i++) {
      double wanted = least[1][i] - least[0][i] - prior.llrs[i];
      assertThat(llrs[i]).isCloseTo(wanted, within(1e-5 * (1 + Math.abs(wanted))));
    }
  }

  @Test
  void aSearchThatIsCutShortSaysSo() {
    MimoProblem hard = TestProblems.mimo(new Random(4), 4, 9, psk(16), 0.1);
    assertThat(create("ml:max-nodes=20").detect(hard).isCutShort()).isTrue();
    assertThat(create("kbest:max-nodes=20").detect(hard).isCutShort()).isTrue();
  }

  static Stream<String> names() {
    return Catalog.detectors().providers().stream().map(Provider::name);
  }

  @ParameterizedTest
  @MethodSource("names")
  void aDetectorTakesPointsOrIsNeverGivenThem(String name) {
    MimoProblem clear = TestProblems.mimo(new Random(5), 40, 2, psk(8), 1e-4);
    BatchDetector detector = create(name);
    assertThat(detector.takesAnyPoints()).isEqualTo(ON_POINTS.contains(name));
    if (detector.takesAnyPoints()) {
      assertThat(clear.objective(detector.detect(clear).x())).isLessThan(0.02);
    } else {
      assertThatThrownBy(() -> detector.admit(name, clear)).hasMessageContaining("integer box");
      assertThatThrownBy(() -> detector.detect(clear)).isInstanceOf(InvalidInputException.class);
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void workThatIsKeptForABlockChangesNoAnswer(String name) {
    Random random = new Random(6);
    BatchDetector detector = create(name);
    BatchDetector fresh = create(name);
    for (Constellation constellation :
        List.of(
            new Constellation(4, 2),
            new Constellation(4, 1),
            Constellation.rectangle(4, 2),
            psk(8))) {
      for (int round = 0;
          round < 3 && (constellation.isBox() || detector.takesAnyPoints());
          round++) {
        Batch batch = inBlocks(random, constellation, 0.1 * (1 + round) * constellation.energy());
        Decisions decisions = new Decisions(3 * constellation.axes(), batch.capacity);
        detector.detect(batch, decisions);
        SoftBits bits = new SoftBits(Labels.gray(constellation), 3, batch.capacity);
        if (round == 2) {
          bits.setPrior(7, random.doubles(bits.prior.length, -2, 2).toArray());
        }
        detector
            .soft()
            .ifPresent(
                soft ->
                    soft.detect(
                        batch, bits, new Decisions(3 * constellation.axes(), batch.capacity)));
        Batch spread = batch.perLane();
        for (int i = 0; i < batch.count; i++) {
          int lane = i;
          MimoProblem alone = spread.get(lane);
          assertThat(Stream.of(decisions.levels).mapToInt(levels -> levels[lane]).toArray())
              .isEqualTo(fresh.detect(alone).x());
          fresh
              .soft()
              .ifPresent(
                  soft ->
                      assertThat(bits.extrinsic(lane))
                          .containsExactly(
                              soft.detect(alone, bits.prior(lane)).llrs, within(1e-9)));
          assertThat(lane > 0 && alone.hasSameChannel(batch.get(lane - 1)))
              .isEqualTo(lane % 5 != 0);
        }
      }
    }
  }

  private static Batch inBlocks(Random random, Constellation constellation, double noise) {
    Batch batch = new Batch(4, 3, constellation, 24);
    batch.count = 23;
    batch.noiseVariance = noise;
    for (int lane = 0; lane < batch.count; lane++) {
      batch.set(lane, TestProblems.mimo(random, 4, 3, constellation, noise));
    }
    batch.blocks.group(LongStream.range(0, 23).map(lane -> lane / 5).toArray(), 23);
    return batch;
  }
}
