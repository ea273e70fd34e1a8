package mimosim.simulation.internal.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.detector.internal.text.Numbers;

/**
 * How the values of a setting are written.
 *
 * @param label what stands for a value in {@code --help}
 * @param parser from the setting's name and a text, a checked value
 * @param paths rewrites the paths in a text, since those of a file are relative to it
 */
public record ValueType<T>(
    String label,
    Setting.Arity arity,
    BiFunction<String, String, T> parser,
    BiFunction<String, UnaryOperator<String>, String> paths) {

  /** On or off. Its flag stands bare, or after {@code --no-}. */
  public static final ValueType<Boolean> SWITCH = of("", Names::truth);

  static <T> ValueType<T> of(String label, BiFunction<String, String, T> parser) {
    return new ValueType<>(label, Setting.Arity.ONE, parser, (text, change) -> text);
  }

  static ValueType<Integer> small(int min, int max) {
    return of("N", (name, text) -> (int) Numbers.whole(name, text, min, max));
  }

  static ValueType<Long> whole(long min, long max) {
    return of("N", (name, text) -> Numbers.whole(name, text, min, max));
  }

  static ValueType<Double> real(String label, double min, double max) {
    return of(label, (name, text) -> Numbers.real(name, text, min, max));
  }

  static <T> ValueType<T> choice(String label, T[] values) {
    return of(label, (name, text) -> Names.find(name, text, List.of(values), Object::toString));
  }

  static ValueType<String> text(String label) {
    return of(label, (name, text) -> text);
  }

  static ValueType<Path> path(String label) {
    return ValueType.<Path>of(
            label,
            (name, text) -> {
              if (!isPath(text)) {
                throw new InvalidInputException(name + " is no path; name a file or folder");
              }
              return Path.of(text);
            })
        .withPaths((text, change) -> isPath(text) ? change.apply(text) : text);
  }

  static boolean isPath(String text) {
    return !text.isBlank() && text.indexOf('\0') < 0;
  }

  ValueType<T> taking(Setting.Arity many) {
    return new ValueType<>(label, many, parser, paths);
  }

  ValueType<T> withPaths(BiFunction<String, UnaryOperator<String>, String> mapper) {
    return new ValueType<>(label, arity, parser, mapper);
  }

  /** Whether the flag may be given more than once. */
  public boolean isRepeatable() {
    return arity == Setting.Arity.REPEATED || arity == Setting.Arity.CUMULATIVE;
  }
}
