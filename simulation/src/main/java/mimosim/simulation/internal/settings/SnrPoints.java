package mimosim.simulation.internal.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.detector.internal.text.Numbers;

/** Reads and checks the SNR points of an experiment. */
public final class SnrPoints {

  private static final double MAX_DB = 300;

  private SnrPoints() {}

  /** Reads a comma list of values and {@code start:step:stop} ranges, ends included. */
  public static List<Double> parse(String text) {
    List<Double> points = new ArrayList<>();
    for (String item : text.split(",", -1)) {
      String[] parts = item.split(":", -1);
      if (parts.length == 1) {
        points.add(Numbers.decimal("snr", item).doubleValue());
      } else if (parts.length == 3) {
        Range.parse("snr", parts)
            .values("snr", item, " dB")
            .forEach(db -> points.add(db.doubleValue()));
      } else {
        throw new InvalidInputException(
            "snr " + Names.quote(item) + " is no range; write start:step:stop, such as 0:2:20");
      }
      Range.requireFew("snr", points.size());
    }
    return of(points);
  }

  /** Checks the points, and returns each once, in rising order. */
  public static List<Double> of(List<Double> points) {
    if (points.isEmpty()) {
      throw new InvalidInputException("snr has no points; give at least one");
    }
    Range.requireFew("snr", points.size());
    // Adding zero turns −0 into 0.
    return points.stream()
        .map(db -> Numbers.inRange("snr", db, -MAX_DB, MAX_DB) + 0.0)
        .distinct()
        .sorted()
        .toList();
  }

  /** A warning for each range of a valid text that seems to be in Python's order. */
  static List<String> warnings(String text) {
    return Stream.of(text.split(",", -1))
        .map(item -> item.split(":", -1))
        .filter(parts -> parts.length == 3)
        .flatMap(parts -> Range.parse("snr", parts).warning("snr", " dB").stream())
        .distinct()
        .toList();
  }
}
