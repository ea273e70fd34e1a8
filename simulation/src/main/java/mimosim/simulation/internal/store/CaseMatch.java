package mimosim.simulation.internal.store;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mimosim.detector.internal.spec.Specs;
import mimosim.simulation.internal.link.Models;
import mimosim.simulation.internal.link.Study;
import mimosim.simulation.internal.model.Axis;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Identity;
import mimosim.simulation.internal.model.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Finds the stored case, if any, for each case of a sweep. A sweep may add cases, and leave some
 * alone.
 */
final class CaseMatch {
  /** The options that a spec gains from its file. */
  private static final List<String> OF_CONTENT = List.of("k", "n", "size", "digest");

  /** The stored cases that the sweep does not run. */
  final List<CaseJson> others;

  private final Map<Models, CaseJson> found = new HashMap<>();
  private final List<Axis> storedAxes;
  private final Study study;

  CaseMatch(@Nullable ResultsJson stored, Study study) {
    this.study = study;
    others = new ArrayList<>(stored == null ? List.of() : stored.cases);
    storedAxes = stored == null ? study.axes() : stored.results.axes();
    // Two varied files may have the same content, so each first takes the case of its own name.
    match(one -> List.of(Identity.ofCase(one, Set.of()), one.place()));
    match(one -> Identity.ofCase(one, Set.of()));
  }

  private void match(Function<ExperimentData, Object> key) {
    if (others.isEmpty()) {
      return;
    }
    Map<Object, CaseJson> free = new HashMap<>();
    others.forEach(one -> free.putIfAbsent(key.apply(one.data().experiment()), one));
    Set<CaseJson> taken = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Models models : study.cases()) {
      CaseJson same =
          found.containsKey(models) ? null : free.remove(key.apply(models.experiment()));
      if (same != null) {
        found.put(models, same);
        taken.add(same);
      }
    }
    others.removeIf(taken::contains);
  }

  /** What is stored of one of the sweep's cases. */
  @Nullable CaseJson of(Models models) {
    return found.get(models);
  }

  /** Names what makes the results in a folder those of another study; empty if nothing does. */
  List<String> differences(Path folder) {
    String was = namesOfCases(storedAxes);
    String now = namesOfCases(study.axes());
    if (!was.equals(now)) {
      return List.of("of the settings it varies " + was + ", and this sweep varies " + now);
    }
    List<ExperimentData> stored = others.stream().map(one -> one.data().experiment()).toList();
    Map<String, List<ExperimentData>> byName =
        stored.stream().collect(Collectors.groupingBy(CaseMatch::name));
    Set<Parameter> varied = Axis.parameters(storedAxes);
    Set<Identity> added = new LinkedHashSet<>();
    for (Models models : study.cases()) {
      ExperimentData fresh = models.experiment();
      boolean isNew = !found.containsKey(models);
      for (ExperimentData former : byName.getOrDefault(name(fresh), List.of())) {
        if (former.place().equals(fresh.place()) || (isNew && isReplaced(former, fresh, folder))) {
          return Identity.ofCase(former, Set.of()).differences(Identity.ofCase(fresh, Set.of()));
        }
      }
      if (isNew) {
        added.add(Identity.ofCase(fresh, varied));
      }
    }
    return stored.stream()
        .map(former -> Identity.ofCase(former, varied))
        .distinct()
        .flatMap(former -> added.stream().map(former::differences))
        .filter(differences -> !differences.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static String namesOfCases(List<Axis> axes) {
    List<String> names =
        axes.stream().filter(axis -> !axis.isOfDetectors()).map(Axis::name).sorted().toList();
    return names.isEmpty() ? "none" : String.join(" and ", names);
  }

  /** A case's varied values, with only the last name of each file and nothing of its content. */
  private static String name(ExperimentData experiment) {
    return values(experiment)
        .map(
            value -> {
              Map<String, String> options =
                  Specs.options(Specs.mapPaths(value, CaseMatch::lastName));
              if (!Specs.paths(value).isEmpty()) {
                options.keySet().removeAll(OF_CONTENT);
              }
              return isPath(value) ? lastName(value) : Specs.of(Specs.name(value), options);
            })
        .collect(Collectors.joining("\n"));
  }

  /**
   * Whether a new case takes the place of a stored one of its name. It does if it has the same
   * files, or if the project has moved, so that the stored files lie farther from the folder.
   */
  private static boolean isReplaced(ExperimentData former, ExperimentData fresh, Path folder) {
    return paths(former).equals(paths(fresh)) || nearness(former, folder) < nearness(fresh, folder);
  }

  /** The number of leading characters that a case's files share with a folder. */
  private static int nearness(ExperimentData experiment, Path folder) {
    int most = 0;
    for (Path above = folder.toAbsolutePath().normalize();
        above != null;
        above = above.getParent()) {
      String start = above + File.separator;
      if (paths(experiment).stream().anyMatch(path -> path.startsWith(start))) {
        most = Math.max(most, start.length());
      }
    }
    return most;
  }

  private static List<String> paths(ExperimentData experiment) {
    return values(experiment)
        .flatMap(value -> isPath(value) ? Stream.of(value) : Specs.paths(value).stream())
        .toList();
  }

  private static Stream<String> values(ExperimentData experiment) {
    return experiment.axes().stream()
        .filter(axis -> !axis.isOfDetectors())
        .sorted(Comparator.comparing(Axis::name))
        .map(axis -> axis.value(experiment.settings()));
  }

  private static boolean isPath(String value) {
    return new File(value).isAbsolute();
  }

  private static String lastName(String path) {
    return new File(path).getName();
  }
}
