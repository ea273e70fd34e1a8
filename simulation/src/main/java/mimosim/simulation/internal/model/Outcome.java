package mimosim.simulation.internal.model;

import java.util.List;
import mimosim.simulation.Stop;
import org.jspecify.annotations.Nullable;

/** What a sweep counted, as plain values: one series per detector of the setup. */
public record Outcome(Setup setup, List<Series> curves) {
  /** Whether every curve has ended: at its last SNR, below min-ber, or in a failure. */
  public boolean isFinished() {
    return curves.stream().allMatch(curve -> curve.failure() != null || isWhole(curve.points()));
  }

  private boolean isWhole(List<Count> points) {
    int size = points.size();
    return size > 0
        && points.stream().noneMatch(point -> point.stop() == Stop.UNFINISHED)
        && points.stream()
            .map(Count::snrDb)
            .toList()
            .equals(setup.snrDb().subList(0, Math.min(size, setup.snrDb().size())))
        && (size == setup.snrDb().size()
            || setup.link().ber(points.get(size - 1).tally()) < setup.minBer());
  }

  /** The points of one detector that have at least one vector. */
  public record Series(String label, List<Count> points, @Nullable Failure failure) {}

  /** One point. */
  public record Count(double snrDb, Tally tally, Stop stop) {}
}
