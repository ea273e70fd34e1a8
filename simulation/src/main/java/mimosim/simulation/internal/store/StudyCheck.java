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
import mimosim.detector.internal.basics.Names;
import mimosim.detector.internal.spec.Specs;
import mimosim.plugins.internal.Fingerprint;
import mimosim.plugins.internal.Registry;
import mimosim.simulation.internal.link.Models;
import mimosim.simulation.internal.link.Study;
import mimosim.simulation.internal.model.Contender;
import mimosim.simulation.internal.model.CurveData;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Knob;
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
  private final List<Ledger> ledgers;
  private final Set<Knob> varied;
  private final Models first;
  private final Consumer<String> notices;

  /** One of the sweep's detectors for each label, less the varied options. */
  private final Map<String, Contender> asked = new HashMap<>();

  private final Map<Models, Ledger> replayed = new LinkedHashMap<>();

  /** The stored curves of each case that a figure may join to the sweep's. */
  private final Map<Ledger, List<CurveData>> related = new LinkedHashMap<>();

  StudyCheck(Study study, List<Ledger> ledgers, Set<Knob> varied, Consumer<String> notices) {
    this.ledgers = varied.isEmpty() ? List.of() : ledgers;
    this.varied = varied;
    this.notices = notices;
    first = study.cases().get(0);
    study
        .curves()
        .forEach(curve -> asked.putIfAbsent(curve.contender().without(varied), curve.contender()));
    putAside(
        curve ->
            Optional.ofNullable(asked.get(family(curve)))
                .flatMap(now -> Ledger.change(curve.detector(), now, varied)));
    for (Ledger ledger : this.ledgers) {
      related.put(
          ledger,
          ledger.curves().stream().filter(curve -> asked.containsKey(family(curve))).toList());
    }
  }

  private String family(CurveData curve) {
    return curve.detector().without(varied);
  }

  /** Drops the curves for which there is a reason, and tells of it once for each detector. */
  private void putAside(Function<CurveData, Optional<String>> reason) {
    Map<String, List<String>> dropped = new LinkedHashMap<>();
    for (Ledger ledger : ledgers) {
      for (CurveData curve : ledger.curves()) {
        Optional<String> why = reason.apply(curve);
        if (why.isPresent()) {
          ledger.drop(curve.label());
          dropped
              .computeIfAbsent(family(curve) + " " + why.get(), unused -> new ArrayList<>())
              .add(ledger.experiment.nameOf(curve.detector()));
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
   * ledger, and may be given up.
   */
  public List<Models> setUp() {
    related.forEach(
        (ledger, curves) -> {
          if (ledger.models != null && curves.stream().anyMatch(ledger::isAsked)) {
            replayed.put(ledger.models, ledger);
          }
          List<CurveData> rest = curves.stream().filter(curve -> !ledger.isAsked(curve)).toList();
          if (!rest.isEmpty() && !Thread.currentThread().isInterrupted()) {
            rebuild(ledger, rest).ifPresent(models -> replayed.put(models, ledger));
          }
        });
    return List.copyOf(replayed.keySet());
  }

  /** Drops the curves whose files have changed, and returns the study to replay. */
  public Study start() {
    replayed.forEach((models, ledger) -> ledger.holdAgainst(models));
    return new Study(List.copyOf(replayed.keySet()));
  }

  /** Stored curves with today's code and files; nothing if a file or an option is gone. */
  private Optional<Models> rebuild(Ledger ledger, List<CurveData> curves) {

    Registry registry = first.registry();
    try {
      List<Contender> detectors = new ArrayList<>();
      for (CurveData curve : curves) {
        String spec = registry.detectors().updated(requireNonNull(curve.detector().spec()));
        detectors.add(new Contender(curve.label(), spec, registry.detectorFingerprint(spec)));
      }
      SettingValues settings =
          ledger.experiment.settings().with(Settings.ESTIMATOR, Estimator.COUNT);
      for (Setting<?> setting : List.of(Settings.MODULATION, Settings.CHANNEL, Settings.CODE)) {
        settings = settings.withText(setting, withPresentPaths(setting, settings));
      }
      Fingerprint channel =
          registry.channelFingerprint(
              settings.get(Settings.CHANNEL), ledger.experiment.rx(), ledger.experiment.tx());
      Models models =
          new Models(
              new ExperimentData(
                  settings, channel, detectors, registry.plugins(), ledger.experiment.axes()),
              registry,
              Map.of());
      models.channelEvidence();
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
          if (!varied.contains(Knob.of(setting))
              && !varied.contains(new Knob(setting.name(), option))) {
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
    for (Ledger ledger : replayed.values()) {
      Snapshot snapshot = next.next();
      for (CurveData curve : snapshot.asked().curves()) {
        if (snapshot.recomputed().contains(curve.label())) {
          changed.add(family(curve));
          ledger.drop(curve.label());
        } else if (snapshot.finished()) {
          ledger.confirm(curve.label());
        }
      }
    }
    putAside(curve -> Optional.of("has changed").filter(unused -> changed.contains(family(curve))));
  }
}
