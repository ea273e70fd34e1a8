package mimosim.detector.internal.soft;

import java.util.Arrays;
import mimosim.detector.Detection;
import mimosim.detector.Option;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.Presolve;
import mimosim.detector.internal.limits.Limits;
import mimosim.detector.internal.problem.Labels;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.problem.Prior;
import mimosim.detector.internal.problem.SoftDecision;
import mimosim.detector.internal.problem.SoftOutput;
import mimosim.detector.internal.text.Numbers;
import mimosim.detector.internal.tree.NodeBudget;
import org.jspecify.annotations.Nullable;

/**
 * Turns a {@link SoftSolver}'s costs of levels into extrinsic LLRs: the cost of the levels with a
 * bit at 1, less that of those with it at 0, less the bit's prior.
 */
public final class SolverOutput implements SoftOutput {
  /** Keeps the ratio of a squared distance to the noise finite. */
  private static final double LEAST_NOISE = 1e-100;

  private final SoftSolver.Factory factory;
  private final double clip;
  private final long maxNodes;
  private final NodeBudget budget = new NodeBudget();
  private @Nullable Workspace workspace;

  /** Takes the largest size of an LLR, and the node budget. */
  public SolverOutput(SoftSolver.Factory factory, double clip, long maxNodes) {
    this.factory = factory;
    this.clip = Math.min(clip, Limits.MAX_LLR);
    this.maxNodes = maxNodes;
  }

  /** For a solver that needs neither. */
  public SolverOutput(SoftSolver.Factory factory) {
    this(factory, Limits.MAX_LLR, Long.MAX_VALUE);
  }

  /** The option of the searches that may find no point with the other value of a bit. */
  public static Option<Double> clip(double defaultValue) {
    return Option.real(
        "clip", defaultValue, 1e-3, Limits.MAX_LLR, "with soft output, the largest size of an LLR");
  }

  @Override
  public SoftDecision detect(MimoProblem problem, Prior prior) {
    Workspace space = workspace;
    Labels labels = prior.labels;
    int columns = labels.constellation.isBox() ? problem.columns() : 2 * problem.tx();
    if (space == null
        || space.rows != problem.rows()
        || space.costs.length != columns
        || !space.priors.labels.equals(labels)) {
      space = new Workspace(problem.rows(), columns, labels, factory);
      workspace = space;
    }
    BoxProblem box =
        labels.constellation.isBox()
            ? space.presolve.load(problem, /* exact= */ false)
            : space.presolve.loadPoints(problem);
    space.priors.load(prior, box.choices(), space.presolve::source);
    for (int j = 0; j < box.choices(); j++) {
      space.costs[j] = Vectors.sized(space.costs[j], space.priors.costs[j].length);
      Arrays.fill(space.costs[j], Double.POSITIVE_INFINITY);
    }
    budget.reset(maxNodes);
    double noiseStd = Math.max(LEAST_NOISE, space.presolve.noiseStd());
    boolean finished =
        box.n == 0 || space.solver.weigh(box, noiseStd, space.priors, space.costs, budget);
    // Of an unknown that presolving dropped, y tells nothing.
    double[] llrs = new double[prior.llrs.length];
    for (int j = 0; j < box.choices(); j++) {
      for (int b = 0; b < space.priors.axes[j].bits; b++) {
        llrs[labels.place(space.presolve.source(j), b, problem.tx())] = llr(space, j, b);
      }
    }
    int[] x = labels.decide(llrs);
    return new SoftDecision(
        (finished ? Detection.of(x) : Detection.cutShort(x))
            .withNodes(budget.spent())
            .withIterations(box.n == 0 ? 0 : space.solver.iterations()),
        llrs);
  }

  private double llr(Workspace space, int j, int b) {
    double zero = Double.POSITIVE_INFINITY;
    double one = Double.POSITIVE_INFINITY;
    for (int level = 0; level < space.costs[j].length; level++) {
      if (space.priors.axes[j].bit(level, b) == 0) {
        zero = space.solver.either(zero, space.costs[j][level]);
      } else {
        one = space.solver.either(one, space.costs[j][level]);
      }
    }
    boolean unseen = zero == Double.POSITIVE_INFINITY && one == Double.POSITIVE_INFINITY;
    double llr = unseen ? 0 : Numbers.clip(one - zero - space.priors.llrs[j][b], clip);
    if (Double.isNaN(llr)) {
      throw new IllegalStateException("an LLR is NaN");
    }
    return llr;
  }

  private static final class Workspace {
    final int rows;
    final Presolve presolve;
    final AxisPriors priors;
    final double[][] costs;
    final SoftSolver solver;

    Workspace(int rows, int columns, Labels labels, SoftSolver.Factory factory) {
      this.rows = rows;
      presolve = new Presolve(rows, columns);
      priors = new AxisPriors(labels, columns);
      costs = new double[columns][0];
      solver = factory.create(rows, columns);
    }
  }
}
