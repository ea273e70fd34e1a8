package mimosim.cli.internal.paper;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import mimosim.plugins.internal.Registry;

/**
 * The settings of a reproduction.
 *
 * @param extras the specs of further solvers for Tables 3 to 6
 * @param warmUp how long each solver runs on other instances of a case before it is timed
 */
public record PaperSettings(
    int instances,
    long seed,
    Registry registry,
    List<String> extras,
    Duration warmUp,
    Consumer<String> progress) {
  List<Scenario.Instance> draw(Scenario scenario) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    // Each case gets instances of its own, so that its sampling error is independent of the
    // others'.
    return scenario.draw(31 * seed + scenario.name().hashCode(), instances);
  }
}
