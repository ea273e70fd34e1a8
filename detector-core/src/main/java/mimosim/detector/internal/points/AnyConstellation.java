package mimosim.detector.internal.points;

import java.util.Optional;
import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.Problem;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Decisions;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.problem.SoftOutput;

/** A detector with one form for boxes, and another for constellations that form none. */
public final class AnyConstellation implements BatchDetector {
  private final BatchDetector onBoxes;
  private final BatchDetector onPoints;

  /** Both have soft output, or neither. */
  public AnyConstellation(Detector onBoxes, Detector onPoints) {
    this.onBoxes = BatchDetector.of(onBoxes);
    this.onPoints = BatchDetector.of(onPoints);
  }

  private BatchDetector formFor(Problem problem) {
    return problem instanceof MimoProblem mimo ? formFor(mimo.constellation()) : onBoxes;
  }

  private BatchDetector formFor(Constellation constellation) {
    return constellation.isBox() ? onBoxes : onPoints;
  }

  @Override
  public boolean takesAnyPoints() {
    return true;
  }

  @Override
  public void validate(Problem problem) {
    formFor(problem).validate(problem);
  }

  @Override
  public Detection detect(Problem problem) {
    return formFor(problem).detect(problem);
  }

  @Override
  public int lanes(int rx, int tx, Constellation constellation) {
    return formFor(constellation).lanes(rx, tx, constellation);
  }

  @Override
  public void detect(Batch batch, Decisions decisions) {
    formFor(batch.constellation).detect(batch, decisions);
  }

  @Override
  public Optional<SoftOutput> soft() {
    return onBoxes
        .soft()
        .map(
            unused ->
                (problem, prior) -> formFor(problem).soft().orElseThrow().detect(problem, prior));
  }
}
