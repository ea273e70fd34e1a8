package mimosim.cli.internal.command;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import mimosim.channel.internal.link.Modulation;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.limits.CounterRules;
import mimosim.detector.internal.text.Numbers;
import mimosim.formats.internal.io.SafeFiles;
import mimosim.formats.internal.problem.ProblemFile;
import mimosim.plugins.internal.check.Check;
import mimosim.plugins.internal.check.Trial;
import mimosim.simulation.internal.settings.Durations;
import mimosim.simulation.internal.settings.GivenSettings;
import mimosim.simulation.internal.settings.Setting;
import mimosim.simulation.internal.settings.Settings;
import mimosim.simulation.internal.store.ResultFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code mimosim check}. */
@Command(
    name = "check",
    modelTransformer = SettingFlags.OfChecks.class,
    description = "Tries a detector on small problems of every awkward kind, against brute force.",
    footer = {
      "",
      "With --rx, --tx or --modulation, all problems are of that one system. Without them, the"
          + " sizes vary.",
      "",
      "The status is 1 if an answer is invalid, falsely claims to be optimal, or cannot be"
          + " repeated, or if the detector is no better than guessing. LLRs must have the right"
          + " signs and be extrinsic."
    })
final class CheckCommand extends Subcommand {
  private static final String SIZE_HINT =
      "if it is made for one size of system, name that size, as in --rx 4 --tx 4 --modulation"
          + " 16qam.";

  @Option(
      names = "--detector",
      paramLabel = "SPEC",
      required = true,
      description = "NAME or NAME:option=value,...")
  String spec = "";

  @Option(
      names = "--instances",
      paramLabel = "N",
      description = "Problems of each kind (default 20).")
  String instances = "20";

  @Option(names = "--seed", paramLabel = "N", description = "Seed of the problems (default 1).")
  String seed = "1";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Folder for the problems that it fails on (default results/check).")
  Path folder = Path.of("results", "check");

  @Override
  public Integer call() {
    int count = (int) Numbers.whole("instances", instances, 1, 100_000);
    long first = Numbers.whole("seed", seed, Long.MIN_VALUE, Long.MAX_VALUE);
    Check check = check(first, count);
    TextTable table = new TextTable();
    table.add("kind", "problems", "valid", "optimal", "false claims", "repeatable", "time", "");
    check.trials().forEach(trial -> table.add(row(trial)));
    table.print(out());
    return conclude(check);
  }

  private Check check(long first, int count) {
    GivenSettings given = SettingFlags.given(spec(), null);
    if (SettingFlags.OfChecks.SIZE.stream().noneMatch(given::has)) {
      return Check.ofEverySize(registry(), spec, first, count);
    }
    int rx = value(given, Settings.RX);
    int tx = value(given, Settings.TX);
    Modulation modulation = value(given, Settings.MODULATION);
    Check check = Check.ofSize(rx, tx, modulation, registry(), spec, first, count);
    out().printf(Locale.ROOT, "%d rx x %d tx, %s%n%n", rx, tx, modulation.title());
    return check;
  }

  private static <T> T value(GivenSettings given, Setting<T> setting) {
    return given.find(setting).or(setting::defaultValue).orElseThrow();
  }

  private static String[] row(Trial trial) {
    if (trial.tried() == 0) {
      return new String[] {
        trial.kind(), "0", "-", "-", "-", "-", "-", "skipped: not for this detector"
      };
    }
    return new String[] {
      trial.kind(),
      "" + trial.tried(),
      "" + trial.valid(),
      "" + trial.optimal(),
      "" + trial.falseClaims(),
      "" + trial.repeated(),
      trial.valid() == 0 ? "-" : Durations.formatShort(trial.secondsPerAnswer()),
      trial.findings().isEmpty() ? "" : "FAILED"
    };
  }

  private void reportCounters(List<Trial> trials) {
    List<String> names =
        trials.stream().flatMap(trial -> trial.counters().stream()).distinct().sorted().toList();
    if (!names.isEmpty()) {
      out().println("Its counters: " + String.join(", ", names) + ".");
    }
    if (names.size() > CounterRules.MOST) {
      notice(
          "a sweep keeps only the first " + CounterRules.MOST + " of these counters; report fewer");
    }
    trials.stream().flatMap(trial -> trial.ignored().stream()).distinct().forEach(this::notice);
  }

  private int conclude(Check check) {
    List<Trial> trials = check.trials();
    List<Trial.Finding> findings = check.findings();
    int tried = trials.stream().mapToInt(Trial::tried).sum();
    out()
        .printf(
            Locale.ROOT,
            "%n%s found the optimum on %d of %d problems.%n",
            spec,
            trials.stream().mapToInt(Trial::optimal).sum(),
            tried);
    int unsettled = trials.stream().mapToInt(Trial::unsettled).sum();
    if (unsettled > 0) {
      out()
          .println(
              "On " + unsettled + " more, a limited search found nothing better and no proof.");
    }
    if (tried == 0) {
      throw new InvalidInputException(
          spec
              + " refused every problem: "
              + trials.get(0).refusal()
              + (check.seemsOfOneSize() ? "; " + SIZE_HINT : ""));
    }
    check.soft().ifPresent(soft -> out().println(soft.summary()));
    reportCounters(trials);
    if (findings.isEmpty()) {
      out()
          .println(
              "Passed: every answer was valid and repeatable, no claim of optimality was"
                  + " false, and it does better than guessing.");
      return ExitStatus.DONE;
    }
    out().println("Failed: see the findings.");
    Set<String> shown = new HashSet<>();
    for (Trial.Finding finding : findings) {
      // The same traceback for every kind would bury the table.
      String message = shown.add(finding.message()) ? finding.message() : "as above";
      err().println("mimosim: " + finding.kind() + ": " + message);
    }
    if (check.seemsOfOneSize()) {
      long failed =
          trials.stream().filter(trial -> trial.tried() > 0 && trial.valid() == 0).count();
      notice(
          "it failed at once on " + failed + " kinds, of which the first is shown; " + SIZE_HINT);
    }
    Path file = ResultFolder.failedProblems(folder, spec);
    String lines =
        findings.stream()
            .map(finding -> ProblemFile.line(finding.kind(), finding.problem(), finding.prior()))
            .collect(Collectors.joining());
    SafeFiles.write(file, lines);
    boolean soft = findings.stream().anyMatch(finding -> finding.prior() != null);
    err()
        .println(
            "The problems are in "
                + file
                + ", which 'mimosim solve"
                + (soft ? " --soft" : "")
                + "' replays.");
    return ExitStatus.FAILED;
  }
}
