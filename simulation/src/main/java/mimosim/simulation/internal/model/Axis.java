package mimosim.simulation.internal.model;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import mimosim.simulation.internal.settings.SettingValues;

/**
 * A varied name of a study. Its values are not kept here: they are read off each case's settings
 * and each detector's spec, so they cannot disagree with what was run.
 *
 * @param name of its column
 * @param parameters all take the same value
 */
public record Axis(String name, List<Parameter> parameters) implements Serializable {
  /** Whether it varies detectors only, and so stays within one case. */
  public boolean isOfDetectors() {
    return parameters.stream().allMatch(Parameter::isOfDetectors);
  }

  /** The parameters of some axes. */
  public static Set<Parameter> parameters(Collection<Axis> axes) {
    return axes.stream().flatMap(axis -> axis.parameters.stream()).collect(Collectors.toSet());
  }

  /** Its value for a detector in a case; empty where it does not apply. */
  public String value(ExperimentData experiment, DetectorData detector) {
    return isOfDetectors()
        ? parameters.stream()
            .flatMap(parameter -> parameter.valueIn(detector).stream())
            .findFirst()
            .orElse("")
        : value(experiment.settings());
  }

  /** Its value in a case; empty if it varies detectors only. */
  public String value(SettingValues settings) {
    return parameters.stream()
        .flatMap(parameter -> parameter.valueIn(settings).stream())
        .findFirst()
        .orElse("");
  }

  /** What tells a case from the others, such as "channel.rx=0.5, tx=4"; empty if it is alone. */
  public static String place(List<Axis> axes, SettingValues settings) {
    return axes.stream()
        .filter(axis -> !axis.value(settings).isEmpty())
        .map(axis -> axis.name + "=" + axis.value(settings))
        .sorted()
        .collect(Collectors.joining(", "));
  }
}
