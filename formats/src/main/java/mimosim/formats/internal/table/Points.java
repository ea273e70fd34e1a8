package mimosim.formats.internal.table;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.stream.IntStream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import org.apache.commons.math3.complex.Complex;

/** The numbers of a column of SNR and one of rates, in dB and as plain fractions. */
final class Points {
  /** The rows that have both. */
  final int[] rows;

  private final Column rateColumn;
  private final double[] snrs;
  private final double[] rates;
  private final Csv decimals;

  /**
   * Reads them.
   *
   * @param unit the heading that gives the unit of the rates
   * @param merged whether an empty SNR is the one above it, as in cells that were merged
   */
  Points(Column snr, Column rate, Heading unit, boolean merged, Reading reading) {
    rateColumn = rate;
    decimals = reading.decimals();
    snrs = new double[snr.size()];
    rates = new double[snr.size()];
    Notices notices = reading.notices();
    boolean linear = snr.heading.isLinear();
    boolean logarithm = unit.isLogarithm();
    int exponent = unit.exponent();
    if (linear) {
      notices.list("converted to dB", snr.name());
    }
    if (logarithm || exponent != 0) {
      notices.list(
          logarithm
              ? "taken as powers of ten"
              : exponent == -2 ? "per cent, so divided by 100" : "multiplied by 1e" + exponent,
          rate.name());
    }
    for (int row = 0; row < snrs.length; row++) {
      snrs[row] =
          merged && row > 0 && snr.get(row).isEmpty() ? snrs[row - 1] : readSnr(snr, row, linear);
      rates[row] = readRate(row, logarithm, exponent, reading.wanted());
      if (Double.isNaN(snrs[row]) != Double.isNaN(rates[row])) {
        notices.leaveOut("points that lack a rate or a finite SNR", rate.line(row));
      }
    }
    rows =
        IntStream.range(0, snrs.length)
            .filter(row -> !Double.isNaN(snrs[row] + rates[row]))
            .toArray();
  }

  private double readSnr(Column column, int row, boolean linear) {
    String cell = column.get(row);
    if ((Entries.isMissing(cell) && !cell.startsWith("#"))
        || cell.matches("(?i)[-+]?(inf|infinity|∞)")) {
      return Double.NaN;
    }
    double value = real(column, row);
    double db = linear ? 10 * Math.log10(value) : value;
    // Adding zero turns −0 into 0, so that the two are one SNR.
    return Double.isFinite(db) ? db + 0.0 : Double.NaN;
  }

  private double readRate(int row, boolean logarithm, int exponent, Quantity wanted) {
    String cell = rateColumn.get(row);
    if (Entries.isMissing(cell)) {
      return Double.NaN;
    }
    double value =
        logarithm && cell.equalsIgnoreCase("-inf")
            ? Double.NEGATIVE_INFINITY
            : real(rateColumn, row);
    int power = cell.endsWith("%") ? -2 : exponent;
    double rate =
        logarithm
            ? Math.pow(10, value)
            : power == 0 ? value : BigDecimal.valueOf(value).scaleByPowerOfTen(power).doubleValue();
    if (rate < 0 || (wanted.isErrorRate() && rate > 1)) {
      throw new InvalidInputException(
          "line "
              + line(row)
              + ": "
              + cell
              + " in "
              + rateColumn.name()
              + (wanted.isErrorRate() ? " is no error rate from 0 to 1" : " is negative")
              + "; check the order of the columns, or give the unit, as in BER (%) or log10(BER)");
    }
    return rate;
  }

  private double real(Column column, int row) {
    String cell = column.get(row);
    if (!Entries.isNumber(cell)) {
      throw new InvalidInputException(
          "line "
              + column.line(row)
              + ": "
              + Names.quote(cell)
              + " is no finite number; write one such as 0.5 or 1e-3, or nan for none");
    }
    Complex value = decimals.number(column.line(row), Entries.digits(cell));
    if (value.getImaginary() != 0) {
      throw new InvalidInputException(
          "line " + column.line(row) + ": " + cell + " is complex; write a real number");
    }
    return value.getReal();
  }

  double snr(int row) {
    return snrs[row];
  }

  double rate(int row) {
    return rates[row];
  }

  int line(int row) {
    return rateColumn.line(row);
  }

  /** The given rows by rising SNR, and at one SNR by falling rate. */
  int[] sorted(int[] some) {
    return IntStream.of(some)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(row -> snrs[row])
                .thenComparingDouble(row -> -rates[row]))
        .mapToInt(row -> row)
        .toArray();
  }

  /** The rows that give another rate above zero for an SNR that already has one. */
  IntStream clashes(int[] some) {
    int[] order = sorted(some);
    return IntStream.range(1, order.length)
        .filter(
            i ->
                snrs[order[i]] == snrs[order[i - 1]]
                    && rates[order[i]] > 0
                    && rates[order[i]] != rates[order[i - 1]])
        .map(i -> Math.max(order[i], order[i - 1]));
  }

  /** How often the rate rises with the SNR, as it does all along two curves drawn as one. */
  long rises(int[] some) {
    int[] order = sorted(some);
    return IntStream.range(1, order.length)
        .filter(i -> rates[order[i]] > rates[order[i - 1]])
        .count();
  }
}
