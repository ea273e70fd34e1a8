package mimosim.simulation.internal.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mimosim.channel.ChannelModel;
import mimosim.channel.ChannelProvider;
import mimosim.channel.internal.fading.ChannelFacts;
import mimosim.channel.internal.fading.ChannelLaw;
import mimosim.channel.internal.link.Framing;
import mimosim.channel.internal.multipath.MultipathModel;
import mimosim.detector.Detector;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.problem.SoftOutput;
import mimosim.detector.internal.spec.Choice;
import mimosim.detector.internal.text.Names;
import mimosim.plugins.internal.PluginFault;
import mimosim.plugins.internal.PluginFile;
import mimosim.plugins.internal.Registry;
import mimosim.simulation.internal.chain.Chain;
import mimosim.simulation.internal.chain.Coding;
import mimosim.simulation.internal.model.DetectorData;
import mimosim.simulation.internal.model.ErrorSample;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.rare.Samplers;
import mimosim.simulation.internal.rare.Scope;
import mimosim.simulation.internal.rare.Survey;
import mimosim.simulation.internal.settings.Estimator;
import mimosim.simulation.internal.settings.Settings;
import mimosim.simulation.internal.stats.Plan;
import mimosim.simulation.internal.stats.StoppingRule;
import org.jspecify.annotations.Nullable;

/** The code behind the names in an experiment: makes transmitters and detectors for workers. */
public final class Models {
  /** The frames that stand for a channel model, unless their matrices are large. */
  private static final int HASHED_FRAMES = 64;

  private final ExperimentData experiment;
  private final Registry registry;
  private final Choice<ChannelProvider> channel;
  private final List<Supplier<BatchDetector>> detectors = new ArrayList<>();
  private final int[] granules;
  private final Chain chain;
  private final Survey survey;
  private final @Nullable Coding coding;
  private volatile @Nullable List<Integer> channelHashes;

  /**
   * Looks up the names, and lets each detector refuse the system before any work starts.
   *
   * @param inCode the detectors that were given as code, by label
   */
  public Models(
      ExperimentData experiment,
      Registry registry,
      Map<String, Supplier<? extends Detector>> inCode) {
    coding = experiment.isCoded() ? new Coding(experiment) : null;
    this.registry = registry;
    channel = registry.channels().choose(experiment.get(Settings.CHANNEL));
    for (DetectorData detectorData : experiment.detectors()) {
      String spec = detectorData.spec();
      Supplier<? extends Detector> factory =
          spec == null ? inCode.get(detectorData.label()) : () -> registry.create(spec);
      if (factory == null) {
        throw new InvalidInputException(
            "detector "
                + Names.quote(detectorData.label())
                + " was given as code, which stored results do not hold; build the experiment"
                + " again");
      }
      detectors.add(() -> BatchDetector.of(factory.get()));
    }
    MimoProblem sample = sample(experiment);
    granules = new int[detectors.size()];
    this.experiment =
        experiment.withDetectors(
            IntStream.range(0, granules.length)
                .mapToObj(index -> admit(experiment, index, sample))
                .toList());
    survey = new Survey(experiment, this::newLaw);
    chain = new Chain(experiment);
    Scope.require(chain, registry, survey);
  }

  static Models reload(ExperimentData experiment, Registry registry) {
    boolean same =
        registry
            .channelFingerprint(experiment.get(Settings.CHANNEL), experiment.rx(), experiment.tx())
            .matches(experiment.channel());
    for (DetectorData detector : experiment.detectors()) {
      same &=
          detector.spec() == null
              || registry.detectorFingerprint(detector.spec()).matches(detector.fingerprint());
    }
    if (!same) {
      throw new InvalidInputException(
          "a plug-in or channel file has changed since the experiment was built; build it again");
    }
    return new Models(experiment, registry, Map.of());
  }

  private MimoProblem sample(ExperimentData given) {
    try (FrameSource source = newSource(given, false)) {
      double snrDb = given.get(Settings.SNR).get(0);
      return source.draw(new long[1], 1, snrDb).orThrow().received.get(0);
    }
  }

  /**
   * Validates a detector and notes its granule. Returns it, marked if the link must make do with
   * hard decisions.
   */
  private DetectorData admit(ExperimentData given, int index, MimoProblem sample) {
    DetectorData named = given.detectors().get(index);
    granules[index] = 1;
    try (BatchDetector detector = newDetector(index)) {
      detector.admit(named.label(), sample);
      Optional<SoftOutput> soft = given.isSoft() ? detector.soft() : Optional.empty();
      soft.ifPresent(output -> output.validate(sample));
      // A codeword has batches of its own.
      if (soft.map(SoftOutput::takesWholeBatches).orElse(detector.takesWholeBatches())
          && !given.isCoded()) {
        granules[index] =
            (int)
                given
                    .framing()
                    .framesFor(detector.lanes(given.rx(), given.tx(), given.constellation()));
      }
      return new DetectorData(
          named.label(), named.spec(), named.fingerprint(), given.isSoft() && soft.isEmpty());
    } catch (PluginFault fault) {
      // It will fail again in the sweep, where that costs its own curve only.
      return named;
    }
  }

  /** The experiment. */
  public ExperimentData experiment() {
    return experiment;
  }

  /** The detectors, channels and plug-ins that the names were looked up in. */
  public Registry registry() {
    return registry;
  }

  /**
   * The number of frames on whose multiples a detector's batches start, if it must get the same
   * ones in every run; otherwise 1.
   */
  public int granule(int detector) {
    return granules[detector];
  }

  /** What one point is to run. */
  public Plan plan(int detector, double snrDb) {
    Estimator asked = experiment.get(Settings.ESTIMATOR);
    return new Plan(
        asked,
        StoppingRule.of(experiment),
        asked == Estimator.RARE && Scope.favoursPairwise(chain, registry, survey, detector, snrDb));
  }

  /** Whether {@code rare} would take this system and channel. */
  public boolean allowsRare() {
    return Scope.obstacle(chain, survey).isEmpty();
  }

  /** Returns the estimators of rare rates, for one thread. */
  public Samplers newSamplers() {
    return new Samplers(experiment, survey);
  }

  private Optional<ChannelLaw> newLaw() {
    return channelPlugin().isPresent()
        ? Optional.empty()
        : ChannelLaw.of(newChannel(experiment), experiment.rx(), experiment.tx());
  }

  /** Returns a detector for one thread, which must close it. */
  public BatchDetector newDetector(int index) {
    return detectors.get(index).get();
  }

  /** The LLRs that one of its detectors gives, or else that detector's hard decisions as LLRs. */
  public SoftOutput softOutput(BatchDetector detector) {
    return detector.soft().orElseGet(() -> new HardBits(detector, experiment.rate()));
  }

  /** The code, if there is one. */
  public Optional<Coding> coding() {
    return Optional.ofNullable(coding);
  }

  /** Returns the link up to the detector, for one thread, which must close it. */
  public FrameSource newSource() {
    return newSource(experiment, false);
  }

  /** The same, with frames that no sweep draws. */
  public FrameSource newTrainingSource() {
    return newSource(experiment, true);
  }

  private FrameSource newSource(ExperimentData given, boolean training) {
    return new FrameSource(
        given,
        () -> newChannel(given),
        channel.provider().name(),
        registry.channelPlugin(given.get(Settings.CHANNEL)).map(PluginFile::timeout).orElse(null),
        training,
        coding);
  }

  /** Draws vectors again; fewer if the channel model fails. */
  public List<MimoProblem> problems(double snrDb, long first, int count) {
    try (FrameSource source = newSource()) {
      Batch batch =
          source
              .draw(LongStream.range(first, first + count).toArray(), count, snrDb)
              .frames()
              .received;
      return List.of(batch.get(0, batch.count));
    }
  }

  /**
   * A hash of each of the first matrices, to tell later whether the channel model is still the
   * same. It is of single precision, as a plug-in's last bits may differ between machines.
   */
  public List<Integer> channelHashes() {
    List<Integer> known = channelHashes;
    if (known == null) {
      known = hashFirstMatrices();
      channelHashes = known;
    }
    return known;
  }

  private List<Integer> hashFirstMatrices() {
    int fitting = (1 << 18) / (experiment.rx() * experiment.tx());
    return problems(0, 0, Math.max(1, Math.min(HASHED_FRAMES, fitting))).stream()
        .map(
            problem ->
                DoubleStream.of(problem.entries())
                    .mapToInt(entry -> Float.hashCode((float) entry + 0.0f))
                    .reduce(0, ErrorSample::hash))
        .map(ErrorSample::mark)
        .toList();
  }

  /** What is known of the channel's data, with the warnings about the whole link. */
  public ChannelFacts channelFacts() {
    List<String> warnings =
        new ArrayList<>(
            experiment.get(Settings.MODULATION).notices(experiment.get(Settings.LABELLING)));
    Framing framing = experiment.framing();
    if (framing.vectors() < framing.grid().size()) {
      warnings.add(
          "a codeword takes only the first "
              + framing.vectors()
              + " of the grid's "
              + framing.grid().size()
              + " vectors. To fill it, give only a rate, as in --code ldpc:rate=1/2.");
    }
    ChannelModel model = channelPlugin().isPresent() ? null : newChannel(experiment);
    if (experiment.get(Settings.CSI).isInterpolated()
        && !(model instanceof MultipathModel && framing.grid().isSet())) {
      warnings.add(
          "the spacing, period and interpolation of pilots are for tdl and cdl with --ofdm. Here"
              + " each block has pilots of its own, so they have no effect.");
    }
    if (model instanceof MultipathModel multipath) {
      warnings.addAll(multipath.warnings(framing.grid()));
    }
    return (model == null ? ChannelFacts.NONE : ChannelFacts.of(model)).with(warnings);
  }

  private Optional<PluginFile> channelPlugin() {
    return registry.channelPlugin(experiment.get(Settings.CHANNEL));
  }

  private ChannelModel newChannel(ExperimentData given) {
    return channel.provider().create(channel.options(), given.rx(), given.tx());
  }
}
