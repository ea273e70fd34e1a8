package mimosim.detector.internal.problem;

import java.util.Optional;
import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Problem;
import mimosim.detector.SoftDetector;
import org.jspecify.annotations.Nullable;

/**
 * The one way in which a sweep runs a detector: a batch in, its decisions out. A lane's decision
 * depends on that lane alone. The defaults take the lanes one by one, which is how a plain {@link
 * Detector} is adapted.
 */
public interface BatchDetector extends Detector, AutoCloseable {
  /** Those that {@linkplain #takesAnyPoints take any points}, for messages. */
  String ON_POINTS =
      "ml, exhaustive, a linear detector, mmse-sic, kbest, ep, or a script's detect function";

  /** Any detector, as one that takes batches. */
  static BatchDetector of(Detector detector) {
    if (detector instanceof BatchDetector batched) {
      return batched;
    }
    return of(detector, detector instanceof SoftDetector soft ? SoftOutput.of(soft) : null);
  }

  /** A detector of one vector at a time, with its soft side if it has one. */
  static BatchDetector of(Detector detector, @Nullable SoftOutput soft) {
    return new BatchDetector() {
      @Override
      public Optional<SoftOutput> soft() {
        return Optional.ofNullable(soft);
      }

      @Override
      public Detection detect(Problem problem) {
        return detector.detect(problem);
      }

      @Override
      public void validate(Problem problem) {
        detector.validate(problem);
      }
    };
  }

  /** Its soft output, if it has any. */
  default Optional<SoftOutput> soft() {
    return Optional.empty();
  }

  /** Whether it takes constellations that form no box, such as PSK. No other may be given one. */
  default boolean takesAnyPoints() {
    return false;
  }

  /**
   * Throws if it cannot take this kind of problem, for its constellation or else by {@link
   * #validate}.
   */
  default void admit(String name, Problem problem) {
    if (problem instanceof MimoProblem mimo && !mimo.constellation().isBox() && !takesAnyPoints()) {
      throw new InvalidInputException(
          "detector "
              + name
              + " needs symbols that form an integer box, and those of "
              + mimo.constellation()
              + " do not; take "
              + ON_POINTS);
    }
    validate(problem);
  }

  /** The number of lanes that suits a system. */
  default int lanes(int rx, int tx, Constellation constellation) {
    // Enough to draw side by side: as many as stay in the cache, or else as fit in 8 MB.
    int entries = rx * tx;
    return Math.min(
        Math.max(1, (1 << 19) / entries), Math.max(24, Math.min(128, (1 << 15) / entries)));
  }

  /** The same, where H stays the same for so many vectors. */
  default int lanes(int rx, int tx, Constellation constellation, int coherence) {
    return lanes(rx, tx, constellation);
  }

  /**
   * Whether a batch is a single call of a user's code. Its vectors then stand or fall together, and
   * its rounding may depend on their company, so it must get the same batches in every run.
   */
  default boolean takesWholeBatches() {
    return false;
  }

  /** Decides the lanes in order. If it throws, the decisions already added still stand. */
  default void detect(Batch batch, Decisions decisions) {
    batch.forEach(problem -> decisions.add(Answers.requireInBox(problem, detect(problem))));
  }

  /** Ends its thread or process, if it has one. Any thread may call it. */
  @Override
  default void close() {}
}
