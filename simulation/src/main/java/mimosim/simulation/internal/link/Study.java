package mimosim.simulation.internal.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import mimosim.detector.internal.spec.Specs;
import mimosim.plugins.internal.Registry;
import mimosim.simulation.internal.model.Axis;
import mimosim.simulation.internal.model.DetectorData;
import mimosim.simulation.internal.model.ExperimentData;

/**
 * All that one sweep runs: the {@link Models} of each case. A plain sweep is a study of one case.
 * Curves are numbered through the cases in order.
 */
public final class Study {
  /** One curve: a case, and a detector's place in it. */
  public record Member(Models models, int detector) {
    /** The detector. */
    public DetectorData detectorData() {
      return models.experiment().detectors().get(detector);
    }
  }

  private final List<Models> cases;
  private final List<Member> curves = new ArrayList<>();
  private final Map<String, LongAdder> practice = new ConcurrentHashMap<>();

  /** Takes at least one case. */
  public Study(List<Models> cases) {
    this.cases = List.copyOf(cases);
    for (Models models : cases) {
      IntStream.range(0, models.experiment().detectors().size())
          .forEach(detector -> curves.add(new Member(models, detector)));
    }
  }

  /** Loads the plug-ins and files that stored cases name, which must be as they were. */
  public static Study reload(List<ExperimentData> experiments) {
    Registry registry = Registry.of(experiments.get(0).plugins());
    return new Study(experiments.stream().map(one -> Models.reload(one, registry)).toList());
  }

  /** The cases. */
  public List<Models> cases() {
    return cases;
  }

  /** Their experiments. */
  public List<ExperimentData> experiments() {
    return cases.stream().map(Models::experiment).toList();
  }

  /** Has each case work out what is known of its channel, which may take long. Returns itself. */
  public Study hashFirstChannels() {
    for (int i = 0; i < cases.size() && !Thread.currentThread().isInterrupted(); i++) {
      cases.get(i).channelHashes();
    }
    return this;
  }

  /** What it varies. */
  public List<Axis> axes() {
    return cases.get(0).experiment().axes();
  }

  /** The curves, by their numbers. */
  public List<Member> curves() {
    return curves;
  }

  /** The nanoseconds for which this Java has run a curve's detector, with any options or case. */
  public LongAdder practice(int curve) {
    DetectorData detector = curves.get(curve).detectorData();
    String spec = detector.spec();
    return practice.computeIfAbsent(
        spec == null ? detector.label() : Specs.name(spec), unused -> new LongAdder());
  }
}
