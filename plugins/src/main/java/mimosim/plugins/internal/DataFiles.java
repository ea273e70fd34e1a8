package mimosim.plugins.internal;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.spec.Specs;
import mimosim.formats.internal.io.SafeFiles;
import org.jspecify.annotations.Nullable;

/** The files beyond its code that a detector or channel model is known to read. */
final class DataFiles {
  private DataFiles() {}

  /**
   * Those that an option names and those that the user lists, each under a name that stays the same
   * when they move to another machine.
   *
   * @param spec with every option spelt out, as a default may name a file too
   * @param plugin null for one on the class path
   */
  static Map<String, Path> of(String spec, @Nullable PluginFile plugin) {
    Map<String, Path> files = new TreeMap<>();
    Specs.mapValues(
        spec,
        (option, value) -> {
          // Code may take a path from the working folder or from its own.
          existing(Path.of(""), value)
              .ifPresent(file -> files.put(Fingerprint.nameOf(option), file));
          if (plugin != null) {
            existing(plugin.folder(), value)
                .ifPresent(
                    file -> files.put(Fingerprint.nameOf(option) + " beside the plug-in", file));
          }
          return value;
        });
    if (plugin != null) {
      listed(plugin).forEach(file -> files.put(nameFrom(plugin.folder(), file), file));
    }
    return files;
  }

  private static Optional<Path> existing(Path folder, String text) {
    try {
      return Optional.of(folder.resolve(text).toAbsolutePath().normalize())
          .filter(Files::isRegularFile);
    } catch (InvalidPathException noPath) {
      return Optional.empty();
    }
  }

  private static String nameFrom(Path folder, Path file) {
    boolean sameDrive = Objects.equals(folder.getRoot(), file.getRoot());
    return (sameDrive ? folder.relativize(file) : file).toString();
  }

  /** The files that the user lists, with those in the folders. */
  static List<Path> listed(PluginFile plugin) {
    List<Path> files = new ArrayList<>();
    for (String entry : plugin.data()) {
      try {
        Files.walkFileTree(
            Path.of(entry),
            Set.of(FileVisitOption.FOLLOW_LINKS),
            Integer.MAX_VALUE,
            collector(Path.of(entry), files));
      } catch (IOException e) {
        throw new InvalidInputException(
            "cannot read plugin-data " + entry + ": " + SafeFiles.reason(e));
      }
    }
    return files;
  }

  private static SimpleFileVisitor<Path> collector(Path top, List<Path> files) {
    return new SimpleFileVisitor<>() {
      /** Caches, repositories and our own results change while the plug-in does not. */
      @Override
      public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
        boolean passing =
            String.valueOf(folder.getFileName()).matches("\\..*|__pycache__")
                || Files.exists(folder.resolve("results.json"));
        return passing && !folder.equals(top)
            ? FileVisitResult.SKIP_SUBTREE
            : FileVisitResult.CONTINUE;
      }

      @Override
      public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
        if (attributes.isRegularFile()) {
          files.add(file);
        }
        return FileVisitResult.CONTINUE;
      }
    };
  }
}
