package mimosim.detector.internal.problem;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Problems of one system side by side, one per lane. Each entry of H and y is an array over the
 * lanes, so that the same step on all of them is one long loop that the JIT can vectorise.
 */
public final class Batch {
  public final int rx;
  public final int tx;
  public final Constellation constellation;
  public final int capacity;

  /** The entries of H, by block, and of y, by lane, in the order of {@link MimoProblem}. */
  public final double[][] h;

  public final double[][] y;
  public final long[] seeds;
  public final Blocks blocks;

  /** The number of lanes in use. */
  public int count;

  public double noiseVariance;

  private @Nullable Batch spread;

  /** The H that was last copied out of a block. The problems that have it share the array. */
  private double[] shared = {};

  /** Makes room for so many problems. */
  public Batch(int rx, int tx, Constellation constellation, int capacity) {
    this.rx = rx;
    this.tx = tx;
    this.constellation = constellation;
    this.capacity = capacity;
    h = Lanes.allocate(2 * rx * tx, capacity);
    y = Lanes.allocate(2 * rx, capacity);
    seeds = new long[capacity];
    blocks = new Blocks(capacity);
  }

  /** A batch of one problem. */
  public static Batch of(MimoProblem problem) {
    Batch one = new Batch(problem.rx(), problem.tx(), problem.constellation(), 1);
    one.count = 1;
    one.noiseVariance = problem.noiseVariance();
    one.set(0, problem);
    return one;
  }

  /** The number of matrices in use. */
  public int matrices() {
    return blocks.count(count);
  }

  /** This batch with an H in every lane, valid until the next call. */
  public Batch perLane() {
    if (!blocks.areGrouped()) {
      return this;
    }
    if (spread == null) {
      spread = new Batch(rx, tx, constellation, capacity);
    }
    for (int i = 0; i < h.length; i++) {
      System.arraycopy(h[i], 0, spread.h[i], 0, matrices());
      blocks.spread(spread.h[i]);
    }
    for (int i = 0; i < y.length; i++) {
      System.arraycopy(y[i], 0, spread.y[i], 0, count);
    }
    System.arraycopy(seeds, 0, spread.seeds, 0, count);
    spread.count = count;
    spread.noiseVariance = noiseVariance;
    return spread;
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
    return get(lane, lane + 1)[0];
  }

  /**
   * Copies the problems out of some lanes. Neighbours share cache lines, so this beats one by one.
   */
  public MimoProblem[] get(int from, int to) {
    double[][] matrices = blocks.areGrouped() ? sharedColumns(from, to) : columns(h, from, to);
    double[][] received = columns(y, from, to);
    MimoProblem[] problems = new MimoProblem[to - from];
    for (int k = 0; k < problems.length; k++) {
      problems[k] =
          new MimoProblem(
              matrices[k],
              received[k],
              constellation,
              noiseVariance,
              seeds[from + k],
              blocks.areGrouped());
    }
    return problems;
  }

  /** Hands on each lane's problem in turn, unless the thread is interrupted. */
  void forEach(Consumer<MimoProblem> action) {
    for (int lane = 0; lane < count; lane += 4) {
      for (MimoProblem problem : get(lane, Math.min(count, lane + 4))) {
        stopIfInterrupted();
        action.accept(problem);
      }
    }
  }

  /** Lets a detector's long work on a batch end early. */
  public static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the detector was interrupted");
    }
  }

  private double[][] sharedColumns(int from, int to) {
    double[][] columns = new double[to - from][];
    for (int k = 0, last = -1; k < columns.length; k++) {
      int block = blocks.of(from + k);
      if (block != last && !holdsShared(block)) {
        shared = columns(h, block, block + 1)[0];
      }
      last = block;
      columns[k] = shared;
    }
    return columns;
  }

  private boolean holdsShared(int block) {
    int equal = 0;
    while (equal < shared.length && shared[equal] == h[equal][block]) {
      equal++;
    }
    return equal == h.length;
  }

  private static double[][] columns(double[][] entries, int from, int to) {
    double[][] columns = new double[to - from][];
    for (int k = 0; k < columns.length; k++) {
      columns[k] = new double[entries.length];
    }
    int k = 0;
    for (; k + 4 <= columns.length; k += 4) {
      copyFour(entries, from + k, columns[k], columns[k + 1], columns[k + 2], columns[k + 3]);
    }
    for (; k < columns.length; k++) {
      for (int i = 0; i < entries.length; i++) {
        columns[k][i] = entries[i][from + k];
      }
    }
    return columns;
  }

  private static void copyFour(
      double[][] entries, int lane, double[] a, double[] b, double[] c, double[] d) {
    for (int i = 0; i < entries.length; i++) {
      double[] entry = entries[i];
      a[i] = entry[lane];
      b[i] = entry[lane + 1];
      c[i] = entry[lane + 2];
      d[i] = entry[lane + 3];
    }
  }
}
