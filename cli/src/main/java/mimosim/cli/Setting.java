package mimosim.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import mimosim.detector.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * What the user gave for one key, by flag or in a file.
 *
 * @param file the experiment file that it stands in; null for a flag
 */
record Setting(List<String> values, @Nullable Path file) {
  /** Hands each value on, and says in any complaint which file it came from. */
  void forEach(Consumer<String> reader) {
    try {
      values.forEach(reader);
    } catch (InvalidInputException e) {
      throw file == null ? e : e.in(file.toString());
    }
  }

  /** The values as paths; those in a file are relative to it. */
  List<Path> paths(String key) {
    List<Path> paths = new ArrayList<>();
    forEach(
        value -> {
          if (value.isBlank() || value.indexOf('\0') >= 0) {
            throw new InvalidInputException(key + " is no path; name a file or folder");
          }
          paths.add(resolve(value));
        });
    return paths;
  }

  /** No shell has expanded a ~ inside a file or after an equals sign. */
  Path resolve(String path) {
    if (path.startsWith("~/")) {
      return Path.of(System.getProperty("user.home"), path.substring(2));
    }
    return file == null ? Path.of(path) : file.resolveSibling(path);
  }
}
