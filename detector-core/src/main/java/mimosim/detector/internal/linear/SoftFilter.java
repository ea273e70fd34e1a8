package mimosim.detector.internal.linear;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mimosim.detector.Detection;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Decisions;
import mimosim.detector.internal.problem.Labels;
import mimosim.detector.internal.problem.Lanes;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.problem.Prior;
import mimosim.detector.internal.problem.SoftBits;
import mimosim.detector.internal.problem.SoftDecision;
import mimosim.detector.internal.problem.SoftOutput;
import mimosim.detector.internal.soft.AxisPriors;
import mimosim.detector.internal.soft.Denoiser;
import mimosim.detector.internal.soft.PointDenoiser;
import org.jspecify.annotations.Nullable;

/**
 * The soft output of the linear filters. MMSE with parallel interference cancellation (Studer et
 * al. 2011) takes each symbol's mean s̄ⱼ and complex variance vⱼ from the prior. With D =
 * diag(N0/vⱼ), W = (HᴴH + D)⁻¹ and the gain gⱼ = 1 − DⱼⱼWⱼⱼ, its unbiased estimate and that one's
 * precision are
 *
 * <pre>  zⱼ = s̄ⱼ + [W Hᴴ(y − Hs̄)]ⱼ / gⱼ,   ρⱼ = gⱼ / (N0 Wⱼⱼ).</pre>
 *
 * MMSE is the same with no prior, and zero forcing has D = 0 too.
 *
 * <p>C. Studer, S. Fateh and D. Seethaler, "ASIC implementation of soft-input soft-output MIMO
 * detection using MMSE parallel interference cancellation", IEEE Journal of Solid-State Circuits
 * 46(7), 1754–1765, 2011.
 */
final class SoftFilter implements SoftOutput {
  enum Kind {
    ZF,
    MMSE,
    PIC
  }

  /** A larger ridge, as a share of its column's norm, would leave the gain too few digits. */
  private static final double MOST_RIDGE = 1e8;

  private final Kind kind;
  private final boolean widelyLinear;
  private @Nullable Workspace workspace;

  SoftFilter(Kind kind, boolean widelyLinear) {
    this.kind = kind;
    this.widelyLinear = widelyLinear;
  }

  @Override
  public void validate(MimoProblem problem) {
    if (kind == Kind.ZF
        && (isReal(problem.constellation()) ? 2 : 1) * problem.rx() < problem.tx()) {
      throw new InvalidInputException(
          "zf has no soft output with more transmit than receive antennas, as it cannot part the"
              + " streams; use mmse");
    }
  }

  private boolean isReal(Constellation constellation) {
    return widelyLinear && constellation.isReal();
  }

  @Override
  public SoftDecision detect(MimoProblem problem, Prior prior) {
    SoftBits bits = new SoftBits(prior.labels, problem.tx(), 1);
    bits.setPrior(0, prior.llrs);
    detect(Batch.of(problem), bits, new Decisions(0, 1));
    double[] llrs = bits.extrinsic(0);
    return new SoftDecision(Detection.of(prior.labels.decide(llrs)), llrs);
  }

  @Override
  public void detect(Batch batch, SoftBits bits, Decisions decisions) {
    Workspace space = workspace;
    if (space == null || !space.fits(batch, bits.labels)) {
      space = new Workspace(batch, bits.labels);
      workspace = space;
    }
    // Priors give each vector a filter of its own.
    space.detect(kind == Kind.PIC && bits.hasPrior ? batch.perLane() : batch, bits);
    // NaN spreads to all the bits of its lane.
    double[] last = bits.extrinsic[bits.extrinsic.length - 1];
    for (decisions.count = 0; decisions.count < batch.count; decisions.count++) {
      if (Double.isNaN(last[decisions.count])) {
        throw new IllegalStateException(
            "an LLR is NaN, as H, y and N0 are too far from 1; scale them");
      }
    }
  }

  private final class Workspace {
    final Labels labels;
    final LaneCholesky solver;
    final LaneDemapper demapper;
    final AxisPriors priors;
    final Denoiser denoiser = new Denoiser();
    final PointDenoiser joint = new PointDenoiser();
    final double[] pointRe;
    final double[] pointIm;

    /** By real unknown; with PAM those of the imaginary parts stay 0. */
    final double[][] mean;

    final double[][] variance;
    final double[][] ridge;
    final double[][] residual;
    final double[] precision;

    Workspace(Batch batch, Labels labels) {
      this.labels = labels;
      solver = new LaneCholesky(batch.tx, batch.capacity);
      demapper = new LaneDemapper(labels, batch.tx, batch.capacity);
      priors = new AxisPriors(labels, 2 * batch.tx);
      mean = Lanes.allocate(2 * batch.tx, batch.capacity);
      variance = Lanes.allocate(batch.tx, batch.capacity);
      ridge = Lanes.allocate(batch.tx, batch.capacity);
      residual = Lanes.allocate(2 * batch.rx, batch.capacity);
      precision = new double[batch.capacity];
      pointRe =
          IntStream.range(0, batch.constellation.size())
              .mapToDouble(batch.constellation::re)
              .toArray();
      pointIm =
          IntStream.range(0, batch.constellation.size())
              .mapToDouble(batch.constellation::im)
              .toArray();
    }

    boolean fits(Batch batch, Labels others) {
      return labels.equals(others)
          && ridge.length == batch.tx
          && residual.length == 2 * batch.rx
          && precision.length >= batch.count;
    }

    void detect(Batch batch, SoftBits bits) {
      int count = batch.count;
      int tx = batch.tx;
      boolean cancels = kind == Kind.PIC && bits.hasPrior;
      if (cancels) {
        expect(batch, bits);
      }
      solver.form(batch, cancels ? cancel(batch) : batch.y);
      if (isReal(batch.constellation)) {
        Stream.of(solver.gram.im).flatMap(Stream::of).forEach(part -> Arrays.fill(part, 0));
      }
      // A real filter meets half of the noise.
      double noise =
          kind == Kind.ZF ? 0 : batch.noiseVariance / (isReal(batch.constellation) ? 2 : 1);
      for (int j = 0; j < tx; j++) {
        if (!cancels) {
          Arrays.fill(variance[j], 0, count, batch.constellation.energy());
        }
        setRidge(ridge[j], noise, variance[j], solver.norms[j], batch.matrices());
      }
      solver.factor(ridge, batch);
      for (int j = 0; j < tx; j++) {
        solver.estimate(j, batch);

        weigh(solver.weight, ridge[j], batch.noiseVariance, precision, batch.matrices());
        batch.blocks.spread(precision);
        batch.blocks.scale(solver.estimateRe, solver.estimateIm, solver.weight, count);
        for (int lane = 0; cancels && lane < count; lane++) {
          solver.estimateRe[lane] += precision[lane] * mean[j][lane];
          solver.estimateIm[lane] += precision[lane] * mean[tx + j][lane];
        }
        demapper.demap(j, precision, solver.estimateRe, solver.estimateIm, bits, cancels, count);
      }
    }

    /** Works out the symbols' means and variances. */
    void expect(Batch batch, SoftBits bits) {
      int n = batch.constellation.axes() * batch.tx;
      for (int lane = 0; lane < batch.count; lane++) {
        priors.load(bits.prior(lane), n, j -> j);
        for (int j = 0; !batch.constellation.isBox() && j < n; j++) {
          joint.observe(pointRe, pointIm, 0, 0, Double.POSITIVE_INFINITY, priors.costs[j]);
          mean[j][lane] = joint.meanRe;
          mean[n + j][lane] = joint.meanIm;
          variance[j][lane] = joint.variance;
        }
        for (int j = 0; batch.constellation.isBox() && j < n; j++) {
          denoiser.expect(priors, j);
          // Amplitudes lie twice as far apart as levels.
          mean[j][lane] = 2 * denoiser.mean;
          variance[j % batch.tx][lane] =
              4 * denoiser.variance + (j < batch.tx ? 0 : variance[j - batch.tx][lane]);
        }
      }
    }

    /** Returns y − Hs̄. */
    double[][] cancel(Batch batch) {
      int rx = batch.rx;
      for (int r = 0; r < rx; r++) {
        Lanes.clear(residual[r], residual[rx + r], batch.count);
        for (int j = 0; j < batch.tx; j++) {
          int at = 2 * rx * j + r;
          Lanes.addProduct(
              residual[r],
              residual[rx + r],
              batch.h[at],
              batch.h[at + rx],
              mean[j],
              mean[batch.tx + j],
              batch.count);
        }
      }
      for (int i = 0; i < residual.length; i++) {
        for (int lane = 0; lane < batch.count; lane++) {
          residual[i][lane] = batch.y[i][lane] - residual[i][lane];
        }
      }
      return residual;
    }
  }

  /** N0/v, within the bounds that keep a singular matrix and a sure symbol from harm. */
  private static void setRidge(
      double[] ridge, double noise, double[] variance, double[] norm, int count) {
    for (int lane = 0; lane < count; lane++) {
      ridge[lane] = Math.min(noise / (variance[lane] + 1e-100), MOST_RIDGE * norm[lane]);
    }
    for (int lane = 0; lane < count; lane++) {
      ridge[lane] = Math.max(ridge[lane], NormalEquations.LEAST_RIDGE * norm[lane] + 1e-200);
    }
  }

  /** Writes ρ, and turns Wⱼⱼ into 1 / (N0 Wⱼⱼ). */
  private static void weigh(
      double[] weight, double[] ridge, double noise, double[] precision, int count) {
    for (int lane = 0; lane < count; lane++) {
      double inverse = 1 / (noise * weight[lane]);
      precision[lane] = inverse * (1 - ridge[lane] * weight[lane]);
      weight[lane] = inverse;
    }
  }
}
