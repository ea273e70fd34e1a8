package mimosim.cli.internal.command;

import java.nio.file.Path;
import java.util.Locale;
import mimosim.detector.internal.text.Numbers;
import mimosim.simulation.internal.data.TrainingData;
import mimosim.simulation.internal.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mimosim generate}. */
@Command(
    name = "generate",
    modelTransformer = SettingFlags.OfLink.class,
    description = "Writes channels, received vectors and what was sent, as training data.",
    footer = {
      "",
      "The file has H, y, s, bits, snr_db, noise_var and constellation. Vectors run along the"
          + " first",
      "axis in .npz and the last in .mat, and take the values of --snr in turn.",
      "",
      "Example:",
      "  mimosim generate --tx 6 --modulation 16qam --snr 8:2:14 --vectors 1e5 --out train.npz"
    })
final class GenerateCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "EXPERIMENT.toml",
      description = "A sweep's file, of which the system and snr are used. Flags override it.")
  @Nullable Path file;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "The .npz or .mat file to write.")
  Path target = Path.of("");

  @Option(
      names = "--vectors",
      paramLabel = "N",
      description = "How many, over all values of --snr together (default ${DEFAULT-VALUE}).")
  String vectors = "1e4";

  @Option(
      names = "--sweep-draws",
      description =
          "Write the very vectors of a sweep with these settings. Without it, no sweep sees them.")
  boolean sweepDraws;

  @Option(names = "--overwrite", description = "Replace the file if it exists.")
  boolean overwrite;

  @Override
  public Integer call() {
    long count = Numbers.whole("vectors", vectors, 1, Settings.MAX_COUNT);
    TrainingData data =
        new TrainingData(SettingFlags.given(spec(), file), count, sweepDraws, target);
    data.warnings().forEach(this::notice);
    try (ProgressView progress = progress()) {
      data.write(overwrite, done -> progress.show(done, count, "vectors"));
    }
    err().printf(Locale.ROOT, "Saved %,d vector%s in %s%n", count, count == 1 ? "" : "s", target);
    return ExitStatus.DONE;
  }
}
