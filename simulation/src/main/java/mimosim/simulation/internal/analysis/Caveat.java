package mimosim.simulation.internal.analysis;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a reader should know about a point, the gravest first. */
public enum Caveat {
  UNPROVEN("∗", "has unproven decisions", "unproven decisions"),
  UNFINISHED("†", "unfinished", "an unfinished point"),
  UNTRUSTED("?", "not to be trusted", "an estimate that is not to be trusted"),
  THIN("!", "from a handful of errors", "a handful of errors"),
  COLD("~", "time includes warming up", "a time that includes warming up"),
  /** Its sign is its marker, filled. */
  ESTIMATED("", "filled: estimated, not counted", "an estimated point");

  /** What to say wherever a time is marked as cold. */
  public static final String COLD_ADVICE =
      "times marked ~ include warming up; run the sweep again with --timing 0.1s, which keeps its"
          + " counts";

  /** What to say under every table with a cooled point. */
  public static final String FLOORS =
      "Cooling does not exclude an error floor below about 1e-5, unless it comes from the extreme"
          + " channels or symbols that are searched, down to 1e-12.";

  private final String sign;
  private final String meaning;
  private final String basis;

  Caveat(String sign, String meaning, String basis) {
    this.sign = sign;
    this.meaning = meaning;
    this.basis = basis;
  }

  /** Those of one quantity of some points, in order. */
  static List<Caveat> of(Metric metric, Sample... samples) {
    return Stream.of(values())
        .filter(caveat -> Stream.of(samples).anyMatch(sample -> caveat.holds(metric, sample)))
        .toList();
  }

  private boolean holds(Metric metric, Sample sample) {
    return switch (this) {
      case UNPROVEN -> sample.rates().unproven() > 0;
      case UNFINISHED -> !sample.point().isComplete();
      case UNTRUSTED -> metric.isRate() && !sample.rates().trusted();
      // A rate has its bar to say so.
      case THIN -> metric.hasTarget() && sample.isThin();
      case COLD -> metric.equals(Metric.TIME) && !sample.rates().cost().warm();
      case ESTIMATED -> metric.isRate() && sample.point().isEstimated();
    };
  }

  /** What stands beside the point in a figure. */
  public String sign() {
    return sign;
  }

  /** Its entry in a figure's key. */
  public String key() {
    return (sign + " " + meaning).strip();
  }

  /** The remark on a number that is worked out from some points, which have these caveats. */
  static String remark(List<Caveat> caveats, Sample... samples) {
    return caveats.isEmpty()
        ? ""
        : caveats.stream()
            .map(caveat -> caveat.basis(samples))
            .collect(Collectors.joining(", and on ", "rests on ", ""));
  }

  private String basis(Sample... samples) {
    if (this != THIN) {
      return basis;
    }
    long fewest =
        Stream.of(samples)
            .filter(Sample::isThin)
            .mapToLong(sample -> sample.point().tally().frameErrors())
            .min()
            .orElseThrow();
    return fewest == 0
        ? "no errors"
        : basis
            + " ("
            + fewest
            + (samples[0].experiment().hasFrames() ? " wrong frame" : " wrong vector")
            + (fewest == 1 ? ")" : "s)");
  }
}
