package mimosim.simulation;

import java.nio.file.Path;
import java.util.List;
import mimosim.detector.InvalidInputException;
import mimosim.simulation.internal.facade.Facade;
import mimosim.simulation.internal.model.ResultsData;
import mimosim.simulation.internal.store.ResultsJson;

/** The curves of a sweep. Immutable. */
public final class Results extends Facade<ResultsData> {
  private final Experiment experiment;
  private final List<Curve> curves;
  private final boolean finished;

  Results(Experiment experiment, ResultsData results) {
    super(results);
    this.experiment = experiment;
    finished = results.finished();
    curves =
        results.cases().stream()
            .flatMap(one -> one.curves().stream().map(curve -> new Curve(curve, one.experiment())))
            .toList();
  }

  /**
   * Reads all that the sweeps in a folder saved.
   *
   * @param path the folder, or its {@code results.json}
   * @throws InvalidInputException if the file is missing, damaged or from a later version
   */
  public static Results load(Path path) {
    ResultsData results = ResultsJson.load(path);
    results.mixedCurves().forEach(warning -> System.err.println("mimosim: " + warning));
    return new Results(new Experiment(results.experiments(), null), results);
  }

  /** The experiment, or the last of those in a folder; a sweep of it gives its counts again. */
  public Experiment experiment() {
    return experiment;
  }

  /** Whether the sweep ran to its end, rather than being interrupted or out of time. */
  public boolean isFinished() {
    return finished;
  }

  /**
   * One curve per detector and combination of varied values, in the experiment's order. Results
   * loaded from a folder also have the curves and points that only earlier sweeps asked for.
   */
  public List<Curve> curves() {
    return curves;
  }
}
