package mimosim.simulation.internal.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mimosim.channel.ChannelModel;
import mimosim.channel.ChannelProvider;
import mimosim.channel.internal.ChannelFacts;
import mimosim.channel.internal.Transmitter;
import mimosim.detector.Detector;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Problem;
import mimosim.detector.internal.spec.Choice;
import mimosim.detector.internal.spec.Names;
import mimosim.simulation.internal.model.Link;
import mimosim.simulation.internal.model.Setup;
import mimosim.simulation.internal.plugin.PluginDetector;
import mimosim.simulation.internal.plugin.PluginFault;
import mimosim.simulation.internal.plugin.Registry;

/** The code behind the names in a setup: makes transmitters and detectors for worker threads. */
public final class Models {
  private final Setup setup;
  private final Registry registry;
  private final Choice<ChannelProvider> channel;
  private final List<Supplier<? extends Detector>> detectors = new ArrayList<>();
  private final int[] granules;

  /**
   * Looks up the names, and lets each detector refuse the system before any work starts.
   *
   * @param inCode the detectors that were given as code, by label
   */
  public Models(Setup setup, Registry registry, Map<String, Supplier<? extends Detector>> inCode) {
    this.setup = setup;
    this.registry = registry;
    channel = registry.channels().choose(setup.link().channel());
    for (Setup.Contender contender : setup.detectors()) {
      String spec = contender.spec();
      Supplier<? extends Detector> factory =
          spec == null ? inCode.get(contender.label()) : () -> registry.create(spec);
      if (factory == null) {
        throw new InvalidInputException(
            "detector "
                + Names.quote(contender.label())
                + " was given as code, which stored results do not hold; build the experiment"
                + " again");
      }
      detectors.add(factory);
    }
    Problem sample = problem(setup.snrDb().get(0), 0);
    granules = IntStream.range(0, detectors.size()).map(index -> admit(index, sample)).toArray();
  }

  /** Loads the plug-ins and files that a stored setup names, which must be as they were. */
  public static Models reload(Setup setup) {
    Registry registry = Registry.of(setup.plugins());
    Link link = setup.link();
    boolean same =
        registry.channelDigest(link.channel(), link.rx(), link.tx()).equals(link.channelDigest());
    for (Setup.Contender detector : setup.detectors()) {
      same &=
          detector.spec() == null
              || registry.detectorDigest(detector.spec()).equals(detector.digest());
    }
    if (!same) {
      throw new InvalidInputException(
          "a plug-in or channel file has changed since the experiment was built; build it again");
    }
    return new Models(setup, registry, Map.of());
  }

  /** Validates a detector, and returns its granule. */
  private int admit(int index, Problem sample) {
    Detector detector = newDetector(index);
    try {
      detector.validate(sample);
    } catch (PluginFault fault) {
      // It will fail again in the sweep, where that costs its own curve only.
      return 1;
    } finally {
      PluginDetector.release(detector);
    }
    Link link = setup.link();
    return detector instanceof PluginDetector plugin && plugin.takesWholeBatches()
        ? plugin.batchSize(link.rx(), link.tx())
        : 1;
  }

  /** The experiment. */
  public Setup setup() {
    return setup;
  }

  /** Draws one vector again. */
  public Problem problem(double snrDb, long vector) {
    Transmitter transmitter = newTransmitter();
    return transmitter.transmit(
        vector, setup.link().noiseVariance(snrDb), new int[transmitter.unknowns()]);
  }

  /**
   * The number of vectors on whose multiples a detector's blocks end. A plug-in that takes batches
   * then sees the same ones in every run, which its rounding may depend on.
   */
  public int granule(int detector) {
    return granules[detector];
  }

  Transmitter newTransmitter() {
    Link link = setup.link();
    return new Transmitter(
        link.rx(), link.tx(), link.modulation(), newModel(), link.csiError(), link.seed());
  }

  /** What is known of the channel's data. */
  public ChannelFacts channelFacts() {
    return ChannelFacts.of(newModel());
  }

  /** The detectors, channels and plug-ins that the names were looked up in. */
  public Registry registry() {
    return registry;
  }

  private ChannelModel newModel() {
    return channel.provider().create(channel.options(), setup.link().rx(), setup.link().tx());
  }

  Detector newDetector(int index) {
    return detectors.get(index).get();
  }
}
