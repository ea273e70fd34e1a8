package mimosim.simulation.internal.model;

import java.util.List;
import java.util.Set;

/**
 * The stored curves that a sweep may build on, once it has replayed them.
 *
 * @param maxFrames the most frames that the last sweep allowed a point
 * @param replayed the labels of those that this sweep has replayed already
 */
public record Reusable(List<CurveData> curves, long maxFrames, Set<String> replayed) {
  public static final Reusable NOTHING = new Reusable(List.of(), 0, Set.of());

  /** What there is of a detector's curve. */
  public CurveData curve(DetectorData detector) {
    return curves.stream()
        .filter(curve -> curve.label().equals(detector.label()))
        .findFirst()
        .orElse(new CurveData(detector, List.of(), List.of()));
  }
}
