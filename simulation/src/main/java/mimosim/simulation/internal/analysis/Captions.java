package mimosim.simulation.internal.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mimosim.channel.SnrType;
import mimosim.channel.internal.link.Modulation;
import mimosim.channel.internal.multipath.MultipathProviders;
import mimosim.channel.internal.pilots.Csi;
import mimosim.coding.internal.CodeSpec;
import mimosim.detector.internal.spec.Specs;
import mimosim.detector.internal.text.Numbers;
import mimosim.simulation.internal.model.Axis;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Identity;
import mimosim.simulation.internal.model.Parameter;
import mimosim.simulation.internal.settings.Feedback;
import mimosim.simulation.internal.settings.Setting;
import mimosim.simulation.internal.settings.Settings;

/** The words that name a system, its SNR and what is varied, in figures and tables alike. */
public final class Captions {
  private Captions() {}

  /** Such as "4 rx x 6 tx, 16-QAM (Gray), Rayleigh", less what some axes vary. */
  public static String system(ExperimentData experiment, Collection<Axis> varied) {
    Set<Parameter> parameters = Axis.parameters(varied);
    Predicate<Setting<?>> fixed = setting -> !parameters.contains(Parameter.of(setting));
    Function<Setting<?>, Predicate<String>> shown =
        owner -> option -> !parameters.contains(new Parameter(owner.name(), option));
    double csiError = experiment.get(Settings.CSI_ERROR);
    return join(
        ", ",
        join(
            " x ",
            fixed.test(Settings.RX) ? experiment.rx() + " rx" : "",
            fixed.test(Settings.TX) ? experiment.tx() + " tx" : ""),
        fixed.test(Settings.MODULATION)
            ? modulation(experiment, fixed.test(Settings.LABELLING))
            : "",
        fixed.test(Settings.CHANNEL)
            ? channel(
                Parameter.without(Parameter.CHANNEL, experiment.get(Settings.CHANNEL), parameters))
            : "",
        fixed.test(Settings.OFDM) && experiment.get(Settings.OFDM).isSet()
            ? experiment.get(Settings.OFDM).title(shown.apply(Settings.OFDM))
            : "",
        fixed.test(Settings.COHERENCE) ? coherence(experiment) : "",
        fixed.test(Settings.CSI) && experiment.get(Settings.CSI).isEstimated()
            ? experiment.get(Settings.CSI).title(shown.apply(Settings.CSI))
            : "",
        fixed.test(Settings.CSI_ERROR) && csiError > 0
            ? "CSI error " + Numbers.format(csiError)
            : "",
        fixed.test(Settings.CODE) && experiment.isCoded()
            ? experiment.get(Settings.CODE).title(shown.apply(Settings.CODE))
            : "",
        fixed.test(Settings.PASSES) && experiment.get(Settings.PASSES) > 1
            ? experiment.get(Settings.PASSES) + " passes"
            : "",
        fixed.test(Settings.FEEDBACK) && experiment.get(Settings.FEEDBACK) == Feedback.POSTERIOR
            ? "posterior feedback"
            : "");
  }

  private static String coherence(ExperimentData experiment) {
    String given = experiment.get(Settings.COHERENCE);
    if (given.equals(Settings.WHOLE_FRAME)) {
      return "one H per frame";
    }
    return given.equals("1") ? "" : "blocks of " + given;
  }

  private static String modulation(ExperimentData experiment, boolean withLabels) {
    Modulation modulation = experiment.get(Settings.MODULATION);
    String name = modulation.title();
    // With two levels per axis the labellings are the same, and a cross has one set of its own.
    if (!withLabels || List.of("bpsk", "4qam", "32qam").contains(modulation.toString())) {
      return name;
    }
    return name
        + switch (experiment.get(Settings.LABELLING)) {
          case GRAY -> " (Gray)";
          case NATURAL -> " (natural labels)";
          case NR -> " (NR labels)";
        };
  }

  private static String channel(String spec) {
    return MultipathProviders.title(spec).orElseGet(() -> withOptions(spec));
  }

  private static String withOptions(String spec) {
    String[] parts = Specs.mapPaths(spec, Captions::fileName).split(":", 2);
    String options =
        parts.length == 1
            ? ""
            : parts[1]
                .replaceFirst("(^|,)normalise=none", "")
                .replace("path=", "")
                .replace(",", ", ");
    return (parts[0].equals("awgn") ? "AWGN" : capital(parts[0]))
        + (options.isEmpty() ? "" : " (" + options + ")");
  }

  /** The system, as a figure's title. */
  static String title(ExperimentData experiment, Collection<Axis> varied) {
    return system(experiment, varied).replaceFirst(" rx x ", " rx × ");
  }

  /** The name of an SNR axis or column. */
  public static String snr(SnrType type) {
    return switch (type) {
      case EBN0 -> "Eb/N0 (dB)";
      case ESN0 -> "Es/N0 (dB)";
      case RX -> "SNR per rx antenna (dB)";
    };
  }

  /** Such as "Eb/N0 = 12 dB". */
  public static String snr(SnrType type, double value) {
    return snr(type).replace("(dB)", "= " + decibels(value));
  }

  /** Such as "12 dB". */
  static String decibels(double value) {
    return Numbers.format(Math.rint(value * 1e4) / 1e4) + " dB";
  }

  /** Such as "1e-3" or "0.05". */
  static String rate(double value) {
    BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
    int exponent = exact.precision() - exact.scale() - 1;
    return value >= 0.01
        ? exact.toPlainString()
        : exact.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  /** The name of an axis in a figure. */
  static String axis(Axis axis, ExperimentData experiment) {
    String parameters =
        axis.parameters().stream()
            .map(Parameter::toString)
            .sorted()
            .collect(Collectors.joining("+"));
    boolean correlated = Specs.name(experiment.get(Settings.CHANNEL)).equals("kronecker");
    return switch (correlated ? parameters.replace("channel.", "correlation.") : parameters) {
      case "rx" -> "Receive antennas";
      case "tx" -> "Transmit antennas";
      case "rx+tx" -> "Antennas at each end";
      case "coherence" -> "Vectors per fading block";
      case "channel.delay-spread" -> "Delay spread (s)";
      case "channel.doppler" -> "Doppler shift (Hz)";
      case "csi.pilots" -> "Pilot vectors";
      case "csi" -> "Channel knowledge";
      case "csi-error" -> "Variance of the channel error";
      case "correlation.rx" -> "Correlation at the receiver";
      case "correlation.tx" -> "Correlation at the transmitter";
      case "correlation.rx+correlation.tx" -> "Correlation at each end";
      case "modulation", "channel", "labelling", "seed", "code", "passes", "feedback" ->
          capital(parameters);
      default ->
          axis.parameters().stream()
              .map(Parameter::name)
              .distinct()
              .collect(Collectors.joining(" = "));
    };
  }

  /** What the values of some curves on an axis are called. A file that has moved keeps its name. */
  static Map<String, String> values(List<Entry> entries, Axis axis, Set<Parameter> varied) {
    Set<Parameter> others = new HashSet<>(varied);
    others.removeAll(axis.parameters());
    Map<String, String> standIns = new HashMap<>();
    Map<Object, String> firsts = new HashMap<>();
    for (Entry entry : entries) {
      standIns.computeIfAbsent(
          entry.value(axis),
          own ->
              axis.isOfDetectors()
                  ? own
                  : firsts.computeIfAbsent(
                      List.of(value(own), Identity.ofCase(entry.experiment(), others)),
                      unused -> own));
    }
    Map<String, String> captions = values(standIns.values());
    standIns.replaceAll((own, standIn) -> captions.getOrDefault(standIn, own));
    return standIns;
  }

  /** What each of some varied values is called: as briefly as keeps it from the others. */
  public static Map<String, String> values(Collection<String> values) {
    Map<String, String> captions = new HashMap<>();
    for (List<String> alike :
        values.stream().distinct().collect(Collectors.groupingBy(Captions::value)).values()) {
      UnaryOperator<String> naming =
          Stream.<UnaryOperator<String>>of(
                  Captions::value, text -> apart(text, alike), text -> text)
              .filter(one -> alike.stream().map(one).distinct().count() == alike.size())
              .findFirst()
              .orElseThrow();
      alike.forEach(value -> captions.put(value, naming.apply(value)));
    }
    return captions;
  }

  /** A value without the options that it shares with others, and with one folder of each path. */
  private static String apart(String value, List<String> others) {
    Map<String, String> options = Specs.options(value);
    options
        .entrySet()
        .removeIf(
            option ->
                others.stream()
                    .allMatch(other -> Specs.options(other).entrySet().contains(option)));
    return Specs.of(Specs.name(value), options)
        .replaceAll("[^=,]*[/\\\\]([^/\\\\,]+[/\\\\])", "$1");
  }

  /** A varied value, without the folders of its files. */
  static String value(String text) {
    if (text.matches("(ldpc|conv):.*")) {
      return CodeSpec.parse(text).title(option -> true);
    }
    if (text.matches("(ls|lmmse):pilots=.*period=.*")) {
      return Csi.parse(text).title(option -> true);
    }
    if (text.matches("file:.*size=.*digest=.*")) {
      return Modulation.parse(text).title();
    }
    if (text.matches("0\\.\\d{15,}")) {
      // A fraction, such as a rate of 1/3.
      return Numbers.format(new BigDecimal(text).round(new MathContext(4)).doubleValue());
    }
    if (text.matches("[tc]dl:.*")) {
      return channel(text);
    }
    return text.matches("[\\w-]+:.*=.*")
        ? Specs.mapPaths(text, Captions::fileName).replace(",normalise=none", "")
        : fileName(text);
  }

  private static String fileName(String path) {
    return path.replaceFirst(".*[/\\\\]", "");
  }

  static String capital(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** Joins the parts that are not empty. */
  public static String join(String separator, String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(separator));
  }
}
