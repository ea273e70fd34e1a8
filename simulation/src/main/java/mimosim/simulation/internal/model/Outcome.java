package mimosim.simulation.internal.model;

import java.util.List;
import mimosim.simulation.Stop;
import org.jspecify.annotations.Nullable;

/** What a sweep counted, as plain values: one series per detector of the setup. */
public record Outcome(Setup setup, List<Series> curves) {
  /** The points of one detector that have at least one vector. */
  public record Series(String label, List<Count> points, @Nullable Failure failure) {}

  /** One point. */
  public record Count(double snrDb, Tally tally, Stop stop) {}
}
