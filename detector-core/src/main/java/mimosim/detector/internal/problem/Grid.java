package mimosim.detector.internal.problem;

/**
 * The points of BPSK or square QAM: on each axis, level i of L has the amplitude 2i − (L − 1).
 *
 * @param levels L, the number of amplitudes on one axis
 * @param axes 1 for BPSK, 2 for QAM
 */
public record Grid(int levels, int axes) {
  /** The number of points. */
  public int size() {
    return axes == 1 ? levels : levels * levels;
  }

  /** The mean energy of a point, Es. */
  public double energy() {
    return axes * (levels * levels - 1) / 3.0;
  }

  /** The amplitude of a level. */
  public double amplitude(int level) {
    return 2 * level - (levels - 1);
  }

  /** The real part of a point, by its index. */
  public double re(int point) {
    return amplitude(point % levels);
  }

  /** The imaginary part of a point. */
  public double im(int point) {
    return axes == 1 ? 0 : amplitude(point / levels);
  }

  /** The level whose amplitude is nearest. */
  public int nearestLevel(double amplitude) {
    return Math.max(0, Math.min(levels - 1, (int) (0.5 * (amplitude + levels))));
  }
}
