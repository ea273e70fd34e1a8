package mimosim.detector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mimosim.detector.internal.problem.Answers;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Decisions;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.spec.BuiltInDetector;
import mimosim.detector.internal.spec.Catalog;
import mimosim.detector.internal.spec.Choice;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every detector owes its callers. To be tested here, a detector need only be registered. */
class DetectorContractTest {
  private static final Catalog<DetectorProvider> CATALOG = Catalog.detectors();
  private static final List<Constellation> GRIDS =
      List.of(new Constellation(2, 1), new Constellation(2, 2), new Constellation(4, 2));
  private static final double[] OPTIMA =
      problems().stream().mapToDouble(TestProblems::optimum).toArray();

  static Stream<String> names() {
    return CATALOG.providers().stream().map(Provider::name);
  }

  /** Drawn anew for each test, so that a detector that changes one cannot fail another. */
  private static List<Problem> problems() {
    return LongStream.range(0, 400)
        .mapToObj(seed -> seed % 4 == 0 ? complex(seed) : TestProblems.awkward(seed))
        .toList();
  }

  private static Problem complex(long seed) {
    Random random = new Random(seed);
    Constellation constellation = GRIDS.get(random.nextInt(GRIDS.size()));
    return mimo(random, 1 + random.nextInt(5), 1 + random.nextInt(3), constellation, seed % 5 == 0);
  }

  /** If singular, the last antenna has the channel of the first. */
  private static MimoProblem mimo(
      Random random, int rx, int tx, Constellation constellation, boolean singular) {
    MimoProblem problem =
        TestProblems.mimo(random, rx, tx, constellation, Math.pow(10, 1 - random.nextInt(5)));
    if (singular) {
      System.arraycopy(problem.entries(), 0, problem.entries(), 2 * rx * (tx - 1), 2 * rx);
    }
    return problem;
  }

  /** The places of the problems that a detector takes; with none, a test would be empty. */
  private static List<Integer> taken(Detector detector, List<? extends Problem> problems) {
    List<Integer> taken =
        IntStream.range(0, problems.size())
            .filter(i -> TestProblems.takes(detector, problems.get(i)))
            .boxed()
            .toList();
    assertThat(taken).as("problems taken; add some of this detector's kind").isNotEmpty();
    return taken;
  }

  @ParameterizedTest
  @MethodSource("names")
  void itAnswersInTheBoxAndClaimsOnlyTheOptimum(String name) {
    Detector detector = Detectors.create(name);
    List<Problem> problems = problems();
    for (int i : taken(detector, problems)) {
      Problem problem = problems.get(i);
      Detection detection = Answers.requireInBox(problem, detector.detect(problem));
      // Pairwise sampling takes the list's word that a detector is exact.
      if (BuiltInDetector.isExact(CATALOG.choose(name).provider())) {
        assertThat(detection.isOptimal() || detection.isCutShort())
            .as("%s is exact", name)
            .isTrue();
      }
      if (detection.isOptimal()) {
        assertThat(problem.objective(detection.x()))
            .as("%s claims the optimum of problem %d", name, i)
            .isLessThanOrEqualTo(OPTIMA[i] * (1 + 1e-9));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void aUsedInstanceAnswersAsAFreshOne(String name) {
    Choice<DetectorProvider> choice = CATALOG.choose(name);
    Detector used = Detectors.create(name);
    List<Problem> problems = problems();
    List<Integer> order = new ArrayList<>(taken(used, problems));
    Collections.shuffle(order, new Random(1));
    for (int i : order) {
      Detection fresh = choice.provider().create(choice.options()).detect(problems.get(i));
      for (int repeat = 0; repeat < 2; repeat++) {
        assertThat(facts(used.detect(problems.get(i))))
            .as("%s on problem %d", name, i)
            .isEqualTo(facts(fresh));
      }
    }
  }

  private static String facts(Detection detection) {
    return detection + ", nodes " + detection.nodes() + ", iterations " + detection.iterations();
  }

  @ParameterizedTest
  @MethodSource("names")
  void itLeavesTheProblemAsItWas(String name) {
    Detector detector = Detectors.create(name);
    List<Problem> problems = problems();
    List<Problem> untouched = problems();
    for (int i : taken(detector, problems)) {
      detector.detect(problems.get(i));
      assertThat(numbers(problems.get(i)))
          .as("problem %d after %s", i, name)
          .isEqualTo(numbers(untouched.get(i)));
    }
  }

  private static Object[] numbers(Problem problem) {
    return new Object[] {
      problem.a(), problem.y(), TestProblems.lower(problem), TestProblems.upper(problem)
    };
  }

  @ParameterizedTest
  @MethodSource("names")
  void aBatchGetsTheDecisionsOfItsVectorsSingly(String name) {
    Detector single = Detectors.create(name);
    Random random = new Random(2);
    List<Batch> batches = Stream.generate(() -> batch(random)).limit(24).toList();
    try (BatchDetector batched = BatchDetector.of(Detectors.create(name))) {
      for (int i : taken(single, batches.stream().map(batch -> batch.get(0)).toList())) {
        Batch batch = batches.get(i);
        List<MimoProblem> lanes = IntStream.range(0, batch.count).mapToObj(batch::get).toList();
        Decisions decisions = new Decisions(lanes.get(0).columns(), batch.capacity);
        batched.detect(batch, decisions);
        assertThat(decisions.count).isEqualTo(batch.count);
        Decisions expected = new Decisions(lanes.get(0).columns(), batch.capacity);
        for (int lane = 0; lane < batch.count; lane++) {
          assertThat(numbers(batch.get(lane)))
              .as("batch %d after %s", i, name)
              .isEqualTo(numbers(lanes.get(lane)));
          expected.add(single.detect(lanes.get(lane)));
        }
        assertThat(
                new Object[] {
                  decisions.levels, decisions.nodes, decisions.iterations, decisions.unproven
                })
            .as("%s on batch %d", name, i)
            .isEqualTo(
                new Object[] {
                  expected.levels, expected.nodes, expected.iterations, expected.unproven
                });
      }
    }
  }

  /** Not full, and with singular lanes, which a batch's own arithmetic may have to hand over. */
  private static Batch batch(Random random) {
    Constellation constellation = GRIDS.get(random.nextInt(GRIDS.size()));
    Batch batch = new Batch(1 + random.nextInt(6), 1 + random.nextInt(3), constellation, 12);
    batch.count = 11;
    batch.noiseVariance = Math.pow(10, 1 - random.nextInt(8));
    for (int lane = 0; lane < batch.count; lane++) {
      batch.set(lane, mimo(random, batch.rx, batch.tx, constellation, lane % 5 == 0));
    }
    return batch;
  }

  @ParameterizedTest
  @MethodSource("names")
  void itDecodesAWellConditionedSystemAtHighSnr(String name) {
    Detector detector = Detectors.create(name);
    Random random = new Random(3);
    // The matched filter ignores interference, and is right only on a far taller system.
    int rx = name.equals("mrc") ? 256 : 32;
    List<MimoProblem> problems =
        IntStream.range(0, 30)
            .mapToObj(i -> TestProblems.mimo(random, rx, 2, GRIDS.get(i % GRIDS.size()), 1e-3))
            .toList();
    for (int i : taken(detector, problems)) {
      // What was sent leaves the noise, at most about 0.25; any other point leaves 100 or more.
      assertThat(problems.get(i).objective(detector.detect(problems.get(i)).x()))
          .as("%s on problem %d", name, i)
          .isLessThan(1);
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void itDescribesItselfAndItsSpecReadsBack(String name) {
    Choice<DetectorProvider> choice = CATALOG.choose(name);
    assertThat(choice.provider().summary()).isNotBlank();
    for (Option<?> option : choice.provider().options()) {
      assertThat(option.summary()).as(option.name()).isNotBlank();
      Object parsed = option.parse(Choice.format(option.defaultValue()));
      assertThat(parsed).as(option.name()).isEqualTo(option.defaultValue());
    }
    assertThat(CATALOG.choose(choice.resolved()).resolved()).isEqualTo(choice.resolved());
  }
}
