package mimosim.simulation.internal.engine;

/** Puts into words what a detector threw. */
public final class Faults {
  private static final int MAX_FRAMES = 12;

  private Faults() {}

  /** The message, followed by the stack frames of the user's own code if there are any. */
  public static String describe(Throwable thrown) {
    if (thrown instanceof OutOfMemoryError) {
      return "out of memory. Use fewer threads, or give Java more, as with JAVA_OPTS=-Xmx8g.";
    }
    StackTraceElement[] frames = thrown.getStackTrace();
    int end = 0;
    for (int i = 0; i < Math.min(frames.length, MAX_FRAMES); i++) {
      if (!frames[i].getClassName().matches("(mimosim|java|jdk|picocli)\\..*")) {
        end = i + 1;
      }
    }
    StringBuilder text =
        new StringBuilder(
            end == 0 && thrown.getMessage() != null ? thrown.getMessage() : thrown.toString());
    for (int i = 0; i < end; i++) {
      text.append("\n    at ").append(frames[i]);
    }
    return text.toString();
  }
}
