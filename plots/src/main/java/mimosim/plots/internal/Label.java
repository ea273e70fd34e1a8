package mimosim.plots.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;

/**
 * Words in a figure.
 *
 * @param latex whether they are the user's own LaTeX
 * @param power an exponent to follow them; mostly empty
 */
record Label(String text, boolean latex, String power) {
  /** How a part of a label is set. */
  enum Script {
    PLAIN,
    SYMBOL,
    SUBSCRIPT,
    POWER
  }

  record Part(String text, Script script) {}

  private static final Pattern RATIO = Pattern.compile("\\bE([bs])/N0\\b");

  Label(String text, boolean latex) {
    this(text, latex, "");
    if (latex && !isClosed(text)) {
      throw new InvalidInputException(
          Names.quote(text)
              + " is no LaTeX that a figure can hold; pair each { and $, and write \\% for %");
    }
  }

  static Label plain(String text) {
    return new Label(Text.line(text), false);
  }

  /** An open group would make TeX complain of some other line, far into pgfplots. */
  private static boolean isClosed(String latex) {
    String bare = latex.replaceAll("(?s)\\\\.", "");
    int depth = 0;
    for (int i = 0; i < bare.length() && depth >= 0; i++) {
      depth += bare.charAt(i) == '{' ? 1 : bare.charAt(i) == '}' ? -1 : 0;
    }
    return depth == 0
        && bare.chars().noneMatch(c -> c == '%' || c == '\\')
        && bare.chars().filter(c -> c == '$').count() % 2 == 0;
  }

  boolean isEmpty() {
    return text.isEmpty();
  }

  /** A guess that needs no font, in units of the type's size. */
  double roughWidth() {
    String shown = latex ? text.replaceAll("\\\\[a-zA-Z]+", "x").replaceAll("[${}_^]", "") : text;
    return 0.52 * shown.length() + 0.4 * power.length();
  }

  List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    int end = 0;
    for (Matcher ratio = RATIO.matcher(text); ratio.find(); end = ratio.end()) {
      parts.add(new Part(text.substring(end, ratio.start()), Script.PLAIN));
      parts.add(new Part("E", Script.SYMBOL));
      parts.add(new Part(ratio.group(1), Script.SUBSCRIPT));
      parts.add(new Part("/", Script.PLAIN));
      parts.add(new Part("N", Script.SYMBOL));
      parts.add(new Part("0", Script.SUBSCRIPT));
    }
    parts.add(new Part(text.substring(end), Script.PLAIN));
    parts.add(new Part(power, Script.POWER));
    return parts;
  }

  String tex() {
    if (latex) {
      return text.replace('\n', ' ');
    }
    if (!power.isEmpty()) {
      return "$" + (text + "^{" + power + "}$").replace("×", "{\\times}").replace('−', '-');
    }
    return RATIO.matcher(Latex.escape(text)).replaceAll("\\$E_$1/N_0\\$");
  }
}
