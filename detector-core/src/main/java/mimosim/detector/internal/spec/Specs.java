package mimosim.detector.internal.spec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;

/** The text of {@code name:option=value,option=value}. */
public final class Specs {
  /** Only a comma before {@code name=} ends a value, so that a path or a list may hold commas. */
  private static final Pattern SEPARATOR = Pattern.compile(",(?=\\s*[\\w-]+\\s*=)");

  private Specs() {}

  /** The settings after the colon, each as written. */
  static List<String> settings(String spec) {
    String[] parts = spec.split(":", 2);
    return parts.length == 1 ? List.of() : List.of(SEPARATOR.split(parts[1], -1));
  }

  /** What stands before the colon. */
  public static String name(String spec) {
    return spec.split(":", 2)[0].strip();
  }

  /** The value of each option of a valid spec, in the order written. */
  public static Map<String, String> options(String spec) {
    Map<String, String> options = new LinkedHashMap<>();
    for (String setting : settings(spec)) {
      String[] pair = setting.split("=", 2);
      options.put(pair[0].strip(), pair.length == 2 ? pair[1].strip() : "");
    }
    return options;
  }

  /** The spec with this name and these options. */
  public static String of(String name, Map<String, String> options) {
    StringJoiner spec = new StringJoiner(",", name + ":", "").setEmptyValue(name);
    options.forEach((option, value) -> spec.add(option + "=" + value));
    return spec.toString();
  }

  /** The values that are paths. */
  public static List<String> paths(String spec) {
    List<String> paths = new ArrayList<>();
    mapPaths(
        spec,
        path -> {
          paths.add(path);
          return path;
        });
    return paths;
  }

  /**
   * Rewrites the values that are paths: those of {@code path}, {@code alist} and of options ending
   * in {@code file}.
   */
  public static String mapPaths(String spec, UnaryOperator<String> change) {
    return mapValues(
        spec,
        (option, value) -> {
          if (!Names.normalise(option).matches("path|alist|(.*-|rx|tx)?file")) {
            return value;
          }
          if (value.indexOf('\0') >= 0) {
            throw new InvalidInputException(option + " is no path; name a file");
          }
          return change.apply(value);
        });
  }

  /** Rewrites the values that are not blank, given each option's name and value. */
  public static String mapValues(String spec, BinaryOperator<String> change) {
    String name = spec.split(":", 2)[0];
    StringJoiner mapped = new StringJoiner(",", name + ":", "").setEmptyValue(name);
    for (String setting : settings(spec)) {
      String[] pair = setting.split("=", 2);
      boolean valued = pair.length == 2 && !pair[1].isBlank();
      mapped.add(valued ? pair[0] + "=" + change.apply(pair[0], pair[1].strip()) : setting);
    }
    return mapped.toString();
  }
}
