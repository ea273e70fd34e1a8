package mimosim.simulation.internal.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.spec.Specs;
import mimosim.detector.internal.text.Names;
import mimosim.plugins.internal.Registry;
import mimosim.simulation.internal.model.Axis;
import mimosim.simulation.internal.model.Parameter;
import mimosim.simulation.internal.settings.Setting;
import mimosim.simulation.internal.settings.SettingValues;
import mimosim.simulation.internal.settings.Settings;
import mimosim.simulation.internal.settings.Variation;
import org.jspecify.annotations.Nullable;

/** Spreads an experiment over the values that it varies. */
final class CaseGrid {
  private static final int MOST_COMBINATIONS = 10_000;

  /**
   * One case, before its channel has said how many antennas it brings.
   *
   * @param specs per label, with every option spelt out; null for a detector given as code
   */
  record Case(SettingValues settings, Map<String, @Nullable String> specs) {}

  final List<Axis> axes;
  private final Registry registry;
  private final Case base;
  private final List<Variation> variations;

  CaseGrid(Registry registry, Case base, List<Variation> variations) {
    this.registry = registry;
    this.base = base;
    this.variations = variations;
    ParameterNames names =
        new ParameterNames(
            registry, this::specs, base.specs.values().stream().filter(Objects::nonNull).toList());
    axes = variations.stream().map(one -> within(one.name(), () -> names.axis(one))).toList();
    Set<Parameter> seen = new HashSet<>();
    for (Axis axis : axes) {
      axis.parameters().forEach(parameter -> requireOnce(seen.add(parameter), parameter));
    }
    if (variations.stream().mapToDouble(one -> one.values().size()).reduce(1, (a, b) -> a * b)
        > MOST_COMBINATIONS) {
      throw new InvalidInputException(
          "the varied values make more than " + MOST_COMBINATIONS + " combinations; take fewer");
    }
  }

  private static void requireOnce(boolean once, Object parameter) {
    if (!once) {
      throw new InvalidInputException(
          parameter + " is varied twice; list all its values in one --vary");
    }
  }

  private List<String> specs(Setting<?> setting) {
    return variations.stream()
        .filter(one -> one.names().stream().anyMatch(name -> Names.same(name, setting.name())))
        .findFirst()
        .map(Variation::values)
        .orElse(List.of(base.settings.get(setting).toString()));
  }

  /** The cases, with the first name that is varied changing the most slowly. */
  List<Case> cases() {
    List<Map<Parameter, String>> combinations = List.of(Map.of());
    for (int i = 0; i < axes.size(); i++) {
      combinations = times(combinations, axes.get(i), variations.get(i).values());
    }
    Map<SettingValues, List<Map<Parameter, String>>> byCase = new LinkedHashMap<>();
    for (Map<Parameter, String> values : combinations) {
      byCase.computeIfAbsent(settings(values), unused -> new ArrayList<>()).add(values);
    }
    return byCase.entrySet().stream()
        .map(one -> new Case(one.getKey(), detectors(one.getValue())))
        .toList();
  }

  private static List<Map<Parameter, String>> times(
      List<Map<Parameter, String>> combinations, Axis axis, List<String> values) {
    List<Map<Parameter, String>> more = new ArrayList<>();
    for (Map<Parameter, String> combination : combinations) {
      for (String value : values) {
        // Settings come first, and a label does not depend on the order of the flags.
        Map<Parameter, String> next =
            new TreeMap<>(Comparator.comparing(Parameter::owner).thenComparing(Parameter::name));
        next.putAll(combination);
        axis.parameters().forEach(parameter -> next.put(parameter, value));
        more.add(next);
      }
    }
    return more;
  }

  private SettingValues settings(Map<Parameter, String> values) {
    SettingValues settings = base.settings;
    for (Map.Entry<Parameter, String> turned : values.entrySet()) {
      SettingValues before = settings;
      Parameter parameter = turned.getKey();
      settings = within(parameter.toString(), () -> turn(before, parameter, turned.getValue()));
    }
    return settings;
  }

  private SettingValues turn(SettingValues settings, Parameter parameter, String value) {
    Optional<Setting<?>> owner = parameter.ownerSetting();
    if (owner.isPresent()) {
      String spec =
          ParameterNames.turn(
              ParameterNames.catalog(registry, owner.get()),
              settings.get(owner.get()).toString(),
              parameter,
              value);
      return turn(settings, Parameter.of(owner.get()), spec);
    }
    return parameter.equals(Parameter.of(Settings.CHANNEL))
        ? withChannel(registry, settings, value)
        : parameter.setting().map(setting -> settings.withText(setting, value)).orElse(settings);
  }

  /** Some settings with a channel, whose options are spelt out and whose paths are absolute. */
  static SettingValues withChannel(Registry registry, SettingValues settings, String spec) {
    String absolute =
        Specs.mapPaths(spec, path -> Path.of(path).toAbsolutePath().normalize().toString());
    return settings.with(Settings.CHANNEL, registry.channels().choose(absolute).resolved());
  }

  private Map<String, @Nullable String> detectors(List<Map<Parameter, String>> combinations) {
    Map<String, @Nullable String> all = new LinkedHashMap<>();
    for (Map.Entry<String, @Nullable String> detector : base.specs.entrySet()) {
      Set<String> labels = new LinkedHashSet<>();
      for (Map<Parameter, String> values : combinations) {
        labels.add(
            detector.getValue() == null ? detector.getKey() : label(detector.getKey(), values));
      }
      for (String label : labels) {
        if (all.containsKey(label)) {
          throw new InvalidInputException(
              "two detectors differ only in an option that is varied, and both give "
                  + label
                  + "; keep one");
        }
        all.put(
            label,
            detector.getValue() == null ? null : registry.detectors().choose(label).resolved());
      }
    }
    return all;
  }

  private String label(String written, Map<Parameter, String> values) {
    String label = written;
    Set<String> options = new HashSet<>();
    for (Map.Entry<Parameter, String> turned : values.entrySet()) {
      Parameter parameter = turned.getKey();
      if (parameter.reaches(written)) {
        String before = label;
        requireOnce(options.add(parameter.name()), parameter.name());
        label =
            within(
                parameter.toString(),
                () ->
                    ParameterNames.turn(
                        registry.detectors(), before, parameter, turned.getValue()));
      }
    }
    return label;
  }

  private static <T> T within(String varied, Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException e) {
      throw e.in("vary " + varied);
    }
  }
}
