package mimosim.detector.internal.spec;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import mimosim.detector.DetectorProvider;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Option;
import mimosim.detector.Provider;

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
    Set<String> names = new HashSet<>();
    for (P provider : providers) {
      if (!names.add(Names.normalise(provider.name()))) {
        throw new InvalidInputException(
            "two " + kind + "s are named '" + provider.name() + "'. Give yours another name.");
      }
    }
  }

  /** The detectors on the class path. */
  public static Catalog<DetectorProvider> detectors() {
    return load("detector", DetectorProvider.class);
  }

  /** The providers of a service on the class path; {@code kind} names them in messages. */
  public static <P extends Provider> Catalog<P> load(String kind, Class<P> service) {
    return new Catalog<>(
        kind,
        ServiceLoader.load(service, service.getClassLoader()).stream()
            .map(found -> found.get())
            .toList());
  }

  /** The providers, in the order in which they were registered. */
  public List<P> providers() {
    return providers;
  }

  /** Finds the provider that a spec names, and reads and checks its options. */
  public Choice<P> choose(String spec) {
    String[] parts = spec.split(":", 2);
    P provider = Names.find(kind, parts[0], providers, Provider::name);
    try {
      return new Choice<>(provider, parts.length == 1 ? Map.of() : given(provider, parts[1]));
    } catch (InvalidInputException e) {
      throw e.in(kind + " " + provider.name());
    }
  }

  private static Map<String, String> given(Provider provider, String settings) {
    Map<String, String> given = new HashMap<>();
    for (String setting : settings.split(",", -1)) {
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
