package mimosim.simulation.internal.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import mimosim.channel.ChannelProvider;
import mimosim.channel.internal.fading.ChannelProviders;
import mimosim.channel.internal.link.BitLabels;
import mimosim.coding.internal.CodeSpec;
import mimosim.detector.DetectorProvider;
import mimosim.detector.internal.spec.Catalog;
import mimosim.detector.internal.spec.Choice;
import mimosim.detector.internal.spec.Specs;
import mimosim.plugins.internal.Fingerprint;
import mimosim.simulation.internal.settings.Setting;
import mimosim.simulation.internal.settings.Settings;

/**
 * What the counts of a point depend on: its settings in canonical form, with the contents of the
 * files behind them and no paths. Points form a curve only if their identities differ in nothing
 * but the SNR and what is varied.
 *
 * <p>An identity is taken with the varied names left out, and with them all that follows from them,
 * such as the sizes of a varied alist file. A part that only one identity has says nothing.
 */
public record Identity(Map<String, Part> parts) {
  /**
   * One thing that counts depend on.
   *
   * @param forms the ways to ask for it; two parts agree if they have one in common
   * @param change the words for a difference, as a format of the two values and of what has the
   *     part
   */
  record Part(String value, Set<String> forms, String change) {}

  private static final Catalog<ChannelProvider> CHANNELS = ChannelProviders.catalog();
  private static final Catalog<DetectorProvider> DETECTORS = Catalog.detectors();

  /** That of a case, whatever its detectors. The data files of a channel plug-in are left out. */
  public static Identity ofCase(ExperimentData experiment, Set<Parameter> varied) {
    return new Builder(varied).addCase(experiment).build();
  }

  /** That of the vectors that a case draws, however far it counts them. */
  public static Identity ofDraws(ExperimentData experiment) {
    return new Builder(Set.of())
        .addCase(experiment.with(List.of()))
        .addChannelFiles(experiment)
        .build();
  }

  /** That of the contents of a case's channel, with those data files. */
  public static Identity ofChannel(ExperimentData experiment) {
    return new Builder(Set.of()).addChannel(experiment).addChannelFiles(experiment).build();
  }

  /** That of a detector, in whatever case. */
  public static Identity ofDetector(DetectorData detector, Set<Parameter> varied) {
    return new Builder(varied).addDetector(detector).build();
  }

  /** That of one detector's points in one case. */
  public static Identity ofCurve(
      ExperimentData experiment, DetectorData detector, Set<Parameter> varied) {
    return new Builder(varied)
        .addCase(experiment)
        .addChannelFiles(experiment)
        .addDetector(detector)
        .build();
  }

  /** Each way in which another differs from this one, in words. */
  public List<String> differences(Identity other) {
    return differences(other, "it");
  }

  /** Each way in which another differs from this one, in words that call a detector by a name. */
  public List<String> differences(Identity other, String detector) {
    List<String> differences = new ArrayList<>();
    parts.forEach(
        (name, was) -> {
          Part now = other.parts.get(name);
          if (now != null && Collections.disjoint(was.forms, now.forms)) {
            differences.add(String.format(was.change, was.value, now.value, detector));
          }
        });
    return differences.stream().distinct().toList();
  }

  /** Whether nothing is known to differ. */
  public boolean matches(Identity other) {
    return differences(other).isEmpty();
  }

  private static final class Builder {
    private final Set<Parameter> varied;
    private final Map<String, Part> parts = new LinkedHashMap<>();

    Builder(Set<Parameter> varied) {
      this.varied = varied;
    }

    Identity build() {
      return new Identity(parts);
    }

    private boolean varies(Setting<?> setting) {
      return varied.contains(Parameter.of(setting));
    }

    private boolean varies(String owner, String option) {
      return varied.stream().anyMatch(new Parameter(owner, option)::overlaps);
    }

    private boolean variesChannel() {
      return varies(Settings.CHANNEL) || varied.stream().anyMatch(Parameter::isOfChannel);
    }

    private void addValue(String name, String value, Collection<String> otherForms) {
      Set<String> forms = new HashSet<>(otherForms);
      forms.add(value);
      parts.put(name, new Part(value, forms, "its " + name + " is %s, not %s"));
    }

    private void addContent(String name, String digest, String change) {
      parts.put(name, new Part(digest, Set.of(digest), change));
    }

    private void addFile(String name, String digest) {
      addContent(name, digest, "its " + name + " was different, or has changed since");
    }

    Builder addCase(ExperimentData experiment) {
      Set<Parameter> axes = Axis.parameters(experiment.axes());
      for (Setting<?> setting : Parameter.settings()) {
        if (!varies(setting)
            && (setting.role() == Setting.Role.LINK || axes.contains(Parameter.of(setting)))) {
          addSetting(experiment, setting);
        }
      }
      if (variesChannel()
          && !experiment.channel().isOfPlugin()
          && ChannelProviders.bringsAntennas(experiment.get(Settings.CHANNEL))) {
        parts.keySet().removeAll(List.of(Settings.RX.name(), Settings.TX.name()));
      }
      return addChannel(experiment);
    }

    private void addSetting(ExperimentData experiment, Setting<?> setting) {
      String name = setting.name();
      String value = experiment.settings().find(setting).map(Choice::format).orElse("not set");
      if (setting.equals(Settings.CHANNEL)) {
        String spec = Parameter.without(name, CHANNELS.updated(value), varied);
        // With no digest of what it read, its paths are all that is known.
        addValue(
            name, experiment.channel().digest().isEmpty() ? spec : withoutPaths(spec), List.of());
      } else if (setting.equals(Settings.CODE)) {
        addCode(experiment);
      } else if (setting.equals(Settings.MODULATION)) {
        addValue(name, without(value, "variable", "size", "digest"), List.of());
        addFile("constellation file", Specs.options(value).getOrDefault("digest", ""));
      } else if (setting.equals(Settings.LABELLING)) {
        boolean followsModulation =
            varies(Settings.MODULATION)
                && experiment.get(Settings.LABELLING)
                    == BitLabels.usual(experiment.get(Settings.MODULATION));
        addValue(name, value, followsModulation ? List.of("usual") : List.of());
      } else {
        addValue(name, Parameter.without(name, value, varied), List.of());
      }
    }

    private void addCode(ExperimentData experiment) {
      CodeSpec code = experiment.get(Settings.CODE);
      addValue(
          Parameter.CODE,
          without(Parameter.without(Parameter.CODE, code.spec(), varied), "k", "n", "digest"),
          List.of());
      String digest = Specs.options(code.spec()).get("digest");
      if (digest != null && !varies(Parameter.CODE, "alist")) {
        addFile("alist file", digest);
      } else if (digest == null && code.isCoded()) {
        int room = experiment.get(Settings.OFDM).size() * experiment.bitsPerVector();
        List<String> forms =
            code.sizeForms(option -> varies(Parameter.CODE, option), varied.isEmpty() ? 0 : room);
        if (!forms.isEmpty()) {
          addValue("code's size", forms.get(0), forms);
        }
      }
    }

    Builder addChannel(ExperimentData experiment) {
      String spec = experiment.get(Settings.CHANNEL);
      String digest = experiment.channel().digest();
      if (varies(Settings.CHANNEL) || digest.isEmpty()) {
        return this;
      }
      if (experiment.channel().isOfPlugin()) {
        addFile("channel plug-in", digest.substring(0, Fingerprint.PLUGIN_DIGITS));
        if (Specs.paths(Parameter.without(Parameter.CHANNEL, spec, varied))
            .equals(Specs.paths(spec))) {
          addFile("channel file", digest.substring(Fingerprint.PLUGIN_DIGITS));
        }
      } else {
        ChannelProviders.contents(spec, digest, option -> varies(Parameter.CHANNEL, option))
            .forEach((file, content) -> addFile("channel " + file, content));
      }
      return this;
    }

    Builder addChannelFiles(ExperimentData experiment) {
      if (!varies(Settings.CHANNEL)) {
        addDataFiles(Parameter.CHANNEL, experiment.channel(), "a file that its channel reads");
      }
      return this;
    }

    Builder addDetector(DetectorData detector) {
      addContent(
          "plug-in", detector.fingerprint().digest(), "%3$s comes from a plug-in that has changed");
      String spec = detector.spec();
      if (spec != null) {
        Set<Parameter> free = new HashSet<>(varied);
        if (varies(Settings.MODULATION) || variesChannel()) {
          free.add(Parameter.WIDELY_LINEAR);
        }
        String options =
            new DetectorData(DETECTORS.updated(spec), spec, detector.fingerprint()).without(free);
        addContent("options", options, "%3$s has defaults that have changed");
        addDataFiles(
            Specs.name(spec), detector.fingerprint(), "%3$s has changed: a file that it reads");
      }
      return this;
    }

    private void addDataFiles(String owner, Fingerprint fingerprint, String what) {
      new TreeMap<>(fingerprint.files())
          .forEach(
              (file, digest) -> {
                if (Fingerprint.optionOf(file).filter(option -> varies(owner, option)).isEmpty()) {
                  addContent(
                      what + file,
                      digest,
                      what + " (" + file.replace("%", "%%") + ") is different");
                }
              });
    }

    private static String without(String spec, String... options) {
      Map<String, String> rest = Specs.options(withoutPaths(spec));
      rest.keySet().removeAll(List.of(options));
      return Specs.of(Specs.name(spec), rest);
    }

    private static String withoutPaths(String spec) {
      return Specs.mapPaths(spec, path -> "FILE");
    }
  }
}
