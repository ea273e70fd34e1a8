package mimosim.simulation;

import java.util.List;
import java.util.Optional;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.model.Link;
import mimosim.simulation.internal.model.Outcome;
import org.jspecify.annotations.Nullable;

/** The points of one detector. Immutable. */
public final class Curve {
  private final String detector;
  private final List<Point> points;
  private final @Nullable Failure failure;

  Curve(Outcome.Series series, Link link) {
    detector = series.label();
    points = series.points().stream().map(point -> new Point(point, link)).toList();
    failure = series.failure();
  }

  /** The detector, as the user wrote it. */
  public String detector() {
    return detector;
  }

  /** The points that have at least one vector, by rising SNR. */
  public List<Point> points() {
    return points;
  }

  /** Where and how the detector failed, if it did. */
  public Optional<String> failure() {
    return Optional.ofNullable(failure).map(Failure::describe);
  }
}
