package mimosim.formats.internal.array;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import org.jspecify.annotations.Nullable;

/** The lines of {@link OctaveText}, one at a time. A line with a key reads {@code # key: value}. */
final class OctaveLines {
  private static final Pattern KEY = Pattern.compile("[#%] ?(\\w+): ?(.*)");

  private final BufferedReader reader;
  private @Nullable String line;
  private long lineNumber;

  OctaveLines(BufferedReader reader) throws IOException {
    this.reader = reader;
    advance();
  }

  boolean atEnd() {
    return line == null;
  }

  void advance() throws IOException {
    line = reader.readLine();
    lineNumber++;
  }

  String current() {
    if (line == null) {
      throw new InvalidInputException(
          "it is cut short at line " + (lineNumber - 1) + "; copy or save it again");
    }
    return line;
  }

  /** The value of the current line, if it has that key. */
  @Nullable String peek(String key) throws IOException {
    while (line != null && line.isBlank()) {
      advance();
    }
    Matcher match = KEY.matcher(line == null ? "" : line);
    return match.matches() && match.group(1).equals(key) ? match.group(2).strip() : null;
  }

  String take(String key) throws IOException {
    String value = peek(key);
    if (value == null) {
      throw unexpected(current(), "# " + key);
    }
    advance();
    return value;
  }

  long size(String text) {
    if (!text.matches("\\d{1,18}")) {
      throw unexpected(text, "a size");
    }
    return Long.parseLong(text);
  }

  InvalidInputException unexpected(String found, String wanted) {
    return new InvalidInputException(
        "line "
            + lineNumber
            + " has "
            + Names.quote(found)
            + " where Octave writes "
            + wanted
            + "; save it again");
  }

  /** Passes over comments and blank lines; false at the end of the file. */
  boolean seekName() throws IOException {
    while (peek("name") == null && line != null) {
      if (!line.startsWith("#") && !line.startsWith("%")) {
        throw unexpected(line, "the next variable");
      }
      advance();
    }
    return line != null;
  }
}
