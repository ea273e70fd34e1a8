package mimosim.simulation.internal.analysis;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mimosim.channel.SnrType;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.detector.internal.text.Numbers;
import mimosim.simulation.internal.model.ErrorMap;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.stats.Cost;
import mimosim.simulation.internal.stats.Interval;
import mimosim.simulation.internal.stats.Rates;
import mimosim.simulation.internal.theory.Theory;

/**
 * A quantity to draw or compare: an error rate, the GMI, a cost, or the SNR that a curve needs for
 * a rate.
 *
 * @param name as on the command line, less any target
 * @param target the rate whose SNR is asked for; 0 for the quantity itself
 */
public record Metric(String name, double target) {
  public static final Metric BER = new Metric("ber", 0);
  public static final Metric GMI = new Metric("gmi", 0);
  public static final Metric TIME = new Metric("time", 0);

  private static final List<String> RATES = List.of("ber", "ser", "ver", "fer");
  private static final List<String> COSTS = List.of("time", "nodes", "iterations");
  private static final Pattern NEEDED = Pattern.compile("(?i)\\s*snr\\s*@(?:(\\w+)=)?(.*)");

  /**
   * A value, with its 95% interval if it has one.
   *
   * @param bound whether the value is only an upper bound, because no error was seen
   */
  public record Reading(double value, double low, double high, boolean bound) {
    static Reading plain(double value) {
      return new Reading(value, value, value, false);
    }
  }

  /** Reads a name such as {@code ser}, {@code snr@1e-3} or one of some plug-ins' counters. */
  static Metric parse(String text, Collection<String> counters) {
    Matcher needed = NEEDED.matcher(text);
    if (needed.matches()) {
      String rate = Objects.requireNonNullElse(needed.group(1), "ber");
      return new Metric(Names.<String>find("rate", rate, RATES, name -> name), 0)
          .reaching(needed.group(2));
    }
    if (Names.same(text, "snr")) {
      throw new InvalidInputException("the metric snr needs a BER to reach; write snr@1e-3");
    }
    return cost(text, counters)
        .or(() -> Optional.of(GMI).filter(gmi -> Names.same(text, gmi.name)))
        .or(() -> Names.<String>match(text, RATES, name -> name).map(name -> new Metric(name, 0)))
        .orElseThrow(
            () ->
                Names.unknown(
                    "metric",
                    text,
                    Stream.of(RATES, costs(counters), List.of(GMI.name, "snr@1e-3"))
                        .flatMap(List::stream)
                        .toList()));
  }

  /** The cost that has a name, or whose column has it. */
  static Optional<Metric> cost(String text, Collection<String> counters) {
    return Stream.of(text, text.replaceFirst("^mean[_-]", "").replaceFirst("^seconds$", "time"))
        .flatMap(typed -> Names.<String>match(typed, costs(counters), name -> name).stream())
        .findFirst()
        .map(name -> new Metric(name, 0));
  }

  static List<String> costs(Collection<String> counters) {
    return Stream.concat(COSTS.stream(), counters.stream()).toList();
  }

  /** The SNR at which this rate falls to a target, as a user wrote it. */
  public Metric reaching(String text) {
    if (!isRate()) {
      throw new InvalidInputException(
          name + " is no error rate, so it has no target; leave that out");
    }
    return new Metric(name, Numbers.real(name, text, 1e-20, 0.999));
  }

  /** The rate or cost itself. */
  public Metric withoutTarget() {
    return new Metric(name, 0);
  }

  /** Whether it is the SNR needed for a rate. */
  public boolean hasTarget() {
    return target > 0;
  }

  /** Whether it is or rests on an error rate, and so may be estimated. */
  public boolean isRate() {
    return RATES.contains(name);
  }

  /** Whether it is a rate or the GMI, and no cost. */
  public boolean hasInterval() {
    return isRate() || equals(GMI);
  }

  /** Throws if a link does not have it. */
  void requireIn(ExperimentData experiment) {
    if (experiment.isCoded() && List.of("ser", "ver").contains(name)) {
      throw new InvalidInputException(
          "a coded link has no "
              + word()
              + ", as its errors are counted after the decoder; use --metric ber or fer");
    }
  }

  /** Its name in a sentence, less any target. */
  public String word() {
    return hasInterval() ? name.toUpperCase(Locale.ROOT) : name;
  }

  /** The name of its axis. */
  String label(SnrType type) {
    if (hasTarget()) {
      return Captions.snr(type) + " for " + word() + " " + Captions.rate(target);
    }
    return switch (name) {
      case "ber" -> "Bit error rate";
      case "ser" -> "Symbol error rate";
      case "ver" -> "Vector error rate";
      case "fer" -> "Frame error rate";
      case "gmi" -> "GMI (bits per bit sent)";
      case "time" -> "Seconds per vector";
      default -> Captions.capital(name) + " per vector";
    };
  }

  /** Reads the rate or cost off a point. A cost that was not recorded is NaN. */
  public Reading of(Rates rates) {
    if (equals(GMI)) {
      return new Reading(
          rates.gmi().value(), rates.gmi().interval().low(), rates.gmi().interval().high(), false);
    }
    if (!isRate()) {
      Cost cost = rates.cost();
      return Reading.plain(
          switch (name) {
            case "time" -> cost.seconds();
            case "nodes" -> cost.nodes();
            case "iterations" -> cost.iterations();
            default -> cost.counters().getOrDefault(name, Double.NaN);
          });
    }
    Rates.Rate rate = rate(rates);
    Interval interval = rate.interval();
    if (rate.value() == 0) {
      return new Reading(interval.high(), interval.low(), interval.high(), true);
    }
    return rates.trusted()
        ? new Reading(rate.value(), interval.low(), interval.high(), false)
        : Reading.plain(rate.value());
  }

  Theory.Rate rate() {
    return Theory.Rate.valueOf(word());
  }

  Rates.Rate rate(Rates rates) {
    return switch (rate()) {
      case BER -> rates.ber();
      case SER -> rates.ser();
      case VER -> rates.ver();
      case FER -> rates.fer();
    };
  }

  /** What the rate counts. */
  ToLongFunction<ErrorMap.Bin> errors() {
    return switch (rate()) {
      case BER -> ErrorMap.Bin::bits;
      case SER -> ErrorMap.Bin::symbols;
      case VER, FER -> ErrorMap.Bin::frames;
    };
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return hasTarget()
        ? "snr@" + (name.equals("ber") ? "" : name + "=") + Captions.rate(target)
        : name;
  }

  /** Whether it is a cost that every detector reports, if only as 0. */
  boolean isWorkCount() {
    return COSTS.contains(name) && !equals(TIME);
  }
}
