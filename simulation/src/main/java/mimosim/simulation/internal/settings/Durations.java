package mimosim.simulation.internal.settings;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;

/** Lengths of time as users write and read them. */
public final class Durations {
  private static final String PART = "(\\d{1,9}(?:\\.\\d{1,9})?)\\s*(ms|s|sec|min|m|h|d)\\s*";
  private static final double MAX_SECONDS = 1e9;

  private Durations() {}

  /** Returns a setting's value if it is above zero. */
  public static Duration positive(Setting<Duration> setting, Duration value) {
    if (value.isNegative() || value.isZero()) {
      throw new InvalidInputException(setting + " must be above 0");
    }
    return value;
  }

  /** Writes a short one to three digits, such as 2.50 us. */
  public static String formatShort(double seconds) {
    if (seconds < 0.9995e-3) {
      return String.format(Locale.ROOT, "%.3g us", seconds * 1e6);
    }
    return seconds < 0.9995
        ? String.format(Locale.ROOT, "%.3g ms", seconds * 1e3)
        : String.format(Locale.ROOT, "%.2f s", seconds);
  }

  /** Writes one roughly, such as 40 s or 3 h 10 min. */
  public static String format(double exactSeconds) {
    long seconds = (long) exactSeconds;
    if (seconds < 120) {
      return seconds + " s";
    }
    if (seconds < 2 * 3600) {
      return seconds / 60 + " min";
    }
    return seconds < 48 * 3600
        ? seconds / 3600 + " h " + seconds % 3600 / 60 + " min"
        : seconds / 86_400 + " days";
  }

  /** Reads one such as 90, 30s, 10m, 1.5h, 2h30m or 3d. A bare number is in seconds. */
  static Duration parse(String name, String text) {
    String plain = text.strip().toLowerCase(Locale.ROOT).replaceFirst("^([\\d.]+)$", "$1s");
    double seconds = 0;
    if (plain.matches("(" + PART + "){1,4}")) {
      for (Matcher part = Pattern.compile(PART).matcher(plain); part.find(); ) {
        seconds +=
            Double.parseDouble(part.group(1))
                * switch (part.group(2)) {
                  case "ms" -> 1e-3;
                  case "m", "min" -> 60;
                  case "h" -> 3600;
                  case "d" -> 86_400;
                  default -> 1;
                };
      }
    }
    if (seconds < 1e-3 || seconds > MAX_SECONDS) {
      throw new InvalidInputException(
          name + " must be a time above 0 such as 30s, 10m or 2h, not " + Names.quote(text));
    }
    return Duration.ofMillis(Math.round(1000 * seconds));
  }
}
