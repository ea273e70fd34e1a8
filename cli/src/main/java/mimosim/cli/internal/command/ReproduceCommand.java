package mimosim.cli.internal.command;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import mimosim.cli.internal.paper.PaperSettings;
import mimosim.cli.internal.paper.Reproduction;
import mimosim.detector.internal.text.Names;
import mimosim.detector.internal.text.Numbers;
import mimosim.plugins.internal.Registry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mimosim reproduce}. */
@Command(
    name = "reproduce",
    modelTransformer = SettingFlags.OfPlugins.class,
    description =
        "Reruns the experiments of Chang and Ma (2023), and reports our values beside theirs.",
    footer = {"", "Times are taken on one thread: leave the machine otherwise idle."})
final class ReproduceCommand extends Subcommand {
  @Parameters(
      paramLabel = "NAME",
      description = "table1, figure1, or table2 to table6 (default: all).")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--instances",
      paramLabel = "N",
      description = "Problems per case (default 100, as in the paper).")
  String instances = "100";

  @Option(names = "--seed", paramLabel = "N", description = "Seed of the problems (default 1).")
  String seed = "1";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Folder for report.md, the CSV files and the figures (default results/paper).")
  Path folder = Path.of("results", "paper");

  @Option(
      names = "--detector",
      paramLabel = "SPEC",
      description = "A further row for Tables 3 to 6; repeat it for more.")
  List<String> detectors = new ArrayList<>();

  @Option(names = "--overwrite", description = "Replace results in --out that had other settings.")
  boolean overwrite;

  @Override
  public Integer call() {
    List<String> chosen =
        names.stream()
            .map(name -> Names.<String>find("experiment", name, Reproduction.NAMES, known -> known))
            .toList();
    int count = (int) Numbers.whole("instances", instances, 1, 100_000);
    long first = Numbers.whole("seed", seed, Long.MIN_VALUE, Long.MAX_VALUE);
    Registry registry = registry();
    PaperSettings settings =
        new PaperSettings(
            count,
            first,
            registry,
            detectors.stream().distinct().toList(),
            Duration.ofMillis(400),
            err()::println);
    List<String> faults =
        Reproduction.run(
            chosen.isEmpty() ? Reproduction.NAMES : chosen,
            settings,
            folder,
            overwrite,
            out()::println);
    faults.forEach(fault -> err().println("mimosim: " + fault));
    err().println("Saved " + Reproduction.REPORT + " and the data in " + folder);
    return faults.isEmpty() ? ExitStatus.DONE : ExitStatus.FAILED;
  }
}
