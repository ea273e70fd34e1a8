package mimosim.cli;

import java.io.PrintWriter;
import java.util.Locale;
import mimosim.simulation.Progress;

/** Shows a sweep's progress: one line redrawn on a terminal, otherwise plain lines, ever rarer. */
final class ProgressLine implements AutoCloseable {
  private static final String ERASE = "\r\033[K";
  private static final double LONGEST_PAUSE_SECONDS = 60;

  private final PrintWriter err;
  private final boolean terminal;
  private final long start = System.nanoTime();
  private double nextLineSeconds = 1;

  ProgressLine(PrintWriter err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  void show(Progress progress) {
    double elapsed = (double) (System.nanoTime() - start) / 1e9;
    String line =
        String.format(
            Locale.ROOT,
            "%d/%d points, %,d vectors, %s elapsed, about %s remaining",
            progress.finishedPoints(),
            progress.points(),
            progress.vectors(),
            duration((long) elapsed),
            duration(progress.remaining().toSeconds() + 1));
    if (terminal) {
      err.print(ERASE + line);
      err.flush();
    } else if (elapsed >= nextLineSeconds) {
      err.println(line);
      nextLineSeconds = elapsed + Math.min(LONGEST_PAUSE_SECONDS, 2 + elapsed / 4);
    }
  }

  /** Prints a message on a line of its own. */
  void note(String message) {
    err.println((terminal ? ERASE : "") + "mimosim: " + message);
  }

  static String duration(long seconds) {
    if (seconds < 120) {
      return seconds + " s";
    }
    if (seconds < 2 * 3600) {
      return seconds / 60 + " min";
    }
    return seconds < 48 * 3600
        ? seconds / 3600 + " h " + seconds % 3600 / 60 + " min"
        : seconds / 86_400 + " days";
  }

  @Override
  public void close() {
    if (terminal) {
      err.print(ERASE);
      err.flush();
    }
  }
}
