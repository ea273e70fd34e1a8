package mimosim.simulation.internal.settings;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.spec.Specs;
import mimosim.detector.internal.text.Names;

/**
 * One {@code --vary} as the user wrote it, such as {@code rx+tx=4,8,16}.
 *
 * @param names those that take each value together
 * @param items values, and ranges of them
 */
public record Variation(List<String> names, List<String> items) {
  /** A comma before {@code option=} is within a value, as in {@code kronecker:rx=0.9,tx=0.9}. */
  private static final Pattern SEPARATOR = Pattern.compile(",(?!\\s*[\\w-]+\\s*=)");

  private static final Pattern RANGE = Pattern.compile("[-+.\\deE\\s]*(:[-+.\\deE\\s]*)+");

  /** Reads and checks its form. */
  public static Variation parse(String flag, String text) {
    String[] sides = text.split("=", 2);
    List<String> names = Stream.of(sides[0].split("\\+", -1)).map(String::strip).toList();
    List<String> items =
        sides.length < 2
            ? List.of("")
            : SEPARATOR
                .splitAsStream(sides[1].strip().replaceFirst("^\\[(.*)]$", "$1") + " ")
                .map(String::strip)
                .toList();
    if (names.contains("") || items.contains("")) {
      throw new InvalidInputException(
          flag
              + " must be NAME=VALUES, such as tx=2:2:12 or kbest.k=1,2,4, not "
              + Names.quote(text));
    }
    for (String item : items) {
      if (item.matches("[^:]*,.*=.*")) {
        throw new InvalidInputException(
            flag
                + " "
                + Names.quote(text)
                + " has a second name; give each a --"
                + flag
                + " of its own");
      }
    }
    Variation variation = new Variation(names, items);
    Range.requireFew(variation.name(), variation.values().size());
    return variation;
  }

  /** Rewrites the paths among the values of a text. */
  static String mapPaths(String text, UnaryOperator<String> change) {
    Variation given = parse("vary", text);
    String first = given.names.get(0);
    UnaryOperator<String> ofValue = value -> value;
    if (Names.normalise(first).matches("channel|code|modulation")) {
      ofValue = value -> Specs.mapPaths(value, change);
    } else if (Names.normalise(first).matches("(channel|file|kronecker|code|ldpc)\\..*")) {
      String prefix = "channel:" + first.substring(first.indexOf('.') + 1) + "=";
      ofValue = value -> Specs.mapPaths(prefix + value, change).substring(prefix.length());
    }
    return given.name() + "=" + given.items.stream().map(ofValue).collect(Collectors.joining(","));
  }

  /** What stands before the equals sign. */
  public String name() {
    return String.join("+", names);
  }

  /** Each value once, with the ranges written out. */
  public List<String> values() {
    return items.stream()
        .flatMap(
            item ->
                range(item)
                    .map(range -> range.values(name(), item, "").stream().map(Variation::text))
                    .orElse(Stream.of(item)))
        .distinct()
        .toList();
  }

  /** A warning for each range that seems to be in Python's order. */
  List<String> warnings() {
    return items.stream()
        .flatMap(item -> range(item).flatMap(range -> range.warning(name(), "")).stream())
        .toList();
  }

  private Optional<Range> range(String item) {
    if (!RANGE.matcher(item).matches()) {
      return Optional.empty();
    }
    String[] parts = item.split(":", -1);
    if (parts.length != 3) {
      throw new InvalidInputException(
          name() + " " + Names.quote(item) + " is no range; write start:step:stop, such as 2:2:12");
    }
    return Optional.of(Range.parse(name(), parts));
  }

  private static String text(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString();
  }
}
