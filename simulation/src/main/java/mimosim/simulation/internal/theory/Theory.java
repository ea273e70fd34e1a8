package mimosim.simulation.internal.theory;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.simulation.internal.chain.Chain;
import mimosim.simulation.internal.chain.Property;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.settings.Settings;

/** An error rate that has a formula, to draw beside simulated ones. */
public enum Theory {
  /** The constellation with no fading and no interference, whatever the experiment's channel. */
  AWGN("AWGN"),
  /** Each stream with the others and the channel known, after maximum-ratio combining. */
  SIMO("Single-user bound"),
  /** The complex zero-forcing filter. */
  ZF("ZF, theory", Property.KNOWN_CHANNEL),
  /** An upper bound on exact maximum likelihood. */
  UNION_BOUND("ML union bound", Property.KNOWN_CHANNEL);

  /** What is counted: bits, symbols, vectors or frames. */
  public enum Rate {
    BER,
    SER,
    VER,
    FER
  }

  private final String label;

  /** What it needs of a link, beyond what every formula does. */
  @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
  private final List<Property> needs;

  Theory(String label, Property... needs) {
    this.label = label;
    this.needs = List.of(needs);
  }

  /** The name in a legend. */
  public String label() {
    return label;
  }

  /**
   * Returns the rate as a function of the SNR in dB, in the experiment's own convention. It is at
   * most 1, and 0 where it is too small for a double. Any thread may use it.
   *
   * @throws InvalidInputException where the formula does not hold
   */
  public DoubleUnaryOperator curve(Chain chain, Rate asked) {
    ExperimentData experiment = chain.experiment;
    try {
      require(chain, List.of(Property.LINEAR_MODEL, Property.UNCODED), "leave out --theory");
      require(
          chain,
          asked == Rate.FER ? List.of(Property.INDEPENDENT_VECTORS) : List.of(),
          "use --metric ber");
      require(chain, needs, "use --theory simo or awgn");
      if (!experiment.constellation().isCube()) {
        throw new InvalidInputException(
            "it has formulas for PAM and square QAM only; leave out --theory");
      }
      Rate rate = asked == Rate.FER ? Rate.VER : asked;
      DoubleUnaryOperator ofGamma =
          switch (this) {
            case AWGN -> unfaded(experiment, rate);
            case SIMO -> perStream(experiment, rate, new ChannelGains(experiment).combined());
            case ZF -> perStream(experiment, rate, new ChannelGains(experiment).zeroForced());
            case UNION_BOUND -> unionBound(experiment, rate);
          };
      return snrDb -> ofGamma.applyAsDouble(1 / experiment.noiseVariance(snrDb));
    } catch (InvalidInputException e) {
      throw e.in("theory " + this);
    }
  }

  private static DoubleUnaryOperator unfaded(ExperimentData experiment, Rate rate) {
    if (rate != Rate.VER) {
      return perStream(experiment, rate, StreamGains.UNFADED);
    }
    int tx = experiment.tx();
    return unfaded(experiment, Rate.SER).andThen(ser -> -Math.expm1(tx * Math.log1p(-ser)));
  }

  private static DoubleUnaryOperator perStream(
      ExperimentData experiment, Rate rate, StreamGains streams) {
    if (rate == Rate.VER && experiment.tx() > 1) {
      throw new InvalidInputException(
          "it gives no VER, since the errors of the streams are not independent; use --metric ber"
              + " or ser");
    }
    ScalarLink link =
        new ScalarLink(experiment.constellation(), experiment.get(Settings.LABELLING));
    return gamma -> streams.mean(rate == Rate.BER ? link::ber : link::ser, gamma);
  }

  private static DoubleUnaryOperator unionBound(ExperimentData experiment, Rate rate) {
    StreamGains streams =
        ChannelGains.name(experiment).equals("awgn")
            ? StreamGains.UNFADED
            : new ChannelGains(experiment).ofAnyDirection();
    UnionBound bound =
        new UnionBound(
            experiment.constellation(), experiment.get(Settings.LABELLING), experiment.tx(), rate);
    return gamma -> streams.mean(bound::at, gamma);
  }

  private static void require(Chain chain, List<Property> needed, String fix) {
    Optional<String> lack = chain.lack(needed);
    if (lack.isPresent()) {
      throw new InvalidInputException("it has no formula for " + lack.get() + "; " + fix);
    }
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return Names.normalise(name());
  }
}
