package mimosim.simulation.internal.model;

import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A plug-in, and how to run it.
 *
 * @param path absolute
 * @param python the interpreter; null for the active environment's
 * @param timeout for one call
 */
public record PluginFile(String path, @Nullable String python, Duration timeout)
    implements Serializable {
  /** Names a plug-in by any path to it. */
  public static PluginFile of(Path file, @Nullable String python, Duration timeout) {
    return new PluginFile(file.toAbsolutePath().normalize().toString(), python, timeout);
  }
}
