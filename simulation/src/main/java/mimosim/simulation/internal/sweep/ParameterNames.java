package mimosim.simulation.internal.sweep;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mimosim.channel.internal.multipath.OfdmGrid;
import mimosim.channel.internal.pilots.Csi;
import mimosim.coding.internal.CodeSpec;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Option;
import mimosim.detector.Provider;
import mimosim.detector.internal.spec.Catalog;
import mimosim.detector.internal.spec.OpenProvider;
import mimosim.detector.internal.spec.Specs;
import mimosim.detector.internal.text.Names;
import mimosim.plugins.internal.Registry;
import mimosim.simulation.internal.model.Axis;
import mimosim.simulation.internal.model.Parameter;
import mimosim.simulation.internal.settings.Setting;
import mimosim.simulation.internal.settings.Settings;
import mimosim.simulation.internal.settings.Variation;

/** Works out what the names in a {@code --vary} stand for, and writes values into specs. */
final class ParameterNames {
  private final Registry registry;

  /** The specs that the experiment has for each of {@link Parameter#OWNERS}. */
  private final Function<Setting<?>, List<String>> specs;

  private final List<String> detectors;

  ParameterNames(
      Registry registry, Function<Setting<?>, List<String>> specs, List<String> detectors) {
    this.registry = registry;
    this.specs = specs;
    this.detectors = detectors;
  }

  /** The kinds of value that one of the owners takes. */
  static Catalog<?> catalog(Registry registry, Setting<?> owner) {
    if (owner.equals(Settings.CHANNEL)) {
      return registry.channels();
    }
    return owner.equals(Settings.CODE)
        ? CodeSpec.CATALOG
        : owner.equals(Settings.CSI) ? Csi.CATALOG : OfdmGrid.CATALOG;
  }

  private InvalidInputException noOptions(Setting<?> owner, Parameter given) {
    String example =
        switch (owner.name()) {
          case Parameter.CHANNEL -> "kronecker";
          case Parameter.CODE -> "ldpc:k=576,n=1152";
          case "csi" -> "ls";
          default -> "subcarriers=48";
        };
    return new InvalidInputException(
        owner
            + " "
            + Specs.name(specs.apply(owner).get(0))
            + " has no option "
            + given.name()
            + "; add one that has, such as --"
            + owner
            + " "
            + example);
  }

  Axis axis(Variation variation) {
    List<Parameter> parameters = variation.names().stream().map(this::find).toList();
    return new Axis(
        parameters.stream()
            .map(parameter -> isBare(parameter) ? parameter.name() : parameter.toString())
            .collect(Collectors.joining("+")),
        parameters);
  }

  private static boolean isBare(Parameter parameter) {
    return parameter.owner().equals(Parameter.ANY_DETECTOR)
        && new Parameter("", parameter.name()).setting().isEmpty();
  }

  private Parameter find(String typed) {
    Parameter given = Parameter.parse(typed);
    if (given.owner().isEmpty()) {
      return bare(given);
    }
    if (Names.same(given.owner(), Parameter.ANY_DETECTOR)) {
      return option(Parameter.ANY_DETECTOR, given.name(), detectorOptions());
    }
    List<String> owners = new ArrayList<>(detectors.stream().map(Specs::name).toList());
    Optional<String> detector = Names.<String>match(given.owner(), owners, name -> name);
    if (detector.isPresent()) {
      Parameter parameter = new Parameter(detector.get(), given.name());
      return option(
          parameter.owner(),
          parameter.name(),
          detectors.stream()
              .filter(parameter::reaches)
              .flatMap(spec -> options(registry.detectors(), spec, parameter).stream())
              .toList());
    }
    for (Setting<?> owner : Parameter.OWNERS) {
      if (Names.same(given.owner(), owner.name())
          || specs.apply(owner).stream()
              .anyMatch(spec -> Names.same(given.owner(), Specs.name(spec)))) {
        List<String> options = optionsOf(owner);
        // Whoever varies the correlation of plain Rayleigh fading means another channel.
        if (options.isEmpty()
            || (options.equals(List.of("real")) && given.keyAmong(options).isEmpty())) {
          throw noOptions(owner, given);
        }
        return option(owner.name(), given.name(), options);
      }
    }
    throw new InvalidInputException(
        "the sweep has no detector "
            + Names.quote(given.owner())
            + "; add --detector "
            + given.owner()
            + ", or name an option of: channel, "
            + owners.stream().distinct().collect(Collectors.joining(", ")));
  }

  private Parameter bare(Parameter given) {
    Optional<Setting<?>> setting = given.setting().filter(found -> !found.equals(Settings.SNR));
    if (setting.isPresent()) {
      return Parameter.of(setting.get());
    }
    Optional<String> ofDetector = given.keyAmong(detectorOptions());
    Optional<String> ofChannel = given.keyAmong(optionsOf(Settings.CHANNEL));
    if (ofDetector.isPresent() && ofChannel.isPresent()) {
      throw new InvalidInputException(
          "both the channel and a detector have the option "
              + given
              + "; write channel."
              + given
              + " or detector."
              + given);
    }
    if (ofDetector.isPresent() || ofChannel.isPresent()) {
      return ofDetector.isPresent()
          ? new Parameter(Parameter.ANY_DETECTOR, ofDetector.get())
          : new Parameter(Parameter.CHANNEL, ofChannel.get());
    }
    if (Names.<Setting<?>>match(given.name(), Settings.of(Setting.Role.values()), Setting::name)
        .isPresent()) {
      throw new InvalidInputException(
          given + " cannot be varied here; give it as --" + Names.normalise(given.name()));
    }
    throw Names.unknown(
        "setting or option",
        given.name(),
        Stream.of(
                Parameter.settings().stream().map(Setting::name),
                detectorOptions().stream(),
                Parameter.OWNERS.stream()
                    .flatMap(
                        owner -> optionsOf(owner).stream().map(option -> owner + "." + option)))
            .flatMap(names -> names)
            .distinct()
            .toList());
  }

  private static Parameter option(String owner, String typed, List<String> options) {
    return new Parameter(
        owner, Names.<String>find("option", typed, new LinkedHashSet<>(options), name -> name));
  }

  private List<String> detectorOptions() {
    return detectors.stream()
        .flatMap(spec -> options(registry.detectors(), spec).stream())
        .toList();
  }

  private List<String> optionsOf(Setting<?> owner) {
    return specs.apply(owner).stream()
        .flatMap(spec -> options(catalog(registry, owner), owner.parse(spec).toString()).stream())
        .toList();
  }

  private static List<String> options(Catalog<?> catalog, String spec) {
    return names(catalog.choose(spec).provider());
  }

  /** A plug-in that takes any option has the one that a parameter names for it alone. */
  private static List<String> options(Catalog<?> catalog, String spec, Parameter parameter) {
    Provider provider = catalog.choose(spec).provider();
    return names(
        provider instanceof OpenProvider<?> open
                && !parameter.owner().equals(Parameter.ANY_DETECTOR)
            ? open.accepting(List.of(parameter.name()))
            : provider);
  }

  private static List<String> names(Provider provider) {
    return provider.options().stream().map(Option::name).toList();
  }

  /**
   * The spec with a value for a parameter, spelt in one way; as it was if it has no such option.
   */
  static String turn(Catalog<?> catalog, String spec, Parameter parameter, String value) {
    List<String> options = options(catalog, spec, parameter);
    Optional<String> option = parameter.keyAmong(options);
    if (option.isEmpty()) {
      return spec;
    }
    Map<String, String> given = Specs.options(parameter.strip(spec, options));
    given.put(option.get(), value);
    String resolved = catalog.choose(Specs.of(Specs.name(spec), given)).resolved();
    given.put(option.get(), Specs.options(resolved).getOrDefault(option.get(), value));
    return Specs.of(Specs.name(spec), given);
  }
}
