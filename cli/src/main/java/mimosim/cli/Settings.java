package mimosim.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import mimosim.channel.Labelling;
import mimosim.channel.SnrType;
import mimosim.detector.internal.spec.Names;
import mimosim.detector.internal.spec.Numbers;
import mimosim.simulation.Experiment;
import mimosim.simulation.Sweep;
import mimosim.simulation.internal.engine.LocalWorkers;
import mimosim.simulation.internal.model.Link;
import mimosim.simulation.internal.model.Setup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * An experiment file's keys, overridden by flags. One reader serves both, so they cannot differ.
 */
final class Settings {
  static final String DEFAULT_DETECTOR = "ml";

  private final Map<String, Setting> given = new HashMap<>();

  /** Merges a file, if there is one, with the parsed {@link ExperimentFlags}. */
  Settings(@Nullable Path file, CommandSpec flags) {
    Map<String, OptionSpec> byKey = new LinkedHashMap<>();
    flags.options().forEach(flag -> byKey.put(flag.longestName().substring(2), flag));
    if (file != null) {
      given.putAll(ExperimentFile.read(file, List.copyOf(byKey.keySet())));
    }
    byKey.forEach(
        (key, flag) -> {
          if (!flag.originalStringValues().isEmpty()) {
            given.put(key, new Setting(flag.originalStringValues(), null));
          }
        });
    given.putIfAbsent("detector", new Setting(List.of(DEFAULT_DETECTOR), null));
  }

  Experiment experiment() {
    Experiment.Builder builder = Experiment.builder();
    whole("rx", 1, Link.MAX_ANTENNAS, value -> builder.rx(value.intValue()));
    whole("tx", 1, Link.MAX_ANTENNAS, value -> builder.tx(value.intValue()));
    read("modulation", builder::modulation);
    read("channel", builder::channel);
    read("snr", builder::snr);
    choice("snr-type", SnrType.values(), builder::snrType);
    choice("labelling", Labelling.values(), builder::labelling);
    read("detector", builder::detector);
    whole("errors", 0, Setup.MAX_COUNT, builder::errors);
    whole("max-vectors", 1, Setup.MAX_COUNT, builder::maxVectors);
    read("min-ber", text -> builder.minBer(Numbers.real("min-ber", text, 0, 1)));
    whole("seed", Long.MIN_VALUE, Long.MAX_VALUE, builder::seed);
    return builder.build();
  }

  void configure(Sweep sweep) {
    whole("threads", 1, LocalWorkers.MAX_THREADS, value -> sweep.threads(value.intValue()));
  }

  Optional<Path> out() {
    return Optional.ofNullable(given.get("out")).map(setting -> setting.paths("out").get(0));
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
