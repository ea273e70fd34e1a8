package mimosim.detector.internal.ml;

import static mimosim.detector.TestProblems.budget;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.Detectors;
import mimosim.detector.Problem;
import mimosim.detector.TestProblems;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.ml.SplitSearch.Part;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.threads.Crew;
import mimosim.detector.internal.threads.Pipeline;
import mimosim.detector.internal.tree.BoxSearch;
import mimosim.detector.internal.tree.Incumbent;
import mimosim.detector.internal.tree.NodeBudget;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SplitSearchTest {
  /** Past this many nodes a search has had several parts under way at once. */
  private static final long SPLIT = (long) (8 * SplitSearch.PART_NODES);

  @Property(tries = 200, seed = "1")
  void thePartsOfEitherTreeHoldEveryPointInsideTheRadius(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 2 + random.nextInt(5);
    BoxProblem box =
        TestProblems.box(
            TestProblems.example1(random, 1 + random.nextInt(7), n, 1 + random.nextInt(4), 0.7));
    List<double[]> all = new ArrayList<>();
    for (int code = 0; code < Math.pow(box.width[0] + 1, n); code++) {
      String digits = "0".repeat(n) + Integer.toString(code, box.width[0] + 1);
      all.add(digits.chars().skip(digits.length() - n).mapToDouble(c -> c - '0').toArray());
    }
    all.sort((a, b) -> Double.compare(box.objective(a), box.objective(b)));
    List<double[]> rivals = all.subList(1, Math.min(all.size(), 30));
    Set<String> listed = new TreeSet<>();
    Sphere sphere = new Sphere(n);
    sphere.start(box);
    sphere.offer(all.get(0));
    sphere.listRivals(
        box.objective(rivals.get(rivals.size() - 1)) * (1 + 1e-12) - sphere.best.cost,
        x -> {
          listed.add(Arrays.toString(Arrays.copyOf(x, n)));
          return true;
        });
    NormalEquations normal = new NormalEquations(box.m, n);
    normal.form(box);
    double[] ridge = random.doubles(n, 0.1, 1).toArray();
    Ellipsoid ellipsoid = new Ellipsoid(n);
    ellipsoid.take(normal, box, ridge);
    Subtree inBox = new Subtree(box.m, n);
    inBox.prepare(sphere, ridge, ellipsoid);
    LatticeTree lattice = new LatticeTree(n, sphere);
    lattice.prepare(normal, box, ridge);

    for (List<Part> parts : List.of(inBox.split(), lattice.split())) {
      listed.clear();
      for (Deque<Part> open = new ArrayDeque<>(parts); !open.isEmpty(); ) {
        open.addAll(open.pop().search(sphere, budget(Long.MAX_VALUE)));
      }
      assertThat(listed)
          .containsExactlyInAnyOrderElementsOf(rivals.stream().map(Arrays::toString).toList());
    }
  }

  /** One whose box tree is split, and one whose lattice tree is. */
  static Stream<Problem> hardProblems() {
    return Stream.of(
        TestProblems.mimo(new Random(4), 16, 24, new Constellation(4, 2), 0.63),
        TestProblems.example1(new Random(3), 24, 32, 100, 0.2));
  }

  private static Detection detect(String spec, Problem problem, int threads) {
    try (Crew crew = new Crew(threads);
        Pipeline<Detection> pipeline = new Pipeline<>(crew)) {
      pipeline.add(() -> Detectors.create(spec).detect(problem));
      return pipeline.take();
    }
  }

  @ParameterizedTest
  @MethodSource("hardProblems")
  void theAnswerAndItsNodesAreTheSameOnAnyThreadsUnderAnyBudget(Problem problem) {
    long needed = Detectors.create("ml").detect(problem).nodes();
    assertThat(needed).isGreaterThan(SPLIT);
    for (long nodes : new long[] {needed / 3, needed * 9 / 10, needed * 9}) {
      String spec = "ml:max-nodes=" + nodes;
      Detection alone = Detectors.create(spec).detect(problem);
      assertThat(alone.nodes()).isLessThanOrEqualTo(nodes);
      assertThat(alone.isOptimal()).isEqualTo(nodes > needed);
      for (int threads : new int[] {1, 5}) {
        assertThat(detect(spec, problem, threads)).usingRecursiveComparison().isEqualTo(alone);
      }
    }
  }

  /** The proof lists rivals only if the runner-up was close, so no part may hide that it was. */
  @Test
  void aTieIsNoticedWithinAPartAndBetweenParts() {
    double[] one = {1, 0};
    double[] other = {0, 1};
    assertThat(isClear(offering(one), offering(one, new double[] {1, 1}), offering())).isTrue();
    assertThat(isClear(offering(one), offering(other))).isFalse();
    assertThat(isClear(offering(one, other))).isFalse();
  }

  private static Part offering(double[]... points) {
    return (sphere, budget) -> {
      Stream.of(points).forEach(sphere::offer);
      return List.of();
    };
  }

  private static boolean isClear(Part... parts) {
    Sphere sphere = new Sphere(2);
    sphere.start(
        TestProblems.box(
            Problem.of(new double[][] {{1, 1}}, new double[] {1.1}, new int[2], new int[] {1, 1})));
    assertThat(SplitSearch.search(List.of(parts), sphere, budget(100))).isTrue();
    return sphere.bestTwo.isClear(1e-9);
  }

  @Test
  void anInterruptEndsASplitSearch() {
    Part endless =
        new Part() {
          @Override
          public List<Part> search(Sphere sphere, NodeBudget budget) {
            Thread.currentThread().interrupt();
            return List.of(this);
          }
        };
    Sphere sphere = new Sphere(2);
    sphere.start(TestProblems.box(TestProblems.example1(new Random(1), 2, 2, 1, 1)));
    assertThatThrownBy(() -> SplitSearch.search(List.of(endless), sphere, budget(100)))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void largeTreesEndOnTheOptimumOfAPlainSearch() {
    assertThat(mostNodes(8)).isGreaterThan((long) SplitSearch.PART_NODES);
  }

  @Test
  @Tag("slow")
  void soDoManyMore() {
    assertThat(mostNodes(200)).isGreaterThan(SPLIT);
  }

  /** Heavy noise, light noise, a wrong noise level, and whole numbers with their many ties. */
  private static long mostNodes(int problems) {
    Detector ml = Detectors.create("ml");
    long most = 0;
    for (int seed = 0; seed < problems; seed++) {
      Random random = new Random(seed);
      Problem drawn =
          switch (seed % 3) {
            case 0 -> TestProblems.mimo(random, 9, 16, new Constellation(4, 2), 0.6);
            case 1 -> TestProblems.mimo(random, 6, 10, new Constellation(8, 2), 0.5);
            default -> TestProblems.example1(random, 15, 44, 1, 0.8);
          };
      double[][] a = drawn.a();
      double[] y = drawn.y();
      if (seed % 4 == 3) {
        Stream.concat(Stream.of(a), Stream.<double[]>of(y))
            .forEach(row -> Arrays.setAll(row, j -> Math.rint(row[j])));
      }
      double noise = drawn.noiseStd().orElseThrow();
      Problem problem =
          Problem.of(
              a, y, TestProblems.lower(drawn), TestProblems.upper(drawn), noise * (seed % 5) / 2);
      Detection detection = ml.detect(problem);
      assertThat(detection.isOptimal()).isTrue();
      double objective = problem.objective(detection.x());
      assertThat(plainOptimum(problem, objective, noise))
          .as("problem %d", seed)
          .isBetween(objective * (1 - 1e-9), objective * (1 + 1e-9));
      most = Math.max(most, detection.nodes());
    }
    return most;
  }

  /** Depth first through one untuned tree, from a radius that holds a point. */
  private static double plainOptimum(Problem problem, double objective, double noise) {
    BoxProblem box = TestProblems.box(problem);
    NormalEquations normal = new NormalEquations(box.m, box.n);
    normal.form(box);
    double[] ridge = new double[box.n];
    normal.mmseRidge(box, noise, ridge);
    Ellipsoid ellipsoid = new Ellipsoid(box.n);
    ellipsoid.take(normal, box, ridge);
    BoxSearch search = new BoxSearch(box.n);
    search.load(ellipsoid.factor.triangle, box.n);
    Incumbent best = new Incumbent(box.n);
    best.clear(box.n);
    search.search(0, objective + 1e-6 - ellipsoid.bound, best, budget(Long.MAX_VALUE));
    double[] x = new double[box.n];
    ellipsoid.factor.unsort(best.x, x);
    return problem.objective(IntStream.range(0, box.n).map(j -> (int) x[j]).toArray());
  }
}
