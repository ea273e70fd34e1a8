package mimosim.detector;

/**
 * Decides which point of a problem's box was sent.
 *
 * <p>Each worker thread has its own instance, so a detector may keep scratch space. Its answer must
 * depend on the problem alone, or counts would depend on how the work was shared out; take any
 * randomness from {@link Problem#seed()}.
 */
@FunctionalInterface
public interface Detector {
  /** Returns a point of the box, with what is known about it. */
  Detection detect(Problem problem);

  /**
   * Refuses a kind of problem that this detector cannot take. Called before any work starts.
   *
   * @throws InvalidInputException naming the cause and the fix
   */
  default void validate(Problem problem) {}
}
