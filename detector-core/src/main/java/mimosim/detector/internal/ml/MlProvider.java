package mimosim.detector.internal.ml;

import java.util.List;
import mimosim.detector.Detector;
import mimosim.detector.Option;
import mimosim.detector.Options;
import mimosim.detector.internal.points.AnyConstellation;
import mimosim.detector.internal.points.PointSearch;
import mimosim.detector.internal.points.PointTree;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.soft.PriorTree;
import mimosim.detector.internal.soft.SolverOutput;
import mimosim.detector.internal.solver.SolverDetector;
import mimosim.detector.internal.spec.BuiltInDetector;

/** Registers {@code ml}. */
public final class MlProvider extends BuiltInDetector {
  private static final Option<Double> CLIP = SolverOutput.clip(20);

  public MlProvider() {
    super(
        "ml",
        Family.EXACT,
        "maximum likelihood for any system, and the fastest way to it",
        List.of(SolverDetector.MAX_NODES, CLIP));
  }

  @Override
  public Detector create(Options options) {
    long maxNodes = options.get(SolverDetector.MAX_NODES);
    double clip = options.get(CLIP);
    return new AnyConstellation(
        new MlDetector(
            maxNodes,
            new SolverOutput(
                (m, n) -> new SingleTreeSearch(new PriorTree(m, n), n, clip), clip, maxNodes)),
        BatchDetector.of(
            SolverDetector.onPoints(maxNodes, PointSearch::new),
            new SolverOutput(
                (m, n) -> new SingleTreeSearch(new PointTree(m, n), n, clip), clip, maxNodes)));
  }
}
