package mimosim.simulation.internal.store;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import mimosim.simulation.internal.link.Models;
import mimosim.simulation.internal.model.CaseData;
import mimosim.simulation.internal.model.CurveData;
import mimosim.simulation.internal.model.DetectorData;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Identity;
import mimosim.simulation.internal.model.Parameter;
import mimosim.simulation.internal.model.PointData;
import mimosim.simulation.internal.model.Reusable;
import mimosim.simulation.internal.model.Snapshot;
import mimosim.simulation.internal.settings.Setting;
import mimosim.simulation.internal.settings.Settings;
import org.jspecify.annotations.Nullable;

/** What a folder holds of one case: the curves that still hold, and those that do not. */
final class StoredCase {
  /** The sweep's if it runs the case, and else the stored one. */
  final ExperimentData experiment;

  /** Null if the sweep does not run the case. */
  final @Nullable Models models;

  private final ExperimentData former;
  private final UnknownKeys unknown;
  private final Consumer<String> notices;

  /** By label. */
  private final Map<String, CurveData> sound = new LinkedHashMap<>();

  private final Set<String> outdated = new HashSet<>();
  private final Set<String> replayed = new HashSet<>();
  private Identity formerChannel;
  private List<Integer> channelHashes;

  /** Takes at least one of the two. */
  StoredCase(@Nullable Models models, @Nullable CaseJson stored, Consumer<String> notices) {
    this.models = models;
    this.notices = notices;
    experiment = models == null ? requireNonNull(stored).data().experiment() : models.experiment();
    former = stored == null ? experiment : stored.data().experiment();
    formerChannel = Identity.ofChannel(former);
    unknown = stored == null ? new UnknownKeys() : stored.unknown();
    channelHashes = stored == null ? List.of() : stored.channelHashes();
    // Only the sweep that ran a point ahead may drop it.
    boolean sameSweep =
        Settings.of(Setting.Role.EXTENT).stream()
            .allMatch(
                setting ->
                    former.settings().find(setting).equals(experiment.settings().find(setting)));
    for (CurveData curve : stored == null ? List.<CurveData>of() : stored.data().curves()) {
      List<PointData> points =
          sameSweep
              ? curve.points()
              : curve.points().stream().map(point -> point.provisional(false)).toList();
      sound.put(curve.label(), new CurveData(curve.detector(), points, curve.failures()));
    }
    if (models != null) {
      holdAgainst(models);
    }
  }

  /** Drops the curves whose channel or detector is no longer as it is in these models. */
  void holdAgainst(Models present) {
    List<Integer> hashes = present.channelHashes();
    Identity channel = Identity.ofChannel(present.experiment());
    int common = Math.min(hashes.size(), channelHashes.size());
    List<String> changes =
        hashes.subList(0, common).equals(channelHashes.subList(0, common))
            ? formerChannel.differences(channel)
            : List.of("it draws other matrices than before");
    if (!changes.isEmpty()) {
      notices.accept(
          "the channel model has changed: "
              + changes.get(0)
              + ", so every curve"
              + (former.place().isEmpty() ? "" : " at " + former.place())
              + fate(models != null));
      List.copyOf(sound.keySet()).forEach(this::drop);
    }
    if (!changes.isEmpty() || hashes.size() > common) {
      channelHashes = hashes;
    }
    formerChannel = channel;
    present.experiment().detectors().forEach(this::holdAgainst);
  }

  private void holdAgainst(DetectorData detector) {
    CurveData curve = sound.get(detector.label());
    if (curve == null) {
      return;
    }
    Optional<String> change = change(former.nameOf(detector), curve.detector(), detector, Set.of());
    if (change.isEmpty() || curve.points().isEmpty()) {
      sound.put(
          curve.label(),
          new CurveData(
              detector, curve.points(), curve.points().isEmpty() ? List.of() : curve.failures()));
    } else {
      notices.accept(change.get() + ", so its curve" + fate(isAsked(curve)));
      drop(curve.label());
    }
  }

  /** Says why a detector's stored counts cannot be in one curve with new ones, if they cannot. */
  static Optional<String> change(
      String name, DetectorData was, DetectorData now, Set<Parameter> varied) {
    if (was.spec() == null || now.spec() == null) {
      return Optional.of(name + " is given as code, which may have changed");
    }
    return Identity.ofDetector(was, varied)
        .differences(Identity.ofDetector(now, varied), name)
        .stream()
        .findFirst();
  }

  private static String fate(boolean asked) {
    return asked ? " is recomputed" : " is put aside";
  }

  /** Whether the sweep runs a curve. */
  boolean isAsked(CurveData curve) {
    return models != null
        && experiment.detectors().stream().anyMatch(one -> one.label().equals(curve.label()));
  }

  /** The curves that have points, and are not known to be outdated. */
  List<CurveData> curves() {
    return sound.values().stream().filter(curve -> !curve.points().isEmpty()).toList();
  }

  void drop(String label) {
    sound.remove(label);
    outdated.add(label);
  }

  /** Notes that a curve has passed its replay. */
  void confirm(String label) {
    replayed.add(label);
  }

  Reusable reusable() {
    return new Reusable(curves(), former.maxFrames(), Set.copyOf(replayed));
  }

  /** The sweep's counts, if it runs the case, and the stored curves that it leaves alone. */
  CaseJson merge(@Nullable Snapshot snapshot) {
    Map<String, CurveData> curves = new LinkedHashMap<>();
    if (snapshot != null) {
      outdated.addAll(snapshot.recomputed());
      snapshot.whole().forEach(curve -> curves.put(curve.label(), curve));
    }
    outdated.forEach(label -> unknown.forget("curve", label));
    sound.forEach(curves::putIfAbsent);
    List<DetectorData> detectors =
        experiment.detectors().stream().filter(one -> curves.containsKey(one.label())).toList();
    if (detectors.isEmpty()) {
      // An experiment must name a detector, and only those of earlier sweeps are left.
      detectors = curves.values().stream().map(CurveData::detector).toList();
    }
    return new CaseJson(
        new CaseData(experiment.withDetectors(detectors), List.copyOf(curves.values())),
        channelHashes,
        unknown);
  }

  /** Whether what was merged lacks counts that the folder held. */
  boolean dropsCounts() {
    return !outdated.isEmpty();
  }
}
