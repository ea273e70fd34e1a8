package mimosim.simulation.internal.store;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.simulation.internal.model.Outcome;
import mimosim.simulation.internal.model.Setup;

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
      checkContent();
    }
  }

  private void checkContent() {
    if (Files.exists(directory) && !Files.isDirectory(directory)) {
      throw new InvalidInputException(directory + " is a file; --out needs a folder");
    }
    if (overwrite) {
      return;
    }
    Path json = directory.resolve(ResultsJson.FILE);
    if (Files.exists(json)) {
      List<String> losses = SetupDifference.losses(stored(json), setup);
      if (!losses.isEmpty()) {
        throw new InvalidInputException(
            directory
                + " holds the results of another experiment: "
                + String.join("; ", losses)
                + "."
                + FIX);
      }
    } else if (Stream.of(ResultsCsv.FILE, FIGURE).map(directory::resolve).anyMatch(Files::exists)) {
      throw new InvalidInputException(
          directory
              + " holds results, but no "
              + ResultsJson.FILE
              + " to say of which experiment."
              + FIX);
    }
  }

  private static Setup stored(Path json) {
    try {
      return ResultsJson.read(json).setup();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          e.getMessage() + ". These results are left as they are." + FIX);
    }
  }

  /** Creates the folder and takes it for this run. */
  public Claim claim() {
    Claim claim = new Claim(FolderLock.acquire(directory, LOCK));
    try {
      checkContent();
    } catch (InvalidInputException e) {
      claim.close();
      throw e;
    }
    return claim;
  }

  /** The sole right to write the folder. */
  public final class Claim implements AutoCloseable {
    private final FolderLock lock;

    private Claim(FolderLock lock) {
      this.lock = lock;
    }

    /** Writes the results. */
    public void save(Outcome outcome) {
      SafeFiles.write(
          directory.resolve(ResultsJson.FILE),
          ResultsJson.format(outcome).getBytes(StandardCharsets.UTF_8));
      SafeFiles.write(
          directory.resolve(ResultsCsv.FILE),
          ResultsCsv.format(outcome).getBytes(StandardCharsets.UTF_8));
    }

    /** Writes the problems that a detector failed on. */
    public void saveProblems(String detector, String lines) {
      SafeFiles.write(failedProblems(directory, detector), lines.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void close() {
      lock.close();
    }
  }
}
