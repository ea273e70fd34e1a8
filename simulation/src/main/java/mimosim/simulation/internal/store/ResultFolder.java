package mimosim.simulation.internal.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.formats.internal.io.Digests;
import mimosim.formats.internal.io.SafeFiles;
import mimosim.simulation.internal.link.Study;
import mimosim.simulation.internal.model.CaseData;
import mimosim.simulation.internal.model.CurveData;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.ResultsData;
import org.jspecify.annotations.Nullable;

/** The folder that a sweep writes to. It keeps another link's results from being replaced. */
public final class ResultFolder {
  public static final String FIGURE = "ber.png";

  private static final String LOCK = ".lock";
  private static final String FIX =
      " Choose another folder with --out, or add --overwrite to replace them.";

  /** Labels that can be told from one another even once their colon and commas are underscores. */
  private static final Pattern PLAIN_LABEL =
      Pattern.compile("\\w[\\w.+-]*(:[a-z0-9-]+=[a-z0-9.+-]+(,[a-z0-9-]+=[a-z0-9.+-]+)*)?");

  private final Path directory;
  private final Study study;
  private final boolean overwrite;

  /** Names the folder for a sweep, without touching it. */
  public ResultFolder(Path directory, Study study, boolean overwrite) {
    this.directory = directory;
    this.study = study;
    this.overwrite = overwrite;
  }

  /** The file for the problems that a detector failed on; no other label has the same. */
  public static Path failedProblems(Path directory, String label) {
    String name = SafeFiles.name(label);
    if (name.length() != label.length() || !PLAIN_LABEL.matcher(label).matches()) {
      name += "~" + Digests.of(label).substring(0, 8);
    }
    return directory.resolve("failed-" + name + ".jsonl");
  }

  /**
   * Puts a sweep's failures into words, with the way to replay each from the folder. That of a
   * channel model is told once, and not of a detector.
   */
  public static List<String> describeFailures(ResultsData results, Path directory) {
    Set<String> messages = new LinkedHashSet<>();
    for (CaseData one : results.cases()) {
      for (CurveData curve : one.curves()) {
        curve
            .describeFailures()
            .map(failure -> describe(one.experiment(), curve, failure, directory))
            .ifPresent(messages::add);
      }
    }
    return List.copyOf(messages);
  }

  private static String describe(
      ExperimentData experiment, CurveData curve, String failure, Path directory) {
    if (curve.failures().get(0).isOfChannel()) {
      return experiment.place().isEmpty() ? failure : "at " + experiment.place() + ", " + failure;
    }
    String name = experiment.nameOf(curve.detector());
    if (!Files.exists(failedProblems(directory, name))) {
      return name + " " + failure;
    }
    return name
        + " "
        + failure
        + "\nReplay it with 'mimosim solve "
        + (experiment.isSoft() && !curve.detector().hard() ? "--soft " : "")
        + failedProblems(directory, name)
        + "' and the same --plugin and --detector.";
  }

  /** The advice for a sweep that has stopped early, as the end of a sentence. */
  public static String howToCarryOn(boolean overwrite) {
    return "same command" + (overwrite ? ", without --overwrite," : "") + " carries on.";
  }

  /** Throws if the sweep may not write here. */
  public void check() {
    if (Files.exists(directory.resolve(LOCK))) {
      FolderLock.acquire(directory, LOCK).close();
    }
    stored();
  }

  /** What the sweep may carry on from, if anything. */
  private @Nullable ResultsJson stored() {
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
    ResultsJson stored;
    try {
      stored = ResultsJson.read(json);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          e.getMessage() + ". These results are left as they are." + FIX);
    }
    List<String> differences = new CaseMatch(stored, study).differences(directory);
    if (!differences.isEmpty()) {
      throw new InvalidInputException(
          directory
              + " holds the results of another experiment: "
              + String.join("; ", differences)
              + "."
              + FIX);
    }
    return stored;
  }

  /** Creates the folder and takes it for this run. */
  public FolderWriter open(Consumer<String> notices) {
    FolderLock lock = FolderLock.acquire(directory, LOCK);
    try {
      return new FolderWriter(directory, lock, study, stored(), notices);
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }
}
