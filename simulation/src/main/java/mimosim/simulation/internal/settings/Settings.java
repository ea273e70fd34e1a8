package mimosim.simulation.internal.settings;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import mimosim.channel.Labelling;
import mimosim.channel.SnrType;
import mimosim.channel.internal.link.Modulation;
import mimosim.channel.internal.multipath.OfdmGrid;
import mimosim.channel.internal.pilots.Csi;
import mimosim.coding.internal.CodeSpec;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.limits.Limits;
import mimosim.detector.internal.spec.Specs;
import mimosim.detector.internal.text.Names;
import mimosim.detector.internal.text.Numbers;
import mimosim.simulation.internal.settings.Setting.Arity;
import mimosim.simulation.internal.settings.Setting.Role;

/**
 * The table of settings, in the order of {@code --help}.
 *
 * <p>Stored results that lack a setting are read with its default. So a new setting's default must
 * be what earlier releases did, and a released default never changes.
 */
public final class Settings {
  /** The most vectors or errors; it keeps a count of bits within a long. */
  public static final long MAX_COUNT = 100_000_000_000_000L;

  /** The coherence of a channel that lasts for a frame. */
  public static final String WHOLE_FRAME = "frame";

  private static final List<Setting<?>> TABLE = new ArrayList<>();
  private static final ValueType<Integer> ANTENNAS = ValueType.small(1, Limits.MAX_ANTENNAS);
  private static final ValueType<Duration> TIME = ValueType.of("TIME", Durations::parse);

  public static final Setting<Integer> RX =
      declare("rx", Role.LINK, ANTENNAS, "4", "Receive antennas (default %s).");

  public static final Setting<Integer> TX =
      declare("tx", Role.LINK, ANTENNAS, "4", "Transmit antennas (default %s).");

  public static final Setting<Modulation> MODULATION =
      declare(
          "modulation",
          Role.LINK,
          ValueType.<Modulation>of("NAME", (name, text) -> Modulation.parse(text))
              .withPaths(Specs::mapPaths),
          "qpsk",
          "bpsk, qpsk, 8qam to 64qam, 256qam, 1024qam, 4pam, 8psk, 16psk, or file:path=FILE"
              + " (default %s).");

  public static final Setting<String> CHANNEL =
      declare(
          "channel",
          Role.LINK,
          ValueType.text("SPEC").withPaths(Specs::mapPaths),
          "rayleigh",
          "Channel model, such as kronecker:rx=0.9,tx=0.9 (default %s).");

  public static final Setting<OfdmGrid> OFDM =
      declare(
          "ofdm",
          Role.LINK,
          ValueType.of("GRID", (name, text) -> OfdmGrid.parse(text)),
          "none",
          "A frame is an OFDM grid, such as subcarriers=48,spacing=30khz,symbols=14; the channels"
              + " tdl and cdl change over it (default %s).");
  public static final Setting<String> COHERENCE =
      declare(
          "coherence",
          Role.LINK,
          ValueType.of("N|frame", Settings::coherence),
          "1",
          "Vectors for which H stays the same, or frame for a whole codeword (default %s).");

  public static final Setting<Csi> CSI =
      declare(
          "csi",
          Role.LINK,
          ValueType.of("SPEC", (name, text) -> Csi.parse(text)),
          "perfect",
          "What detectors know of H: perfect, or an estimate from pilots, ls:pilots=N or"
              + " lmmse:pilots=N (default %s).");
  public static final Setting<Double> CSI_ERROR =
      declare(
          "csi-error",
          Role.LINK,
          ValueType.real("VARIANCE", 0, 1e6),
          "0",
          "Detectors get H plus complex normal errors of this variance (default %s).");

  public static final Setting<List<Double>> SNR =
      declare(
          "snr",
          Role.EXTENT,
          ValueType.<List<Double>>of("DB", (name, text) -> SnrPoints.parse(text))
              .taking(Arity.LIST),
          "0:2:20",
          "start:step:stop, a comma list or one value (default %s).");

  public static final Setting<SnrType> SNR_TYPE =
      declare(
          "snr-type",
          Role.LINK,
          ValueType.choice("TYPE", SnrType.values()),
          "ebn0",
          "ebn0; esn0, per transmit antenna; or rx, the SNR at one receive antenna (default %s).");

  public static final Setting<Labelling> LABELLING =
      declare(
          "labelling",
          Role.LINK,
          ValueType.choice("NAME", Labelling.values()),
          "gray",
          "Bit labels: gray, natural, or nr as in 5G (default %s; natural for points from a"
              + " file).");
  public static final Setting<CodeSpec> CODE =
      declare(
          "code",
          Role.LINK,
          ValueType.<CodeSpec>of("SPEC", (name, text) -> CodeSpec.parse(text))
              .withPaths(Specs::mapPaths),
          "none",
          "Channel code, such as ldpc:k=576,n=1152, ldpc:rate=1/2, ldpc:alist=FILE or conv:k=500"
              + " (default %s). A codeword is a frame.");

  public static final Setting<Integer> PASSES =
      declare(
          "passes",
          Role.LINK,
          ValueType.small(1, 100),
          "1",
          "With a code: detect and decode up to N times, with the decoder's LLRs as priors (default"
              + " %s).");

  public static final Setting<Feedback> FEEDBACK =
      declare(
          "feedback",
          Role.LINK,
          ValueType.choice("NAME", Feedback.values()),
          "extrinsic",
          "Which of the decoder's LLRs those are: extrinsic or posterior (default %s).");

  public static final Setting<Boolean> GMI =
      declare(
          "gmi",
          Role.LINK,
          ValueType.SWITCH,
          "false",
          "Without a code: also measure the generalised mutual information of the detectors'"
              + " LLRs.");

  public static final Setting<String> DETECTOR =
      declare(
          "detector",
          Role.CURVES,
          ValueType.text("SPEC").taking(Arity.REPEATED),
          "ml",
          "NAME or NAME:option=value,...; repeat it for more curves (default %s). See 'mimosim"
              + " list'.");

  public static final Setting<Variation> VARY =
      declare(
          "vary",
          Role.CURVES,
          ValueType.<Variation>of("NAME=VALUES", Variation::parse)
              .withPaths(Variation::mapPaths)
              .taking(Arity.REPEATED),
          "",
          "Run each value of a setting or option, as tx=2:2:12, rx+tx=4,8,16, channel.rx=0,0.9 or"
              + " kbest.k=1,2,4; repeat it for a grid.");
  public static final Setting<Long> ERRORS =
      declare(
          "errors",
          Role.EXTENT,
          ValueType.whole(0, MAX_COUNT),
          "200",
          "End a point at N wrong frames; 0 runs to --max-vectors (default %s). A frame is a"
              + " vector, a fading block, an OFDM grid or a codeword.");

  public static final Setting<Long> MAX_VECTORS =
      declare(
          "max-vectors",
          Role.EXTENT,
          ValueType.whole(1, MAX_COUNT),
          "1e6",
          "End a point at N vectors (default %s; 1e9 with another --estimator than count).");

  public static final Setting<Long> MAX_FRAMES =
      declare(
          "max-frames",
          Role.EXTENT,
          ValueType.whole(1, MAX_COUNT),
          "",
          "End a point at N frames, in place of the default of --max-vectors (default 1e5 with a"
              + " code).");

  public static final Setting<Estimator> ESTIMATOR =
      declare(
          "estimator",
          Role.EXTENT,
          ValueType.choice("NAME", Estimator.offered()),
          "count",
          "count; or rare, which reaches very low rates by choosing count, pairwise or cooling for"
              + " each point (default %s).");

  public static final Setting<Double> PRECISION =
      declare(
          "precision",
          Role.EXTENT,
          ValueType.real("SHARE", 0, 1),
          "",
          "End a point when half its 95% interval is this share of its BER, not at --errors; 0"
              + " runs to --max-vectors (default 0.1 with another --estimator than count).");

  public static final Setting<Double> MIN_BER =
      declare(
          "min-ber",
          Role.EXTENT,
          ValueType.real("BER", 0, 1),
          "0",
          "End a curve after its first point below this BER.");

  public static final Setting<Double> MIN_FER =
      declare(
          "min-fer",
          Role.EXTENT,
          ValueType.real("FER", 0, 1),
          "0",
          "End a curve after its first point below this frame error rate.");

  public static final Setting<Long> SEED =
      declare(
          "seed",
          Role.LINK,
          ValueType.whole(Long.MIN_VALUE, Long.MAX_VALUE),
          "1",
          "Seed of all draws (default %s).");

  public static final Setting<Integer> THREADS =
      declare(
          "threads",
          Role.RUN,
          ValueType.small(1, 4096),
          "",
          "Worker threads (default: all cores). Counts do not depend on it.");

  public static final Setting<Duration> TIME_LIMIT =
      declare(
          "time-limit",
          Role.RUN,
          TIME,
          "",
          "Stop after this long, such as 90s or 2h. The same command carries on.");

  public static final Setting<Duration> TIMING =
      declare(
          "timing",
          Role.RUN,
          TIME,
          "",
          "Also time the detector for this long at each point, such as 0.1s, once it is warm. It"
              + " changes no count.");
  public static final Setting<Path> OUT =
      declare(
          "out",
          Role.RUN,
          ValueType.path("DIR"),
          "",
          "Folder for results.csv, results.json and ber.png (default: one under results/).");

  public static final Setting<Path> PLUGIN =
      declare(
          "plugin",
          Role.LOADING,
          ValueType.path("FILE").taking(Arity.CUMULATIVE),
          "",
          "A .java, .jar, .py or .m file with a detector of your own; repeat it for more.");

  public static final Setting<Path> PLUGIN_DATA =
      declare(
          "plugin-data",
          Role.LOADING,
          ValueType.path("PATH").taking(Arity.CUMULATIVE),
          "",
          "A file or folder that the plug-ins read, such as weights; repeat it for more. Their"
              + " curves are recomputed when it changes, and Spark gets it.");

  public static final Setting<String> PYTHON =
      declare(
          "python",
          Role.LOADING,
          ValueType.text("PATH").withPaths(Settings::interpreterPath),
          "",
          "Interpreter for .py plug-ins (default: the active environment's).");

  public static final Setting<Duration> PLUGIN_TIMEOUT =
      declare(
          "plugin-timeout",
          Role.LOADING,
          TIME,
          "60s",
          "The longest that one call of a plug-in may take, such as 30s or 10m (default %s).");

  private Settings() {}

  private static <T> Setting<T> declare(
      String name, Role role, ValueType<T> type, String defaultText, String help) {
    Setting<T> setting = new Setting<>(name, role, type, defaultText, help);
    TABLE.add(setting);
    return setting;
  }

  private static String coherence(String name, String text) {
    if (text.matches("\\s*\\p{L}+\\s*")) {
      return Names.<String>find(name, text, List.of(WHOLE_FRAME), word -> word);
    }
    return Long.toString(Numbers.whole(name, text, 1, 1_000_000));
  }

  /** A bare name is looked up on the path; anything else is a path like any other. */
  private static String interpreterPath(String text, UnaryOperator<String> change) {
    if (!ValueType.isPath(text)) {
      throw new InvalidInputException("python is no path; name an interpreter");
    }
    return text.matches("[^/\\\\]+")
        ? text
        : Path.of(change.apply(text)).toAbsolutePath().toString();
  }

  /** The settings that have one of these roles. */
  public static List<Setting<?>> of(Role... roles) {
    return Stream.concat(TABLE.stream(), FigureSettings.TABLE.stream())
        .filter(setting -> List.of(roles).contains(setting.role()))
        .toList();
  }
}
