package mimosim.cli.internal.command;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.spec.Specs;
import mimosim.plots.internal.FigureFiles;
import mimosim.plots.internal.Look;
import mimosim.simulation.Experiment;
import mimosim.simulation.Results;
import mimosim.simulation.Sweep;
import mimosim.simulation.internal.analysis.Captions;
import mimosim.simulation.internal.analysis.Graphs;
import mimosim.simulation.internal.facade.Facades;
import mimosim.simulation.internal.model.Axis;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Parameter;
import mimosim.simulation.internal.settings.GivenSettings;
import mimosim.simulation.internal.settings.Setting;
import mimosim.simulation.internal.settings.Settings;
import mimosim.simulation.internal.store.ResultFolder;
import mimosim.simulation.internal.sweep.SweepRun;
import mimosim.simulation.internal.sweep.TimeLimit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

/** {@code mimosim sweep}. */
@Command(
    name = "sweep",
    modelTransformer = SettingFlags.All.class,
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

  @ParentCommand @Nullable MimosimCommand main;

  @Option(
      names = "--overwrite",
      description = "Start afresh, and replace whatever results --out holds.")
  boolean overwrite;

  @Override
  public Integer call() {
    GivenSettings given = SettingFlags.given(spec(), file);
    Look look = Look.of(given);
    Experiment.Builder builder = Experiment.builder();
    Facades.inner(builder).setAll(given);
    TimeLimit limit = new TimeLimit(given.find(Settings.TIME_LIMIT).orElse(null));
    Path folder;
    Results results;
    try (ProgressView progress = progress()) {
      Optional<Experiment> experiment = build(builder, limit, progress);
      if (experiment.isEmpty()) {
        return stopBeforeCounting(progress);
      }
      FigureFiles.checkRates(look);
      given.warnings().forEach(progress::note);
      Sweep sweep = Sweep.of(experiment.get());
      SweepRun run = Facades.inner(sweep);
      run.runOn(requireNonNull(main).workers);
      run.runWithin(limit);
      given.forEach(Settings.THREADS, run::set);
      given.forEach(Settings.TIMING, run::set);
      folder = chooseFolder(sweep, run.firstCase(), given.find(Settings.OUT));
      results =
          sweep
              .onProgress(report -> progress.show(Facades.inner(report)))
              .onNotice(progress::note)
              .run();
      if (!run.hasBegun()) {
        return stopBeforeCounting(progress);
      }
    }
    boolean interrupted = Thread.interrupted();
    ResultTable.print(results, out());
    List<String> failures = ResultFolder.describeFailures(Facades.inner(results), folder);
    failures.forEach(this::notice);
    boolean failed = !failures.isEmpty();
    if (!results.isFinished()) {
      String cause =
          failed && !given.has(Settings.TIME_LIMIT) ? "stopped" : "stopped at the time limit";
      notice(
          (interrupted ? "interrupted" : cause)
              + ", with unfinished points. The "
              + ResultFolder.howToCarryOn(overwrite));
    }
    boolean drawn = draw(results, look, folder);
    return interrupted
        ? ExitStatus.INTERRUPTED
        : drawn && !failed ? ExitStatus.DONE : ExitStatus.FAILED;
  }

  private static Optional<Experiment> build(
      Experiment.Builder builder, TimeLimit limit, ProgressView progress) {
    AtomicInteger ready = new AtomicInteger();
    AtomicInteger all = new AtomicInteger(1);
    Facades.inner(builder)
        .onCase(
            (done, cases) -> {
              if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
              }
              all.set(cases);
              ready.set(done);
            });
    return limit.await(builder::build, () -> progress.show(ready.get(), all.get(), "cases set up"));
  }

  private static int stopBeforeCounting(ProgressView progress) {
    boolean interrupted = Thread.interrupted();
    progress.note(
        interrupted
            ? "interrupted while setting up; nothing was counted or saved"
            : "the time limit passed while setting up, so nothing was counted or saved; raise"
                + " --time-limit");
    return interrupted ? ExitStatus.INTERRUPTED : ExitStatus.DONE;
  }

  private Path chooseFolder(Sweep sweep, ExperimentData experiment, Optional<Path> given) {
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

  private String defaultName(ExperimentData experiment) {
    if (file != null) {
      return nameOf(file);
    }
    Set<Parameter> varied = Axis.parameters(experiment.axes());
    BiFunction<Setting<?>, String, String> part =
        (setting, ifVaried) ->
            varied.contains(Parameter.of(setting)) ? ifVaried : experiment.get(setting).toString();
    return Captions.join(
            "-",
            part.apply(Settings.RX, "N") + "x" + part.apply(Settings.TX, "N"),
            Specs.name(part.apply(Settings.MODULATION, "")),
            experiment.isCoded() && !varied.contains(Parameter.of(Settings.CODE))
                ? Specs.name(experiment.get(Settings.CODE).spec())
                : "")
        + experiment.axes().stream()
            .map(axis -> "-by-" + axis.name())
            .collect(Collectors.joining());
  }

  /** The name of an experiment file's folder under results. */
  static String nameOf(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  private boolean draw(Results results, Look look, Path folder) {
    try {
      FigureFiles.save(Graphs.of(Facades.inner(results)), look, folder.resolve(ResultFolder.FIGURE))
          .forEach(this::notice);
      err().println("Saved results.csv, results.json and ber.png in " + folder);
      return true;
    } catch (UncheckedIOException | InvalidInputException e) {
      err().println("mimosim: " + e.getMessage());
    }
    err().println("Saved results.csv and results.json in " + folder);
    return false;
  }
}
