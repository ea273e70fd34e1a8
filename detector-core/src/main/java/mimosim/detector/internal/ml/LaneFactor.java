package mimosim.detector.internal.ml;

import java.util.Arrays;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.lanes.LaneGram;
import mimosim.detector.internal.lanes.RealLanes;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.Lanes;
import mimosim.detector.internal.tree.BoxSearch;

/**
 * The {@link ComplexFactor} of every lane of a batch. Each block has an order of its own, so
 * entries are fetched and swapped one by one, and only the arithmetic runs side by side.
 */
final class LaneFactor {
  /** The antenna at each complex level, by block. */
  private final int[][] order;

  /** As in {@link ComplexFactor}, by lane. */
  final double[] unexplained;

  private final int tx;
  private final int axes;
  private final int width;
  private final LaneGram gram;

  /** Entry (i, j) of HᴴH is at j · tx + i. */
  private final double[][] gramRe;

  private final double[][] gramIm;

  /** By row, then column: R above its diagonal, with the target as a last column. */
  private final double[][][] re;

  private final double[][][] im;
  private final double[][] diagonal;
  private final double[][] left;
  private final double[] energy;
  private final double[] trace;
  private final double[] ridge;
  private final double[] inverse;
  private final double[] sumRe;
  private final double[] sumIm;
  private final int[] chosen;
  private final int[] blockOf;

  LaneFactor(Batch batch) {
    int lanes = batch.capacity;
    tx = batch.tx;
    axes = batch.constellation.axes();
    width = batch.constellation.levels() - 1;
    order = new int[tx][lanes];
    gram = new LaneGram(tx, lanes);
    gramRe = new double[tx * tx][];
    gramIm = new double[tx * tx][];
    re = new double[tx][tx + 1][];
    im = new double[tx][tx + 1][];
    for (int j = 0; j < tx; j++) {
      for (int i = 0; i < j; i++) {
        gramRe[j * tx + i] = gram.re[j][i];
        gramRe[i * tx + j] = gram.re[j][i];
        gramIm[j * tx + i] = gram.im[j][i];
        gramIm[i * tx + j] = new double[lanes];
      }
      System.arraycopy(Lanes.allocate(tx - j, lanes), 0, re[j], j + 1, tx - j);
      System.arraycopy(Lanes.allocate(tx - j, lanes), 0, im[j], j + 1, tx - j);
    }
    diagonal = Lanes.allocate(tx, lanes);
    left = Lanes.allocate(tx, lanes);
    double[][] arrays = Lanes.allocate(7, lanes);
    unexplained = arrays[0];
    energy = arrays[1];
    trace = arrays[2];
    ridge = arrays[3];
    inverse = arrays[4];
    sumRe = arrays[5];
    sumIm = arrays[6];
    chosen = new int[lanes];
    blockOf = new int[lanes];
  }

  /** Factors with about the given λ², or the least that is safe. */
  void factor(Batch batch, double wantedRidge) {
    int count = batch.matrices();
    start(batch);
    for (int block = 0; block < count; block++) {
      ridge[block] = Math.max(wantedRidge, RidgeTuner.LEAST_RIDGE * trace[block]);
    }
    for (int k = 0; k < tx; k++) {
      pivot(k, count);
      eliminate(k, count);
      aim(k, batch);
    }
    for (int k = 0; k < tx; k++) {
      moveBox(k, batch);
    }
  }

  private void start(Batch batch) {
    int count = batch.matrices();
    gram.form(batch, batch.y);
    Lanes.clear(trace, energy, batch.count);
    for (int j = 0; j < tx; j++) {
      Arrays.fill(order[j], j);
      RealLanes.scale(left[j], 4, gram.re[j][j], count);
      RealLanes.add(trace, trace, left[j], count);
      for (int i = 0; i < j; i++) {
        RealLanes.scale(gramIm[i * tx + j], -1, gram.im[j][i], count);
      }
    }
    RealLanes.addProducts(energy, batch.y, batch.y, 0, batch.y.length, 1, batch.count);
    System.arraycopy(energy, 0, unexplained, 0, batch.count);
    for (int lane = 0; lane < batch.count; lane++) {
      blockOf[lane] = batch.blocks.of(lane);
    }
  }

  /** Brings the column with the least left to place k. */
  private void pivot(int k, int count) {
    if (k == tx - 1) {
      return;
    }
    Arrays.fill(chosen, k);
    System.arraycopy(left[k], 0, inverse, 0, count);
    for (int j = k + 1; j < tx; j++) {
      keepLess(j, left[j], inverse, chosen, count);
    }
    for (int block = 0; block < count; block++) {
      int[] other = order[chosen[block]];
      int kept = order[k][block];
      order[k][block] = other[block];
      other[block] = kept;
    }
    swap(left, left[k], chosen, count);
    for (int p = 0; p < k; p++) {
      swap(re[p], re[p][k], chosen, count);
      swap(im[p], im[p][k], chosen, count);
    }
  }

  private static void keepLess(int j, double[] values, double[] least, int[] chosen, int count) {
    for (int i = 0; i < count; i++) {
      chosen[i] += (j - chosen[i]) & -Vectors.isBelow(values[i], least[i]);
    }
    for (int i = 0; i < count; i++) {
      least[i] = Math.min(least[i], values[i]);
    }
  }

  private static void swap(double[][] columns, double[] own, int[] chosen, int count) {
    for (int i = 0; i < count; i++) {
      double[] other = columns[chosen[i]];
      double kept = own[i];
      own[i] = other[i];
      other[i] = kept;
    }
  }

  /** Works out row k of R. */
  private void eliminate(int k, int count) {
    takeRoot(left[k], ridge, diagonal[k], inverse, count);
    for (int j = k + 1; j < tx; j++) {
      fetch(order[k], order[j], re[k][j], im[k][j], count);
      for (int p = 0; p < k; p++) {
        Lanes.subtractConjugateProduct(
            re[k][j], im[k][j], re[p][k], im[p][k], re[p][j], im[p][j], count);
      }
      Lanes.scale(re[k][j], im[k][j], 1, inverse, count);
      Lanes.addNorm(left[j], -1, re[k][j], im[k][j], count);
    }
  }

  private static void takeRoot(
      double[] left, double[] ridge, double[] root, double[] inverse, int count) {
    for (int i = 0; i < count; i++) {
      double own = Math.sqrt(Math.max(left[i], 0) + ridge[i]);
      root[i] = own;
      inverse[i] = 1 / own;
    }
  }

  /** With real symbols only the real part of HᴴH counts. */
  private void fetch(int[] rows, int[] columns, double[] entryRe, double[] entryIm, int count) {
    double imaginary = 4 * (axes - 1);
    for (int i = 0; i < count; i++) {
      int at = columns[i] * tx + rows[i];
      entryRe[i] = 4 * gramRe[at][i];
      entryIm[i] = imaginary * gramIm[at][i];
    }
  }

  /** Works out entry k of the target. */
  private void aim(int k, Batch batch) {
    double[] targetRe = re[k][tx];
    double[] targetIm = im[k][tx];
    double[][] sideRe = gram.re[tx];
    double[][] sideIm = gram.im[tx];
    double imaginary = 2 * (axes - 1);
    for (int lane = 0; lane < batch.count; lane++) {
      int antenna = order[k][blockOf[lane]];
      targetRe[lane] = 2 * sideRe[antenna][lane];
      targetIm[lane] = imaginary * sideIm[antenna][lane];
    }
    for (int p = 0; p < k; p++) {
      batch.blocks.subtractConjugateProduct(
          targetRe, targetIm, re[p][k], im[p][k], re[p][tx], im[p][tx], batch.count);
    }
    batch.blocks.scale(targetRe, targetIm, inverse, batch.count);
    Lanes.addNorm(unexplained, -1, targetRe, targetIm, batch.count);
  }

  /** Moves the box to start at 0. */
  private void moveBox(int k, Batch batch) {
    int count = batch.matrices();
    System.arraycopy(diagonal[k], 0, sumRe, 0, count);
    Arrays.fill(sumIm, 0, count, 0);
    for (int j = k + 1; j < tx; j++) {
      RealLanes.add(sumRe, sumRe, re[k][j], count);
      RealLanes.add(sumIm, sumIm, im[k][j], count);
    }
    batch.blocks.spread(sumRe);
    batch.blocks.spread(sumIm);
    shift(0.5 * width, sumRe, sumIm, re[k][tx], im[k][tx], batch.count);
  }

  private static void shift(
      double half, double[] sumRe, double[] sumIm, double[] re, double[] im, int count) {
    for (int i = 0; i < count; i++) {
      double a = sumRe[i];
      double b = sumIm[i];
      re[i] += half * (a - b);
      im[i] += half * (a + b);
    }
  }

  /** Writes a point of one lane's triangle as its decision. */
  void unsort(int lane, double[] x, int[][] levels) {
    for (int k = 0; k < tx; k++) {
      int antenna = order[k][blockOf[lane]];
      levels[antenna][lane] = (int) x[axes * k];
      if (axes == 2) {
        levels[tx + antenna][lane] = (int) x[2 * k + 1];
      }
    }
  }

  double ridge(int lane) {
    return ridge[blockOf[lane]];
  }

  double magnitude(int lane) {
    return ComplexFactor.magnitude(
        energy[lane], tx, 0.5 * width, trace[blockOf[lane]] + tx * ridge(lane));
  }

  /**
   * Gives a search one lane's triangle, with each complex entry a + bi as the block [a −b; b a].
   */
  void load(int lane, BoxSearch search) {
    int block = blockOf[lane];
    search.clear(axes * tx);
    for (int k = 0; k < tx; k++) {
      double[][] rowRe = re[k];
      double[][] rowIm = im[k];
      double[] first =
          search.loadLevel(axes * k, diagonal[k][block], ridge[block], width, rowRe[tx][lane]);
      if (axes == 1) {
        for (int j = k + 1; j < tx; j++) {
          first[j] = rowRe[j][block];
        }
        continue;
      }
      double[] second =
          search.loadLevel(2 * k + 1, diagonal[k][block], ridge[block], width, rowIm[tx][lane]);
      first[2 * k + 1] = 0;
      for (int j = k + 1; j < tx; j++) {
        double a = rowRe[j][block];
        double b = rowIm[j][block];
        first[2 * j] = a;
        first[2 * j + 1] = -b;
        second[2 * j] = b;
        second[2 * j + 1] = a;
      }
    }
  }
}
