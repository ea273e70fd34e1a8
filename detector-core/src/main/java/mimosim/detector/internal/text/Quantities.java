package mimosim.detector.internal.text;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mimosim.detector.InvalidInputException;

/** Reads and writes numbers with a unit, such as 300ns and 30 kHz. */
public final class Quantities {
  private static final Pattern FORM =
      Pattern.compile("([^/]*?[\\d.])(?:\\s*/\\s*([\\d.]+))?\\s*(\\p{L}*)");
  private static final List<String> SMALL = List.of("", "m", "u", "n", "p");
  private static final List<String> LARGE = List.of("", "k", "M", "G");

  private Quantities() {}

  /** Times take the prefixes below 1 and other units those above, so letter case never matters. */
  private static List<String> prefixes(String unit) {
    return unit.isEmpty() ? List.of("") : unit.equals("s") ? SMALL : LARGE;
  }

  private static int step(String unit) {
    return unit.equals("s") ? -3 : 3;
  }

  /** Reads one from min to max. A bare number is in the unit itself. */
  public static double parse(String name, String text, String unit, double min, double max) {
    if (text.contains(":")) {
      throw new InvalidInputException(
          name
              + " "
              + Names.quote(text)
              + " is not one value; list the values with commas, or write a range in bare numbers,"
              + " as in 1e-7:1e-7:3e-7");
    }
    Matcher parts = FORM.matcher(text.strip());
    if (parts.matches()) {
      String written = parts.group(3).replaceFirst("^[µμ]", "u");
      List<String> prefixes = prefixes(unit);
      for (int i = 0; i < prefixes.size(); i++) {
        if (written.isEmpty() || written.equalsIgnoreCase(prefixes.get(i) + unit)) {
          double value =
              Numbers.decimal(name, parts.group(1)).scaleByPowerOfTen(step(unit) * i).doubleValue()
                  / (parts.group(2) == null
                      ? 1
                      : Numbers.decimal(name, parts.group(2)).doubleValue());
          if (value >= min && value <= max) {
            return value;
          }
          break;
        }
      }
    }
    throw new InvalidInputException(
        name
            + " must be from "
            + format(min, unit)
            + " to "
            + format(max, unit)
            + ", not "
            + Names.quote(text)
            + (unit.isEmpty() ? "" : "; write the unit too"));
  }

  /** Such as "300 ns". */
  public static String format(double value, String unit) {
    List<String> prefixes = prefixes(unit);
    BigDecimal shown = BigDecimal.valueOf(value);
    int i = 0;
    for (;
        value != 0
            && i + 1 < prefixes.size()
            && (step(unit) < 0 ? shown.doubleValue() < 1 : shown.doubleValue() >= 1000);
        i++) {
      shown = shown.scaleByPowerOfTen(-step(unit));
    }
    return (Numbers.format(shown.doubleValue()) + " " + prefixes.get(i) + unit).strip();
  }
}
