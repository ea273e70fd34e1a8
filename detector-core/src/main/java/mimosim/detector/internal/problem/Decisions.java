package mimosim.detector.internal.problem;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import mimosim.detector.Detection;
import mimosim.detector.internal.limits.CounterRules;

/** What a detector decided for the first lanes of a {@link Batch}. */
public final class Decisions {
  /** The levels, by unknown and then lane. */
  public final int[][] levels;

  public final long[] nodes;
  public final long[] iterations;
  public final boolean[] unproven;

  /**
   * The detector's own counters, by name and then lane; NaN where a lane has none. If the lanes
   * have more than {@link CounterRules#MOST} names between them, those that sort first are kept, so
   * that no value is missing under a name that a larger batch would keep.
   */
  public final Map<String, double[]> counters = new TreeMap<>();

  /** The number of lanes decided. */
  public int count;

  /**
   * The time that the lanes took, if the detector knows it better than its caller, as one in
   * another process does; otherwise negative.
   */
  public long ownNanos;

  /** Makes room for so many unknowns and lanes. */
  public Decisions(int unknowns, int capacity) {
    levels = new int[unknowns][capacity];
    nodes = new long[capacity];
    iterations = new long[capacity];
    unproven = new boolean[capacity];
    clear();
  }

  /** Makes ready for another batch. */
  public void clear() {
    Arrays.fill(nodes, 0, count, 0);
    Arrays.fill(unproven, 0, count, false);
    Arrays.fill(iterations, 0, count, 0);
    counters.clear();
    count = 0;
    ownNanos = -1;
  }

  /** Takes the decision of the next lane. */
  public void add(Detection detection) {
    set(count++, detection);
  }

  /** Replaces the decision of one lane. */
  public void set(int lane, Detection detection) {
    for (int j = 0; j < levels.length; j++) {
      levels[j][lane] = detection.x(j);
    }
    nodes[lane] = detection.nodes();
    iterations[lane] = detection.iterations();
    unproven[lane] = detection.isCutShort();
    if (!counters.isEmpty() || !detection.counters().isEmpty()) {
      setCounters(lane, detection.counters());
    }
  }

  private void setCounters(int lane, Map<String, Double> values) {
    counters.values().forEach(lanes -> lanes[lane] = Double.NaN);
    values.forEach(
        (name, value) ->
            counters
                    .computeIfAbsent(
                        name,
                        unused ->
                            DoubleStream.generate(() -> Double.NaN).limit(nodes.length).toArray())[
                    lane] =
                value);
    while (counters.size() > CounterRules.MOST) {
      counters.remove(Collections.max(counters.keySet()));
    }
  }
}
