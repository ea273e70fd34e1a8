package mimosim.detector.internal.problem;

/**
 * Problems of one system side by side, one per lane. Each entry of H and y is an array over the
 * lanes, so that the same step on all of them is one long loop that the JIT can vectorise.
 */
public final class Batch {
  public final int rx;
  public final int tx;
  public final Grid grid;
  public final int capacity;

  /** The entries of H and of y, in the order of {@link MimoProblem}. */
  public final double[][] h;

  public final double[][] y;
  public final long[] seeds;

  /** The number of lanes in use. */
  public int count;

  public double noiseVariance;

  /** Makes room for so many problems. */
  public Batch(int rx, int tx, Grid grid, int capacity) {
    this.rx = rx;
    this.tx = tx;
    this.grid = grid;
    this.capacity = capacity;
    h = Lanes.allocate(2 * rx * tx, capacity);
    y = Lanes.allocate(2 * rx, capacity);
    seeds = new long[capacity];
  }

  /** Copies a problem into a lane. */
  public void set(int lane, MimoProblem problem) {
    double[] entries = problem.entries();
    for (int i = 0; i < h.length; i++) {
      h[i][lane] = entries[i];
    }
    for (int i = 0; i < y.length; i++) {
      y[i][lane] = problem.received()[i];
    }
    seeds[lane] = problem.seed();
  }

  /** Copies the problem out of a lane. */
  public MimoProblem get(int lane) {
    return new MimoProblem(column(h, lane), column(y, lane), grid, noiseVariance, seeds[lane]);
  }

  private static double[] column(double[][] entries, int lane) {
    double[] values = new double[entries.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = entries[i][lane];
    }
    return values;
  }
}
