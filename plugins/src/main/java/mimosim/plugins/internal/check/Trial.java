package mimosim.plugins.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.Detectors;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Problem;
import mimosim.detector.internal.problem.Answers;
import mimosim.detector.internal.problem.Prior;
import mimosim.plugins.internal.Faults;
import mimosim.plugins.internal.PluginFault;
import mimosim.plugins.internal.Reply;
import org.jspecify.annotations.Nullable;

/** How a detector does on the problems of one kind. */
public final class Trial {
  /** The first problem of a kind on which the detector showed one sort of fault. */
  public record Finding(String kind, String message, Problem problem, @Nullable Prior prior) {
    /** One of a hard decision. */
    Finding(String kind, String message, Problem problem) {
      this(kind, message, problem, null);
    }
  }

  /** The most points that brute force tries. Beyond them, a search with a budget stands in. */
  private static final double MOST_POINTS = 1 << 16;

  private static final String SEARCH = "ml:max-nodes=1e6";

  private final String kind;
  private final @Nullable CheckedSystem link;
  private final List<Problem> problems;
  private final List<Finding> findings = new ArrayList<>();
  private final List<Detection> answers = new ArrayList<>();
  private final Set<String> ignored = new LinkedHashSet<>();
  private int tried;
  private int optimal;
  private int unsettled;
  private int falseClaims;
  private int repeated;
  private long nanos;
  private boolean hung;
  private String refusal = "";

  Trial(String kind, @Nullable CheckedSystem link, List<Problem> problems) {
    this.link = link;
    this.kind = kind;
    this.problems = problems;
  }

  /**
   * Ends at the first invalid answer. The twin goes backward, which shows any state carried over.
   *
   * @param needsComplex whether the detector has already turned out to need the complex form
   */
  void run(Detector detector, Detector twin, boolean needsComplex) {
    Problem problem = problems.get(0);
    try {
      detector.validate(problem);
      for (; tried < problems.size(); tried++) {
        problem = problems.get(tried);
        judge(problem, Reply.of(detector, problem));
      }
      for (int i = tried - 1; i >= 0; i--) {
        problem = problems.get(i);
        if (Arrays.equals(Reply.of(twin, problem).detection().x(), answers.get(i).x())) {
          repeated++;
        } else if (repeated == tried - 1 - i) {
          findings.add(
              new Finding(
                  kind,
                  "not repeatable: it gave two answers to one problem. Take any randomness from the"
                      + " vector's seed: problem.seed() in Java, a parameter seed in Python,"
                      + " an option seed in a .m file.",
                  problem));
        }
      }
    } catch (InvalidInputException e) {
      refusal = e.getMessage();
    } catch (PluginFault | IllegalStateException e) {
      String message = Faults.describe(e);
      if (problem.complex().isEmpty()
          && message.contains("NoSuchElementException: No value present")
          && (needsComplex || problem.noiseStd().isPresent())) {
        refusal = "it needs the complex form";
        return;
      }
      tried = Math.min(problems.size(), tried + 1);
      hung = e instanceof PluginFault fault && fault.isHang();
      findings.add(new Finding(kind, message, problem));
    }
  }

  private void judge(Problem problem, Reply reply) {
    answers.add(reply.detection());
    ignored.addAll(reply.ignored());
    nanos += reply.nanos();
    int[] found = reply.detection().x();
    Detection reference = reference(problem);
    int[] best = reference.x();
    if (Answers.isAsGood(problem, found, best)) {
      optimal += reference.isOptimal() ? 1 : 0;
      unsettled += reference.isOptimal() ? 0 : 1;
    } else if (reply.detection().isOptimal() && falseClaims++ == 0) {
      findings.add(
          new Finding(
              kind,
              "false claim of optimality: its objective is "
                  + problem.objective(found)
                  + (reference.isOptimal() ? ", the optimum " : ", another point's ")
                  + problem.objective(best),
              problem));
    }
  }

  private static Detection reference(Problem problem) {
    double points = 1;
    for (int j = 0; j < problem.columns(); j++) {
      points *= problem.upper(j) - problem.lower(j) + 1;
    }
    return Detectors.create(points <= MOST_POINTS ? "exhaustive" : SEARCH).detect(problem);
  }

  @Nullable CheckedSystem link() {
    return link;
  }

  boolean hung() {
    return hung;
  }

  boolean failedAtOnce() {
    return tried > 0 && answers.isEmpty();
  }

  boolean isAllValid() {
    return answers.size() == problems.size();
  }

  /** The number of answers that a search could neither beat nor prove optimal within its budget. */
  public int unsettled() {
    return unsettled;
  }

  public String kind() {
    return kind;
  }

  /** The number of answers that were points of the box. */
  public int valid() {
    return answers.size();
  }

  public int falseClaims() {
    return falseClaims;
  }

  /** The number of answers that a second instance of the detector gave too. */
  public int repeated() {
    return repeated;
  }

  public double secondsPerAnswer() {
    return (double) nanos / 1e9 / answers.size();
  }

  /** The names of the detector's own counters, on any answer. */
  public List<String> counters() {
    return answers.stream()
        .flatMap(answer -> answer.counters().keySet().stream())
        .distinct()
        .toList();
  }

  /** What a script returned to no use, and why. */
  public Set<String> ignored() {
    return ignored;
  }

  public List<Finding> findings() {
    return findings;
  }

  public int tried() {
    return tried;
  }

  public int optimal() {
    return optimal;
  }

  public String refusal() {
    return refusal;
  }
}
