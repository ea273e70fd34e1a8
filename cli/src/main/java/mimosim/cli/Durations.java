package mimosim.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.spec.Names;

/** Reads a length of time such as 90, 30s, 10m, 1.5h, 2h30m or 3d. A bare number is in seconds. */
final class Durations {
  private static final String PART = "(\\d{1,9}(?:\\.\\d{1,9})?)\\s*(ms|s|sec|min|m|h|d)\\s*";
  private static final double MAX_SECONDS = 1e9;

  private Durations() {}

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
