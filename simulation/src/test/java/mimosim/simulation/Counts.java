package mimosim.simulation;

import java.util.List;

/** What must be the same in every run of an experiment. */
public final class Counts {
  private Counts() {}

  public static List<String> of(Results results) {
    return results.curves().stream().flatMap(curve -> of(curve).stream()).toList();
  }

  public static List<String> of(Curve curve) {
    return curve.points().stream()
        .map(
            p ->
                List.of(
                        p.snrDb(),
                        p.vectors(),
                        p.bitErrors(),
                        p.symbolErrors(),
                        p.vectorErrors(),
                        p.unproven(),
                        p.meanNodes(),
                        p.berLow(),
                        p.berHigh(),
                        p.stop())
                    .toString())
        .toList();
  }

  public static Point only(Experiment.Builder experiment) {
    return Sweep.of(experiment.build()).run().curves().get(0).points().get(0);
  }
}
