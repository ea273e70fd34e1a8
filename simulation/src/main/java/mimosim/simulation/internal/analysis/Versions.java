package mimosim.simulation.internal.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import mimosim.simulation.internal.model.CurveData;
import mimosim.simulation.internal.model.Identity;
import mimosim.simulation.internal.model.Parameter;
import mimosim.simulation.internal.settings.Settings;

/**
 * Tells apart curves that have one name and one title, but not one {@link Identity}: those of two
 * versions of a plug-in, say.
 */
final class Versions {
  /** They change how a rate is measured or shown, and not what it is the rate of. */
  private static final Set<Parameter> IMMATERIAL =
      Set.of(Parameter.of(Settings.SEED), Parameter.of(Settings.SNR_TYPE));

  private final IdentityHashMap<CurveData, String> numbers = new IdentityHashMap<>();
  private final IdentityHashMap<CurveData, String> withinFolders = new IdentityHashMap<>();

  Versions(List<Entry> entries, Set<Parameter> varied, Function<Entry, String> title) {
    Set<Parameter> free = new HashSet<>(varied);
    free.addAll(IMMATERIAL);
    entries.stream()
        .collect(
            Collectors.groupingBy(
                entry -> List.of(title.apply(entry), entry.curve().detector().without(varied))))
        .values()
        .forEach(namesakes -> number(namesakes, free));
  }

  private void number(List<Entry> namesakes, Set<Parameter> free) {
    List<Set<Identity>> versions = new ArrayList<>();
    IdentityHashMap<CurveData, String> found = new IdentityHashMap<>();
    Map<String, Set<Integer>> byFolder = new HashMap<>();
    for (Entry entry : namesakes) {
      Identity identity = Identity.ofCurve(entry.experiment(), entry.curve().detector(), free);
      int number = 0;
      while (number < versions.size()
          && !versions.get(number).stream().allMatch(identity::matches)) {
        number++;
      }
      if (number == versions.size()) {
        versions.add(new HashSet<>());
      }
      versions.get(number).add(identity);
      found.put(entry.curve(), "version " + (number + 1));
      byFolder.computeIfAbsent(entry.folder(), unused -> new HashSet<>()).add(number);
    }
    if (versions.size() > 1) {
      numbers.putAll(found);
    }
    if (byFolder.values().stream().anyMatch(held -> held.size() > 1)) {
      withinFolders.putAll(found);
    }
  }

  /** Such as "version 2"; empty if there is only one. */
  String of(Entry entry) {
    return numbers.getOrDefault(entry.curve(), "");
  }

  /** Such as "version 2"; empty if the names of the folders are enough. */
  String ofFolder(Entry entry) {
    return withinFolders.getOrDefault(entry.curve(), "");
  }
}
