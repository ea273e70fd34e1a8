package mimosim.detector.internal.spec;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import mimosim.detector.DetectorProvider;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Option;
import mimosim.detector.Provider;
import mimosim.detector.internal.text.Names;

/**
 * The providers of one kind, and the reader of {@code name:option=value,option=value}.
 *
 * @param <P> the kind of provider
 */
public final class Catalog<P extends Provider> {

  private final String kind;
  private final List<P> providers;

  private Catalog(String kind, List<P> providers) {
    this.kind = kind;
    this.providers = List.copyOf(providers);
  }

  /** This catalogue with one more provider. A plug-in takes the place of a built-in of its name. */
  public Catalog<P> with(P provider) {
    String name = provider.name();
    if (name.isBlank() || name.contains(":")) {
      throw new InvalidInputException(
          Names.quote(name) + " cannot name a " + kind + "; choose a name with no colon");
    }
    P rival =
        providers.stream().filter(other -> Names.same(other.name(), name)).findAny().orElse(null);
    // The class path may have a plug-in before the built-in provider or after it.
    if (rival != null && provider instanceof BuiltIn && !(rival instanceof BuiltIn)) {
      return this;
    }
    if (rival != null && (!(rival instanceof BuiltIn) || provider instanceof BuiltIn)) {
      throw new InvalidInputException(
          "there is already a " + kind + " named '" + name + "'; rename yours, as to my_" + name);
    }
    return new Catalog<>(
        kind,
        Stream.concat(providers.stream().filter(other -> !other.equals(rival)), Stream.of(provider))
            .toList());
  }

  /** Whether it has a provider of this name. */
  public boolean has(String name) {
    return providers.stream().anyMatch(provider -> Names.same(provider.name(), name));
  }

  /** One with no provider yet; {@code kind} names them in messages. */
  public static <P extends Provider> Catalog<P> empty(String kind) {
    return new Catalog<>(kind, List.of());
  }

  /** The detectors on the class path. */
  public static Catalog<DetectorProvider> detectors() {
    return load("detector", DetectorProvider.class);
  }

  /** The providers of a service on the class path; {@code kind} names them in messages. */
  public static <P extends Provider> Catalog<P> load(String kind, Class<P> service) {
    Catalog<P> catalog = empty(kind);
    for (P provider : ServiceLoader.load(service, service.getClassLoader())) {
      catalog = catalog.with(provider);
    }
    return catalog;
  }

  /** The providers, in the order in which they were registered. */
  public List<P> providers() {
    return providers;
  }

  /** Finds the provider that a spec names, and reads and checks its options. */
  @SuppressWarnings("unchecked") // An open provider gives one of its own kind.
  public Choice<P> choose(String spec) {
    P provider = Names.find(kind, spec.split(":", 2)[0], providers, Provider::name);
    List<String> settings = Specs.settings(spec);
    if (provider instanceof OpenProvider<?> open) {
      provider =
          (P) open.accepting(settings.stream().map(setting -> setting.split("=", 2)[0]).toList());
    }
    try {
      return new Choice<>(provider, given(provider, settings));
    } catch (InvalidInputException e) {
      throw e.in(kind + " " + provider.name());
    }
  }

  /** A stored spec with the defaults of the options added since; as it is if it no longer holds. */
  public String updated(String spec) {
    try {
      return choose(spec).resolved();
    } catch (InvalidInputException gone) {
      return spec;
    }
  }

  private static Map<String, String> given(Provider provider, List<String> settings) {
    Map<String, String> given = new HashMap<>();
    for (String setting : settings) {
      String[] pair = setting.split("=", 2);
      if (pair.length < 2) {
        throw new InvalidInputException(
            "write options as option=value, separated by commas, not " + Names.quote(setting));
      }
      Option<?> option = Names.<Option<?>>find("option", pair[0], provider.options(), Option::name);
      if (given.put(option.name(), pair[1].strip()) != null) {
        throw new InvalidInputException("option " + option.name() + " is given twice; keep one");
      }
    }
    return given;
  }
}
