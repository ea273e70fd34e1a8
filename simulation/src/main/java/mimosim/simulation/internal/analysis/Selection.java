package mimosim.simulation.internal.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.simulation.internal.model.Axis;
import mimosim.simulation.internal.model.Parameter;
import mimosim.simulation.internal.settings.SnrPoints;
import mimosim.simulation.internal.settings.Variation;
import org.jspecify.annotations.Nullable;

/**
 * The curves and points that a user picked from some results, and the names that tell them apart.
 */
public final class Selection {
  public final ResultSets sets;

  final List<Entry> entries;

  /** Those of detectors, and those of the link on which the curves picked differ. */
  final List<Axis> axes;

  /** All curves of the cases picked. Names and looks go by these, so that they stay the same. */
  private final List<Entry> cases;

  /** Whether two folders have the same curve of the same system. */
  private final boolean twins;

  private final boolean oneSystem;
  private final boolean severalFolders;

  /** Per axis, what each of its values is called. */
  private final Map<Axis, Map<String, String>> captions = new HashMap<>();

  private final Versions versions;

  private Selection(ResultSets sets, List<Entry> cases, List<Entry> entries, List<Axis> all) {
    this.sets = sets;
    this.cases = cases;
    this.entries = entries;
    axes =
        all.stream()
            .filter(axis -> axis.isOfDetectors() || values(cases, axis).size() > 1)
            .toList();
    Set<Parameter> varied = Axis.parameters(all);
    axes.forEach(axis -> captions.put(axis, Captions.values(cases, axis, varied)));
    versions = new Versions(cases, varied, this::system);
    severalFolders = cases.stream().map(Entry::folder).distinct().count() > 1;
    oneSystem = cases.stream().map(this::system).distinct().count() <= 1;
    twins =
        cases.stream()
                .map(
                    entry ->
                        List.of(
                            entry.curve().label(),
                            system(entry),
                            axes.stream().map(axis -> caption(entry, axis)).toList()))
                .distinct()
                .count()
            < cases.size();
  }

  /** All that there is. */
  public static Selection of(ResultSets sets) {
    return of(sets, List.of(), List.of(), null);
  }

  /**
   * Picks some. What is empty or null picks all.
   *
   * @param where each as {@code tx=4,8}
   */
  public static Selection of(
      ResultSets sets, List<String> detectors, List<String> where, @Nullable String snr) {
    List<Entry> cases = sets.entries;
    for (String condition : where) {
      cases = where(sets, cases, condition);
    }
    List<Entry> picked = detectors.isEmpty() ? cases : named(cases, detectors, sets.axes);
    return new Selection(
        sets, cases, snr == null ? picked : at(picked, SnrPoints.parse(snr)), sets.axes);
  }

  private static List<Entry> where(ResultSets sets, List<Entry> entries, String condition) {
    Variation given = Variation.parse("where", condition);
    Axis axis = AxisNames.find(given.name(), sets, List.of());
    List<String> known = values(entries, axis);
    List<String> wanted =
        given.values().stream().map(value -> AxisNames.value(axis, value, known)).toList();
    return entries.stream()
        .filter(entry -> entry.value(axis).isEmpty() || wanted.contains(entry.value(axis)))
        .toList();
  }

  private static List<Entry> named(List<Entry> entries, List<String> names, List<Axis> axes) {
    Function<Entry, Stream<String>> namesOf =
        entry -> Stream.of(entry.detector(axes), entry.curve().label());
    List<String> known = entries.stream().flatMap(namesOf).distinct().toList();
    List<String> wanted =
        names.stream()
            .map(name -> Names.<String>find("detector", name, known, label -> label))
            .toList();
    return entries.stream()
        .filter(entry -> namesOf.apply(entry).anyMatch(wanted::contains))
        .toList();
  }

  private static List<Entry> at(List<Entry> entries, List<Double> wanted) {
    List<Double> known = snrValues(entries);
    for (double snr : wanted) {
      if (known.stream().noneMatch(other -> Math.abs(other - snr) < Sample.SAME_DB)) {
        throw new InvalidInputException(
            "no curve has a point at "
                + Captions.decibels(snr)
                + "; give --snr one of: "
                + known.stream()
                    .map(Captions::decibels)
                    .collect(Collectors.joining(", "))
                    .replace(" dB", ""));
      }
    }
    return entries.stream()
        .map(
            entry ->
                new Entry(
                    entry.folder(),
                    entry.experiment(),
                    entry.curve(),
                    entry.samples().stream()
                        .filter(sample -> wanted.stream().anyMatch(sample::isAt))
                        .toList()))
        .toList();
  }

  /** The same, with one more thing taken as varied, across folders or detectors. */
  Selection with(Axis axis) {
    return axes.contains(axis)
        ? this
        : new Selection(
            sets, cases, entries, Stream.concat(axes.stream(), Stream.of(axis)).toList());
  }

  /** The values that some curves have on an axis, in the order met. */
  static List<String> values(List<Entry> entries, Axis axis) {
    return entries.stream()
        .map(entry -> entry.value(axis))
        .filter(value -> !value.isEmpty())
        .distinct()
        .toList();
  }

  /** Each SNR at which there is a point, rising. */
  List<Double> snrValues() {
    return snrValues(entries);
  }

  private static List<Double> snrValues(List<Entry> entries) {
    List<Double> values = new ArrayList<>();
    entries.stream()
        .flatMap(entry -> entry.samples().stream())
        .sorted(Comparator.comparing(Sample::snrDb))
        .forEachOrdered(
            sample -> {
              if (values.isEmpty() || !sample.isAt(values.get(values.size() - 1))) {
                values.add(sample.snrDb());
              }
            });
    return values;
  }

  /** Whether any curve has points at several SNR values. */
  public boolean spansSnr() {
    return entries.stream().anyMatch(entry -> entry.samples().size() > 1);
  }

  /** Whether anything is varied. */
  public boolean isStudy() {
    return !axes.isEmpty();
  }

  /** What all curves have in common, if they are of one system but for the axes. */
  public String title() {
    return oneSystem && !cases.isEmpty() ? system(cases.get(0)) : "";
  }

  private String system(Entry entry) {
    return Captions.title(entry.experiment(), axes);
  }

  /** The detectors of the cases picked, less their varied options. */
  List<String> families() {
    return cases.stream().map(entry -> entry.detector(axes)).distinct().toList();
  }

  /** A curve's value on one of the axes, as it is shown. Only equal values are shown alike. */
  String caption(Entry entry, Axis axis) {
    return captions.getOrDefault(axis, Map.of()).getOrDefault(entry.value(axis), entry.value(axis));
  }

  /** A curve's values on the axes of the link but some, such as "tx=4, channel.rx=0.5". */
  String place(Entry entry, List<Axis> but) {
    return axes.stream()
        .filter(
            axis -> !axis.isOfDetectors() && !but.contains(axis) && !entry.value(axis).isEmpty())
        .map(axis -> axis.name() + "=" + caption(entry, axis))
        .collect(Collectors.joining(", "));
  }

  /** What keeps apart curves of one name. It is empty if they complete one another. */
  String origin(Entry entry) {
    return Captions.join(
        ", ", twins ? entry.folder() : oneSystem ? "" : system(entry), versions.of(entry));
  }

  /** A name for some curves of one origin, with their folders and version if those are needed. */
  String qualified(String label, List<Entry> members) {
    return origin(members.get(0)).isEmpty()
        ? label
        : label
            + " ("
            + Captions.join(
                ", ",
                severalFolders || versions.ofFolder(members.get(0)).isEmpty()
                    ? members.stream()
                        .map(Entry::folder)
                        .distinct()
                        .collect(Collectors.joining(", "))
                    : "",
                versions.ofFolder(members.get(0)))
            + ")";
  }

  /** The tables' curves. */
  List<ResultSets.Overlay> overlays() {
    return sets.overlays(
        cases.stream().map(entry -> qualified(entry.curve().label(), List.of(entry))).toList());
  }
}
