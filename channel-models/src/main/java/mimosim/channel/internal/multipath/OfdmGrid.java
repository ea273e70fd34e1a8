package mimosim.channel.internal.multipath;

import java.io.Serializable;
import java.util.List;
import java.util.function.Predicate;
import mimosim.detector.Option;
import mimosim.detector.Options;
import mimosim.detector.Provider;
import mimosim.detector.internal.spec.Catalog;
import mimosim.detector.internal.spec.Choice;
import mimosim.detector.internal.spec.Kind;
import mimosim.detector.internal.spec.Specs;
import mimosim.detector.internal.text.Names;
import mimosim.detector.internal.text.Quantities;

/**
 * The subcarriers and symbols of a frame. Its vectors run over the subcarriers first.
 *
 * @param spacing of the subcarriers, in Hz
 * @param seconds from one symbol to the next
 */
public record OfdmGrid(String spec, int subcarriers, int symbols, double spacing, double seconds)
    implements Serializable {
  /** No OFDM: one carrier at one moment. */
  public static final OfdmGrid NONE = new OfdmGrid("none", 1, 1, 0, 0);

  private static final String NAME = "ofdm";
  private static final Option<Long> SUBCARRIERS =
      Option.integer("subcarriers", 48, 1, 8192, "subcarriers");
  private static final Option<Double> SPACING =
      Option.quantity("spacing", "Hz", 30e3, 500, 1e9, "between subcarriers, such as 30khz");
  private static final Option<Long> SYMBOLS =
      Option.integer("symbols", 14, 1, 512, "OFDM symbols of a frame");
  private static final Option<Double> PREFIX =
      Option.quantity(
          "prefix", "", 0.0714, 0, 1, "cyclic prefix over the rest of a symbol; 1/14 in 5G");

  /** Its options. */
  public static final Catalog<Provider> CATALOG =
      Catalog.<Provider>empty("grid")
          .with(new Kind(NONE.spec, "one carrier", List.of()))
          .with(
              new Kind(
                  NAME,
                  "a frame is a grid of subcarriers and symbols",
                  List.of(SUBCARRIERS, SPACING, SYMBOLS, PREFIX)));

  /**
   * Reads options such as {@code subcarriers=48,spacing=30khz}, with or without a name before them.
   */
  public static OfdmGrid parse(String text) {
    if (Names.same(text, NONE.spec)) {
      return NONE;
    }
    Choice<Provider> choice =
        CATALOG.choose(Names.same(Specs.name(text), NAME) ? text : NAME + ":" + text);
    Options options = choice.options();
    return new OfdmGrid(
        choice.resolved(),
        options.get(SUBCARRIERS).intValue(),
        options.get(SYMBOLS).intValue(),
        options.get(SPACING),
        (1 + options.get(PREFIX)) / options.get(SPACING));
  }

  /** Whether there is OFDM. */
  public boolean isSet() {
    return !equals(NONE);
  }

  /** The vectors that it holds. */
  public int size() {
    return subcarriers * symbols;
  }

  /** Such as "OFDM 48 x 14 at 30 kHz", with only the options that are to be shown. */
  public String title(Predicate<String> isShown) {
    return "OFDM"
        + (isShown.test(SUBCARRIERS.name()) && isShown.test(SYMBOLS.name())
            ? " " + subcarriers + " x " + symbols
            : "")
        + (isShown.test(SPACING.name()) ? " at " + Quantities.format(spacing, "Hz") : "");
  }

  @Override
  public String toString() {
    return spec;
  }
}
