package mimosim.cli.internal.command;

import java.util.Locale;
import java.util.function.DoubleFunction;
import mimosim.simulation.internal.settings.Durations;

/** Numbers as they stand in tables for people. */
final class CellText {
  private CellText() {}

  static String rate(double value) {
    return value == 0 ? "0" : String.format(Locale.ROOT, "%.2e", value);
  }

  /** An end beyond the points simulated is a question mark. */
  static String decibels(double value) {
    return Double.isNaN(value)
        ? "-"
        : Double.isFinite(value) ? String.format(Locale.ROOT, "%.2f", value) : "?";
  }

  /** Three digits at least. */
  static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "-" : "inf";
    }
    return value == 0 || value >= 1000
        ? String.format(Locale.ROOT, "%.0f", value)
        : String.format(Locale.ROOT, "%.3g", value);
  }

  static String pValue(double value) {
    return Double.isNaN(value)
        ? "-"
        : value < 1e-4 ? "< 0.0001" : String.format(Locale.ROOT, "%.2g", value);
  }

  static String time(double seconds, boolean warm) {
    return Double.isNaN(seconds) ? "-" : (warm ? "" : "~") + Durations.formatShort(seconds);
  }

  static String interval(double low, double high, DoubleFunction<String> format) {
    return Double.isNaN(low) || Double.isNaN(high)
        ? "-"
        : format.apply(low) + " .. " + format.apply(high);
  }
}
