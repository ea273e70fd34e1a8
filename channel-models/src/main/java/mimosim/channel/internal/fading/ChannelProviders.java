package mimosim.channel.internal.fading;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import mimosim.channel.ChannelModel;
import mimosim.channel.ChannelProvider;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Option;
import mimosim.detector.Options;
import mimosim.detector.internal.spec.AbstractProvider;
import mimosim.detector.internal.spec.BuiltIn;
import mimosim.detector.internal.spec.Catalog;
import mimosim.detector.internal.spec.Choice;
import mimosim.detector.internal.spec.Specs;
import mimosim.detector.internal.text.Names;

/** Registers the built-in channel models. */
public final class ChannelProviders {
  private ChannelProviders() {}

  /** The channel models on the class path. */
  public static Catalog<ChannelProvider> catalog() {
    return Catalog.load("channel", ChannelProvider.class);
  }

  /** Returns a new model from the class path, for a spec such as {@code kronecker:rx=0.9}. */
  public static ChannelModel create(String spec, int rx, int tx) {
    Choice<ChannelProvider> choice = catalog().choose(spec);
    return choice.provider().create(choice.options(), rx, tx);
  }

  /**
   * The rx and tx that a channel brings, as a file does; none if it fits any. Those that the user
   * gave, or 0, help to read its shape.
   */
  public static List<Integer> antennas(Choice<ChannelProvider> channel, int rx, int tx) {
    return channel.provider() instanceof FileProvider file
        ? file.antennas(channel.options(), rx, tx)
        : List.of();
  }

  /** Whether a stored spec is of a model that has its own numbers of antennas. */
  public static boolean bringsAntennas(String spec) {
    return Specs.name(spec).equals("file");
  }

  /**
   * Splits the digest in a built-in model's {@link ChannelFacts} into one for each file. It leaves
   * out those that change with an option that is varied.
   */
  public static Map<String, String> contents(
      String spec, String digest, Predicate<String> isVaried) {
    Set<String> options = Specs.options(spec).keySet();
    if (bringsAntennas(spec)) {
      // The digest is of the matrices as they are used, which every option bears on.
      return options.stream().anyMatch(isVaried) ? Map.of() : Map.of("file", digest);
    }
    Map<String, String> contents = new TreeMap<>();
    contents.put(ForKronecker.RX_FILE.name(), KroneckerModel.receiveDigest(digest));
    contents.put(ForKronecker.TX_FILE.name(), KroneckerModel.transmitDigest(digest));
    contents.keySet().removeIf(option -> !options.contains(option) || isVaried.test(option));
    return contents;
  }

  /** Whether a channel is the one of real-valued systems. */
  public static boolean isReal(Choice<ChannelProvider> channel) {
    return channel.provider() instanceof ForRayleigh && ForRayleigh.isReal(channel.options());
  }

  /** {@code rayleigh}. */
  public static final class ForRayleigh extends AbstractProvider
      implements ChannelProvider, BuiltIn {
    /** Text, so that the spec of the complex model is the bare name that results have stored. */
    private static final Option<String> REAL =
        Option.text("real", "", "true for real entries, as in a real-valued system");

    public ForRayleigh() {
      super("rayleigh", "uncorrelated Rayleigh fading", List.of(REAL));
    }

    private static boolean isReal(Options options) {
      return !options.get(REAL).isEmpty()
          && Names.truth("channel rayleigh: real", options.get(REAL));
    }

    @Override
    public ChannelModel create(Options options, int rx, int tx) {
      return isReal(options) ? new RealRayleighModel(rx, tx) : new RayleighModel();
    }
  }

  /** {@code kronecker}. It takes each root once, however many threads ask for the model. */
  public static final class ForKronecker extends AbstractProvider
      implements ChannelProvider, BuiltIn {
    private static final Option<String> RX =
        Option.text("rx", "0", "correlation of neighbouring receive antennas: 0 to 1, or complex");
    private static final Option<String> TX =
        Option.text("tx", "0", "correlation of neighbouring transmit antennas");
    private static final Option<String> RX_FILE =
        Option.text("rx-file", "", "the whole receive correlation matrix, instead of rx");
    private static final Option<String> TX_FILE =
        Option.text("tx-file", "", "the whole transmit correlation matrix, instead of tx");

    private final Map<List<Object>, Correlation> known = new ConcurrentHashMap<>();

    public ForKronecker() {
      super(
          "kronecker",
          "Rayleigh fading with correlation at each end",
          List.of(RX, TX, RX_FILE, TX_FILE));
    }

    @Override
    public ChannelModel create(Options options, int rx, int tx) {
      return new KroneckerModel(
          correlation(rx, RX.name(), options.get(RX), options.get(RX_FILE)),
          correlation(tx, TX.name(), options.get(TX), options.get(TX_FILE)),
          !(options.get(RX_FILE) + options.get(TX_FILE)).isEmpty());
    }

    private Correlation correlation(int size, String end, String coefficient, String file) {
      if (!file.isEmpty() && !coefficient.equals("0")) {
        throw new InvalidInputException(
            "channel kronecker has both " + end + " and " + end + "-file; keep one");
      }
      return known.computeIfAbsent(
          List.of(size, coefficient, file),
          unused ->
              file.isEmpty()
                  ? Correlation.exponential(size, "channel kronecker: " + end, coefficient)
                  : Correlation.read(size, Path.of(file)));
    }
  }

  /** {@code rician}. */
  public static final class ForRician extends AbstractProvider implements ChannelProvider, BuiltIn {
    private static final Option<Double> K =
        Option.real(
            "k", 1, 0, 1e12, "K-factor: direct over scattered power, as a ratio, not in dB");

    public ForRician() {
      super("rician", "a line of sight of rank 1, plus Rayleigh fading", List.of(K));
    }

    @Override
    public ChannelModel create(Options options, int rx, int tx) {
      return new RicianModel(rx, tx, options.get(K));
    }
  }

  /** {@code awgn}. */
  public static final class ForAwgn extends AbstractProvider implements ChannelProvider, BuiltIn {
    public ForAwgn() {
      super("awgn", "no fading and no interference: H is the identity", List.of());
    }

    @Override
    public ChannelModel create(Options options, int rx, int tx) {
      if (rx != tx) {
        throw new InvalidInputException(
            "channel awgn is the identity matrix, so rx (" + rx + ") must equal tx (" + tx + ")");
      }
      return new AwgnModel(tx);
    }
  }
}
