package mimosim.simulation.internal.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.Map;
import java.util.TreeMap;
import mimosim.detector.internal.text.Numbers;
import mimosim.simulation.internal.model.Counters;
import mimosim.simulation.internal.model.PointData;
import mimosim.simulation.internal.model.Timing;

/** A point's counters and warm time. */
final class CostJson {
  private CostJson() {}

  static void write(PointData point, ObjectNode node) {
    Counters counters = point.tally().counters();
    if (counters.vectors() > 0) {
      ObjectNode work =
          node.putObject("work")
              .put("vectors", counters.vectors())
              .put("iterations", counters.iterations());
      // As text, which every reader of JSON keeps exact.
      new TreeMap<>(counters.sums())
          .forEach(
              (name, sum) ->
                  work.withObjectProperty("counters")
                      .put(name, sum.stripTrailingZeros().toString()));
    }
    node.put("warm_vectors", point.warm().vectors()).put("warm_nanoseconds", point.warm().nanos());
  }

  static Counters readCounters(Fields point, long vectors) {
    if (!point.has("work")) {
      return Counters.NONE;
    }
    Fields work = point.object("work");
    Map<String, BigDecimal> sums = new TreeMap<>();
    work.textsByKey("counters").forEach((name, sum) -> sums.put(name, Numbers.decimal(name, sum)));
    return new Counters(
        work.whole("vectors", 1, vectors), work.atLeast("iterations", 0, Long.MAX_VALUE), sums);
  }

  static Timing readWarm(Fields point) {
    return new Timing(
        point.atLeast("warm_vectors", 0, Long.MAX_VALUE),
        point.atLeast("warm_nanoseconds", 0, Long.MAX_VALUE));
  }
}
