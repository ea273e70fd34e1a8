package mimosim.simulation.internal.settings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * What a user wrote: the keys of an experiment file, overridden by flags. One reader serves both,
 * so they cannot differ.
 */
public final class GivenSettings {
  /** One value, and the experiment file that it stands in; null for a flag. */
  private record Given(String text, @Nullable Path file) {
    /** No shell has expanded a ~ inside a file or after an equals sign. */
    String resolve(String path) {
      if (path.startsWith("~/")) {
        return Path.of(System.getProperty("user.home"), path.substring(2)).toString();
      }
      return file == null ? path : file.resolveSibling(path).toString();
    }
  }

  private final Map<Setting<?>, List<Given>> given = new HashMap<>();

  /** Merges a file, if there is one, with the values of the flags. */
  public GivenSettings(@Nullable Path file, Map<Setting<?>, List<String>> flags) {
    if (file != null) {
      ExperimentFile.read(file).forEach((setting, texts) -> add(setting, texts, file));
    }
    flags.forEach((setting, texts) -> add(setting, texts, null));
  }

  private void add(Setting<?> setting, List<String> texts, @Nullable Path file) {
    if (setting.type().arity() != Setting.Arity.CUMULATIVE) {
      given.remove(setting);
    }
    List<Given> values = given.computeIfAbsent(setting, unused -> new ArrayList<>());
    texts.forEach(text -> values.add(new Given(text, file)));
  }

  /** Whether the user gave the setting. */
  public boolean has(Setting<?> setting) {
    return given.containsKey(setting);
  }

  /** Hands on each value of a setting, and says in any complaint which file it came from. */
  public <T> void forEach(Setting<T> setting, BiConsumer<Setting<T>, T> reader) {
    for (Given value : given.getOrDefault(setting, List.of())) {
      try {
        reader.accept(
            setting, setting.parse(setting.type().paths().apply(value.text(), value::resolve)));
      } catch (InvalidInputException e) {
        throw value.file() == null ? e : e.in(value.file().toString());
      }
    }
  }

  /** What is valid but probably not what the user meant. Ask once the values have been read. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Given value : given.getOrDefault(Settings.SNR, List.of())) {
      String place = value.file() == null ? "" : value.file() + ": ";
      SnrPoints.warnings(value.text()).forEach(warning -> warnings.add(place + warning));
    }
    forEach(Settings.VARY, (same, variation) -> warnings.addAll(warnings(variation)));
    return warnings;
  }

  private List<String> warnings(Variation variation) {
    List<String> warnings = new ArrayList<>(variation.warnings());
    for (Setting<?> setting : Settings.of(Setting.Role.LINK, Setting.Role.EXTENT)) {
      boolean isFlag =
          given.getOrDefault(setting, List.of()).stream().anyMatch(value -> value.file() == null);
      if (isFlag && variation.names().stream().anyMatch(name -> Names.same(name, setting.name()))) {
        warnings.add("--" + setting + " is not used, since " + setting + " is varied");
      }
    }
    return warnings;
  }

  /** The value of a setting that takes one, if the user gave it. */
  public <T> Optional<T> find(Setting<T> setting) {
    List<T> values = new ArrayList<>();
    forEach(setting, (same, value) -> values.add(value));
    return values.stream().findFirst();
  }
}
