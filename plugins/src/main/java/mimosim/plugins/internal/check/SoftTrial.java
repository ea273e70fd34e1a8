package mimosim.plugins.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mimosim.channel.Labelling;
import mimosim.channel.internal.link.BitLabels;
import mimosim.channel.internal.link.Modulation;
import mimosim.channel.internal.random.FrameRandom;
import mimosim.detector.Detectors;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.problem.Labels;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.problem.Prior;
import mimosim.detector.internal.problem.SoftDecision;
import mimosim.detector.internal.problem.SoftOutput;
import mimosim.plugins.internal.Faults;
import mimosim.plugins.internal.PluginFault;
import org.jspecify.annotations.Nullable;

/**
 * How a detector's LLRs compare with those of brute force, on small problems with each labelling,
 * with and without priors. A heuristic may differ from them in size, but not in meaning.
 */
public final class SoftTrial {
  private static final String KIND = "soft output";
  private static final List<CheckedSystem> LINKS =
      List.of(
          new CheckedSystem(4, 2, Modulation.QAM16),
          new CheckedSystem(4, 2, Modulation.QAM4),
          new CheckedSystem(4, 2, Modulation.BPSK));

  /** The most bits that brute force takes. Beyond them, a search stands in for max-log. */
  private static final int MOST_BITS = 16;

  private static final List<Labelling> LABELLINGS = List.of(Labelling.values());
  private static final double EB_N0_DB = 6;
  private static final double TOLERANCE = 1e-3;

  /** Brute force is sure of a bit from this LLR on. */
  private static final double SURE = 3;

  /** A change of one bit's prior, which its own extrinsic LLR must not follow. */
  private static final double NUDGE = 4;

  /** One problem, the detector's LLRs, and how far the first of them followed its own prior. */
  private record Answer(
      MimoProblem problem,
      Prior prior,
      SoftDecision own,
      SoftDecision maxLog,
      SoftDecision exact,
      double follows) {}

  private final List<Answer> answers = new ArrayList<>();
  private final List<Trial.Finding> findings = new ArrayList<>();

  /** Tries so many problems of each labelling, on one system or else on a few small ones. */
  SoftTrial(
      SoftOutput detector, SoftOutput twin, @Nullable CheckedSystem only, long seed, int count) {
    for (CheckedSystem link : only == null ? LINKS : List.of(only)) {
      for (int i = 0; i < count * LABELLINGS.size() && findings.isEmpty(); i++) {
        FrameRandom random = FrameRandom.substream(seed, KIND, i);
        int[] sent = new int[link.unknowns()];
        MimoProblem problem = link.draw("rayleigh", EB_N0_DB, random.nextLong(), sent);
        Labelling labelling = LABELLINGS.get(i % LABELLINGS.size());
        if (labelling == Labelling.NR && !problem.constellation().isCube()) {
          continue;
        }
        Labels labels = BitLabels.of(labelling, problem.constellation());
        Prior prior = Prior.none(labels, link.tx());
        if (i % 2 == 1) {
          random.gaussians(prior.llrs, 1);
        }
        ask(detector, twin, problem, prior);
      }
    }
    if (findings.isEmpty() && !answers.isEmpty()) {
      judge();
    }
  }

  private void ask(SoftOutput detector, SoftOutput twin, MimoProblem problem, Prior prior) {
    try {
      detector.validate(problem);
      SoftDecision own = detector.detect(problem, prior);
      double[] llrs = own.llrs;
      Prior nudged = new Prior(prior.labels, prior.llrs.clone());
      nudged.llrs[0] += NUDGE;
      double follows = (detector.detect(problem, nudged).llrs[0] - llrs[0]) / NUDGE;
      if (!Arrays.equals(llrs, twin.detect(problem, prior).llrs)) {
        findings.add(
            new Trial.Finding(
                KIND, "not repeatable: it gave two sets of LLRs for one problem", problem, prior));
      }
      boolean small = llrs.length <= MOST_BITS;
      SoftDecision maxLog = reference(small ? "exhaustive" : "ml:max-nodes=1e6", problem, prior);
      answers.add(
          new Answer(
              problem,
              prior,
              own,
              maxLog,
              small ? reference("exhaustive:llr=exact", problem, prior) : maxLog,
              follows));
    } catch (InvalidInputException refused) {
      // The system is not one for this detector.
    } catch (PluginFault | IllegalStateException e) {
      findings.add(new Trial.Finding(KIND, Faults.describe(e), problem, prior));
    }
  }

  private static SoftDecision reference(String spec, MimoProblem problem, Prior prior) {
    return BatchDetector.of(Detectors.create(spec)).soft().orElseThrow().detect(problem, prior);
  }

  private void judge() {
    double follows = median(answers.stream().mapToDouble(Answer::follows));
    Optional<Answer> mislabelled =
        answers.stream()
            .filter(
                answer ->
                    agreement(
                            answers.stream()
                                .filter(other -> other.prior.labels.equals(answer.prior.labels)))
                        < 0.8)
            .findFirst();
    if (agreement(answers.stream()) < 0.25) {
      add(
          "the sign of its LLRs is flipped. An LLR is ln P(0)/P(1), so it is positive for a 0;"
              + " Sionna's have the other sign. Negate them, and the prior.",
          answers.get(0));
    } else if (mislabelled.isPresent()) {
      add(
          "with "
              + mislabelled.get().prior.labels.name
              + " labels its LLRs often have the wrong sign. Take each point's bits from the labels"
              + " that it is given, and put bit b of antenna a at a * (bits per symbol) + b.",
          mislabelled.get());
    } else if (Math.abs(follows) > 0.5) {
      add(
          String.format(
              Locale.ROOT,
              "its LLRs are not extrinsic: each moves by %.1f times its own prior. %s",
              follows,
              follows > 0
                  ? "Subtract the prior from what it returns."
                  : "Subtract the prior only if it was used, and with the sign of ln P(0)/P(1)."),
          answers.get(0));
    }
  }

  private void add(String message, Answer example) {
    findings.add(new Trial.Finding(KIND, message, example.problem, example.prior));
  }

  /** Each of its LLRs over that of brute force, where that is sure. */
  private static DoubleStream ratios(Stream<Answer> some) {
    return some.flatMapToDouble(
        answer ->
            IntStream.range(0, answer.own.llrs.length)
                .filter(i -> Math.abs(answer.exact.llrs[i]) > SURE)
                .mapToDouble(i -> answer.own.llrs[i] / answer.exact.llrs[i]));
  }

  private static double agreement(Stream<Answer> some) {
    return ratios(some).map(ratio -> ratio > 0 ? 1 : ratio == 0 ? 0.5 : 0).average().orElse(1);
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }

  private long equalTo(Function<Answer, SoftDecision> reference) {
    return answers.stream()
        .filter(
            answer -> {
              double[] wanted = reference.apply(answer).llrs;
              return IntStream.range(0, wanted.length)
                  .allMatch(
                      i ->
                          Math.abs(answer.own.llrs[i] - wanted[i])
                              <= TOLERANCE * (1 + Math.abs(wanted[i])));
            })
        .count();
  }

  List<Trial.Finding> findings() {
    return findings;
  }

  /** What it found, in a few sentences. */
  public String summary() {
    if (answers.isEmpty()) {
      return "Its LLRs were not tested, as it answered none of those problems.";
    }
    double scale = Math.abs(median(ratios(answers.stream())));
    return String.format(
            Locale.ROOT,
            "Of %d sets of LLRs, %d equal the max-log ones of brute force and %d the exact"
                + " ones.%nWhere brute force is sure, %.1f%% have its sign, and their median is"
                + " %.2f times its LLR.",
            answers.size(),
            equalTo(Answer::maxLog),
            equalTo(Answer::exact),
            100 * agreement(answers.stream()),
            median(ratios(answers.stream())))
        + (scale < 0.5 || scale > 2
            ? " That is far from 1, which costs a decoder much: see that distances are divided by"
                + " N0."
            : "");
  }
}
