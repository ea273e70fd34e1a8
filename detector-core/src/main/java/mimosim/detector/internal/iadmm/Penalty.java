package mimosim.detector.internal.iadmm;

import mimosim.detector.Option;
import mimosim.detector.Options;
import mimosim.detector.internal.box.BoxProblem;

/**
 * The reference penalty λ* = noise deviation / symbol deviation (Chang and Ma 2023, equation 21).
 *
 * @param withoutNoise λ* for a matrix with entries of size 1, when the noise is zero or unknown
 */
record Penalty(double withoutNoise) {
  static final Option<Double> WITHOUT_NOISE =
      Option.real(
          "lambda",
          0.01,
          1e-6,
          1e6,
          "lambda* when the noise is zero or unknown, in units of the rms entry of A");

  static Penalty read(Options options) {
    return new Penalty(options.get(WITHOUT_NOISE));
  }

  double lambdaStar(BoxProblem problem, double noiseStd) {
    return noiseStd > 0 ? noiseStd / problem.symbolStd() : withoutNoise * problem.entrySize();
  }
}
