package mimosim.simulation.internal.plugin;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import mimosim.channel.ChannelProvider;
import mimosim.channel.internal.ChannelFacts;
import mimosim.channel.internal.ChannelProviders;
import mimosim.detector.Detector;
import mimosim.detector.DetectorProvider;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Options;
import mimosim.detector.Provider;
import mimosim.detector.internal.io.Digests;
import mimosim.detector.internal.spec.AbstractProvider;
import mimosim.detector.internal.spec.Catalog;
import mimosim.detector.internal.spec.Choice;
import mimosim.detector.internal.spec.Specs;
import mimosim.simulation.internal.model.PluginFile;

/**
 * The detectors and channel models that an experiment can name: built in, or from plug-in files.
 */
public final class Registry {
  public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(60);

  private final Catalog<DetectorProvider> detectors;
  private final Catalog<ChannelProvider> channels;
  private final List<PluginFile> files;

  /** Per provider's name, with its kind, a digest of the code that it came from. */
  private final Map<String, String> digests;

  /** Per plug-in's path, the files that it consists of. */
  private final Map<String, List<Path>> parts;

  private Registry(
      Catalog<DetectorProvider> detectors,
      Catalog<ChannelProvider> channels,
      List<PluginFile> files,
      Map<String, String> digests,
      Map<String, List<Path>> parts) {
    this.parts = parts;
    this.detectors = detectors;
    this.channels = channels;
    this.files = files;
    this.digests = digests;
  }

  /** Those on the class path. */
  public static Registry builtIn() {
    return new Registry(
        Catalog.detectors(), ChannelProviders.catalog(), List.of(), Map.of(), Map.of());
  }

  /** Those on the class path and in the given files. */
  public static Registry of(List<PluginFile> files) {
    Registry registry = builtIn();
    for (PluginFile file : files) {
      registry = registry.with(file);
    }
    return registry;
  }

  /** These and those of one more file, whose code is loaded and so runs now. */
  public Registry with(PluginFile plugin) {
    Path file = Path.of(plugin.path());
    if (files.stream().anyMatch(other -> other.path().equals(plugin.path()))) {
      return this;
    }
    try {
      List<Provider> providers = load(file, plugin);
      List<Path> own =
          providers.get(0) instanceof PythonProvider python ? python.files() : List.of(file);
      String digest = Digests.of(own);
      Map<String, List<Path>> moreParts = new HashMap<>(parts);
      moreParts.put(plugin.path(), own);
      Catalog<DetectorProvider> moreDetectors = detectors;
      Catalog<ChannelProvider> moreChannels = channels;
      Map<String, String> moreDigests = new HashMap<>(digests);
      for (Provider provider : providers) {
        if (provider instanceof DetectorProvider detector) {
          moreDetectors =
              moreDetectors.with(
                  detector instanceof PythonProvider
                      ? detector
                      : new Guarded(detector, plugin.timeout()));
          moreDigests.put("detector " + provider.name(), digest);
        }
        if (provider instanceof ChannelProvider channel) {
          moreChannels = moreChannels.with(channel);
          moreDigests.put("channel " + provider.name(), digest);
        }
      }
      return new Registry(
          moreDetectors,
          moreChannels,
          Stream.concat(files.stream(), Stream.of(plugin)).toList(),
          moreDigests,
          moreParts);
    } catch (InvalidInputException | PluginFault e) {
      throw new InvalidInputException("plug-in " + file + ": " + e.getMessage());
    }
  }

  private static List<Provider> load(Path file, PluginFile plugin) {
    if (!Files.isRegularFile(file)) {
      throw new InvalidInputException("no such file; check the path");
    }
    String name = String.valueOf(file.getFileName());
    int dot = Math.max(0, name.lastIndexOf('.'));
    String stem = name.substring(0, dot);
    return switch (name.substring(dot).toLowerCase(Locale.ROOT)) {
      case ".py" ->
          List.of(
              PythonProvider.load(
                  stem,
                  file,
                  plugin.python() == null ? Interpreter.active() : plugin.python(),
                  plugin.timeout()));
      case ".jar" -> JavaGuard.run(() -> JavaPlugins.inJar(file), DEFAULT_TIMEOUT);
      case ".java" -> {
        List<Class<?>> classes = SourceCompiler.compile(file);
        yield JavaGuard.run(() -> JavaPlugins.inSource(classes, stem), DEFAULT_TIMEOUT);
      }
      default -> throw new InvalidInputException("a plug-in's name must end in .java, .jar or .py");
    };
  }

  /** The detectors. */
  public Catalog<DetectorProvider> detectors() {
    return detectors;
  }

  /** The channel models. */
  public Catalog<ChannelProvider> channels() {
    return channels;
  }

  /** The files that a plug-in consists of, all in or below its folder. */
  public List<Path> parts(PluginFile plugin) {
    return requireNonNull(parts.get(plugin.path()));
  }

  /** The plug-in files. */
  public List<PluginFile> files() {
    return files;
  }

  /** A digest of the plug-in behind a detector; empty for one that is built in. */
  public String detectorDigest(String spec) {
    return digests.getOrDefault("detector " + detectors.choose(spec).provider().name(), "");
  }

  /** A digest of the plug-in and the data behind a channel model; empty if it has neither. */
  public String channelDigest(String spec, int rx, int tx) {
    Choice<ChannelProvider> choice = channels.choose(spec);
    String code = digests.getOrDefault("channel " + choice.provider().name(), "");
    // A plug-in's model cannot say what it read, so the files that its options name stand for that.
    List<Path> named =
        Specs.paths(spec).stream().map(Path::of).filter(Files::isRegularFile).toList();
    if (!code.isEmpty()) {
      return named.isEmpty() ? code : code + Digests.of(named);
    }
    return ChannelFacts.of(choice.provider().create(choice.options(), rx, tx)).digest();
  }

  /** Returns a new detector, which {@link PluginDetector#release} must end. */
  public Detector create(String spec) {
    Choice<DetectorProvider> choice = detectors.choose(spec);
    return choice.provider().create(choice.options());
  }

  private static final class Guarded extends AbstractProvider implements DetectorProvider {
    private final DetectorProvider provider;
    private final Duration timeout;

    Guarded(DetectorProvider provider, Duration timeout) {
      super(provider.name(), provider.summary(), provider.options());
      this.provider = provider;
      this.timeout = timeout;
    }

    @Override
    public Detector create(Options options) {
      return new JavaGuard(() -> provider.create(options), timeout);
    }
  }
}
