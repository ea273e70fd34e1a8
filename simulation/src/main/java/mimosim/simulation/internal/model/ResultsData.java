package mimosim.simulation.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What has been counted, as plain values.
 *
 * @param cases one for each combination of varied settings, or just one
 * @param asked the last sweep was of the first so many
 * @param finished whether that sweep ran to its end
 */
public record ResultsData(List<CaseData> cases, int asked, boolean finished) {
  /** What a sweep was asked for. */
  public static ResultsData asked(List<Snapshot> cases) {
    return new ResultsData(
        cases.stream().map(Snapshot::asked).toList(),
        cases.size(),
        cases.stream().allMatch(Snapshot::finished));
  }

  /** That of a sweep that was stopped before it had begun. */
  public static ResultsData nothingOf(List<ExperimentData> experiments) {
    List<CaseData> cases = new ArrayList<>();
    for (ExperimentData one : experiments) {
      cases.add(new CaseData(one, one.detectors().stream().map(Reusable.NOTHING::curve).toList()));
    }
    return new ResultsData(cases, cases.size(), false);
  }

  /** The cases of the last sweep. */
  public List<ExperimentData> experiments() {
    return cases.stream().limit(asked).map(CaseData::experiment).toList();
  }

  /** What is varied. */
  public List<Axis> axes() {
    return cases.get(0).experiment().axes();
  }

  /**
   * A warning for each detector whose points do not form curves, as an earlier release let them get
   * into one folder.
   */
  public List<String> mixedCurves() {
    Set<Parameter> varied = Axis.parameters(axes());
    Map<String, Map<Identity, String>> met = new HashMap<>();
    Map<String, String> warnings = new LinkedHashMap<>();
    for (CaseData one : cases) {
      for (CurveData curve : one.curves()) {
        String family = curve.detector().without(varied);
        String name = one.experiment().nameOf(curve.detector());
        Identity identity = Identity.ofCurve(one.experiment(), curve.detector(), varied);
        Map<Identity, String> others = met.computeIfAbsent(family, unused -> new LinkedHashMap<>());
        if (!curve.points().isEmpty() && others.putIfAbsent(identity, name) == null) {
          mixture(others, identity, name)
              .ifPresent(warning -> warnings.putIfAbsent(family, warning));
        }
      }
    }
    return List.copyOf(warnings.values());
  }

  /** The warning for a curve, if it differs from one of some named others. */
  private static Optional<String> mixture(
      Map<Identity, String> others, Identity identity, String name) {
    for (Map.Entry<Identity, String> other : others.entrySet()) {
      List<String> differences = other.getKey().differences(identity);
      if (!differences.isEmpty()) {
        return Optional.of(
            "these results mix points that do not belong together: "
                + other.getValue()
                + " differs from "
                + name
                + ", as "
                + differences.get(0)
                + ". plot and compare keep them apart. For one curve, run all values again into a"
                + " new folder.");
      }
    }
    return Optional.empty();
  }
}
