package mimosim.simulation.internal.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mimosim.detector.internal.spec.Choice;
import mimosim.detector.internal.spec.Specs;
import mimosim.detector.internal.text.Names;
import mimosim.simulation.internal.model.Axis;
import mimosim.simulation.internal.model.Parameter;
import mimosim.simulation.internal.settings.Setting;
import mimosim.simulation.internal.settings.Settings;

/** Matches what a user types against the axes of stored results, and against their values. */
final class AxisNames {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");

  private AxisNames() {}

  /**
   * Finds one that is varied, or else any setting or option that the curves have.
   *
   * @param others what else the user might have typed, for the complaint
   */
  static Axis find(String typed, ResultSets sets, List<String> others) {
    Parameter given = Parameter.parse(typed);
    Optional<Parameter> setting =
        given.setting().filter(one -> !one.equals(Settings.SNR)).map(Parameter::of);
    Predicate<Parameter> meant =
        parameter ->
            setting
                .map(parameter::equals)
                .orElse(
                    Names.same(parameter.name(), given.name())
                        && (given.owner().isEmpty()
                            || Names.same(parameter.owner(), given.owner())));
    List<Axis> varied =
        sets.axes.stream().filter(axis -> axis.parameters().stream().anyMatch(meant)).toList();
    Stream<Parameter> unvaried =
        given.owner().isEmpty()
            ? Stream.concat(
                setting.stream(),
                Stream.of(
                    new Parameter(Parameter.ANY_DETECTOR, given.name()),
                    new Parameter(Parameter.CHANNEL, given.name())))
            : Stream.of(given);
    return Names.<Axis>match(typed, sets.axes, Axis::name)
        .or(() -> varied.size() == 1 ? Optional.of(varied.get(0)) : Optional.empty())
        .or(
            () ->
                unvaried
                    .map(parameter -> new Axis(typed.strip(), List.of(parameter)))
                    .filter(axis -> !Selection.values(sets.entries, axis).isEmpty())
                    .findFirst())
        .orElseThrow(
            () ->
                Names.unknown(
                    "axis",
                    typed,
                    Stream.of(
                            sets.axes.stream().map(Axis::name),
                            others.stream(),
                            Settings.of(Setting.Role.LINK).stream().map(Setting::name))
                        .flatMap(names -> names)
                        .distinct()
                        .toList()));
  }

  /** The one of an axis's values that the user means. */
  static String value(Axis axis, String typed, List<String> known) {
    String usual =
        axis.parameters()
            .get(0)
            .setting()
            .map(setting -> Choice.format(setting.parse(typed)))
            .orElse(typed);
    return known.stream()
        .filter(value -> means(usual, value))
        .findFirst()
        .orElseThrow(() -> Names.unknown("value of " + axis.name(), typed, known));
  }

  private static boolean means(String typed, String value) {
    if (isNumber(value) && isNumber(typed)) {
      return Double.parseDouble(value) == Double.parseDouble(typed);
    }
    return Stream.of(value, Captions.value(value), Specs.name(value))
        .anyMatch(name -> Names.same(name, typed));
  }

  static boolean isNumber(String value) {
    return NUMBER.matcher(value).matches();
  }
}
