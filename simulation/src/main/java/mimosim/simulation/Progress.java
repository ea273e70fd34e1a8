package mimosim.simulation;

import java.time.Duration;
import mimosim.simulation.internal.engine.Outlook;

/** How far a running sweep has come. */
public final class Progress {
  private final Outlook outlook;

  Progress(Outlook outlook) {
    this.outlook = outlook;
  }

  /** The number of points that have ended. */
  public int finishedPoints() {
    return outlook.finishedPoints();
  }

  /** The number of points of all curves; it falls when a curve ends early. */
  public int points() {
    return outlook.points();
  }

  /** The number of vectors counted. */
  public long vectors() {
    return outlook.vectors();
  }

  /** An estimate of the time still needed, from the speeds and error rates so far. */
  public Duration remaining() {
    return Duration.ofMillis((long) (1000 * outlook.secondsLeft()));
  }
}
