package mimosim.detector.internal.baseline;

import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.Problem;
import mimosim.detector.internal.lanes.LaneDetector;
import mimosim.detector.internal.lanes.LaneKernel;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.SoftOutput;
import mimosim.detector.internal.soft.LaneDenoiser;
import mimosim.detector.internal.solver.SolverDetector;

/** {@link ExpectationPropagation} on boxes, with {@link LaneEp} for batches. */
final class EpDetector extends LaneDetector {
  /** Over more undamped iterations than this, an EP that does not settle may magnify rounding. */
  private static final double LONGEST_WAY = 10;

  /** Beyond so many iterations times unknowns³, a sweep's slices hold too few vectors for lanes. */
  private static final double MOST_WORK = 1.2e6;

  private final int iterations;
  private final double damping;
  private final Detector single;

  EpDetector(int iterations, double damping, SoftOutput soft) {
    super(soft);
    this.iterations = iterations;
    this.damping = damping;
    single =
        SolverDetector.heuristic((m, n) -> new ExpectationPropagation(m, n, iterations, damping));
  }

  @Override
  public Detection detect(Problem problem) {
    return single.detect(problem);
  }

  @Override
  public int lanes(int rx, int tx, Constellation constellation) {
    return lanesForKernel(rx, tx, constellation, MAX_LANES);
  }

  @Override
  protected boolean hasKernel(int rx, int tx, Constellation constellation) {
    double n = constellation.axes() * tx;
    return iterations * n * n * n <= MOST_WORK
        && iterations * (1 - damping) <= LONGEST_WAY
        && Math.max(constellation.levels(0), constellation.levels(1)) - 1 <= LaneDenoiser.MAX_WIDTH;
  }

  @Override
  protected LaneKernel newKernel(Batch batch) {
    return new LaneEp(batch, iterations, damping);
  }
}
