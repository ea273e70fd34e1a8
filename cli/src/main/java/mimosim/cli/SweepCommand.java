package mimosim.cli;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import mimosim.detector.InvalidInputException;
import mimosim.plots.Figure;
import mimosim.simulation.Curve;
import mimosim.simulation.Experiment;
import mimosim.simulation.Results;
import mimosim.simulation.Sweep;
import mimosim.simulation.internal.store.ResultFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mimosim sweep}. */
@Command(
    name = "sweep",
    description = "Measures BER against SNR, prints a table, and saves results and a figure.",
    footer = {
      "",
      "Examples:",
      "  mimosim sweep examples/overloaded.toml",
      "  mimosim sweep --rx 4 --tx 6 --snr -4:2:10 --detector ml --detector kbest:k=4"
    })
final class SweepCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "EXPERIMENT.toml",
      description = "A file with these flags' names as keys. Flags override it.")
  @Nullable Path file;

  @Mixin ExperimentFlags flags = new ExperimentFlags();
  @Mixin PluginFlags plugins = new PluginFlags();

  @Option(
      names = "--overwrite",
      description = "Start afresh, and replace whatever results --out holds.")
  boolean overwrite;

  @Override
  public Integer call() {
    Settings settings = new Settings(file, spec());
    Experiment experiment = settings.experiment();
    Sweep sweep = Sweep.of(experiment);
    settings.configure(sweep);
    Path folder = chooseFolder(sweep, experiment, settings.out());
    Results results;
    try (ProgressLine progress = new ProgressLine(err(), Terminal.isStandardError())) {
      results = sweep.onProgress(progress::show).onNotice(progress::note).run();
    }
    boolean interrupted = Thread.interrupted();
    ResultTable.print(results, out());
    if (!results.isFinished()) {
      notice(
          (interrupted ? "interrupted" : "stopped at the time limit")
              + ", with unfinished points. The same command carries on.");
    }
    int status = Main.DONE;
    for (Curve curve : results.curves()) {
      if (curve.failure().isPresent()) {
        err().println("mimosim: " + curve.detector() + " " + curve.failure().get());
        Path problems = ResultFolder.failedProblems(folder, curve.detector());
        if (Files.exists(problems)) {
          err()
              .println(
                  "Replay it with 'mimosim solve "
                      + problems
                      + "' and the same --plugin and --detector.");
        }
        status = Main.FAILED;
      }
    }
    status = draw(results, folder) ? status : Main.FAILED;
    return interrupted ? Shutdown.INTERRUPTED : status;
  }

  private Path chooseFolder(Sweep sweep, Experiment experiment, Optional<Path> given) {
    Path folder = given.orElse(Path.of("results", defaultName(experiment)));
    if (overwrite) {
      sweep.overwrite(folder);
      return folder;
    }
    // A folder that the user did not name is simply passed over if it is taken.
    Path candidate = folder;
    for (int suffix = 2; ; suffix++) {
      try {
        sweep.saveTo(candidate);
        return candidate;
      } catch (InvalidInputException taken) {
        if (given.isPresent()) {
          throw taken;
        }
        candidate = Path.of(folder + "-" + suffix);
      }
    }
  }

  private String defaultName(Experiment experiment) {
    if (file != null) {
      return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }
    return experiment.rx() + "x" + experiment.tx() + "-" + experiment.modulation();
  }

  private boolean draw(Results results, Path folder) {
    try {
      Figure.of(results).save(folder.resolve(ResultFolder.FIGURE));
      err().println("Saved results.csv, results.json and ber.png in " + folder);
      return true;
    } catch (UncheckedIOException e) {
      err().println("mimosim: " + e.getMessage());
    }
    err().println("Saved results.csv and results.json in " + folder);
    return false;
  }
}
