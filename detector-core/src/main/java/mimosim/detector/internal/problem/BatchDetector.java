package mimosim.detector.internal.problem;

import mimosim.detector.Detector;

/**
 * A detector that is faster on many vectors at once. A lane's decision depends on that lane alone.
 */
public interface BatchDetector extends Detector {
  /** The number of lanes that suits a system; 0 to take its vectors singly. */
  int lanes(int rx, int tx, Grid grid);

  /** Writes the decisions, by unknown and then lane. They claim nothing. */
  void detect(Batch batch, int[][] decided);
}
