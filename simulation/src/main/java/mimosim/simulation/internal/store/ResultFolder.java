package mimosim.simulation.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.io.SafeFiles;
import mimosim.simulation.internal.model.Outcome;
import mimosim.simulation.internal.model.Setup;
import org.jspecify.annotations.Nullable;

/** The folder that a sweep writes to. It keeps other experiments' results from being replaced. */
public final class ResultFolder {
  public static final String FIGURE = "ber.png";

  private static final String LOCK = ".lock";
  private static final String FIX =
      " Choose another folder with --out, or add --overwrite to replace them.";

  private final Path directory;
  private final Setup setup;
  private final boolean overwrite;

  /** Names the folder for a sweep, without touching it. */
  public ResultFolder(Path directory, Setup setup, boolean overwrite) {
    this.directory = directory;
    this.setup = setup;
    this.overwrite = overwrite;
  }

  /** The file for the problems that a detector failed on. */
  public static Path failedProblems(Path directory, String detector) {
    return directory.resolve("failed-" + SafeFiles.name(detector) + ".jsonl");
  }

  /** Throws if the sweep may not write here. */
  public void check() {
    if (Files.exists(directory.resolve(LOCK))) {
      claim().close();
    } else {
      stored();
    }
  }

  /** What the sweep may carry on from, if anything. */
  private @Nullable Outcome stored() {
    SafeFiles.requireFolderOrNothing(directory);
    Path json = directory.resolve(ResultsJson.FILE);
    if (overwrite
        || Stream.of(ResultsJson.FILE, ResultsCsv.FILE, FIGURE)
            .map(directory::resolve)
            .noneMatch(Files::exists)) {
      return null;
    }
    if (!Files.exists(json)) {
      throw new InvalidInputException(
          directory
              + " holds results, but no "
              + ResultsJson.FILE
              + " to say of which experiment."
              + FIX);
    }
    Outcome stored;
    try {
      stored = ResultsJson.read(json);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          e.getMessage() + ". These results are left as they are." + FIX);
    }
    List<String> losses = SetupDifference.losses(stored.setup(), setup);
    if (!losses.isEmpty()) {
      throw new InvalidInputException(
          directory
              + " holds the results of another experiment: "
              + String.join("; ", losses)
              + "."
              + FIX);
    }
    return stored;
  }

  /** Creates the folder and takes it for this run. */
  public Claim claim() {
    FolderLock lock = FolderLock.acquire(directory, LOCK);
    try {
      return new Claim(lock, stored());
    } catch (InvalidInputException e) {
      lock.close();
      throw e;
    }
  }

  /** The sole right to write the folder. */
  public final class Claim implements AutoCloseable {
    private final FolderLock lock;
    private final @Nullable Outcome stored;

    private Claim(FolderLock lock, @Nullable Outcome stored) {
      this.lock = lock;
      this.stored = stored;
    }

    /** The stored curves whose detector is still the same; it tells the user of the others. */
    public List<Outcome.Series> reusable(Consumer<String> notice) {
      if (stored == null) {
        return List.of();
      }
      List<Outcome.Series> curves = new ArrayList<>();
      for (Outcome.Series curve : stored.curves()) {
        Optional<String> change = SetupDifference.changeOf(curve.label(), stored.setup(), setup);
        change.ifPresentOrElse(
            why -> notice.accept(curve.label() + " " + why + ", so its curve is recomputed"),
            () -> curves.add(curve));
      }
      long vectors =
          curves.stream()
              .flatMap(curve -> curve.points().stream())
              .mapToLong(point -> point.tally().vectors())
              .sum();
      if (vectors > 0) {
        notice.accept(
            String.format(
                Locale.ROOT, "resuming from the %,d vectors counted in %s", vectors, directory));
      }
      return curves;
    }

    /** Writes the results. {@code results.json} goes first, as it alone is the state. */
    public void save(Outcome outcome) {
      try {
        SafeFiles.write(directory.resolve(ResultsJson.FILE), ResultsJson.format(outcome));
        SafeFiles.write(directory.resolve(ResultsCsv.FILE), ResultsCsv.format(outcome));
      } catch (UncheckedIOException e) {
        throw new UncheckedIOException(
            e.getMessage()
                + ". What was saved before is whole: free space or mend that, and run the same"
                + " command to carry on.",
            requireNonNull(e.getCause()));
      }
      if (overwrite) {
        // A run that is killed must not leave the former experiment's figure beside its counts.
        directory.resolve(FIGURE).toFile().delete();
      }
    }

    /** Writes the problems that a detector failed on, or removes earlier ones if there are none. */
    public void saveProblems(String detector, String lines) {
      if (lines.isEmpty()) {
        failedProblems(directory, detector).toFile().delete();
      } else {
        SafeFiles.write(failedProblems(directory, detector), lines);
      }
    }

    @Override
    public void close() {
      lock.close();
    }
  }
}
