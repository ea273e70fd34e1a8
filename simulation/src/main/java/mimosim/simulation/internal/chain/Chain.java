package mimosim.simulation.internal.chain;

import static java.util.Objects.requireNonNull;
import static mimosim.simulation.internal.chain.Property.FIXED_CHANNEL_ERROR;
import static mimosim.simulation.internal.chain.Property.HARD_DECISIONS;
import static mimosim.simulation.internal.chain.Property.INDEPENDENT_VECTORS;
import static mimosim.simulation.internal.chain.Property.KNOWN_CHANNEL;
import static mimosim.simulation.internal.chain.Property.LINEAR_MODEL;
import static mimosim.simulation.internal.chain.Property.UNCODED;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mimosim.channel.ChannelModel;
import mimosim.channel.internal.link.Link;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.settings.Setting;
import mimosim.simulation.internal.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The stages of an experiment's link, and what stays true after them. An estimator of rare rates or
 * a formula names the properties that it needs, and knows of no setting. A setting of the link that
 * is not listed here keeps none, so a new one cannot make either wrong.
 */
public final class Chain {
  /** The plain link has these too, and every estimator and formula reads them. */
  private static final List<Setting<?>> PLAIN =
      List.of(
          Settings.RX,
          Settings.TX,
          Settings.MODULATION,
          Settings.LABELLING,
          Settings.CHANNEL,
          Settings.SNR_TYPE,
          Settings.SEED);

  /** They say how a code is decoded, and do nothing without one. */
  private static final List<Setting<?>> OF_DECODING = List.of(Settings.PASSES, Settings.FEEDBACK);

  /** In the order of their stages. */
  public static final List<LinkOption> OPTIONS =
      List.of(
          LinkOption.of(Settings.CODE)
              .keeping(LINEAR_MODEL, FIXED_CHANNEL_ERROR, KNOWN_CHANNEL)
              .adding(
                  parts ->
                      parts
                          .link()
                          .addBeforeChannel(
                              new Encoding(
                                  parts.experiment(),
                                  requireNonNull(parts.coding()),
                                  parts.link().firstStream()))),
          LinkOption.of(Settings.GMI)
              .keeping(
                  LINEAR_MODEL, UNCODED, INDEPENDENT_VECTORS, FIXED_CHANNEL_ERROR, KNOWN_CHANNEL),
          LinkOption.of(Settings.OFDM)
              .onlyIf(ExperimentData::hasFrames)
              .keeping(LINEAR_MODEL, UNCODED, HARD_DECISIONS, FIXED_CHANNEL_ERROR, KNOWN_CHANNEL),
          LinkOption.of(Settings.COHERENCE)
              .onlyIf(ExperimentData::hasFrames)
              .keeping(LINEAR_MODEL, UNCODED, HARD_DECISIONS, FIXED_CHANNEL_ERROR, KNOWN_CHANNEL),
          LinkOption.of(Settings.CSI_ERROR)
              .keeping(
                  LINEAR_MODEL, UNCODED, HARD_DECISIONS, INDEPENDENT_VECTORS, FIXED_CHANNEL_ERROR)
              .adding(
                  parts ->
                      parts.link().addChannelError(parts.experiment().get(Settings.CSI_ERROR))),
          LinkOption.of(Settings.CSI)
              .keeping(LINEAR_MODEL, UNCODED, HARD_DECISIONS, INDEPENDENT_VECTORS)
              .adding(parts -> parts.link().addEstimation(parts.experiment().get(Settings.CSI))));

  /** Its experiment. */
  public final ExperimentData experiment;

  private final List<LinkOption> used;

  /** That of an experiment. */
  public Chain(ExperimentData experiment) {
    this(experiment, OPTIONS);
  }

  /** That of an experiment, if these were all the options that are known. */
  public Chain(ExperimentData experiment, List<LinkOption> options) {
    this.experiment = experiment;
    Stream<LinkOption> undeclared =
        Settings.of(Setting.Role.LINK).stream()
            .filter(setting -> !PLAIN.contains(setting) && !OF_DECODING.contains(setting))
            .filter(
                setting -> options.stream().noneMatch(option -> option.setting().equals(setting)))
            .map(LinkOption::of);
    used =
        Stream.concat(options.stream(), undeclared)
            .filter(option -> option.isUsed().test(experiment))
            .toList();
  }

  /** Whether a property is true of it. */
  public boolean has(Property property) {
    return lack(List.of(property)).isEmpty();
  }

  /** Names the first of some properties that it lacks, as in "a coded link, as with --code". */
  public Optional<String> lack(List<Property> needed) {
    return needed.stream()
        .flatMap(
            property ->
                used.stream()
                    .filter(option -> !option.keeps().contains(property))
                    .map(option -> property.opposite + ", as with --" + option.setting().name()))
        .findFirst();
  }

  /**
   * Returns the link, for one thread.
   *
   * @param training whether to draw the frames that are kept apart from those of sweeps
   */
  public Link build(ChannelModel channel, @Nullable Coding coding, boolean training) {
    Link link =
        new Link(
            experiment.rx(),
            experiment.tx(),
            experiment.get(Settings.MODULATION),
            channel,
            experiment.get(Settings.SEED),
            training,
            experiment.framing());
    used.forEach(option -> option.stages().accept(new LinkOption.Parts(link, experiment, coding)));
    return link;
  }
}
