package mimosim.detector.internal.text;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.limits.Limits;
import org.jspecify.annotations.Nullable;

/** Reads, checks and writes numbers as users type them, the same in every locale. */
public final class Numbers {
  // The length limits keep BigDecimal from expanding something like 1e999999999.
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d{1,60}\\.?\\d{0,60}|\\.\\d{1,60})([eE][+-]?\\d{1,3})?");

  private Numbers() {}

  /** Reads a decimal number exactly. */
  public static BigDecimal decimal(String name, String text) {
    // Text pasted from a paper has a typographic minus.
    String plain = text.strip().replace('−', '-');
    if (!DECIMAL.matcher(plain).matches()) {
      throw new InvalidInputException(name + " must be a finite number, not " + Names.quote(text));
    }
    return new BigDecimal(plain);
  }

  /** Reads a real number from min to max. */
  public static double real(String name, String text, double min, double max) {
    return inRange(name, decimal(name, text).doubleValue(), min, max);
  }

  /** Reads a whole number from min to max; 1e6 and 4.0 count as whole. */
  public static long whole(String name, String text, long min, long max) {
    BigDecimal value = decimal(name, text);
    if (value.stripTrailingZeros().scale() > 0
        || value.compareTo(BigDecimal.valueOf(min)) < 0
        || value.compareTo(BigDecimal.valueOf(max)) > 0) {
      throw notWhole(name, text.strip(), min, max);
    }
    return value.longValueExact();
  }

  /** Returns the value if it lies from min to max. */
  public static double inRange(String name, double value, double min, double max) {
    if (value >= min && value <= max && Double.isFinite(value)) {
      return value;
    }
    throw new InvalidInputException(
        name + " must be from " + format(min) + " to " + format(max) + ", not " + format(value));
  }

  /** Returns the value if it lies from min to max. */
  public static long wholeInRange(String name, long value, long min, long max) {
    if (value < min || value > max) {
      throw notWhole(name, Long.toString(value), min, max);
    }
    return value;
  }

  /** Refuses a vector of the wrong length, which is a slip in code and not in a user's input. */
  public static void requireOnePerUnknown(int length, int unknowns) {
    if (length != unknowns) {
      throw new IllegalArgumentException(
          "the vector has " + length + " entries, but the problem has " + unknowns + " unknowns");
    }
  }

  /** Writes a number that reads back the same, with no needless zeros: 4, 0.9, 1e-6, 1e9. */
  public static String format(double value) {
    return Double.isFinite(value) ? format(BigDecimal.valueOf(value)) : Double.toString(value);
  }

  /** Writes a whole number as {@link #format(double)} does. */
  public static String formatWhole(long value) {
    return format(BigDecimal.valueOf(value));
  }

  private static String format(BigDecimal value) {
    BigDecimal bare = value.stripTrailingZeros();
    int exponent = bare.precision() - bare.scale() - 1;
    boolean plain = exponent >= -4 && bare.scale() > -6;
    return plain
        ? bare.toPlainString()
        : bare.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  private static InvalidInputException notWhole(String name, String text, long min, long max) {
    return new InvalidInputException(
        name
            + " must be a whole number from "
            + formatWhole(min)
            + " to "
            + formatWhole(max)
            + ", not "
            + text);
  }

  /**
   * Returns a copy of a detector's LLRs within ±{@link Limits#MAX_LLR}, or throws if they are none.
   */
  public static double[] requireLlrs(double @Nullable [] llrs, int bits) {
    if (llrs == null || llrs.length != bits) {
      throw new IllegalStateException(
          "the answer has "
              + (llrs == null ? "no" : llrs.length)
              + " LLRs, but the vector has "
              + bits
              + " bits");
    }
    double[] limited = new double[bits];
    for (int i = 0; i < bits; i++) {
      if (Double.isNaN(llrs[i])) {
        throw new IllegalStateException("LLR " + i + " of the answer is NaN");
      }
      limited[i] = clip(llrs[i], Limits.MAX_LLR);
    }
    return limited;
  }

  /** The number from −limit to limit that is nearest to a value. */
  public static double clip(double value, double limit) {
    return Math.max(-limit, Math.min(limit, value));
  }
}
