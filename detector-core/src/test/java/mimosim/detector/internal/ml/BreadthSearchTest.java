package mimosim.detector.internal.ml;

import static mimosim.detector.TestProblems.budget;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.tree.Incumbent;
import mimosim.detector.internal.tree.NodeBudget;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Holds the walks against a recursion that tries every value of every branch. */
class BreadthSearchTest {
  private static final int MAX_LEVELS = 80;

  /** Shared by all tries, so that anything left over from an earlier tree would show. */
  private static final BoxProblem TRIANGLE = new BoxProblem(MAX_LEVELS, MAX_LEVELS);

  private static final BreadthSearch SEARCH = new BreadthSearch(TRIANGLE);

  private final List<String> points = new ArrayList<>();
  private double radius;
  private double least;
  private long branches;

  /** Paths of one word and of several, at every number of bits, and trees that fill the lanes. */
  private void draw(long seed) {
    Random random = new Random(seed);
    int widest = (2 << random.nextInt(6)) - 1;
    int n = 1 + random.nextInt(widest < 16 ? MAX_LEVELS : 30);
    TRIANGLE.n = n;
    Arrays.setAll(TRIANGLE.y, k -> 0.2 * random.nextGaussian());
    for (int j = 0; j < n; j++) {
      TRIANGLE.width[j] = 1 + random.nextInt(widest);
      Arrays.setAll(TRIANGLE.a[j], k -> random.nextGaussian());
      double diagonal = 0.3 + 1.5 * random.nextDouble();
      TRIANGLE.a[j][j] = diagonal;
      // At the largest ridge a level's cost is linear.
      double share = random.nextInt(n) == 0 ? 1 : random.nextDouble() / (widest * widest);
      TRIANGLE.ridge[j] = share * diagonal * diagonal;
      int sent = random.nextInt(TRIANGLE.width[j] + 1);
      for (int k = 0; k <= j; k++) {
        TRIANGLE.y[k] += sent * TRIANGLE.a[j][k];
      }
    }
    SEARCH.load();
    radius = 0.5;
    for (int step = 0; step < 40 && (step == 0 || branches < 3000); step++) {
      radius *= 1.2;
      points.clear();
      branches = 0;
      least = Double.POSITIVE_INFINITY;
      recurse(n - 1, 0, new double[n]);
    }
  }

  private void recurse(int level, double cost, double[] x) {
    if (level < 0) {
      points.add(Arrays.toString(x));
      least = Math.min(least, cost);
      return;
    }
    branches++;
    double side = TRIANGLE.y[level];
    for (int j = level + 1; j < x.length; j++) {
      side -= TRIANGLE.a[j][level] * x[j];
    }
    for (int value = 0; value <= TRIANGLE.width[level]; value++) {
      double residual = side - TRIANGLE.a[level][level] * value;
      double penalty = TRIANGLE.ridge[level] * value * (TRIANGLE.width[level] - value);
      if (cost + penalty + residual * residual < radius) {
        x[level] = value;
        recurse(level - 1, cost + penalty + residual * residual, x);
      }
    }
  }

  @Property(tries = 80, seed = "1")
  void aSearchMeetsEachPointInsideTheRadiusOnce(@ForAll long seed) {
    draw(seed);
    List<String> met = new ArrayList<>();
    NodeBudget budget = budget(branches);

    boolean finished =
        SEARCH.search(
            radius,
            (x, cost) -> {
              met.add(Arrays.toString(Arrays.copyOf(x, TRIANGLE.n)));
              return radius;
            },
            budget);

    assertThat(finished).isTrue();
    assertThat(met.stream().sorted().toList()).isEqualTo(points.stream().sorted().toList());
    assertThat(budget.spent()).isEqualTo(branches);
    assertThat(SEARCH.search(radius, (x, cost) -> radius, budget(branches - 1))).isFalse();
  }

  @Property(tries = 25, seed = "2")
  void aShrinkingRadiusAndAWideBeamBothEndOnTheCheapestPoint(@ForAll long seed) {
    draw(seed);
    Incumbent searched = new Incumbent(MAX_LEVELS);
    Incumbent beamed = new Incumbent(MAX_LEVELS);
    searched.clear(TRIANGLE.n);
    beamed.clear(TRIANGLE.n);

    SEARCH.search(radius, searched, budget(branches));
    SEARCH.keepBest(Integer.MAX_VALUE, radius, beamed, budget(branches));

    assertThat(searched.cost).isBetween(least * (1 - 1e-9), least * (1 + 1e-9));
    assertThat(beamed.cost).isEqualTo(searched.cost);
  }

  @Property(tries = 25, seed = "3")
  void aSampleGivesTheSizeOfTheTree(@ForAll long seed) {
    draw(seed);
    assertThat(SEARCH.estimateNodes(Integer.MAX_VALUE, radius)).isEqualTo((double) branches);
    assertThat(SEARCH.estimateNodes(128, radius)).isBetween(branches / 3.0, branches * 3.0);
  }
}
