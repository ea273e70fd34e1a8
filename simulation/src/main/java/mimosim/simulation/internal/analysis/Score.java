package mimosim.simulation.internal.analysis;

import java.util.Collections;
import java.util.List;
import java.util.function.IntSupplier;
import mimosim.simulation.internal.stats.Contrast;

/**
 * What a curve is ranked by. Less is better, and NaN is not known.
 *
 * @param <S> its own type
 */
public interface Score<S> {
  /**
   * Its value. An end of the interval is infinite beyond what was simulated, and NaN if it has
   * none.
   */
  Metric.Reading reading();

  /** What a reader should know, the gravest first. */
  List<Caveat> caveats();

  /** That in words, or why there is no value. */
  String remark();

  /**
   * The gap or the ratio to another, with an interval that holds for so many comparisons at once.
   */
  Contrast against(S other, int comparisons);

  /** Whether it is shown to differ from another, as one of so many comparisons. */
  boolean differsFrom(S other, int comparisons);

  /** Whether it did better than another, on the frames that both saw if those are known. */
  boolean leads(S other);

  /** This with an interval that allows for its having been picked as the best of so many. */
  S bestOf(IntSupplier candidates);

  /** Whether it is good enough to be named the best. */
  default boolean isFirm() {
    return Collections.disjoint(caveats(), List.of(Caveat.THIN, Caveat.UNTRUSTED, Caveat.COLD));
  }
}
