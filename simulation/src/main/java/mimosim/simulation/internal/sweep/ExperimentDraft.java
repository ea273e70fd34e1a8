package mimosim.simulation.internal.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import mimosim.channel.internal.fading.ChannelProviders;
import mimosim.detector.Detector;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.spec.BuiltIn;
import mimosim.detector.internal.spec.Specs;
import mimosim.detector.internal.text.Names;
import mimosim.plugins.internal.Fingerprint;
import mimosim.plugins.internal.PluginFile;
import mimosim.plugins.internal.Registry;
import mimosim.simulation.internal.link.Models;
import mimosim.simulation.internal.link.Study;
import mimosim.simulation.internal.model.Axis;
import mimosim.simulation.internal.model.DetectorData;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Parameter;
import mimosim.simulation.internal.settings.Estimator;
import mimosim.simulation.internal.settings.GivenSettings;
import mimosim.simulation.internal.settings.Setting;
import mimosim.simulation.internal.settings.SettingValues;
import mimosim.simulation.internal.settings.Settings;
import mimosim.simulation.internal.settings.Variation;
import org.jspecify.annotations.Nullable;

/** An experiment that is being put together, from Java calls, flags or a file. */
public final class ExperimentDraft {
  /** The defaults with another estimator than counting. */
  private static final double RARE_PRECISION = 0.1;

  private static final long RARE_VECTORS = 1_000_000_000;

  private SettingValues settings = SettingValues.DEFAULTS;
  private SettingValues loading = SettingValues.DEFAULTS;
  private final List<Variation> variations = new ArrayList<>();
  private final List<Path> pluginData = new ArrayList<>();
  private Registry registry = Registry.of(List.of());
  private BiConsumer<Integer, Integer> progress = (done, cases) -> {};

  /** Per label, the spec with every option spelt out; null for a detector given as code. */
  private final Map<String, @Nullable String> specs = new LinkedHashMap<>();

  private final Map<String, Supplier<? extends Detector>> inCode = new HashMap<>();

  /** The built-in detectors and channels, and those of the plug-ins that a user gave. */
  public static Registry registry(GivenSettings given) {
    ExperimentDraft draft = new ExperimentDraft();
    draft.loadPlugins(given);
    return draft.registry;
  }

  /** The link and the SNR that a user gave, with no detector. */
  public static Models link(GivenSettings given) {
    ExperimentDraft draft = new ExperimentDraft();
    draft.setFrom(given, Settings.SNR);
    draft.setLink(given);
    return draft.resolve(new CaseGrid.Case(draft.settings, Map.of()), List.of());
  }

  private void setLink(GivenSettings given) {
    Settings.of(Setting.Role.LINK).stream()
        .filter(setting -> !setting.equals(Settings.CHANNEL))
        .forEach(setting -> setFrom(given, setting));
    // Plug-ins are slow to load, so slips elsewhere are found first.
    loadPlugins(given);
    setFrom(given, Settings.CHANNEL);
  }

  /** Takes all that a user gave. */
  public void setAll(GivenSettings given) {
    Settings.of(Setting.Role.EXTENT).forEach(setting -> setFrom(given, setting));
    setLink(given);
    setFrom(given, Settings.DETECTOR);
    setFrom(given, Settings.VARY);
    if (specs.isEmpty()) {
      if (given.has(Settings.PLUGIN) && !given.has(Settings.CHANNEL) && !varies(Settings.CHANNEL)) {
        throw new InvalidInputException(
            "a plug-in is loaded but no detector is named; add --detector NAME. See 'mimosim list"
                + " --plugin FILE'.");
      }
      set(Settings.DETECTOR, settings.get(Settings.DETECTOR));
    }
  }

  private void loadPlugins(GivenSettings given) {
    Settings.of(Setting.Role.LOADING).stream()
        .filter(setting -> !setting.equals(Settings.PLUGIN))
        .forEach(setting -> setFrom(given, setting));
    setFrom(given, Settings.PLUGIN);
  }

  private <T> void setFrom(GivenSettings given, Setting<T> setting) {
    given.forEach(setting, this::set);
  }

  /** Checks a value as a user would write it, and takes it. */
  public <T> void setText(Setting<T> setting, String text) {
    set(setting, setting.parse(text));
  }

  /** Takes a value that has been checked. Most are only noted; those that name code look it up. */
  public <T> void set(Setting<T> setting, T value) {
    if (setting.equals(Settings.DETECTOR)) {
      String spec = (String) value;
      add(spec.strip(), registry.detectors().choose(spec).resolved());
    } else if (setting.equals(Settings.CHANNEL)) {
      settings = CaseGrid.withChannel(registry, settings, (String) value);
    } else if (setting.equals(Settings.VARY)) {
      vary((Variation) value);
    } else if (setting.equals(Settings.PLUGIN)) {
      registry =
          registry.with(
              PluginFile.of(
                  (Path) value,
                  loading.find(Settings.PYTHON).orElse(null),
                  loading.get(Settings.PLUGIN_TIMEOUT),
                  pluginData));
    } else if (setting.equals(Settings.PLUGIN_DATA)) {
      pluginData.add((Path) value);
    } else if (setting.role() == Setting.Role.LOADING) {
      loading = loading.with(setting, value);
    } else {
      settings = settings.with(setting, value);
    }
  }

  /** SNR and the detectors are axes of every sweep, and need no cases. */
  private void vary(Variation variation) {
    if (Names.same(variation.name(), Settings.SNR.name())) {
      setText(Settings.SNR, String.join(",", variation.items()));
    } else if (Names.same(variation.name(), Settings.DETECTOR.name())) {
      variation.values().forEach(spec -> set(Settings.DETECTOR, spec));
    } else {
      variations.add(variation);
    }
  }

  private boolean varies(Setting<?> setting) {
    return variations.stream().anyMatch(one -> Names.same(one.name(), setting.name()));
  }

  /** Whether a plug-in has been loaded, to which later settings of loading no longer apply. */
  public boolean hasPlugins() {
    return !registry.plugins().isEmpty();
  }

  /** Adds a detector that is given as code. */
  public void add(String label, Supplier<? extends Detector> factory) {
    add(label, (String) null);
    inCode.put(label, factory);
  }

  private void add(String label, @Nullable String spec) {
    if (label.isBlank()) {
      throw new InvalidInputException("a detector's label is empty; give it a name");
    }
    if (specs.containsKey(label)) {
      throw new InvalidInputException(
          "detector " + Names.quote(label) + " is listed twice; keep one");
    }
    specs.put(label, spec);
  }

  /**
   * Has {@link #resolve} report, before each case, how many it has set up and how many there are.
   */
  public void onCase(BiConsumer<Integer, Integer> listener) {
    progress = listener;
  }

  /** Returns every case with its code, once each detector has accepted each system. */
  public Study resolve() {
    if (specs.isEmpty()) {
      throw new InvalidInputException("the experiment has no detector; add one, such as mmse");
    }
    CaseGrid grid = new CaseGrid(registry, new CaseGrid.Case(settings, specs), variations);
    List<CaseGrid.Case> cases = grid.cases();
    List<Models> resolved = new ArrayList<>();
    for (CaseGrid.Case one : cases) {
      progress.accept(resolved.size(), cases.size());
      resolved.add(resolve(one, grid.axes));
    }
    return new Study(resolved);
  }

  private Models resolve(CaseGrid.Case one, List<Axis> axes) {
    try {
      SettingValues whole = completed(one.settings());
      boolean real =
          whole.get(Settings.MODULATION).constellation().isReal()
              && ChannelProviders.isReal(registry.channels().choose(whole.get(Settings.CHANNEL)));
      List<DetectorData> detectors = new ArrayList<>();
      one.specs()
          .forEach(
              (label, spec) ->
                  detectors.add(
                      new DetectorData(
                          label,
                          real && spec != null ? forRealSystem(label, spec) : spec,
                          spec == null ? Fingerprint.NONE : registry.detectorFingerprint(spec))));
      Fingerprint channel =
          registry.channelFingerprint(
              whole.get(Settings.CHANNEL), whole.get(Settings.RX), whole.get(Settings.TX));
      return new Models(
          new ExperimentData(whole, channel, List.copyOf(detectors), registry.plugins(), axes),
          registry,
          Map.copyOf(inCode));
    } catch (InvalidInputException e) {
      String place = Axis.place(axes, one.settings());
      throw place.isEmpty() ? e : e.in("at " + place);
    }
  }

  /** The filters of a real-valued system are the real ones, unless the user says otherwise. */
  private String forRealSystem(String written, String spec) {
    Parameter option = Parameter.WIDELY_LINEAR;
    boolean chosen = option.keyAmong(Specs.options(written).keySet()).isPresent();
    return chosen || !(registry.detectors().choose(spec).provider() instanceof BuiltIn)
        ? spec
        : ParameterNames.turn(registry.detectors(), spec, option, "true");
  }

  /** Adds the defaults that depend on other settings. */
  private SettingValues completed(SettingValues given) {
    List<Integer> size =
        ChannelProviders.antennas(
            registry.channels().choose(given.get(Settings.CHANNEL)),
            given.has(Settings.RX) ? given.get(Settings.RX) : 0,
            given.has(Settings.TX) ? given.get(Settings.TX) : 0);
    SettingValues sized =
        size.isEmpty()
            ? given
            : given.with(Settings.RX, size.get(0)).with(Settings.TX, size.get(1));
    SettingValues framed = Links.completed(sized);
    return framed.get(Settings.ESTIMATOR) == Estimator.COUNT
        ? framed
        : framed
            .orElse(Settings.PRECISION, RARE_PRECISION)
            .orElse(Settings.MAX_VECTORS, RARE_VECTORS);
  }
}
