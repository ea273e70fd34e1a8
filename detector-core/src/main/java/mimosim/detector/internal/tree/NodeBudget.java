package mimosim.detector.internal.tree;

import java.util.concurrent.CancellationException;

/** Counts the nodes of one detection against its limit. A node is one value tried at one level. */
public final class NodeBudget {
  /** Searches count locally, and settle up here after this many nodes at most. */
  private static final long SLICE = 1 << 20;

  private long limit;
  private long spent;

  /** Starts a detection. */
  public void reset(long limit) {
    this.limit = limit;
    spent = 0;
  }

  /** The number of nodes visited so far. */
  public long spent() {
    return spent;
  }

  /** The number of nodes that may still be visited. */
  public long left() {
    return limit - spent;
  }

  /** Lowers the limit to allow at most so many more nodes; returns the limit to restore. */
  public long narrow(long nodes) {
    long former = limit;
    limit = spent + Math.min(nodes, left());
    return former;
  }

  /** Undoes {@link #narrow}. */
  public void restore(long former) {
    limit = former;
  }

  /**
   * Lends a search some nodes, 0 if none are left. They count as spent until refunded.
   *
   * @throws CancellationException if the thread was interrupted, so that a deep search can end
   */
  public long borrow() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the search was interrupted");
    }
    long nodes = Math.min(SLICE, left());
    spent += nodes;
    return nodes;
  }

  /** Takes back the borrowed nodes that were not used. */
  public void refund(long nodes) {
    spent -= nodes;
  }

  /** Spends so many nodes, or all that are left; false if those were too few. */
  public boolean spend(long nodes) {
    refund(borrow());
    boolean enough = nodes <= left();
    spent += Math.min(nodes, left());
    return enough;
  }

  /** Spends one node, if there is one. */
  public boolean spendOne() {
    if (spent % SLICE == 0) {
      refund(borrow());
    }
    if (spent == limit) {
      return false;
    }
    spent++;
    return true;
  }
}
