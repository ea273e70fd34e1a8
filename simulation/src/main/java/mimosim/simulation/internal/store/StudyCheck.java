package mimosim.simulation.internal.store;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.spec.Specs;
import mimosim.detector.internal.text.Names;
import mimosim.plugins.internal.Fingerprint;
import mimosim.plugins.internal.Registry;
import mimosim.simulation.internal.link.Models;
import mimosim.simulation.internal.link.Study;
import mimosim.simulation.internal.model.CurveData;
import mimosim.simulation.internal.model.DetectorData;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Parameter;
import mimosim.simulation.internal.model.Reusable;
import mimosim.simulation.internal.model.Snapshot;
import mimosim.simulation.internal.settings.Estimator;
import mimosim.simulation.internal.settings.Setting;
import mimosim.simulation.internal.settings.SettingValues;
import mimosim.simulation.internal.settings.Settings;

/**
 * Checks the stored curves of a study before a sweep adds to it. A figure may join a detector's
 * points along any varied name, so all of them must be of the detector as it is now, also those
 * that the sweep does not run. If one has changed, all are outdated.
 */
public final class StudyCheck {
  private final List<StoredCase> storedCases;
  private final Set<Parameter> varied;
  private final Models first;
  private final Consumer<String> notices;

  /** One of the sweep's detectors for each label, less the varied options. */
  private final Map<String, DetectorData> asked = new HashMap<>();

  private final Map<Models, StoredCase> replayed = new LinkedHashMap<>();

  /** The stored curves of each case that a figure may join to the sweep's. */
  private final Map<StoredCase, List<CurveData>> related = new LinkedHashMap<>();

  StudyCheck(
      Study study, List<StoredCase> storedCases, Set<Parameter> varied, Consumer<String> notices) {
    this.storedCases = varied.isEmpty() ? List.of() : storedCases;
    this.varied = varied;
    this.notices = notices;
    first = study.cases().get(0);
    study
        .curves()
        .forEach(
            curve -> asked.putIfAbsent(curve.detectorData().without(varied), curve.detectorData()));
    putAside(
        curve ->
            Optional.ofNullable(asked.get(family(curve)))
                .flatMap(now -> StoredCase.change(family(curve), curve.detector(), now, varied)));
    for (StoredCase storedCase : this.storedCases) {
      related.put(
          storedCase,
          storedCase.curves().stream().filter(curve -> asked.containsKey(family(curve))).toList());
    }
  }

  private String family(CurveData curve) {
    return curve.detector().without(varied);
  }

  /** Drops the curves for which there is a reason, and tells of it once for each detector. */
  private void putAside(Function<CurveData, Optional<String>> reason) {
    Map<String, List<String>> dropped = new LinkedHashMap<>();
    for (StoredCase storedCase : storedCases) {
      for (CurveData curve : storedCase.curves()) {
        Optional<String> why = reason.apply(curve);
        if (why.isPresent()) {
          storedCase.drop(curve.label());
          dropped
              .computeIfAbsent(why.get(), unused -> new ArrayList<>())
              .add(storedCase.experiment.nameOf(curve.detector()));
        }
      }
    }
    dropped.forEach(
        (why, names) ->
            notices.accept(
                why
                    + ", so the points of "
                    + Names.some(names)
                    + " are put aside. They are recomputed when a sweep asks for them."));
  }

  /**
   * Sets up the cases whose stored curves are to be replayed. It may take long, so it changes no
   * stored case, and may be given up.
   */
  public List<Models> setUp() {
    related.forEach(
        (storedCase, curves) -> {
          if (storedCase.models != null && curves.stream().anyMatch(storedCase::isAsked)) {
            replayed.put(storedCase.models, storedCase);
          }
          List<CurveData> rest =
              curves.stream().filter(curve -> !storedCase.isAsked(curve)).toList();
          if (!rest.isEmpty() && !Thread.currentThread().isInterrupted()) {
            rebuild(storedCase, rest).ifPresent(models -> replayed.put(models, storedCase));
          }
        });
    return List.copyOf(replayed.keySet());
  }

  /** Drops the curves whose files have changed, and returns the study to replay. */
  public Study start() {
    replayed.forEach((models, storedCase) -> storedCase.holdAgainst(models));
    return new Study(List.copyOf(replayed.keySet()));
  }

  /** Stored curves with today's code and files; nothing if a file or an option is gone. */
  private Optional<Models> rebuild(StoredCase storedCase, List<CurveData> curves) {

    Registry registry = first.registry();
    try {
      List<DetectorData> detectors = new ArrayList<>();
      for (CurveData curve : curves) {
        String spec = registry.detectors().updated(requireNonNull(curve.detector().spec()));
        detectors.add(new DetectorData(curve.label(), spec, registry.detectorFingerprint(spec)));
      }
      SettingValues settings =
          storedCase.experiment.settings().with(Settings.ESTIMATOR, Estimator.COUNT);
      for (Setting<?> setting : List.of(Settings.MODULATION, Settings.CHANNEL, Settings.CODE)) {
        settings = settings.withText(setting, withPresentPaths(setting, settings));
      }
      Fingerprint channel =
          registry.channelFingerprint(
              settings.get(Settings.CHANNEL),
              storedCase.experiment.rx(),
              storedCase.experiment.tx());
      Models models =
          new Models(
              new ExperimentData(
                  settings, channel, detectors, registry.plugins(), storedCase.experiment.axes()),
              registry,
              Map.of());
      models.channelHashes();
      return Optional.of(models);
    } catch (InvalidInputException gone) {
      return Optional.empty();
    }
  }

  /**
   * A stored spec whose files lie where the sweep has them. A varied file that is gone has most
   * likely moved along with the sweep's own.
   */
  private String withPresentPaths(Setting<?> setting, SettingValues stored) {
    String spec = stored.get(setting).toString();
    Map<String, String> present = Specs.options(first.experiment().get(setting).toString());
    return Specs.mapValues(
        spec,
        (option, value) -> {
          String now = present.get(option);
          if (now == null || !Specs.paths(spec).contains(value)) {
            return value;
          }
          if (!varied.contains(Parameter.of(setting))
              && !varied.contains(new Parameter(setting.name(), option))) {
            return now;
          }
          File file = new File(value);
          return file.exists() ? value : Path.of(now).resolveSibling(file.getName()).toString();
        });
  }

  /** What is stored of one of the cases to replay. */
  public Reusable reusable(Models models) {
    return requireNonNull(replayed.get(models)).reusable();
  }

  /** Takes the outcome of the replays, which may have been cut short. */
  public void accept(List<Snapshot> snapshots) {
    Set<String> changed = new HashSet<>();
    Iterator<Snapshot> next = snapshots.iterator();
    for (StoredCase storedCase : replayed.values()) {
      Snapshot snapshot = next.next();
      for (CurveData curve : snapshot.asked().curves()) {
        if (snapshot.recomputed().contains(curve.label())) {
          changed.add(family(curve));
          storedCase.drop(curve.label());
        } else if (snapshot.finished()) {
          storedCase.confirm(curve.label());
        }
      }
    }
    putAside(
        curve ->
            Optional.of(family(curve) + " has changed")
                .filter(unused -> changed.contains(family(curve))));
  }
}
