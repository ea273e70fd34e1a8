package mimosim.cli.internal.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.plots.internal.FigureFiles;
import mimosim.plots.internal.Look;
import mimosim.simulation.internal.analysis.Graph;
import mimosim.simulation.internal.analysis.Graphs;
import mimosim.simulation.internal.analysis.Selection;
import mimosim.simulation.internal.settings.GivenSettings;
import mimosim.simulation.internal.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mimosim plot}. */
@Command(
    name = "plot",
    modelTransformer = SettingFlags.OfFigures.class,
    description = "Draws stored results again, without simulating.",
    footer = {
      "",
      "Examples:",
      "  mimosim plot results/users --x tx --metric snr@1e-3 --theory simo",
      "  mimosim plot results/square theirs.csv --size column --ylim 1e-5:1 --out figure.pdf"
    })
final class PlotCommand extends Subcommand {

  @Parameters(
      paramLabel = "DIR",
      description =
          "Result folders, and BER tables to overlay. An EXPERIMENT.toml gives the looks and, on"
              + " its own, the folder.")
  List<Path> sources = new ArrayList<>();

  @Option(
      names = "--overlay",
      paramLabel = "CSV",
      description = "A file with columns of SNR and BER from elsewhere.")
  List<Path> overlays = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "A .png, .svg, .pdf or .tex (pgfplots) file (default: METRIC.png or METRIC-X.png, in DIR"
              + " if that is the only source).")
  @Nullable Path file;

  @Option(
      names = "--x",
      paramLabel = "NAME",
      description =
          "snr; a setting or option, or load, which is tx/rx; or a cost, such as time or nodes"
              + " (default: snr or, with one SNR, what is varied).")
  @Nullable String x;

  @Option(
      names = "--theory",
      paramLabel = "NAME",
      description = "Add a formula's line: awgn, simo, zf or union-bound; repeat it for more.")
  List<String> theories = new ArrayList<>();

  @Mixin ResultFlags picks = new ResultFlags();

  @Override
  public Integer call() {

    Path experiment = takeExperimentFile();
    GivenSettings given = SettingFlags.given(spec(), experiment);
    Look look = Look.of(given);
    if (experiment != null && sources.isEmpty()) {
      sources.add(folderOf(experiment, given));
    }
    if (sources.isEmpty() && overlays.isEmpty()) {
      throw new InvalidInputException(
          "there is nothing to draw; name a result folder, as in 'mimosim plot"
              + " results/overloaded'");
    }
    Selection selection = picks.select(sources, overlays, this::notice);
    Graph graph = Graphs.of(selection, x, theories);
    boolean alone = sources.size() == 1 && overlays.isEmpty() && Files.isDirectory(sources.get(0));
    Path target =
        file != null
            ? file
            : (alone ? sources.get(0) : Path.of("")).resolve(defaultName(selection));
    FigureFiles.save(graph, look, target).forEach(this::notice);
    err().println("Saved " + target);
    return ExitStatus.DONE;
  }

  private String defaultName(Selection selection) {
    String against = x == null || Names.same(x, "snr") ? "" : "-" + x.strip();
    return (selection.sets.metric + against).replaceAll("[^\\w.@=+-]", "-") + ".png";
  }

  /** Removes the experiment file from the sources, if one is among them. */
  private @Nullable Path takeExperimentFile() {
    List<Path> files =
        sources.stream()
            .filter(path -> Names.normalise(path.toString()).endsWith(".toml"))
            .filter(path -> !Files.isDirectory(path))
            .toList();
    if (files.size() > 1) {
      throw new InvalidInputException(
          "a figure takes its looks from one experiment file; keep one, and name the others'"
              + " result folders");
    }
    sources.removeAll(files);
    return files.isEmpty() ? null : files.get(0);
  }

  private Path folderOf(Path experiment, GivenSettings given) {
    Path folder =
        given.find(Settings.OUT).orElse(Path.of("results", SweepCommand.nameOf(experiment)));
    if (!Files.exists(folder)) {
      throw new InvalidInputException(
          "there are no results in "
              + folder
              + "; run 'mimosim sweep "
              + experiment
              + "' first, or name a result folder too");
    }
    // A sweep passes over a default folder that holds another experiment.
    if (!given.has(Settings.OUT) && Files.exists(Path.of(folder + "-2"))) {
      notice("drawing " + folder + "; if you meant " + folder + "-2 or a later one, name it too");
    }
    return folder;
  }
}
