package mimosim.simulation.internal.store;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import mimosim.detector.Problem;
import mimosim.formats.internal.io.SafeFiles;
import mimosim.formats.internal.io.TextFiles;
import mimosim.formats.internal.problem.ProblemFile;
import mimosim.simulation.internal.link.Models;
import mimosim.simulation.internal.link.Study;
import mimosim.simulation.internal.model.Axis;
import mimosim.simulation.internal.model.CurveData;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.model.Reusable;
import mimosim.simulation.internal.model.Snapshot;
import mimosim.simulation.internal.settings.Estimator;
import org.jspecify.annotations.Nullable;

/**
 * The sole right to write a result folder. It adds a sweep's counts to what the folder holds, and
 * puts a copy aside before it lets go of any count.
 */
public final class FolderWriter implements AutoCloseable {
  private static final String SUPERSEDED = "superseded";

  private final Path directory;
  private final FolderLock lock;
  private final Study study;
  private final Consumer<String> notices;
  private final UnknownKeys unknown;

  /** Those of the sweep's cases, and then those of the stored cases that it does not run. */
  private final List<StoredCase> storedCases = new ArrayList<>();

  private final Map<Models, StoredCase> running = new HashMap<>();

  /** The sweep's axes, and those of detectors that earlier sweeps varied. */
  private final Map<String, Axis> axes = new LinkedHashMap<>();

  private boolean figureOutdated;
  private boolean copied;
  private boolean saved;

  FolderWriter(
      Path directory,
      FolderLock lock,
      Study study,
      @Nullable ResultsJson stored,
      Consumer<String> notices) {
    this.directory = directory;
    this.lock = lock;
    this.study = study;
    this.notices = notices;
    unknown = stored == null ? new UnknownKeys() : stored.unknown;
    figureOutdated = stored == null;
    study.axes().forEach(axis -> axes.put(axis.name(), axis));
    if (stored != null) {
      stored.results.axes().forEach(axis -> axes.putIfAbsent(axis.name(), axis));
    }
    CaseMatch match = new CaseMatch(stored, study);
    for (Models models : study.cases()) {
      StoredCase storedCase = new StoredCase(models, match.of(models), notices);
      storedCases.add(storedCase);
      running.put(models, storedCase);
    }
    match.others.forEach(one -> storedCases.add(new StoredCase(null, one, notices)));
  }

  /** Starts the check that must be over before the sweep counts. */
  public StudyCheck check() {
    return new StudyCheck(study, storedCases, Axis.parameters(axes.values()), notices);
  }

  /** The stored curves of a case whose detector and channel show no change. */
  public Reusable reusable(Models models) {
    return requireNonNull(running.get(models)).reusable();
  }

  /** Writes the results. {@code results.json} goes first, as it alone is the state. */
  public void save(List<Snapshot> snapshots) {
    List<CaseJson> cases = new ArrayList<>();
    for (StoredCase storedCase : storedCases) {
      cases.add(storedCase.merge(storedCase.models == null ? null : snapshots.get(cases.size())));
    }
    cases.removeIf(one -> one.data().curves().isEmpty());
    cases.replaceAll(one -> one.with(List.copyOf(axes.values())));
    if (!copied && storedCases.stream().anyMatch(StoredCase::dropsCounts)) {
      putAside();
    }
    ResultsJson json =
        new ResultsJson(
            cases, snapshots.size(), snapshots.stream().allMatch(Snapshot::finished), unknown);
    SafeFiles.write(directory.resolve(ResultsJson.FILE), json.format());
    if (!saved) {
      json.results.mixedCurves().forEach(notices);
    }
    saved = true;
    SafeFiles.write(directory.resolve(ResultsCsv.FILE), ResultsCsv.format(json.results));
    if (figureOutdated) {
      // A run that is killed must not leave a figure of the former counts beside its own.
      directory.resolve(ResultFolder.FIGURE).toFile().delete();
    }
  }

  /** Whether this run has replaced what the folder held. */
  public boolean hasSaved() {
    return saved;
  }

  /**
   * A detector may differ for a passing reason, such as a wrong path, so nothing is thrown away.
   */
  private void putAside() {
    Path copy;
    int number = 1;
    do {
      copy = directory.resolve(SUPERSEDED).resolve("results-" + number++ + ".json");
    } while (Files.exists(copy));
    SafeFiles.write(copy, TextFiles.read(directory.resolve(ResultsJson.FILE)));
    notices.accept("the former results are kept as " + copy);
    copied = true;
    figureOutdated = true;
  }

  /** Writes the problems of each curve's first failure, or removes earlier ones if it has none. */
  public void saveProblems(List<Snapshot> snapshots) {
    for (int i = 0; i < snapshots.size(); i++) {
      saveProblems(study.cases().get(i), snapshots.get(i));
    }
  }

  private void saveProblems(Models models, Snapshot snapshot) {
    for (CurveData curve : snapshot.whole()) {
      Path file =
          ResultFolder.failedProblems(directory, models.experiment().nameOf(curve.detector()));
      curve.failures().stream()
          .findFirst()
          .filter(failure -> !failure.isOfChannel())
          .ifPresentOrElse(
              failure -> saveProblems(models, file, failure), () -> file.toFile().delete());
    }
  }

  private static void saveProblems(Models models, Path file, Failure failure) {
    String lines =
        failure.estimator() == Estimator.COUNT && !models.experiment().isSoft()
            ? frames(models, failure)
            : failure.problems();
    if (!lines.isEmpty()) {
      SafeFiles.write(file, lines);
    }
  }

  private static String frames(Models models, Failure failure) {
    StringBuilder lines = new StringBuilder();
    long number = failure.vector();
    for (Problem problem : models.problems(failure.snrDb(), number, failure.suspects())) {
      lines.append(ProblemFile.line(Failure.nameOf(number++, failure.snrDb()), problem));
    }
    return lines.toString();
  }

  @Override
  public void close() {
    lock.close();
  }
}
