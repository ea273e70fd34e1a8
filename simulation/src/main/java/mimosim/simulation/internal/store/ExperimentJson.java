package mimosim.simulation.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mimosim.plugins.internal.Fingerprint;
import mimosim.plugins.internal.PluginFile;
import mimosim.simulation.internal.model.Axis;
import mimosim.simulation.internal.model.DetectorData;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.settings.Setting;
import mimosim.simulation.internal.settings.SettingValues;
import mimosim.simulation.internal.settings.Settings;

/**
 * The {@code experiment} of {@code results.json}: every stored setting, by the name of its flag.
 */
final class ExperimentJson {
  private static final List<Setting<?>> STORED =
      Settings.of(Setting.Role.LINK, Setting.Role.EXTENT);

  /**
   * Every version writes these, and a default in their place would turn counts into wrong rates.
   */
  private static final List<Setting<?>> REQUIRED =
      List.of(Settings.RX, Settings.TX, Settings.MODULATION);

  private ExperimentJson() {}

  static void write(ExperimentData experiment, ObjectNode node, UnknownKeys unknown) {
    for (Setting<?> setting : STORED) {
      experiment.settings().find(setting).ifPresent(value -> node.set(setting.name(), json(value)));
    }
    write(experiment.channel(), "channel-", node);
    ArrayNode detectors = node.putArray("detector");
    for (DetectorData detector : experiment.detectors()) {
      ObjectNode entry = detectors.addObject().put("label", detector.label());
      write(detector, entry);
      unknown.restore(entry, "detector", detector.label());
    }
    ArrayNode plugins = node.putArray("plugin");
    for (PluginFile plugin : experiment.plugins()) {
      ObjectNode entry =
          plugins
              .addObject()
              .put("path", plugin.path())
              .put("python", plugin.python())
              .put("timeout_ms", plugin.timeout().toMillis());
      entry.set("data", json(plugin.data()));
      unknown.restore(entry, "plugin", plugin.path());
    }
    unknown.restore(node, "experiment");
  }

  /** The settings that counts depend on and that differ from their defaults. */
  static List<String> needs(ExperimentData experiment) {
    return Stream.concat(
            Settings.of(Setting.Role.LINK).stream()
                .filter(
                    setting -> !experiment.settings().find(setting).equals(setting.defaultValue())),
            experiment.axes().isEmpty() ? Stream.empty() : Stream.of(Settings.VARY))
        .map(Setting::name)
        .toList();
  }

  static boolean knows(String setting) {
    return setting.equals(Settings.VARY.name())
        || STORED.stream().anyMatch(known -> known.name().equals(setting));
  }

  static void write(DetectorData detector, ObjectNode node) {
    write(detector.fingerprint(), "", node.put("spec", detector.spec()));
    if (detector.hard()) {
      node.put("hard_decisions", true);
    }
  }

  private static void write(Fingerprint fingerprint, String prefix, ObjectNode node) {
    node.put(prefix + "digest", fingerprint.digest());
    if (!fingerprint.files().isEmpty()) {
      fingerprint.files().forEach(node.putObject(prefix + "files")::put);
    }
  }

  static JsonNode json(Object value) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (value instanceof List<?> items) {
      return nodes.arrayNode().addAll(items.stream().map(ExperimentJson::json).toList());
    }
    if (value instanceof Number number) {
      return number instanceof Double real
          ? nodes.numberNode(real.doubleValue())
          : nodes.numberNode(number.longValue());
    }
    return value instanceof Boolean flag
        ? nodes.booleanNode(flag)
        : nodes.textNode(value.toString());
  }

  static ExperimentData read(Fields node, List<Axis> axes, UnknownKeys unknown) {
    SettingValues settings = SettingValues.DEFAULTS;
    for (Setting<?> setting : STORED) {
      if (node.has(setting.name()) || REQUIRED.contains(setting)) {
        settings = settings.withText(setting, node.asWritten(setting.name()));
      }
    }
    List<DetectorData> detectors = new ArrayList<>();
    for (Fields entry : node.objects("detector")) {
      detectors.add(readDetector(entry.text("label"), entry));
      unknown.keep(entry, "detector", entry.text("label"));
    }
    List<PluginFile> plugins = new ArrayList<>();
    for (Fields entry : node.objectsOrNone("plugin")) {
      plugins.add(
          new PluginFile(
              entry.text("path"),
              entry.textOrNull("python"),
              entry.has("timeout_ms")
                  ? Duration.ofMillis(entry.whole("timeout_ms", 0, Long.MAX_VALUE))
                  : SettingValues.DEFAULTS.get(Settings.PLUGIN_TIMEOUT),
              entry.texts("data")));
      unknown.keep(entry, "plugin", entry.text("path"));
    }
    return new ExperimentData(
        settings, readFingerprint("channel-", node), detectors, plugins, axes);
  }

  static DetectorData readDetector(String label, Fields node) {
    return new DetectorData(
        label, node.textOrNull("spec"), readFingerprint("", node), node.isTrue("hard_decisions"));
  }

  private static Fingerprint readFingerprint(String prefix, Fields node) {
    String digest = node.textOrEmpty(prefix + "digest");
    // Format 2 was released with this word for some of the built-in detectors.
    return new Fingerprint(
        digest.equals("built-in") ? "" : digest, node.textsByKey(prefix + "files"));
  }
}
