package mimosim.cli.internal.command;

import java.io.PrintWriter;
import java.util.Locale;
import mimosim.simulation.internal.model.ProgressData;
import mimosim.simulation.internal.settings.Durations;

/** Shows progress: one line redrawn on a terminal, otherwise plain lines, ever rarer. */
final class ProgressLine implements ProgressView {
  private static final String ERASE = "\r\033[K";
  private static final String UNKNOWN = "time remaining not yet known";
  private static final double LONGEST_PAUSE_SECONDS = 60;

  private final PrintWriter err;
  private final boolean terminal;
  private final long start = System.nanoTime();
  private double nextLineSeconds = 1;
  private double nextCountSeconds;

  ProgressLine(PrintWriter err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  @Override
  public void show(ProgressData progress) {
    show(
        String.format(
            Locale.ROOT,
            "%d/%d points, %,d vectors, %s elapsed, %s",
            progress.finishedPoints(),
            progress.points(),
            progress.vectors(),
            Durations.format(elapsed()),
            progress.describeTimeLeft().map(time -> time + " remaining").orElse(UNKNOWN)));
  }

  @Override
  public void show(long done, long total, String things) {
    if (elapsed() >= nextCountSeconds) {
      nextCountSeconds = elapsed() + 0.1;
      show(
          String.format(
              Locale.ROOT,
              "%,d of %,d %s, %s elapsed",
              done,
              total,
              things,
              Durations.format(elapsed())));
    }
  }

  private double elapsed() {
    return (double) (System.nanoTime() - start) / 1e9;
  }

  private void show(String line) {
    double elapsed = elapsed();
    if (terminal) {
      err.print(ERASE + line);
      err.flush();
    } else if (elapsed >= nextLineSeconds) {
      err.println(line);
      nextLineSeconds = elapsed + Math.min(LONGEST_PAUSE_SECONDS, 2 + elapsed / 4);
    }
  }

  @Override
  public void note(String message) {
    err.println((terminal ? ERASE : "") + "mimosim: " + message);
  }

  @Override
  public void close() {
    if (terminal) {
      err.print(ERASE);
      err.flush();
    }
  }
}
