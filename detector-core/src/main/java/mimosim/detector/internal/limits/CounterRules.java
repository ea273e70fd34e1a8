package mimosim.detector.internal.limits;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** What a detector's own counter may be. Its name becomes that of a column and of a metric. */
public final class CounterRules {
  /** The most counters of one detector. */
  public static final int MOST = 16;

  private static final int LONGEST_NAME = 32;

  /** Low enough for any sum over vectors to be finite. */
  private static final double LARGEST = 1e100;

  private static final List<String> TAKEN =
      List.of("ber", "ser", "ver", "fer", "gmi", "time", "seconds", "nodes", "iterations", "snr");

  private CounterRules() {}

  /** Says why a name and value cannot join a vector's other counters, if they cannot. */
  public static Optional<String> obstacle(String name, double value, Set<String> others) {
    if (!isWord(name)) {
      return Optional.of(
          "a name must start with a letter, and have at most "
              + LONGEST_NAME
              + " letters, digits and underscores");
    }
    if (TAKEN.contains(name.toLowerCase(Locale.ROOT))) {
      return Optional.of("MimoSim has a metric of that name; choose another");
    }
    if (!(value >= 0 && value <= LARGEST)) {
      return Optional.of("its value must be one real number per vector, from 0 to 1e100");
    }
    if (others.contains(name)) {
      return Optional.empty();
    }
    for (String other : others) {
      if (other.equalsIgnoreCase(name)) {
        return Optional.of("it differs only in case from '" + other + "'; rename one");
      }
    }
    return others.size() < MOST
        ? Optional.empty()
        : Optional.of("a detector may have " + MOST + " counters; report fewer");
  }

  /** No regular expression, since this runs for every vector. */
  private static boolean isWord(String name) {
    boolean word = !name.isEmpty() && name.length() <= LONGEST_NAME;
    for (int i = 0; word && i < name.length(); i++) {
      char c = name.charAt(i);
      word = c < 128 && (Character.isLetter(c) || (i > 0 && (Character.isDigit(c) || c == '_')));
    }
    return word;
  }
}
