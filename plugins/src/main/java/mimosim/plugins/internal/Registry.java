package mimosim.plugins.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import mimosim.channel.ChannelModel;
import mimosim.channel.ChannelProvider;
import mimosim.channel.internal.fading.ChannelFacts;
import mimosim.channel.internal.fading.ChannelProviders;
import mimosim.detector.Detector;
import mimosim.detector.DetectorProvider;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Options;
import mimosim.detector.Provider;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.spec.AbstractProvider;
import mimosim.detector.internal.spec.BuiltInDetector;
import mimosim.detector.internal.spec.Catalog;
import mimosim.detector.internal.spec.Choice;
import mimosim.detector.internal.spec.Specs;
import mimosim.formats.internal.io.Digests;

/**
 * The detectors and channel models that an experiment can name: built in, or from plug-in files.
 */
public final class Registry {
  private static final Duration LOAD_TIME = Duration.ofSeconds(60);

  /** A plug-in that is loaded: its own files, a digest of them, and what it provides. */
  private record Loaded(
      PluginFile plugin, List<Path> code, String digest, List<Provider> providers) {}

  private final Catalog<DetectorProvider> detectors;
  private final Catalog<ChannelProvider> channels;
  private final List<Loaded> loaded;
  private final List<String> notices;

  private Registry(
      Catalog<DetectorProvider> detectors,
      Catalog<ChannelProvider> channels,
      List<Loaded> loaded,
      List<String> notices) {
    this.notices = notices;
    this.detectors = detectors;
    this.channels = channels;
    this.loaded = loaded;
  }

  /** Those on the class path and in the given files. */
  public static Registry of(List<PluginFile> files) {
    Registry registry =
        new Registry(Catalog.detectors(), ChannelProviders.catalog(), List.of(), List.of());
    for (PluginFile file : files) {
      registry = registry.with(file);
    }
    return registry;
  }

  /** These and those of one more file, whose code is loaded and so runs now. */
  public Registry with(PluginFile plugin) {
    if (plugins().stream().anyMatch(other -> other.path().equals(plugin.path()))) {
      return this;
    }
    try {
      Loaded more = load(plugin);
      Catalog<DetectorProvider> moreDetectors = detectors;
      Catalog<ChannelProvider> moreChannels = channels;
      List<String> moreNotices = new ArrayList<>(notices);
      for (Provider provider : more.providers()) {
        if (provider instanceof DetectorProvider detector) {
          replacement(detectors, "detector", provider).ifPresent(moreNotices::add);
          moreDetectors =
              moreDetectors.with(
                  detector instanceof ScriptProvider
                      ? detector
                      : new Guarded(detector, plugin.timeout()));
        }
        if (provider instanceof ChannelProvider channel) {
          replacement(channels, "channel", provider).ifPresent(moreNotices::add);
          moreChannels = moreChannels.with(channel);
        }
        if (provider instanceof ScriptProvider script) {
          moreNotices.addAll(script.notices());
        }
      }
      return new Registry(
          moreDetectors,
          moreChannels,
          Stream.concat(loaded.stream(), Stream.of(more)).toList(),
          List.copyOf(moreNotices));
    } catch (InvalidInputException | PluginFault e) {
      throw new InvalidInputException("plug-in " + plugin.path() + ": " + e.getMessage());
    }
  }

  /** A catalogue refuses a name that another plug-in has, so what is replaced is built in. */
  private static Optional<String> replacement(Catalog<?> catalog, String kind, Provider provider) {
    return catalog.has(provider.name())
        ? Optional.of(
            "your "
                + provider.name()
                + " takes the place of the built-in "
                + kind
                + " of that name; rename it to use both")
        : Optional.empty();
  }

  private static Loaded load(PluginFile plugin) {
    Path file = Path.of(plugin.path());
    if (!Files.isRegularFile(file)) {
      throw new InvalidInputException("no such file; check the path");
    }
    DataFiles.listed(plugin);
    String name = String.valueOf(file.getFileName());
    int dot = Math.max(0, name.lastIndexOf('.'));
    String stem = name.substring(0, dot);
    List<Provider> providers =
        switch (name.substring(dot).toLowerCase(Locale.ROOT)) {
          case ".py" ->
              List.of(
                  ScriptProvider.load(
                      stem,
                      file,
                      new Python(plugin.python() == null ? Python.active() : plugin.python()),
                      plugin.timeout()));
          case ".m" -> List.of(ScriptProvider.load(stem, file, Octave.active(), plugin.timeout()));
          case ".jar" -> Guard.once(() -> JavaPlugins.inJar(file), LOAD_TIME);
          case ".java" -> {
            List<Class<?>> classes = SourceCompiler.compile(file);
            yield Guard.once(() -> JavaPlugins.inSource(classes, stem), LOAD_TIME);
          }
          default ->
              throw new InvalidInputException(
                  "a plug-in's name must end in .java, .jar, .py or .m");
        };
    List<Path> code =
        providers.get(0) instanceof ScriptProvider script ? script.files() : List.of(file);
    return new Loaded(plugin, code, Digests.of(code), providers);
  }

  /** The detectors. */
  public Catalog<DetectorProvider> detectors() {
    return detectors;
  }

  /** The channel models. */
  public Catalog<ChannelProvider> channels() {
    return channels;
  }

  /** The plug-in files. */
  public List<PluginFile> plugins() {
    return loaded.stream().map(Loaded::plugin).toList();
  }

  /** What the user should know of the plug-ins. */
  public List<String> notices() {
    return notices;
  }

  /** Returns a new detector, which must be closed. */
  public BatchDetector create(String spec) {
    Choice<DetectorProvider> choice = detectors.choose(spec);
    return BatchDetector.of(choice.provider().create(choice.options()));
  }

  /** Whether a detector's search can be bounded by max-nodes. */
  public boolean hasBudget(String spec) {
    return BuiltInDetector.budget(detectors.choose(spec).provider()).isPresent();
  }

  /** The plug-in that a channel model comes from, if any. */
  public Optional<PluginFile> channelPlugin(String spec) {
    return origin(ChannelProvider.class, channels.choose(spec)).map(Loaded::plugin);
  }

  /** The fingerprint of a detector, as its files are now. */
  public Fingerprint detectorFingerprint(String spec) {
    Choice<DetectorProvider> choice = detectors.choose(spec);
    Optional<Loaded> origin = origin(DetectorProvider.class, choice);

    return new Fingerprint(origin.map(Loaded::digest).orElse(""), digests(data(spec, origin)));
  }

  /** The fingerprint of a channel model. */
  public Fingerprint channelFingerprint(String spec, int rx, int tx) {
    Choice<ChannelProvider> choice = channels.choose(spec);
    Optional<Loaded> origin = origin(ChannelProvider.class, choice);
    if (origin.isEmpty()) {
      ChannelModel model = choice.provider().create(choice.options(), rx, tx);
      return new Fingerprint(ChannelFacts.of(model).digest(), Map.of());
    }
    // A plug-in's model cannot say what it read, so the files that its paths name stand for that.
    List<Path> named = namedPaths(spec);
    return new Fingerprint(
        origin.get().digest() + (named.isEmpty() ? "" : Digests.of(named)),
        digests(data(spec, origin)));
  }

  /** Every file that another machine needs to run these detectors on this channel. */
  public Set<Path> files(String channel, List<String> detectorSpecs) {
    Set<Path> files = new TreeSet<>(namedPaths(channel));
    for (Loaded one : loaded) {
      files.addAll(one.code());
      files.addAll(DataFiles.listed(one.plugin()));
    }
    channelPlugin(channel).ifPresent(own -> files.addAll(DataFiles.of(channel, own).values()));
    for (String spec : detectorSpecs) {
      files.addAll(data(spec, origin(DetectorProvider.class, detectors.choose(spec))).values());
    }
    return files;
  }

  private Optional<Loaded> origin(Class<? extends Provider> kind, Choice<?> choice) {
    return loaded.stream()
        .filter(
            one ->
                one.providers().stream()
                    .filter(kind::isInstance)
                    .anyMatch(provider -> provider.name().equals(choice.provider().name())))
        .findFirst();
  }

  private static List<Path> namedPaths(String spec) {
    return Specs.paths(spec).stream().map(Path::of).filter(Files::isRegularFile).toList();
  }

  private static Map<String, Path> data(String spec, Optional<Loaded> origin) {
    return DataFiles.of(spec, origin.map(Loaded::plugin).orElse(null));
  }

  private static Map<String, String> digests(Map<String, Path> files) {
    Map<Path, String> known = new HashMap<>();
    Map<String, String> digests = new TreeMap<>();
    files.forEach(
        (name, file) ->
            digests.put(name, known.computeIfAbsent(file, one -> Digests.of(List.of(one)))));
    return digests;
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
      return new JavaDetector(() -> provider.create(options), timeout);
    }
  }
}
