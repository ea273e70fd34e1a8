package mimosim.simulation.internal.model;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mimosim.detector.internal.spec.Choice;
import mimosim.detector.internal.spec.Specs;
import mimosim.detector.internal.text.Names;
import mimosim.simulation.internal.settings.Setting;
import mimosim.simulation.internal.settings.SettingValues;
import mimosim.simulation.internal.settings.Settings;

/**
 * Something that a study can vary: a setting, or an option of a setting or of some detectors.
 *
 * @param owner empty for a setting; else a setting that has options, a detector's name, or {@code
 *     detector} for all that have the option
 */
public record Parameter(String owner, String name) implements Serializable {
  public static final String CHANNEL = "channel";
  public static final String CODE = "code";
  public static final String ANY_DETECTOR = "detector";

  /** Unless the user sets it, it follows from the modulation and the channel. */
  public static final Parameter WIDELY_LINEAR = new Parameter(ANY_DETECTOR, "widely-linear");

  /** The settings whose values are specs, with options of their own. */
  public static final List<Setting<?>> OWNERS =
      List.of(Settings.CODE, Settings.CHANNEL, Settings.CSI, Settings.OFDM);

  /** Reads {@code name} or {@code owner.name}. */
  public static Parameter parse(String text) {
    int dot = text.lastIndexOf('.');
    return new Parameter(text.substring(0, Math.max(0, dot)), text.substring(dot + 1));
  }

  /** That of a setting. */
  public static Parameter of(Setting<?> setting) {
    return new Parameter("", setting.name());
  }

  /** The settings that can be varied, as each case stores its own. */
  public static List<Setting<?>> settings() {
    return Settings.of(Setting.Role.LINK, Setting.Role.EXTENT);
  }

  /** The setting that it is, if it is one. */
  public Optional<Setting<?>> setting() {
    return owner.isEmpty() ? Names.match(name, settings(), Setting::name) : Optional.empty();
  }

  /** Whether it is an option of the channel. */
  public boolean isOfChannel() {
    return owner.equals(CHANNEL);
  }

  /** The setting that it is an option of, if any. */
  public Optional<Setting<?>> ownerSetting() {
    return OWNERS.stream().filter(setting -> setting.name().equals(owner)).findAny();
  }

  /** Whether it is an option of detectors, whose values then share their draws. */
  public boolean isOfDetectors() {
    return !owner.isEmpty() && ownerSetting().isEmpty();
  }

  /** Whether both stand for the same thing, for some detector at least. */
  public boolean overlaps(Parameter other) {
    return Names.same(name, other.name)
        && (Names.same(owner, other.owner)
            || (isOfDetectors()
                && other.isOfDetectors()
                && (owner.equals(ANY_DETECTOR) || other.owner.equals(ANY_DETECTOR))));
  }

  /** Whether it is meant for the detector of a spec. */
  public boolean reaches(String spec) {
    return isOfDetectors() && (owner.equals(ANY_DETECTOR) || Names.same(owner, Specs.name(spec)));
  }

  /** Its value in the settings of a case, if it has one there. */
  Optional<String> valueIn(SettingValues settings) {
    return owner.isEmpty()
        ? setting().flatMap(settings::find).map(Choice::format)
        : ownerSetting().flatMap(setting -> optionOf(settings.get(setting).toString()));
  }

  /** Its value for a detector, if that has the option. */
  Optional<String> valueIn(DetectorData detector) {
    return Optional.ofNullable(detector.spec()).filter(this::reaches).flatMap(this::optionOf);
  }

  private Optional<String> optionOf(String spec) {
    Map<String, String> options = Specs.options(spec);
    return keyAmong(options.keySet()).map(options::get);
  }

  /** The one of these option names that it means. */
  public Optional<String> keyAmong(Collection<String> options) {
    return Names.<String>match(name, options, option -> option);
  }

  /** A spec without this option, given the names of all options that its provider has. */
  public String strip(String spec, Collection<String> options) {
    Optional<String> own = keyAmong(options);
    Map<String, String> given = Specs.options(spec);
    boolean removed =
        own.isPresent()
            && given
                .keySet()
                .removeIf(key -> own.equals(new Parameter(owner, key).keyAmong(options)));
    return removed ? Specs.of(Specs.name(spec), given) : spec;
  }

  /** An owner's spec, without the options that some parameters stand for. */
  public static String without(String owner, String spec, Collection<Parameter> parameters) {
    String rest = spec;
    for (Parameter parameter : parameters) {
      rest =
          parameter.owner.equals(owner)
              ? parameter.strip(rest, Specs.options(spec).keySet())
              : rest;
    }
    return rest;
  }

  @Override
  public String toString() {
    return owner.isEmpty() ? name : owner + "." + name;
  }
}
