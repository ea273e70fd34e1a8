package mimosim.cli.internal.command;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.simulation.internal.analysis.Comparison;
import mimosim.simulation.internal.analysis.Metric;
import mimosim.simulation.internal.analysis.ResultSets;
import mimosim.simulation.internal.analysis.Selection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mimosim compare}. */
@Command(
    name = "compare",
    description =
        "Gives the SNR that each detector needs for a BER, or holds each against a baseline.",
    footer = {
      "",
      "It interpolates log BER from the neighbouring points, and never extrapolates. With --snr, a"
          + " cost or only one SNR, it ranks the curves at each SNR instead.",
      "",
      "Examples:",
      "  mimosim compare results/mine --ber 1e-4",
      "  mimosim compare results/mine --baseline ep --format latex"
    })
final class CompareCommand extends Subcommand {
  private static final String USUAL_TARGET = "1e-3";

  @Parameters(
      paramLabel = "DIR",
      arity = "1..*",
      description = "Result folders, and BER tables from elsewhere.")
  List<Path> sources = new ArrayList<>();

  @Option(
      names = {"--ber", "--target"},
      paramLabel = "RATE",
      description = "The rate to reach (default " + USUAL_TARGET + ").")
  @Nullable String target;

  @Option(
      names = "--baseline",
      paramLabel = "NAME",
      description = "Give each curve's paired ratio and gap to this detector's.")
  @Nullable String baseline;

  @Option(names = "--format", paramLabel = "NAME", description = "text (default), csv or latex.")
  String format = "text";

  @Mixin ResultFlags picks = new ResultFlags();

  @Override
  public Integer call() {
    String form =
        Names.<String>find(
            "format",
            Names.same(format, "tex") ? "latex" : format,
            List.of("text", "csv", "latex"),
            name -> name);
    Selection selection = picks.select(sources, List.of(), this::notice);
    ResultSets sets = selection.sets;
    if (target != null && sets.metric.hasTarget()) {
      throw new InvalidInputException("--ber and --metric both give a target; keep one");
    }
    Metric metric = target == null ? sets.metric : sets.metric.reaching(target);
    Comparison comparison = new Comparison(selection, baseline);
    boolean oneSnr = picks.snr != null || !(selection.spansSnr() || sets.hasTables());
    boolean bySnr = metric.hasTarget() || (metric.isRate() && !oneSnr);
    GapTable gaps =
        bySnr
            ? new GapTable(
                comparison,
                metric.hasTarget() ? metric : metric.reaching(USUAL_TARGET),
                sets.snrType)
            : null;
    RatioTable ratios =
        !bySnr || comparison.hasCountedBaseline()
            ? new RatioTable(comparison, metric.withoutTarget(), sets.snrType)
            : null;
    if (gaps == null && sets.hasTables()) {
      throw new InvalidInputException(
          "a table has no counts, so only the SNR that it needs is compared; leave it out, or add"
              + " --ber");
    }
    List<RankingTable<?>> tables = new ArrayList<>();
    Optional.ofNullable(ratios).ifPresent(tables::add);
    Optional.ofNullable(gaps)
        .filter(table -> ratios == null || metric.hasTarget() || table.hasCrossings())
        .ifPresent(tables::add);
    if (form.equals("csv")) {
      printCsv(ratios, metric.hasTarget() || ratios == null ? gaps : null);
      tables.get(0).findings().forEach(this::notice);
    } else {
      for (RankingTable<?> table : tables) {
        print(
            table,
            table.title() + (selection.title().isEmpty() ? "" : ": " + selection.title()),
            form.equals("latex"));
        if (!table.equals(tables.get(tables.size() - 1))) {
          out().println();
        }
      }
    }
    return ExitStatus.DONE;
  }

  private void printCsv(@Nullable RatioTable ratios, @Nullable GapTable gaps) {
    out()
        .print(
            ratios == null
                ? requireNonNull(gaps).csv(gaps.lines(), Map.of())
                : ratios.csv(ratios.csvLines(), gaps == null ? Map.of() : gaps.gapsFor()));
    out().flush();
  }

  private void print(RankingTable<?> table, String title, boolean latex) {
    List<String> notes =
        Stream.concat(table.legend().stream(), table.findings().stream())
            .flatMap(String::lines)
            .toList();
    if (latex) {
      Stream.concat(title.lines(), notes.stream()).forEach(line -> out().println("% " + line));
      table.forPeople().printLatex(out());
      return;
    }
    out().println(title);
    out().println();
    table.forPeople().print(out());
    out().println();
    notes.forEach(out()::println);
  }
}
