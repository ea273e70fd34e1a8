package mimosim.simulation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mimosim.detector.InvalidInputException;
import mimosim.simulation.internal.model.Outcome;
import mimosim.simulation.internal.store.ResultsJson;

/** The curves of a sweep. Immutable. */
public final class Results {
  private final Experiment experiment;
  private final List<Curve> curves;
  private final boolean finished;

  Results(Experiment experiment, Outcome outcome) {
    this.experiment = experiment;
    finished = outcome.isFinished();
    curves =
        outcome.curves().stream().map(curve -> new Curve(curve, outcome.setup().link())).toList();
  }

  /**
   * Reads the results that a sweep saved.
   *
   * @param path the folder, or its {@code results.json}
   * @throws InvalidInputException if the file is missing, damaged or from a later version
   */
  public static Results load(Path path) {
    Outcome outcome =
        ResultsJson.read(Files.isDirectory(path) ? path.resolve(ResultsJson.FILE) : path);
    return new Results(new Experiment(outcome.setup(), null), outcome);
  }

  /** The experiment; a sweep of it gives these counts again. */
  public Experiment experiment() {
    return experiment;
  }

  /** Whether the sweep ran to its end, rather than being interrupted or out of time. */
  public boolean isFinished() {
    return finished;
  }

  /** One curve per detector, in the experiment's order. */
  public List<Curve> curves() {
    return curves;
  }
}
