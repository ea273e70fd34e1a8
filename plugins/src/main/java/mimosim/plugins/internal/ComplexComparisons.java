package mimosim.plugins.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mimosim.formats.internal.io.TextFiles;

/**
 * Finds where MATLAB source holds a complex value against a whole number, as a slicer does. Octave
 * gives another answer there, and for arrays no warning. It reads one statement after another, and
 * takes for complex whatever is made from a complex variable by no function that gives reals.
 */
final class ComplexComparisons {
  private static final Pattern REAL_CALL =
      Pattern.compile(
          "\\b(real|imag|abs|angle|arg|norm|vecnorm|cond|rcond|svd|var|std|sumsq|size|numel|length|ndims|rank|is\\w+)\\s*\\(");
  private static final Pattern ASSIGNMENT =
      Pattern.compile("\\s*(\\w+)\\s*(\\([^=]*\\))?\\s*=(?!=)(.*)");
  private static final Pattern AGAINST_NUMBER = Pattern.compile("[<>]=?\\s*-?\\d+(?![.\\w])");
  private static final Pattern NAME = Pattern.compile("[A-Za-z]\\w*");

  private ComplexComparisons() {}

  /**
   * The numbers of such lines in a file's first function, given the variables that start complex.
   */
  static List<Integer> lines(Path file, List<String> parameters) {
    List<String> lines;
    try {
      lines = Files.readAllLines(file, StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
    Set<String> complex = new HashSet<>(parameters);
    Set<Integer> found = new TreeSet<>();
    int functions = 0;
    for (int line = 0; line < lines.size(); line++) {
      String code = lines.get(line).replaceFirst("[%#].*", "");
      functions += code.matches("\\s*function\\b.*") ? 1 : 0;
      for (String statement :
          functions == 1 ? withoutRealCalls(code).split(";", -1) : new String[0]) {
        Matcher comparison = AGAINST_NUMBER.matcher(statement);
        boolean compares = false;
        while (comparison.find()) {
          compares = true;
          if (mentions(operandBefore(statement, comparison.start()), complex)) {
            found.add(line + 1);
          }
        }
        Matcher assignment = ASSIGNMENT.matcher(statement);
        if (assignment.matches() && !compares && mentions(assignment.group(3), complex)) {
          complex.add(assignment.group(1));
        } else if (assignment.matches() && assignment.group(2) == null) {
          complex.remove(assignment.group(1));
        }
      }
    }
    return List.copyOf(found);
  }

  private static boolean mentions(String code, Set<String> names) {
    return NAME.matcher(code).results().anyMatch(name -> names.contains(name.group()));
  }

  private static String withoutRealCalls(String code) {
    Matcher call = REAL_CALL.matcher(code);
    if (!call.find()) {
      return code;
    }
    int end = call.end();
    for (int depth = 1; depth > 0 && end < code.length(); end++) {
      depth += nesting(code.charAt(end));
    }
    return code.substring(0, call.start()) + "0" + withoutRealCalls(code.substring(end));
  }

  private static String operandBefore(String statement, int end) {
    int start = end;
    for (int depth = 0; start > 0; start--) {
      char last = statement.charAt(start - 1);
      depth -= nesting(last);
      if (depth < 0 || (depth == 0 && "=,&|".indexOf(last) >= 0)) {
        break;
      }
    }
    return statement.substring(start, end);
  }

  private static int nesting(char one) {
    return one == '(' || one == '[' ? 1 : one == ')' || one == ']' ? -1 : 0;
  }
}
