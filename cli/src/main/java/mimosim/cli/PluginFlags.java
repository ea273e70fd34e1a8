package mimosim.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags that load plug-ins, for every command that takes a detector. */
@Command
final class PluginFlags {
  @Option(
      names = "--plugin",
      paramLabel = "FILE",
      description = "A .java, .jar or .py file with a detector of your own; repeat it for more.")
  @Nullable List<String> plugin;

  @Option(
      names = "--python",
      paramLabel = "PATH",
      description = "Interpreter for .py plug-ins (default: the active environment's).")
  @Nullable String python;

  @Option(
      names = "--plugin-timeout",
      paramLabel = "TIME",
      description =
          "The longest that one call of a plug-in may take, such as 30s or 10m (default 60s).")
  @Nullable String pluginTimeout;
}
