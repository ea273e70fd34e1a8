package mimosim.simulation;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import mimosim.channel.ChannelProvider;
import mimosim.channel.Labelling;
import mimosim.channel.SnrType;
import mimosim.channel.internal.FileProvider;
import mimosim.channel.internal.Modulation;
import mimosim.detector.Detector;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.spec.Choice;
import mimosim.detector.internal.spec.Names;
import mimosim.detector.internal.spec.Numbers;
import mimosim.detector.internal.spec.Specs;
import mimosim.simulation.internal.engine.Models;
import mimosim.simulation.internal.model.Link;
import mimosim.simulation.internal.model.PluginFile;
import mimosim.simulation.internal.model.Setup;
import mimosim.simulation.internal.model.SnrPoints;
import mimosim.simulation.internal.plugin.Registry;
import org.jspecify.annotations.Nullable;

/** What to simulate: a system, SNR points, detectors and when to stop. Immutable. */
public final class Experiment {
  private final Setup setup;

  /** Null for stored results, whose plug-ins are loaded only if the experiment is run again. */
  private final @Nullable Models models;

  Experiment(Setup setup, @Nullable Models models) {
    this.setup = setup;
    this.models = models;
  }

  /** Starts from 4 × 4 4-QAM in Rayleigh fading, at an Eb/N0 of 0, 2, …, 20 dB. */
  public static Builder builder() {
    return new Builder();
  }

  /** The number of receive antennas. */
  public int rx() {
    return setup.link().rx();
  }

  /** The number of transmit antennas. */
  public int tx() {
    return setup.link().tx();
  }

  /** The modulation, such as {@code bpsk} or {@code 16qam}. */
  public String modulation() {
    return setup.link().modulation().toString();
  }

  /** The channel model, with all its options. */
  public String channel() {
    return setup.link().channel();
  }

  /** The variance of the error in each entry of H as the detectors have it. */
  public double csiError() {
    return setup.link().csiError();
  }

  /** What the SNR values stand for. */
  public SnrType snrType() {
    return setup.link().snrType();
  }

  /** How levels map to bits. */
  public Labelling labelling() {
    return setup.link().labelling();
  }

  /** The seed of all draws. */
  public long seed() {
    return setup.link().seed();
  }

  Setup setup() {
    return setup;
  }

  /** Finds the code behind the names. */
  Models models() {
    return models == null ? Models.reload(setup) : models;
  }

  /**
   * Each method checks its value at once, and throws {@link InvalidInputException} if it is bad.
   */
  public static final class Builder {
    private static final int DEFAULT_ANTENNAS = 4;

    /** 0 until set, since a channel file may bring its own. */
    private int rx;

    private int tx;
    private double csiError;
    private Modulation modulation = Modulation.QAM4;
    private String channel = "rayleigh";
    private List<Double> snrDb = SnrPoints.parse("0:2:20");
    private SnrType snrType = SnrType.EBN0;
    private Labelling labelling = Labelling.GRAY;
    private long errors = 200;
    private long maxVectors = 1_000_000;
    private double minBer;
    private long seed = 1;
    private final List<Setup.Contender> detectors = new ArrayList<>();
    private final Map<String, Supplier<? extends Detector>> inCode = new HashMap<>();

    private Registry registry = Registry.builtIn();

    private @Nullable String python;
    private Duration pluginTimeout = Registry.DEFAULT_TIMEOUT;

    private Builder() {}

    /** Loads a .java, .jar or .py file, whose detectors and channels later calls may name. */
    public Builder plugin(Path file) {
      registry = registry.with(PluginFile.of(file, python, pluginTimeout));
      return this;
    }

    /** Sets the interpreter for Python plug-ins; by default the active environment's. */
    public Builder python(String interpreter) {
      requireNoPlugin("python");
      python = requireNonNull(interpreter);
      return this;
    }

    /** Sets the longest that one call of a plug-in may take, a minute by default. */
    public Builder pluginTimeout(Duration timeout) {
      requireNoPlugin("pluginTimeout");
      if (timeout.isNegative() || timeout.isZero()) {
        throw new InvalidInputException("plugin-timeout must be above 0");
      }
      pluginTimeout = timeout;
      return this;
    }

    private void requireNoPlugin(String method) {
      if (!registry.files().isEmpty()) {
        throw new InvalidInputException("call " + method + " before plugin, which it applies to");
      }
    }

    /** Sets the number of receive antennas, from 1 to 1024. */
    public Builder rx(int rx) {
      this.rx = (int) Numbers.wholeInRange("rx", rx, 1, Link.MAX_ANTENNAS);
      return this;
    }

    /** Sets the number of transmit antennas, from 1 to 1024. */
    public Builder tx(int tx) {
      this.tx = (int) Numbers.wholeInRange("tx", tx, 1, Link.MAX_ANTENNAS);
      return this;
    }

    /** Sets the modulation: {@code bpsk}, {@code qpsk}, or {@code 4qam} to {@code 1024qam}. */
    public Builder modulation(String name) {
      modulation = Modulation.parse(name);
      return this;
    }

    /** Sets the channel model, such as {@code kronecker:rx=0.9,tx=0.9}. */
    public Builder channel(String spec) {
      channel =
          registry
              .channels()
              .choose(
                  Specs.mapPaths(
                      spec, path -> Path.of(path).toAbsolutePath().normalize().toString()))
              .resolved();
      return this;
    }

    /** Gives the detectors H plus complex normal errors of this variance; 0 by default. */
    public Builder csiError(double variance) {
      csiError = Numbers.inRange("csi-error", variance, 0, Link.MAX_CSI_ERROR);
      return this;
    }

    /** Sets the SNR points in dB, as {@code start:step:stop}, a comma list or one value. */
    public Builder snr(String points) {
      snrDb = SnrPoints.parse(points);
      return this;
    }

    /** Sets the SNR points in dB. */
    public Builder snr(double... points) {
      snrDb = SnrPoints.of(DoubleStream.of(points).boxed().toList());
      return this;
    }

    /** Sets what the SNR values stand for. */
    public Builder snrType(SnrType type) {
      snrType = requireNonNull(type);
      return this;
    }

    /** Sets how levels map to bits; Gray by default. */
    public Builder labelling(Labelling labelling) {
      this.labelling = requireNonNull(labelling);
      return this;
    }

    /** Adds a detector by name, such as {@code mmse} or {@code iadmm:alpha=0.5}. */
    public Builder detector(String spec) {
      return add(
          spec.strip(),
          registry.detectors().choose(spec).resolved(),
          registry.detectorDigest(spec));
    }

    /** Adds a detector of your own. The factory is called once per worker thread. */
    public Builder detector(String label, Supplier<? extends Detector> factory) {
      add(label, null, "");
      inCode.put(label, requireNonNull(factory));
      return this;
    }

    /** Ends a point at so many wrong vectors, 200 by default; 0 means run to the most vectors. */
    public Builder errors(long errors) {
      this.errors = Numbers.wholeInRange("errors", errors, 0, Setup.MAX_COUNT);
      return this;
    }

    /** Ends a point at so many vectors, a million by default. */
    public Builder maxVectors(long maxVectors) {
      this.maxVectors = Numbers.wholeInRange("max-vectors", maxVectors, 1, Setup.MAX_COUNT);
      return this;
    }

    /** Ends a curve after its first point below this BER; 0, the default, means never. */
    public Builder minBer(double minBer) {
      this.minBer = Numbers.inRange("min-ber", minBer, 0, 1);
      return this;
    }

    /** Sets the seed of all draws, 1 by default. */
    public Builder seed(long seed) {
      this.seed = seed;
      return this;
    }

    /** Returns the experiment, once each detector has accepted the system. */
    public Experiment build() {
      if (detectors.isEmpty()) {
        throw new InvalidInputException("the experiment has no detector; add one, such as mmse");
      }
      Choice<ChannelProvider> choice = registry.channels().choose(channel);
      List<Integer> size =
          choice.provider() instanceof FileProvider file
              ? file.antennas(choice.options(), rx, tx)
              : List.of(rx == 0 ? DEFAULT_ANTENNAS : rx, tx == 0 ? DEFAULT_ANTENNAS : tx);
      String digest = registry.channelDigest(channel, size.get(0), size.get(1));
      Link link =
          new Link(
              size.get(0),
              size.get(1),
              modulation,
              labelling,
              channel,
              digest,
              csiError,
              snrType,
              seed);
      Setup setup =
          new Setup(
              link, snrDb, List.copyOf(detectors), errors, maxVectors, minBer, registry.files());
      return new Experiment(setup, new Models(setup, registry, Map.copyOf(inCode)));
    }

    private Builder add(String label, @Nullable String spec, String digest) {
      if (label.isBlank()) {
        throw new InvalidInputException("a detector's label is empty; give it a name");
      }
      if (detectors.stream().anyMatch(other -> other.label().equals(label))) {
        throw new InvalidInputException(
            "detector " + Names.quote(label) + " is listed twice; keep one");
      }
      detectors.add(new Setup.Contender(label, spec, digest));
      return this;
    }
  }
}
