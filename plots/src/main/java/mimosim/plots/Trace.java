package mimosim.plots;

import java.util.List;
import mimosim.simulation.Curve;
import mimosim.simulation.Point;
import mimosim.simulation.Stop;

/** One curve as it is to be drawn. */
record Trace(String label, List<Mark> marks) {
  /**
   * One point.
   *
   * @param bound whether y is only an upper bound, because no error was seen
   */
  record Mark(
      double x,
      double y,
      double low,
      double high,
      boolean bound,
      boolean unproven,
      boolean unfinished) {
    /** Closer than this factor, two markers would hide each other. */
    private static final double NEAR = 1.06;

    boolean coincides(Mark other) {
      return x == other.x && y < NEAR * other.y && other.y < NEAR * y;
    }
  }

  static Trace of(Curve curve) {
    String label = curve.detector() + (curve.failure().isPresent() ? " (failed)" : "");
    return new Trace(label, curve.points().stream().map(Trace::mark).toList());
  }

  private static Mark mark(Point point) {
    boolean bound = point.bitErrors() == 0;
    return new Mark(
        point.snrDb(),
        bound ? point.berHigh() : point.ber(),
        point.berLow(),
        point.berHigh(),
        bound,
        point.unproven() > 0,
        point.stop() == Stop.UNFINISHED || point.stop() == Stop.FAILED);
  }

  boolean covers(Mark mark) {
    return marks.stream().anyMatch(mark::coincides);
  }

  /** Whether the two curves lie on each other throughout. */
  boolean coincides(Trace other) {
    return marks.size() == other.marks.size() && marks.stream().allMatch(other::covers);
  }
}
