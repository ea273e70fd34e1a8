import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.Option;
import mimosim.detector.Options;
import mimosim.detector.Problem;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Zero forcing on the real form, x = c + gain · A⁺(y − Ac), with c the midpoint of the box. */
public class MyZf implements Detector {
  static final Option<Double> GAIN = Option.real("gain", 1, 0, 10, "scales the estimate");

  private final double gain;

  public MyZf(Options options) {
    gain = options.get(GAIN);
  }

  @Override
  public Detection detect(Problem problem) {
    RealMatrix a = MatrixUtils.createRealMatrix(problem.a());
    RealVector midpoint = new ArrayRealVector(problem.columns());
    for (int j = 0; j < problem.columns(); j++) {
      midpoint.setEntry(j, (problem.lower(j) + problem.upper(j)) / 2.0);
    }
    RealVector y = new ArrayRealVector(problem.y()).subtract(a.operate(midpoint));
    RealVector estimate = new SingularValueDecomposition(a).getSolver().solve(y);
    return problem.decide(midpoint.add(estimate.mapMultiply(gain)).toArray());
  }
}
