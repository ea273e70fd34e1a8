package mimosim.cli.internal.command;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import mimosim.plugins.internal.Registry;
import mimosim.simulation.internal.sweep.ExperimentDraft;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A subcommand: results go to {@link #out}, progress and messages to {@link #err}. */
abstract class Subcommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  final CommandSpec spec() {
    return requireNonNull(spec);
  }

  /** The built-in detectors and channels, and those of the plug-ins that the flags name. */
  final Registry registry() {
    Registry registry = ExperimentDraft.registry(SettingFlags.given(spec(), null));
    registry.notices().forEach(this::notice);
    return registry;
  }

  final ProgressView progress() {
    return ((MimosimCommand) spec().root().userObject()).progress.get();
  }

  final PrintWriter out() {
    return spec().commandLine().getOut();
  }

  final void notice(String message) {
    err().println("mimosim: " + message);
  }

  final PrintWriter err() {
    return spec().commandLine().getErr();
  }
}
