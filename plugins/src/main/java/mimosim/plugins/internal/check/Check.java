package mimosim.plugins.internal.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import mimosim.channel.internal.link.Modulation;
import mimosim.detector.Detector;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.plugins.internal.Registry;
import org.jspecify.annotations.Nullable;

/**
 * All that {@code check} learns of a detector.
 *
 * @param seemsOfOneSize whether it may have failed only for being tried on systems of many sizes;
 *     the findings then hold just the first of those faults
 * @param soft empty if it gives no LLRs
 */
public record Check(
    List<Trial> trials,
    List<Trial.Finding> findings,
    boolean seemsOfOneSize,
    Optional<SoftTrial> soft) {
  /** Tries a detector on so many problems of every awkward kind, unless it hangs first. */
  public static Check ofEverySize(Registry registry, String spec, long seed, int count) {
    return of(AwkwardProblems.KINDS, null, registry, spec, seed, count);
  }

  /** The same with the kinds that one complex system has. */
  public static Check ofSize(
      int rx, int tx, Modulation modulation, Registry registry, String spec, long seed, int count) {
    if (!modulation.constellation().isBox()) {
      throw new InvalidInputException(
          "check compares with brute force on integer boxes, and the points of "
              + modulation.title()
              + " form none; check with 16qam, say, or sweep beside --detector exhaustive");
    }
    CheckedSystem link = new CheckedSystem(rx, tx, modulation);
    return of(AwkwardProblems.of(link), link, registry, spec, seed, count);
  }

  private static Check of(
      List<AwkwardProblems.Kind> kinds,
      @Nullable CheckedSystem only,
      Registry registry,
      String spec,
      long seed,
      int count) {
    List<Trial> trials = new ArrayList<>();
    try (BatchDetector detector = registry.create(spec);
        BatchDetector twin = registry.create(spec)) {
      for (AwkwardProblems.Kind kind : kinds) {
        Trial trial = new Trial(kind.name(), kind.link(), kind.draw(seed, count));
        trial.run(detector, twin, trials.stream().anyMatch(earlier -> earlier.tried() == 0));
        trials.add(trial);
        if (trial.hung()) {
          return new Check(trials, findings(trials, false), false, Optional.empty());
        }
      }
      boolean oneSize = seemsOfOneSize(trials);
      List<Trial.Finding> findings = findings(trials, oneSize);
      Optional<SoftTrial> soft =
          oneSize
              ? Optional.empty()
              : detector
                  .soft()
                  .map(
                      output ->
                          new SoftTrial(output, twin.soft().orElseThrow(), only, seed, count));
      soft.ifPresent(trial -> findings.addAll(trial.findings()));
      guessing(detector, trials, seed).ifPresent(findings::add);
      return new Check(trials, findings, oneSize, soft);
    }
  }

  private static List<Trial.Finding> findings(List<Trial> trials, boolean oneSize) {
    List<Trial.Finding> findings = new ArrayList<>();
    boolean shown = false;
    for (Trial trial : trials) {
      if (!(oneSize && shown && trial.failedAtOnce())) {
        findings.addAll(trial.findings());
      }
      shown |= trial.failedAtOnce();
    }
    return findings;
  }

  /** Whether it answers on one number of antennas or one modulation at most, of several tried. */
  private static boolean seemsOfOneSize(List<Trial> trials) {
    List<CheckedSystem> answered =
        links(trials.stream().filter(trial -> trial.valid() > 0).toList());
    List<CheckedSystem> failed = links(trials.stream().filter(Trial::failedAtOnce).toList());
    return links(trials).size() > 1
        && (trials.stream().allMatch(trial -> trial.valid() == 0)
            || (failed.stream().anyMatch(link -> !answered.contains(link))
                && (isOne(answered, CheckedSystem::rx)
                    || isOne(answered, CheckedSystem::tx)
                    || isOne(answered, CheckedSystem::modulation))));
  }

  private static boolean isOne(List<CheckedSystem> links, Function<CheckedSystem, Object> part) {
    return links.stream().map(part).distinct().count() <= 1;
  }

  private static List<CheckedSystem> links(List<Trial> trials) {
    return trials.stream().map(Trial::link).filter(Objects::nonNull).distinct().toList();
  }

  /** On the easiest system that it answers on, so that a weak detector can show what it does. */
  private static Optional<Trial.Finding> guessing(
      Detector detector, List<Trial> trials, long seed) {
    return links(trials.stream().filter(Trial::isAllValid).toList()).stream()
        .max(Comparator.comparingDouble(link -> (double) link.rx() / link.tx()))
        .flatMap(link -> Guessing.test(detector, link, seed));
  }
}
