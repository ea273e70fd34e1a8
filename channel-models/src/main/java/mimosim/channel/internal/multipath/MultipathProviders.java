package mimosim.channel.internal.multipath;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import mimosim.channel.ChannelModel;
import mimosim.channel.ChannelProvider;
import mimosim.channel.internal.fading.KroneckerModel;
import mimosim.channel.internal.fading.RayleighModel;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Option;
import mimosim.detector.Options;
import mimosim.detector.Provider;
import mimosim.detector.internal.limits.Limits;
import mimosim.detector.internal.spec.AbstractProvider;
import mimosim.detector.internal.spec.BuiltIn;
import mimosim.detector.internal.spec.Choice;
import mimosim.detector.internal.spec.Specs;
import mimosim.detector.internal.text.Names;
import mimosim.detector.internal.text.Numbers;
import mimosim.detector.internal.text.Quantities;

/** Registers the channel models of 3GPP. */
public final class MultipathProviders {
  private static final List<String> SCALED = List.of("A", "B", "C", "D", "E");
  private static final Option<Double> SPREAD =
      Option.quantity(
          "delay-spread",
          "s",
          Double.NaN,
          0,
          1e-4,
          "root mean square, such as 300ns; models A to E need it with --ofdm");
  private static final Option<Double> DOPPLER =
      Option.quantity(
          "doppler", "Hz", 0, 0, 1e6, "the largest shift, such as 100hz: speed over wavelength");

  private MultipathProviders() {}

  /**
   * Such as "TDL-C (300 ns, Doppler 100 Hz)", if the spec, which may lack options, is of a model
   * here.
   */
  public static Optional<String> title(String spec) {
    Optional<Provider> provider =
        Stream.<Provider>of(new ForTdl(), new ForCdl())
            .filter(one -> one.name().equals(Specs.name(spec)))
            .findAny();
    Map<String, String> options = Specs.options(spec);
    // A plug-in may have had the name first.
    if (provider.isEmpty()
        || (!options.containsKey(DOPPLER.name())
            && !options.containsKey("correlation")
            && !options.containsKey("bs-rows"))) {
      return Optional.empty();
    }
    String model = options.getOrDefault("model", "");
    StringJoiner parts = new StringJoiner(", ", " (", ")").setEmptyValue("");
    for (Option<?> option : provider.get().options()) {
      String value = options.get(option.name());
      if (value != null
          && !option.name().equals("model")
          && !value.equals(Choice.format(option.defaultValue()))) {
        parts.add(
            option.equals(SPREAD)
                ? Quantities.format(SPREAD.parse(value), "s")
                : option.equals(DOPPLER)
                    ? "Doppler " + Quantities.format(DOPPLER.parse(value), "Hz")
                    : option.name() + "=" + value);
      }
    }
    return Optional.of(
        Specs.name(spec).toUpperCase(Locale.ROOT)
            + (model.length() == 1 ? "-" : "")
            + model.replace("TDL", "")
            + parts);
  }

  /** {@code tdl}. */
  public static final class ForTdl extends AbstractProvider implements ChannelProvider, BuiltIn {
    private static final Option<String> MODEL =
        Option.choice(
            "model",
            Stream.concat(
                    SCALED.stream(),
                    Stream.of("A30", "B100", "C300", "TDLA30", "TDLB100", "TDLC300"))
                .toList(),
            "A to E, of which D and E have a line of sight; or A30, B100 or C300");
    private static final Option<String> CORRELATION =
        Option.choice(
            "correlation",
            List.of("low", "medium", "medium-a", "high"),
            "between antennas: low (none), medium, medium-a or high");

    public ForTdl() {
      super(
          "tdl",
          "the tapped delay lines of 3GPP, for --ofdm",
          List.of(MODEL, SPREAD, DOPPLER, CORRELATION));
    }

    @Override
    public ChannelModel create(Options options, int rx, int tx) {
      String model = options.get(MODEL).replace("TDL", "");
      boolean scaled = SCALED.contains(model);
      double spread = options.get(SPREAD);
      if (!scaled && !Double.isNaN(spread) && spread != SPREAD.parse(model.substring(1) + "ns")) {
        throw new InvalidInputException(
            "channel tdl: model "
                + model
                + " has fixed delays; leave out delay-spread, or take model="
                + model.charAt(0));
      }
      // The uplink's levels (TS 38.104, table G.2.3.1.2-1) are the downlink's, when read as
      // receiver and transmitter.
      ChannelModel spatial =
          switch (options.get(CORRELATION)) {
            case "medium" -> KroneckerModel.ofStandard(rx, 0.9, tx, 0.3);
            case "medium-a" -> KroneckerModel.ofStandard(rx, 0.3874, tx, 0.3);
            case "high" -> KroneckerModel.ofStandard(rx, 0.9, tx, 0.9);
            default -> new RayleighModel();
          };
      return new TdlModel(
          rx,
          tx,
          new Profile("tdl.csv", (scaled ? "TDL-" : "TDL") + model),
          scaled ? spread : 1e-9,
          options.get(DOPPLER),
          spatial);
    }
  }

  /** {@code cdl}. */
  public static final class ForCdl extends AbstractProvider implements ChannelProvider, BuiltIn {
    private static final Option<String> MODEL =
        Option.choice("model", SCALED, "A to E, of which D and E have a line of sight");
    private static final Option<String> DIRECTION =
        Option.choice(
            "direction",
            List.of("uplink", "downlink"),
            "uplink, where the base station receives, or downlink");
    private static final Option<String> USERS =
        Option.text(
            "users",
            "1",
            "devices that share the antennas of their end, or all for one antenna each");
    private static final Option<Double> SECTOR =
        Option.real(
            "sector", 0, 0, 360, "degrees of azimuth over which users are placed at random");
    private static final Option<Long> STATION_ROWS =
        Option.integer(
            "bs-rows",
            1,
            1,
            Limits.MAX_ANTENNAS,
            "rows of the base station's array; 1 is a horizontal line");
    private static final Option<Long> DEVICE_ROWS =
        Option.integer("ue-rows", 1, 1, Limits.MAX_ANTENNAS, "rows of a user's array");
    private static final Option<Double> SPACING =
        Option.real("spacing", 0.5, 0, 100, "wavelengths between neighbouring elements");

    public ForCdl() {
      super(
          "cdl",
          "the clustered delay lines of 3GPP, with antenna arrays",
          List.of(
              MODEL,
              SPREAD,
              DOPPLER,
              DIRECTION,
              USERS,
              SECTOR,
              STATION_ROWS,
              DEVICE_ROWS,
              SPACING));
    }

    @Override
    public ChannelModel create(Options options, int rx, int tx) {
      boolean uplink = options.get(DIRECTION).equals("uplink");
      int ofUsers = uplink ? tx : rx;
      int users =
          Names.same(options.get(USERS), "all")
              ? ofUsers
              : (int)
                  Numbers.whole(
                      "channel cdl: users, unless it is all,",
                      options.get(USERS),
                      1,
                      Limits.MAX_ANTENNAS);
      requireShare(USERS, users, ofUsers, "the users' end");
      return new CdlModel(
          rx,
          tx,
          new Profile("cdl.csv", "CDL-" + options.get(MODEL)),
          options.get(SPREAD),
          options.get(DOPPLER),
          new CdlModel.Ends(
              uplink,
              array(options, STATION_ROWS, uplink ? rx : tx, "the base station"),
              array(options, DEVICE_ROWS, ofUsers / users, "a user"),
              users,
              Math.toRadians(options.get(SECTOR))));
    }

    private static AntennaArray array(
        Options options, Option<Long> rows, int elements, String owner) {
      requireShare(rows, options.get(rows), elements, owner);
      return new AntennaArray(elements, options.get(rows).intValue(), options.get(SPACING));
    }

    private static void requireShare(Option<?> option, long parts, int antennas, String owner) {
      if (antennas % parts != 0) {
        throw new InvalidInputException(
            "channel cdl: "
                + option.name()
                + " is "
                + parts
                + ", but "
                + owner
                + " has "
                + antennas
                + " antennas; take a number that divides them");
      }
    }
  }
}
