package mimosim.detector.internal.box;

import static java.util.Objects.requireNonNull;

import java.util.stream.IntStream;
import mimosim.detector.internal.problem.Constellation;

/**
 * Any constellation in the working form of {@link MimoProblem#asQam4}. Its points are measured from
 * the midpoint of that box, and have its mean energy. So a linear solver needs no change, and its
 * estimate is rounded to these points.
 */
public final class SymbolPoints {
  public final double[] re;
  public final double[] im;
  final Constellation constellation;

  /** From the working form to the constellation's own scale. */
  private final double scale;

  SymbolPoints(Constellation constellation) {
    this.constellation = constellation;
    scale = Math.sqrt(2 * constellation.energy());
    re =
        IntStream.range(0, constellation.size())
            .mapToDouble(point -> constellation.re(point) / scale)
            .toArray();
    im =
        IntStream.range(0, constellation.size())
            .mapToDouble(point -> constellation.im(point) / scale)
            .toArray();
  }

  /** Those of a problem that has some. */
  public static SymbolPoints of(BoxProblem problem) {
    return requireNonNull(problem.points);
  }

  /** The number of points. */
  public int size() {
    return re.length;
  }

  /** The squared size of a point. */
  public double energy(int point) {
    return re[point] * re[point] + im[point] * im[point];
  }

  /** The point nearest to an estimate. */
  public int nearest(double estimateRe, double estimateIm) {
    return constellation.nearest(scale * estimateRe, scale * estimateIm);
  }

  /** Writes a point as the two unknowns of symbol j, of so many symbols. */
  public void put(int point, double[] x, int j, int symbols) {
    x[j] = 0.5 + re[point];
    x[symbols + j] = 0.5 + im[point];
  }
}
