package mimosim.detector.internal.baseline;

import java.util.Arrays;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.lanes.LaneInverse;
import mimosim.detector.internal.lanes.LaneKernel;
import mimosim.detector.internal.lanes.LaneNormal;
import mimosim.detector.internal.lanes.RealLanes;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.Decisions;
import mimosim.detector.internal.problem.Lanes;
import mimosim.detector.internal.soft.LaneDenoiser;

/**
 * {@link ExpectationPropagation} on all lanes at once, for hard decisions on boxes. It rounds
 * differently, so it doubts the lanes in which rounding could decide.
 */
final class LaneEp implements LaneKernel {
  /** Closer than this to the border between two levels, an estimate is in doubt. */
  private static final double BORDER = 1e-5;

  /**
   * A precision this many times its cavity's, or a column this many times its ridge, leaves too few
   * digits.
   */
  private static final double WORST_CONDITION = 1e8;

  private final int iterations;
  private final double damping;
  private final LaneNormal normal;
  private final LaneInverse inverse;
  private final LaneDenoiser denoiser;
  private final int n;

  /** σ²Λ and σ²γ, and Aᵀy + σ²γ. */
  private final double[][] ridge;

  private final double[][] pull;
  private final double[][] side;

  /** Of the cavity of one unknown. */
  private final double[] cavityRidge;

  private final double[] cavityPull;
  private final double[] cavityMean;
  private final double[] cavityVariance;

  /** The share of the way to its new value that a factor goes. */
  private final double[] step;

  /** The sum of the ratios of precision to cavity, which is what rounding errors grow by. */
  private final double[] loss;

  LaneEp(Batch batch, int iterations, double damping) {
    this.iterations = iterations;
    this.damping = damping;
    normal = new LaneNormal(batch);
    n = normal.shape.n;
    inverse = new LaneInverse(n, batch.capacity);
    denoiser = new LaneDenoiser(batch.capacity);
    ridge = Lanes.allocate(n, batch.capacity);
    pull = Lanes.allocate(n, batch.capacity);
    side = Lanes.allocate(n, batch.capacity);
    double[][] arrays = Lanes.allocate(6, batch.capacity);
    cavityRidge = arrays[0];
    cavityPull = arrays[1];
    cavityMean = arrays[2];
    cavityVariance = arrays[3];
    step = arrays[4];
    loss = arrays[5];
  }

  @Override
  public void detect(Batch batch, Decisions decisions, boolean[] doubtful) {
    int count = batch.count;
    double noise = batch.noiseVariance / 2;
    normal.form(batch, doubtful);
    start(noise, doubtful, count);
    for (int left = iterations - 1; left >= 0; left--) {
      Batch.stopIfInterrupted();
      for (int j = 0; j < n; j++) {
        RealLanes.add(side[j], normal.b[j], pull[j], count);
      }
      inverse.compute(normal.gram, ridge, side, count);
      for (int j = 0; j < n; j++) {
        takeOut(
            inverse.diagonal[j],
            inverse.product[j],
            ridge[j],
            pull[j],
            cavityRidge,
            cavityPull,
            count);
        observe(
            noise,
            inverse.diagonal[j],
            cavityRidge,
            cavityPull,
            cavityMean,
            cavityVariance,
            loss,
            count);
        if (left > 0) {
          refine(j, noise, count);
        } else {
          decide(j, decisions.levels[j], doubtful, count);
        }
      }
    }
    Arrays.fill(decisions.iterations, 0, count, iterations);
  }

  /** Doubts the lanes in which the noise is so small that a floor would take its place. */
  private void start(double noise, boolean[] doubtful, int count) {
    Arrays.fill(loss, 0);
    for (int j = 0; j < n; j++) {
      double first = noise / normal.shape.variance(j);
      Arrays.fill(ridge[j], first);
      Arrays.fill(pull[j], 0);
      double most = Math.min(first * WORST_CONDITION, noise / ExpectationPropagation.LEAST_NOISE);
      for (int lane = 0; lane < count; lane++) {
        doubtful[lane] |= normal.gram[j][j][lane] > most;
      }
    }
  }

  private void refine(int j, double noise, int count) {
    denoiser.observe(cavityMean, cavityVariance, normal.shape.width[j], count);
    double[] precision = denoiser.variance;
    toPrecision(noise, precision, count);
    chooseStep(1 - damping, precision, cavityRidge, normal.gram[j][j], step, count);
    move(step, precision, denoiser.mean, cavityRidge, cavityPull, ridge[j], pull[j], count);
  }

  private void decide(int j, int[] levels, boolean[] doubtful, int count) {
    int width = normal.shape.width[j];
    for (int lane = 0; lane < count; lane++) {
      double estimate = 0.5 * width + cavityMean[lane];
      double nearest = Math.rint(estimate);
      levels[lane] = Math.max(0, Math.min(width, (int) nearest));
      // Written so that NaN is doubtful too.
      doubtful[lane] |=
          !(Math.abs(estimate - nearest) < 0.5 - BORDER && loss[lane] < WORST_CONDITION);
    }
  }

  private static void takeOut(
      double[] variance,
      double[] mean,
      double[] ridge,
      double[] pull,
      double[] cavityRidge,
      double[] cavityPull,
      int count) {
    for (int i = 0; i < count; i++) {
      double precision = 1 / variance[i];
      cavityRidge[i] = precision - ridge[i];
      cavityPull[i] = precision * mean[i] - pull[i];
    }
  }

  private static void observe(
      double noise,
      double[] posterior,
      double[] ridge,
      double[] pull,
      double[] mean,
      double[] variance,
      double[] loss,
      int count) {
    for (int i = 0; i < count; i++) {
      double inverse = 1 / ridge[i];
      mean[i] = pull[i] * inverse;
      variance[i] = noise * inverse;
      loss[i] += Math.abs(inverse / posterior[i]);
    }
  }

  private static void toPrecision(double noise, double[] variance, int count) {
    for (int i = 0; i < count; i++) {
      variance[i] = noise / Math.max(variance[i], ExpectationPropagation.LEAST_VARIANCE);
    }
  }

  /** A factor that would get a negative variance stays. */
  private static void chooseStep(
      double share,
      double[] precision,
      double[] cavityRidge,
      double[] norm,
      double[] step,
      int count) {
    for (int i = 0; i < count; i++) {
      step[i] =
          share
              * RealLanes.isPositive(
                  precision[i] - cavityRidge[i] - NormalEquations.LEAST_RIDGE * norm[i]);
    }
  }

  private static void move(
      double[] step,
      double[] precision,
      double[] mean,
      double[] cavityRidge,
      double[] cavityPull,
      double[] ridge,
      double[] pull,
      int count) {
    for (int i = 0; i < count; i++) {
      double share = step[i];
      double wanted = precision[i];
      double newPull = pull[i] + share * (wanted * mean[i] - cavityPull[i] - pull[i]);
      ridge[i] += share * (wanted - cavityRidge[i] - ridge[i]);
      pull[i] = newPull;
    }
  }
}
