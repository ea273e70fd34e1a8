package mimosim.detector.internal.linear;

import java.util.Arrays;
import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.Problem;
import mimosim.detector.internal.lanes.LaneDetector;
import mimosim.detector.internal.lanes.LaneKernel;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.solver.Solver;
import mimosim.detector.internal.solver.SolverDetector;
import org.jspecify.annotations.Nullable;

/**
 * A linear filter: in a sweep on a batch at a time, and on the real form for any other problem and
 * for the few vectors that are too ill-conditioned for the batch's arithmetic.
 *
 * <p>The textbook filter is a complex one. On the real form of BPSK or PAM it would turn into the
 * widely linear filter, whose curve is far better than the one that readers know by the same name,
 * so that is an option.
 */
final class LinearDetector extends LaneDetector {
  private final Detector real;
  private final Detector onPoints;
  private final LaneKernel.Factory kernels;
  private final boolean needsFullRank;
  private final boolean widelyLinear;

  private LinearDetector(
      Solver.Factory solver,
      LaneKernel.Factory kernels,
      boolean needsFullRank,
      boolean widelyLinear,
      SoftFilter.@Nullable Kind soft) {
    super(soft == null ? null : new SoftFilter(soft, widelyLinear));
    real = SolverDetector.heuristic(solver);
    onPoints = SolverDetector.onPoints(Long.MAX_VALUE, solver);
    this.kernels = kernels;
    this.needsFullRank = needsFullRank;
    this.widelyLinear = widelyLinear;
  }

  static Detector zeroForcing(boolean widelyLinear) {
    return new LinearDetector(
        ZeroForcing::new,
        (tx, lanes) -> new LaneFilter(tx, lanes, /* mmse= */ false),
        /* needsFullRank= */ true,
        widelyLinear,
        SoftFilter.Kind.ZF);
  }

  /** With no prior to cancel by, the hard decisions of both kinds are the same. */
  static Detector mmse(SoftFilter.Kind kind, boolean widelyLinear) {
    return new LinearDetector(
        Mmse::new,
        (tx, lanes) -> new LaneFilter(tx, lanes, /* mmse= */ true),
        /* needsFullRank= */ false,
        widelyLinear,
        kind);
  }

  static Detector of(Solver.Factory solver, LaneKernel.Factory kernels, boolean widelyLinear) {
    return new LinearDetector(solver, kernels, /* needsFullRank= */ false, widelyLinear, null);
  }

  @Override
  public boolean takesAnyPoints() {
    return true;
  }

  @Override
  public Detection detect(Problem problem) {
    if (problem instanceof MimoProblem mimo && !mimo.constellation().isCube()) {
      return onPoints.detect(problem);
    }
    if (!widelyLinear && problem instanceof MimoProblem mimo && mimo.constellation().isReal()) {
      Detection both = real.detect(mimo.withBothAxes());
      return Detection.of(Arrays.copyOf(both.x(), mimo.tx())).withIterations(both.iterations());
    }
    return real.detect(problem);
  }

  @Override
  public int lanes(int rx, int tx, Constellation constellation) {
    return lanesForKernel(rx, tx, constellation, MAX_LANES);
  }

  /** The work on H runs side by side over the blocks, so a batch needs several of them. */
  @Override
  public int lanes(int rx, int tx, Constellation constellation, int coherence) {
    int wanted = Math.max(MAX_LANES, Math.min(4 * MAX_LANES, 16 * coherence));
    return lanesForKernel(rx, tx, constellation, wanted);
  }

  @Override
  protected boolean hasKernel(int rx, int tx, Constellation constellation) {
    return (!needsFullRank || rx >= tx) && !(widelyLinear && constellation.isReal());
  }

  @Override
  protected LaneKernel newKernel(Batch batch) {
    return kernels.create(batch.tx, batch.capacity);
  }
}
