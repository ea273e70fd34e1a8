package mimosim.detector.internal.problem;

import mimosim.detector.Detection;
import mimosim.detector.SoftDetector;
import mimosim.detector.internal.text.Numbers;

/** The soft side of a {@link BatchDetector}: priors in, extrinsic LLRs out. N0 must be above 0. */
public interface SoftOutput {
  /** The built-in detectors that have one, for messages. */
  String BUILT_IN = "ml, exhaustive, zf, mmse, mmse-pic, kbest, ep, amp or oamp";

  /** That of a user's detector, whose answers are checked. */
  static SoftOutput of(SoftDetector detector) {
    return (problem, prior) -> {
      double[] llrs =
          Numbers.requireLlrs(
              detector.llrs(problem, prior.labels.ofPoints(), prior.llrs.clone()),
              prior.llrs.length);
      return new SoftDecision(Detection.of(prior.labels.decide(llrs)), llrs);
    };
  }

  /** Answers one vector. */
  SoftDecision detect(MimoProblem problem, Prior prior);

  /**
   * Answers the lanes in order, each on its own. The decisions get the work that a lane took, and
   * need not get its levels. If it throws, the lanes already added still stand.
   */
  default void detect(Batch batch, SoftBits bits, Decisions decisions) {
    batch.forEach(problem -> bits.add(detect(problem, bits.prior(decisions.count)), decisions));
  }

  /** Refuses a system that the detector takes for hard decisions only. */
  default void validate(MimoProblem problem) {}

  /** As {@link BatchDetector#takesWholeBatches}. */
  default boolean takesWholeBatches() {
    return false;
  }
}
