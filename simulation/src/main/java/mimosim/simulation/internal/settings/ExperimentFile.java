package mimosim.simulation.internal.settings;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.formats.internal.io.TextFiles;

/** Reads an experiment file: TOML, with the names of the flags as keys. */
final class ExperimentFile {

  private ExperimentFile() {}

  static Map<Setting<?>, List<String>> read(Path file) {
    List<Setting<?>> keys = Settings.of(Setting.Role.values());
    // Text copied from a web page has no-break spaces.
    String text = TextFiles.read(file).replace('\u00A0', ' ');
    Map<Setting<?>, List<String>> settings = new HashMap<>();
    try {
      for (Map.Entry<String, JsonNode> entry : parse(text).properties()) {
        if (entry.getValue().isObject() && Names.same(entry.getKey(), Settings.VARY.name())) {
          settings.put(Settings.VARY, variations("", entry.getValue()));
          continue;
        }
        if (entry.getValue().isObject()) {
          throw new InvalidInputException(
              "["
                  + entry.getKey()
                  + "] is a table; write every setting at the top, as key = value");
        }
        String name = Names.same(entry.getKey(), "colors") ? "colours" : entry.getKey();
        Setting<?> key = Names.<Setting<?>>find("key", name, keys, Setting::name);
        if (settings.put(key, values(key, entry.getValue())) != null) {
          throw new InvalidInputException(key + " is given twice; keep one");
        }
      }
      if (settings.isEmpty()) {
        throw new InvalidInputException(
            "it has no settings; write them as key = value, such as rx = 4");
      }
    } catch (InvalidInputException e) {
      throw e.in(file.toString());
    }
    return settings;
  }

  /** Reads a table such as {@code [vary]} with {@code kbest.k = [1, 2, 4]}. */
  private static List<String> variations(String name, JsonNode node) {
    if (node.isObject()) {
      return node.propertyStream()
          .flatMap(
              entry ->
                  variations((name.isEmpty() ? "" : name + ".") + entry.getKey(), entry.getValue())
                      .stream())
          .toList();
    }
    return List.of(name + "=" + String.join(",", values(Settings.VARY, node)));
  }

  private static JsonNode parse(String text) {
    try {
      return new TomlMapper().readTree(text);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String cause = String.valueOf(e.getOriginalMessage());
      String fix =
          cause.startsWith("Duplicate key")
              ? "Give each key once, and several detectors as a list: detector = [\"zf\", \"mmse\"]"
              : "Write key = value, with text in straight quotes, as in snr = \"0:2:20\"";
      throw new InvalidInputException(
          "not valid TOML"
              + (at == null ? "" : " near line " + at.getLineNr())
              + " ("
              + cause
              + "). "
              + fix);
    }
  }

  private static List<String> values(Setting<?> key, JsonNode node) {
    if (!node.isArray()) {
      return List.of(scalar(key, node));
    }
    List<String> values = node.valueStream().map(item -> scalar(key, item)).toList();
    if (values.isEmpty()) {
      throw new InvalidInputException(key + " is an empty list; give a value or leave the key out");
    }
    if (key.type().arity() == Setting.Arity.LIST) {
      return List.of(String.join(",", values));
    }
    if (!key.type().isRepeatable()) {
      throw new InvalidInputException(key + " takes one value, not a list");
    }
    return values;
  }

  private static String scalar(Setting<?> key, JsonNode node) {
    if (node.isContainerNode()) {
      throw new InvalidInputException(
          key + " holds a nested list or table; write numbers or quoted text");
    }
    return node.asText();
  }
}
