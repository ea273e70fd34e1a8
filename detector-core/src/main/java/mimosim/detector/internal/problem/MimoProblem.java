package mimosim.detector.internal.problem;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import mimosim.detector.ComplexForm;
import mimosim.detector.Detection;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Problem;
import mimosim.detector.internal.rounding.ExactResiduals;
import mimosim.detector.internal.text.Numbers;

/**
 * A problem that comes from the complex system y = Hs + v (Chang and Ma 2023, equations 29–31):
 *
 * <pre>
 *   A = 2 [Re H  −Im H]    x = ([Re s] + L − 1) / 2    y = [Re y] + (L − 1) A 1 / 2
 *         [Im H   Re H]         [Im s]                     [Im y]
 * </pre>
 *
 * with L the levels of each axis. PAM has no Im s, so its A is the left half. Points that form no
 * box have no real form, and x holds their numbers. The real form is worked out entry by entry on
 * request, and costs nothing to a detector that stays with the complex one.
 */
public final class MimoProblem implements Problem, ComplexForm {
  private final int rx;
  private final int tx;
  private final double[] h;
  private final double[] received;
  private final Constellation constellation;
  private final double noiseVariance;
  private final long seed;
  private final boolean lasting;

  /**
   * Takes ownership of the arrays.
   *
   * @param h the columns of [Re H; Im H], one after another
   * @param received [Re y; Im y]
   */
  public MimoProblem(
      double[] h, double[] received, Constellation constellation, double noiseVariance, long seed) {
    this(h, received, constellation, noiseVariance, seed, false);
  }

  MimoProblem(
      double[] h,
      double[] received,
      Constellation constellation,
      double noiseVariance,
      long seed,
      boolean lasting) {
    this.lasting = lasting;
    this.rx = received.length / 2;
    this.tx = h.length / received.length;
    this.h = h;
    this.received = received;
    this.constellation = constellation;
    this.noiseVariance = noiseVariance;
    this.seed = seed;
  }

  /** The columns of [Re H; Im H], not to be changed. */
  public double[] entries() {
    return h;
  }

  /** [Re y; Im y], not to be changed. */
  public double[] received() {
    return received;
  }

  /** Whether H lasts for a block, whose problems then have the very same {@link #entries}. */
  public boolean isLasting() {
    return lasting;
  }

  /** The constellation. */
  public Constellation constellation() {
    return constellation;
  }

  /**
   * This system as seen by a receiver that does not know that the symbols are real: with an
   * imaginary axis too, and the same Es/N0.
   */
  public MimoProblem withBothAxes() {
    Constellation both = new Constellation(constellation.levels(), 2);
    return new MimoProblem(
        h, received, both, noiseVariance * both.energy() / constellation.energy(), seed, lasting);
  }

  /** The same H at the same Es/N0, with y scaled as if the symbols were those of 4-QAM. */
  public MimoProblem asQam4() {
    double scale = Math.sqrt(2 / constellation.energy());
    double[] scaled = new double[received.length];
    Arrays.setAll(scaled, i -> scale * received[i]);
    return new MimoProblem(
        h,
        scaled,
        new Constellation(2, 2),
        noiseVariance * 2 / constellation.energy(),
        seed,
        lasting);
  }

  /** Throws unless the symbols form an integer box. */
  public void requireBox() {
    if (!constellation.isBox()) {
      throw new InvalidInputException(
          "the points of "
              + constellation
              + " form no integer box, so the problem has no real form; only PAM and rectangular"
              + " QAM have one");
    }
  }

  @Override
  public int rows() {
    return 2 * rx;
  }

  @Override
  public int columns() {
    return constellation.axes() * tx;
  }

  @Override
  public double a(int row, int column) {
    requireBox();
    Objects.checkIndex(row, rows());
    Objects.checkIndex(column, columns());
    return doubled(row, column);
  }

  /** An entry of twice [Re H −Im H; Im H Re H]. */
  private double doubled(int row, int column) {
    if (column < tx) {
      return 2 * h[2 * rx * column + row];
    }
    int start = 2 * rx * (column - tx);
    return row < rx ? -2 * h[start + rx + row] : 2 * h[start + row - rx];
  }

  @Override
  public double y(int row) {
    double sum = 0;
    for (int j = 0; j < columns(); j++) {
      sum += a(row, j) * (constellation.isCube() ? 1 : upper(j));
    }
    return received[row] + 0.5 * (constellation.isCube() ? upper(0) : 1) * sum;
  }

  @Override
  public double objective(int[] x) {
    if (constellation.isCube()) {
      return ExactResiduals.roundedObjective(
          this::a, columns(), received, constellation.levels() - 1, x);
    }
    Numbers.requireOnePerUnknown(x.length, columns());
    double sum = 0;
    for (int row = 0; row < rows(); row++) {
      BigDecimal residual = new BigDecimal(received[row]);
      for (int j = 0; j < 2 * tx; j++) {
        int point = constellation.point(x, j % tx);
        double part = j < tx ? constellation.re(point) : constellation.im(point);
        residual =
            residual.subtract(new BigDecimal(doubled(row, j)).multiply(new BigDecimal(part / 2)));
      }
      sum += residual.doubleValue() * residual.doubleValue();
    }
    return sum;
  }

  @Override
  public int lower(int column) {
    return 0;
  }

  @Override
  public int upper(int column) {
    return constellation.levels(column < tx ? 0 : 1) - 1;
  }

  @Override
  public OptionalDouble noiseStd() {
    return OptionalDouble.of(Math.sqrt(noiseVariance / 2));
  }

  @Override
  public long seed() {
    return seed;
  }

  @Override
  public Optional<ComplexForm> complex() {
    return Optional.of(this);
  }

  @Override
  public int rx() {
    return rx;
  }

  @Override
  public int tx() {
    return tx;
  }

  @Override
  public double hRe(int row, int column) {
    return h[2 * rx * column + Objects.checkIndex(row, rx)];
  }

  @Override
  public double hIm(int row, int column) {
    return h[2 * rx * column + rx + Objects.checkIndex(row, rx)];
  }

  @Override
  public double yRe(int row) {
    return received[Objects.checkIndex(row, rx)];
  }

  @Override
  public double yIm(int row) {
    return received[rx + Objects.checkIndex(row, rx)];
  }

  @Override
  public double noiseVariance() {
    return noiseVariance;
  }

  @Override
  public double symbolEnergy() {
    return constellation.energy();
  }

  @Override
  public int constellationSize() {
    return constellation.size();
  }

  @Override
  public double pointRe(int index) {
    return constellation.re(Objects.checkIndex(index, constellation.size()));
  }

  @Override
  public double pointIm(int index) {
    return constellation.im(Objects.checkIndex(index, constellation.size()));
  }

  @Override
  public Detection decide(double[] re, double[] im) {
    if (re.length != tx || im.length != tx) {
      throw new IllegalArgumentException(
          "the estimate has "
              + re.length
              + " real and "
              + im.length
              + " imaginary parts, but the system has "
              + tx
              + " transmit antennas");
    }
    int[] x = new int[columns()];
    for (int j = 0; j < tx; j++) {
      if (Double.isNaN(re[j]) || Double.isNaN(im[j])) {
        throw new IllegalArgumentException("symbol " + j + " of the estimate is NaN");
      }
      constellation.put(constellation.nearest(re[j], im[j]), x, j);
    }
    return Detection.of(x);
  }

  @Override
  public boolean hasSameChannel(ComplexForm other) {
    return other instanceof MimoProblem mimo
        ? rx == mimo.rx && noiseVariance == mimo.noiseVariance && Arrays.equals(h, mimo.h)
        : ComplexForm.super.hasSameChannel(other);
  }
}
