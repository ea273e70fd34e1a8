package mimosim.cli;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import mimosim.channel.Labelling;
import mimosim.channel.SnrType;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.spec.Names;
import mimosim.detector.internal.spec.Numbers;
import mimosim.detector.internal.spec.Specs;
import mimosim.simulation.Experiment;
import mimosim.simulation.Sweep;
import mimosim.simulation.internal.engine.LocalWorkers;
import mimosim.simulation.internal.model.Link;
import mimosim.simulation.internal.model.PluginFile;
import mimosim.simulation.internal.model.Setup;
import mimosim.simulation.internal.plugin.Registry;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * An experiment file's keys, overridden by flags. One reader serves both, so they cannot differ.
 */
final class Settings {
  static final String DEFAULT_DETECTOR = "ml";

  private final Map<String, Setting> given = new HashMap<>();

  /** Merges a file, if there is one, with the flags that a command got from its mixins. */
  Settings(@Nullable Path file, CommandSpec command) {
    Map<String, OptionSpec> byKey = new LinkedHashMap<>();
    command.mixins().values().stream()
        .flatMap(mixin -> mixin.options().stream())
        .filter(flag -> flag.arity().max() > 0)
        .forEach(flag -> byKey.put(flag.longestName().substring(2), flag));
    if (file != null) {
      given.putAll(ExperimentFile.read(file, List.copyOf(byKey.keySet())));
    }
    // Plug-ins add up, so that a flag can bring one more to a file's experiment.
    List<Path> fromFile = paths("plugin");
    given.remove("plugin");
    byKey.forEach(
        (key, flag) -> {
          if (!flag.originalStringValues().isEmpty()) {
            given.put(key, new Setting(flag.originalStringValues(), null));
          }
        });
    given.put(
        "plugin",
        new Setting(
            Stream.concat(fromFile.stream(), paths("plugin").stream()).map(Path::toString).toList(),
            null));
  }

  Experiment experiment() {
    Experiment.Builder builder = Experiment.builder();
    whole("rx", 1, Link.MAX_ANTENNAS, value -> builder.rx(value.intValue()));
    whole("tx", 1, Link.MAX_ANTENNAS, value -> builder.tx(value.intValue()));
    read("modulation", builder::modulation);
    read("snr", builder::snr);
    choice("snr-type", SnrType.values(), builder::snrType);
    choice("labelling", Labelling.values(), builder::labelling);
    whole("errors", 0, Setup.MAX_COUNT, builder::errors);
    whole("max-vectors", 1, Setup.MAX_COUNT, builder::maxVectors);
    read("min-ber", text -> builder.minBer(Numbers.real("min-ber", text, 0, 1)));
    whole("seed", Long.MIN_VALUE, Long.MAX_VALUE, builder::seed);
    python().ifPresent(builder::python);
    builder.pluginTimeout(pluginTimeout());
    paths("plugin").forEach(builder::plugin);
    read(
        "csi-error",
        text -> builder.csiError(Numbers.real("csi-error", text, 0, Link.MAX_CSI_ERROR)));
    read(
        "channel",
        spec ->
            builder.channel(
                Specs.mapPaths(
                    spec, path -> requireNonNull(given.get("channel")).resolve(path).toString())));
    if (given.containsKey("detector")) {
      read("detector", builder::detector);
    } else if (paths("plugin").isEmpty() || given.containsKey("channel")) {
      builder.detector(DEFAULT_DETECTOR);
    } else {
      throw new InvalidInputException(
          "a plug-in is loaded but no detector is named; add --detector NAME. See 'mimosim list"
              + " --plugin FILE'.");
    }
    return builder.build();
  }

  /** The built-in detectors and channels, and those of the plug-ins. */
  Registry registry() {
    Duration timeout = pluginTimeout();
    return Registry.of(
        paths("plugin").stream()
            .map(file -> PluginFile.of(file, python().orElse(null), timeout))
            .toList());
  }

  void configure(Sweep sweep) {
    read("time-limit", text -> sweep.timeLimit(Durations.parse("time-limit", text)));
    whole("threads", 1, LocalWorkers.MAX_THREADS, value -> sweep.threads(value.intValue()));
  }

  Optional<Path> out() {
    return paths("out").stream().findFirst();
  }

  /** A bare name is looked up on the path; anything else is a path like any other. */
  private Optional<String> python() {
    return Optional.ofNullable(given.get("python"))
        .map(
            setting ->
                setting.values().get(0).matches("[^/\\\\]+")
                    ? setting.values().get(0)
                    : paths("python").get(0).toAbsolutePath().toString());
  }

  private Duration pluginTimeout() {
    AtomicReference<Duration> timeout = new AtomicReference<>(Registry.DEFAULT_TIMEOUT);
    read("plugin-timeout", text -> timeout.set(Durations.parse("plugin-timeout", text)));
    return requireNonNull(timeout.get());
  }

  private List<Path> paths(String key) {
    Setting setting = given.get(key);
    return setting == null ? List.of() : setting.paths(key);
  }

  private void read(String key, Consumer<String> reader) {
    Setting setting = given.get(key);
    if (setting != null) {
      setting.forEach(reader);
    }
  }

  private void whole(String key, long min, long max, Consumer<Long> reader) {
    read(key, text -> reader.accept(Numbers.whole(key, text, min, max)));
  }

  private <T> void choice(String key, T[] values, Consumer<T> reader) {
    read(key, text -> reader.accept(Names.find(key, text, List.of(values), Object::toString)));
  }
}
