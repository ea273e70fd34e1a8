package mimosim.detector.internal.tree;

/** What a tree search does with each complete point inside its radius. */
@FunctionalInterface
public interface Leaf {
  /** Takes a point, which the search goes on to overwrite, and returns the new squared radius. */
  double reached(double[] x, double cost);
}
