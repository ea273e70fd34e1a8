package mimosim.simulation.internal.model;

import java.util.List;
import java.util.Optional;
import mimosim.detector.internal.text.Numbers;

/**
 * What has been counted of one detector.
 *
 * @param points those that have at least one frame, by rising SNR
 * @param failures at most one per point, by rising SNR
 */
public record CurveData(DetectorData detector, List<PointData> points, List<Failure> failures) {
  /** The detector, as the user wrote it. */
  public String label() {
    return detector.label();
  }

  /** The first failure in words, with the places of the others. */
  public Optional<String> describeFailures() {
    return failures.stream().findFirst().map(first -> first.describe() + otherFailures(first));
  }

  private String otherFailures(Failure first) {
    List<String> places =
        failures.stream()
            .skip(1)
            .filter(other -> !(other.isOfChannel() && first.isOfChannel()))
            .map(other -> Numbers.format(other.snrDb()))
            .toList();
    return places.isEmpty() ? "" : "\nIt also failed at " + String.join(", ", places) + " dB.";
  }
}
