package mimosim.simulation.internal.schedule;

/** The time per frame of one point, from the slices that have come back. */
final class Speed {
  /** The share of its weight that a slice keeps in the steady mean with each one after it. */
  private static final double MEMORY = 0.9;

  private long frames;
  private double latest;
  private double recentFrames;
  private double recentNanos;

  void add(long sliceFrames, long nanos) {
    frames += sliceFrames;
    // A slice larger than all before it outweighs them, and with them the cost of starting up.
    double weight = Math.max(0.3, (double) sliceFrames / (double) Math.max(1, frames));
    latest += weight * ((double) nanos / (double) Math.max(1, sliceFrames) - latest);
    double kept = Math.min(MEMORY, 1.3 - weight);
    recentFrames = kept * recentFrames + (double) sliceFrames;
    recentNanos = kept * recentNanos + (double) nanos;
  }

  boolean isKnown() {
    return frames > 0;
  }

  /** The number of frames timed. */
  long frames() {
    return frames;
  }

  /** A mean that follows quickly, for sizing slices. */
  double latest() {
    return latest;
  }

  /** A mean over more slices, for the time remaining. */
  double steady() {
    return recentNanos / recentFrames;
  }
}
