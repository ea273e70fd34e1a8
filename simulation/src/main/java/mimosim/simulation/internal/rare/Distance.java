package mimosim.simulation.internal.rare;

import java.util.Arrays;
import java.util.stream.Stream;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.box.SortedCholesky;

/**
 * The squared distance e = ‖Ad‖² of two points that are d levels apart. A is the real form of a
 * fixed H, or of Φ^½ in fading.
 */
final class Distance {
  /** A distance that is this far below that of orthogonal columns is rounding. */
  private static final double TIE = 1e-20;

  /** R, with RᵀR = AᵀA + ridge · I for the axes in some order. */
  static final class Triangle {
    private final double[][] r;
    private final int[] order;

    private Triangle(SortedCholesky cholesky) {
      r = cholesky.triangle.a;
      order = cholesky.order;
    }

    int axis(int level) {
      return order[level];
    }

    double diagonal(int level) {
      return r[level][level];
    }

    /** The value at a level that makes its row of Rx zero, given the levels above. */
    double centre(int level, int[] x) {
      double sum = 0;
      for (int k = level + 1; k < order.length; k++) {
        sum += r[k][level] * x[order[k]];
      }
      return -sum / r[level][level];
    }
  }

  final int axes;

  /** The mean of ‖Ad‖² for one step along an axis; never quite 0. */
  final double scale;

  private final double[][] columns;
  private final BoxProblem box;
  private final NormalEquations normal;

  Distance(double[] matrix, int rows, int axes) {
    this.axes = axes;
    columns = Columns.realForm(matrix, rows, axes);
    box = new BoxProblem(2 * rows, axes);
    box.m = 2 * rows;
    box.n = axes;
    Arrays.setAll(box.a, j -> columns[j]);
    normal = new NormalEquations(2 * rows, axes);
    normal.form(box);
    scale =
        Math.max(
            1e-200,
            Stream.of(columns).mapToDouble(Columns::squaredNorm).reduce(0, Double::sum) / axes);
  }

  /** Returns e; exactly 0 if the two points cannot be told apart. */
  double of(int[] d) {
    double[] image = new double[box.m];
    double orthogonal = 0;
    for (int j = 0; j < axes; j++) {
      if (d[j] != 0) {
        Vectors.subtract(image, d[j], columns[j], 0, image.length);
        orthogonal += normal.gram[j][j] * d[j] * d[j];
      }
    }
    double e = Columns.squaredNorm(image);
    return e > TIE * orthogonal ? e : 0;
  }

  Triangle factor(double ridge) {
    double[] ridges = new double[axes];
    Arrays.fill(ridges, ridge);
    SortedCholesky cholesky = new SortedCholesky(axes);
    cholesky.factor(normal, box, ridges);
    return new Triangle(cholesky);
  }
}
