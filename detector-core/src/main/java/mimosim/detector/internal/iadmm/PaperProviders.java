package mimosim.detector.internal.iadmm;

import static mimosim.detector.internal.solver.SolverDetector.MAX_NODES;

import java.util.ArrayList;
import java.util.List;
import mimosim.detector.Detector;
import mimosim.detector.Option;
import mimosim.detector.Options;
import mimosim.detector.internal.solver.SolverDetector;
import mimosim.detector.internal.spec.BuiltInDetector;
import org.jspecify.annotations.Nullable;

/**
 * Registers the detectors of Chang and Ma (2023), with the defaults of its sections 5.3 and 5.4.
 */
public final class PaperProviders {
  private static final Schedule.Settings ALONE = Schedule.Settings.of("", "", 1, 1.05, 2, 200);
  private static final Schedule.Settings RADIUS =
      Schedule.Settings.of("", "first radius: ", 0.2, 1.1, 2, 100);
  private static final Schedule.Settings ROOT =
      Schedule.Settings.of("root-", "bound at level n+1: ", 0.02, 1.5, 2, 20);
  private static final Schedule.Settings BRANCH =
      Schedule.Settings.of("branch-", "bounds from level n: ", 0.05, 2, 1, 5);
  private static final Option<Long> LEVELS =
      Option.integer(
          "branch-levels", 2, 0, 64, "levels, from n down, at which branches are bounded");

  private PaperProviders() {}

  private static List<Option<?>> withShared(List<List<Option<?>>> groups) {
    List<Option<?>> options = new ArrayList<>();
    groups.forEach(options::addAll);
    options.addAll(List.of(Penalty.WITHOUT_NOISE, MAX_NODES));
    return options;
  }

  private static Detector iadmmDts(Options options, IadmmDts.@Nullable Bounding bounding) {
    return SolverDetector.exact(
        options.get(MAX_NODES),
        (m, n) -> new IadmmDts(m, n, Penalty.read(options), RADIUS.read(options), bounding));
  }

  /** {@code iadmm-dts}. */
  public static final class ForIadmmDts extends BuiltInDetector {
    public ForIadmmDts() {
      super(
          "iadmm-dts",
          Family.EXACT,
          "tree search with a first radius and lower bounds from IADMM (Chang and Ma 2023)",
          withShared(List.of(RADIUS.all(), ROOT.all(), BRANCH.all(), List.of(LEVELS))));
    }

    @Override
    public Detector create(Options options) {
      return iadmmDts(
          options,
          new IadmmDts.Bounding(
              ROOT.read(options), BRANCH.read(options), options.get(LEVELS).intValue()));
    }
  }

  /** {@code iadmm-dts0}. */
  public static final class ForIadmmDts0 extends BuiltInDetector {
    public ForIadmmDts0() {
      super(
          "iadmm-dts0",
          Family.EXACT,
          "iadmm-dts without the lower bounds",
          withShared(List.of(RADIUS.all())));
    }

    @Override
    public Detector create(Options options) {
      return iadmmDts(options, null);
    }
  }

  /** {@code dts}. */
  public static final class ForDts extends BuiltInDetector {
    public ForDts() {
      super("dts", Family.EXACT, "direct tree search (Chang and Yang 2007)", List.of(MAX_NODES));
    }

    @Override
    public Detector create(Options options) {
      return SolverDetector.exact(options.get(MAX_NODES), Dts::new);
    }
  }

  /** {@code iadmm}. */
  public static final class ForIadmm extends BuiltInDetector {
    public ForIadmm() {
      super(
          "iadmm",
          Family.HEURISTIC,
          "ADMM with an integer x-update (Chang and Ma 2023, Algorithm 1)",
          withShared(List.of(ALONE.all())));
    }

    @Override
    public Detector create(Options options) {
      return SolverDetector.heuristic(
          options.get(MAX_NODES),
          (m, n) ->
              new Iadmm(n, XUpdate.integer(m, n, 1), ALONE.read(options), Penalty.read(options)));
    }
  }

  /** {@code admm}. */
  public static final class ForAdmm extends BuiltInDetector {
    private static final Option<Double> ALPHA =
        Option.real("alpha", 1, 1e-6, 1e6, "the fixed penalty is rho = 2 (alpha * lambda*)^2");

    public ForAdmm() {
      super(
          "admm",
          Family.HEURISTIC,
          "ADMM with a real x-update (Chang and Ma 2023, equation 17)",
          List.of(ALPHA, ALONE.k(), Penalty.WITHOUT_NOISE));
    }

    @Override
    public Detector create(Options options) {
      int iterations = options.get(ALONE.k()).intValue();
      Schedule fixed = new Schedule(options.get(ALPHA), 1, iterations, iterations);
      return SolverDetector.heuristic(
          (m, n) -> new Iadmm(n, new RealUpdate(m, n), fixed, Penalty.read(options)));
    }
  }
}
