package mimosim.detector;

import java.util.List;
import java.util.function.Function;
import mimosim.detector.internal.text.Names;
import mimosim.detector.internal.text.Numbers;
import mimosim.detector.internal.text.Quantities;

/**
 * A named, typed setting of a detector or channel model, with a default. Immutable.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  private final String name;
  private final T defaultValue;
  private final String summary;
  private final Function<String, T> parser;

  private Option(String name, T defaultValue, String summary, Function<String, T> parser) {
    this.name = name;
    this.defaultValue = defaultValue;
    this.summary = summary;
    this.parser = parser;
  }

  /** A real number from min to max, both included. */
  public static Option<Double> real(
      String name, double defaultValue, double min, double max, String summary) {
    return new Option<>(name, defaultValue, summary, text -> Numbers.real(name, text, min, max));
  }

  /** A whole number from min to max, both included. Users may write it as {@code 1e6}. */
  public static Option<Long> integer(
      String name, long defaultValue, long min, long max, String summary) {
    return new Option<>(name, defaultValue, summary, text -> Numbers.whole(name, text, min, max));
  }

  /**
   * A real number in an SI unit, such as {@code s} or {@code Hz}, or in none. Users may write it as
   * 3e-7, as 300ns or as a fraction. A default of NaN stands for no value.
   */
  public static Option<Double> quantity(
      String name, String unit, double defaultValue, double min, double max, String summary) {
    return new Option<>(
        name, defaultValue, summary, text -> Quantities.parse(name, text, unit, min, max));
  }

  /** A switch, written {@code true} or {@code false}. */
  public static Option<Boolean> flag(String name, boolean defaultValue, String summary) {
    return new Option<>(name, defaultValue, summary, text -> Names.truth(name, text));
  }

  /**
   * Any text. If the name is {@code path} or ends in {@code -file}, a channel gets it as an
   * absolute path.
   */
  public static Option<String> text(String name, String defaultValue, String summary) {
    return new Option<>(name, defaultValue, summary, text -> text);
  }

  /** One of some words, of which the first is the default. */
  public static Option<String> choice(String name, List<String> words, String summary) {
    List<String> known = List.copyOf(words);
    return new Option<>(
        name, known.get(0), summary, text -> Names.<String>find(name, text, known, word -> word));
  }

  /** The name that users write before the equals sign. */
  public String name() {
    return name;
  }

  /** The value when the user gives none. */
  public T defaultValue() {
    return defaultValue;
  }

  /** One line for {@code mimosim list}. */
  public String summary() {
    return summary;
  }

  /**
   * Reads a value as a user wrote it.
   *
   * @throws InvalidInputException if it is of the wrong type or out of range
   */
  public T parse(String text) {
    return parser.apply(text);
  }
}
