package mimosim.detector.internal.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mimosim.detector.Detector;
import mimosim.detector.Detectors;
import mimosim.detector.TestProblems;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.box.Presolve;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Decisions;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.soft.Denoiser;
import mimosim.detector.internal.soft.LaneDenoiser;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernels that work side by side, against Commons Math and against one vector at a time. */
class LanesTest {
  private static final List<Constellation> GRIDS =
      List.of(
          new Constellation(2, 1),
          new Constellation(4, 1),
          new Constellation(2, 2),
          new Constellation(4, 2),
          new Constellation(16, 2),
          Constellation.rectangle(4, 2));

  /**
   * Every third has fading blocks, every fifth two equal columns, and every seventh a dead antenna.
   */
  private static Batch batch(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Constellation constellation = GRIDS.get(random.nextInt(GRIDS.size()));
    int tx = 1 + random.nextInt(constellation.size() > 16 ? 3 : 6);
    Batch batch = new Batch(Math.max(1, tx - 1 + random.nextInt(4)), tx, constellation, 40);
    batch.count = 37;
    batch.noiseVariance = constellation.energy() * Math.pow(10, 0.5 - 3 * random.nextDouble());
    int coherence = seed % 3 == 0 ? 5 : 1;
    for (int lane = 0; lane < batch.count; lane++) {
      MimoProblem problem =
          TestProblems.mimo(random, batch.rx, tx, constellation, batch.noiseVariance);
      double[] h = problem.entries();
      if (seed % 5 == 0) {
        System.arraycopy(h, 0, h, 2 * batch.rx * (tx - 1), 2 * batch.rx);
      }
      if (seed % 7 == 0 && lane % 2 == 0) {
        Arrays.fill(h, 0, 2 * batch.rx, 0);
      }
      batch.set(lane, problem);
    }
    if (coherence > 1) {
      batch.blocks.group(
          LongStream.range(0, batch.count).map(lane -> lane / coherence).toArray(), batch.count);
    }
    return batch;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ml",
        "ml:max-nodes=30",
        "kbest:k=3",
        "kbest",
        "kbest:max-nodes=40",
        "ep",
        "ep:damping=0.1",
        "ep:iterations=1"
      })
  void aBatchGetsTheDecisionsAndCountsOfItsVectorsSingly(String spec) {
    BatchDetector batched = BatchDetector.of(Detectors.create(spec));
    Detector single = Detectors.create(spec);
    for (int seed = 0; seed < 105; seed++) {
      Batch batch = batch(seed);
      Decisions decisions = new Decisions(batch.constellation.axes() * batch.tx, batch.capacity);
      Decisions expected = new Decisions(decisions.levels.length, batch.capacity);
      batched.detect(batch, decisions);
      Stream.of(batch.get(0, batch.count)).forEach(problem -> expected.add(single.detect(problem)));

      assertThat(facts(decisions)).as("batch %d", seed).isEqualTo(facts(expected));
    }
  }

  private static Object[] facts(Decisions decisions) {
    return new Object[] {
      decisions.count, decisions.levels, decisions.nodes, decisions.iterations, decisions.unproven
    };
  }

  @Test
  void theNormalEquationsHaveTheBitsOfASingleProblems() {
    for (int seed = 1; seed < 7; seed++) {
      Batch batch = batch(seed);
      LaneNormal lanes = new LaneNormal(batch);
      boolean[] doubtful = new boolean[batch.capacity];
      lanes.form(batch, doubtful);
      int n = lanes.shape.n;
      NormalEquations own = new NormalEquations(0, n);
      NormalEquations single = new NormalEquations(2 * batch.rx, n);
      for (int lane = 0; lane < batch.count; lane++) {
        lanes.copy(lane, own);
        single.form(new Presolve(2 * batch.rx, n).load(batch.get(lane), /* exact= */ false));
        double scale =
            Math.scalb(1.0, Math.getExponent(single.energy) - Math.getExponent(own.energy));
        for (int j = 0; j < n; j++) {
          assertThat(scale * own.b[j]).isEqualTo(single.b[j]);
          assertThat(DoubleStream.of(own.gram[j]).map(entry -> scale * entry).toArray())
              .containsExactly(single.gram[j], within(0.0));
        }
      }
      assertThat(doubtful).doesNotContain(true);
    }
  }

  @Test
  void theInverseIsThatOfCommonsMath() {
    Random random = new Random(1);
    for (int n = 1; n <= 9; n++) {
      RealMatrix a = MatrixUtils.createRealMatrix(TestProblems.gaussian(random, 6, n));
      RealMatrix gram = a.transpose().multiply(a);
      double[] ridge = random.doubles(n, 0.01, 2).toArray();
      double[] v = random.doubles(n).toArray();
      RealMatrix expected =
          MatrixUtils.inverse(gram.add(MatrixUtils.createRealDiagonalMatrix(ridge)));
      LaneInverse inverse = new LaneInverse(n, 1);

      inverse.compute(
          Stream.of(gram.getData()).map(LanesTest::oneLane).toArray(double[][][]::new),
          oneLane(ridge),
          oneLane(v),
          1);

      for (int j = 0; j < n; j++) {
        assertThat(inverse.diagonal[j][0]).isCloseTo(expected.getEntry(j, j), within(1e-11));
        assertThat(inverse.product[j][0]).isCloseTo(expected.operate(v)[j], within(1e-11));
      }
    }
  }

  private static double[][] oneLane(double[] values) {
    return DoubleStream.of(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
  }

  @Test
  void theDenoiserAgreesWithThePlainOneToThirteenDigits() {
    Random random = new Random(2);
    int count = 500;
    LaneDenoiser lanes = new LaneDenoiser(count);
    Denoiser single = new Denoiser();
    for (int width : new int[] {1, 3, 7, LaneDenoiser.MAX_WIDTH}) {
      double[] observations = random.doubles(count, -width, width).toArray();
      double[] noises = random.doubles(count, -4, 3).map(power -> Math.pow(10, power)).toArray();

      lanes.observe(observations, noises, width, count);

      for (int i = 0; i < count; i++) {
        single.observe(observations[i], noises[i], width, null, 0);
        assertThat(lanes.mean[i]).isCloseTo(single.mean, within(1e-13 * width));
        assertThat(lanes.variance[i])
            .isCloseTo(single.variance, within(1e-20 + 3e-13 * single.variance));
      }
    }
  }
}
