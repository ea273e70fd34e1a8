package mimosim.detector.internal.spec;

import java.util.Map;
import java.util.StringJoiner;
import mimosim.detector.Option;
import mimosim.detector.Options;
import mimosim.detector.Provider;
import mimosim.detector.internal.text.Numbers;

/**
 * A provider, with a checked value for each of its options.
 *
 * @param <P> the kind of provider
 */
public final class Choice<P extends Provider> {
  private final P provider;
  private final Map<String, String> given;
  private final String resolved;

  Choice(P provider, Map<String, String> given) {
    this.provider = provider;
    this.given = Map.copyOf(given);
    StringJoiner spec =
        new StringJoiner(",", provider.name() + ":", "").setEmptyValue(provider.name());
    for (Option<?> option : provider.options()) {
      String value = format(valueOf(option));
      // An option that is empty and unset says nothing, and new ones of that kind change no stored
      // spec.
      if (!value.isEmpty() || !format(option.defaultValue()).isEmpty()) {
        spec.add(option.name() + "=" + value);
      }
    }
    resolved = spec.toString();
  }

  /** Writes an option's value as a user would. */
  public static String format(Object value) {
    if (value instanceof Double real) {
      return real.isNaN() ? "" : Numbers.format(real);
    }
    return value instanceof Long whole ? Numbers.formatWhole(whole) : value.toString();
  }

  /** The provider that the spec named. */
  public P provider() {
    return provider;
  }

  /** The values of the provider's options. */
  public Options options() {
    return this::valueOf;
  }

  /** The spec with every option spelt out, which means the same even if a default changes. */
  public String resolved() {
    return resolved;
  }

  private <T> T valueOf(Option<T> option) {
    String text = given.get(option.name());
    return text == null ? option.defaultValue() : option.parse(text);
  }
}
