package mimosim.detector;

import mimosim.detector.internal.text.Numbers;

/**
 * A detector that also says how sure it is of each bit, which a channel decoder needs.
 *
 * <p>An LLR is ln P(0)/P(1). With m bits per symbol, bit b of antenna a is at a · m + b.
 */
public interface SoftDetector extends Detector {
  /**
   * Returns the extrinsic LLR of each bit: what is known of it after y is seen, less its prior.
   *
   * @param labels the bits of each point of the system's constellation, as a number whose highest
   *     bit is bit 0 of the symbol
   * @param prior the LLRs that are known beforehand; zeros if nothing is
   */
  double[] llrs(ComplexForm system, int[] labels, double[] prior);

  /** Decides by the signs of the LLRs, with Gray labels and no prior. */
  @Override
  default Detection detect(Problem problem) {
    ComplexForm system =
        problem
            .complex()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "soft output needs a complex system, and this problem is a real one; give"
                            + " H, y and a modulation"));
    if (system.noiseVariance() == 0) {
      throw new InvalidInputException("LLRs depend on the noise; give a noise_var above 0");
    }
    int bits = Integer.numberOfTrailingZeros(system.constellationSize());
    int levels = problem.upper(0) + 1;
    int imaginaryBits = bits - Integer.numberOfTrailingZeros(levels);
    int[] labels = new int[system.constellationSize()];
    int[] points = new int[labels.length];
    for (int point = 0; point < labels.length; point++) {
      int re = point % levels;
      int im = point / levels;
      labels[point] = ((re ^ (re >> 1)) << imaginaryBits) | (im ^ (im >> 1));
      points[labels[point]] = point;
    }
    double[] llrs =
        Numbers.requireLlrs(
            llrs(system, labels, new double[bits * system.tx()]), bits * system.tx());
    double[] re = new double[system.tx()];
    double[] im = new double[system.tx()];
    for (int antenna = 0; antenna < re.length; antenna++) {
      int label = 0;
      for (int b = 0; b < bits; b++) {
        label = 2 * label + (llrs[antenna * bits + b] < 0 ? 1 : 0);
      }
      re[antenna] = system.pointRe(points[label]);
      im[antenna] = system.pointIm(points[label]);
    }
    return system.decide(re, im);
  }
}
