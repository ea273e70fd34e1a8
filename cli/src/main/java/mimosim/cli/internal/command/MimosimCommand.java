package mimosim.cli.internal.command;

import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.plugins.internal.Faults;
import mimosim.simulation.internal.schedule.Workers;
import mimosim.simulation.internal.store.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** {@code mimosim}: finds the subcommand, and turns whatever goes wrong into a message. */
@Command(
    name = "mimosim",
    description = "Simulates the bit error rate of MIMO detectors.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    subcommands = {
      SweepCommand.class,
      SolveCommand.class,
      GenerateCommand.class,
      ListCommand.class,
      PlotCommand.class,
      CompareCommand.class,
      CheckCommand.class,
      ExportCommand.class,
      ReproduceCommand.class,
      CompletionCommand.class
    },
    footer = {
      "",
      "Start with:  mimosim sweep --rx 4 --tx 6 --snr 0:2:10 --detector ml --detector mmse",
      "Exit status: 0 done, 1 failure while running, 2 bad usage or input, 130 interrupted."
    },
    versionProvider = MimosimCommand.VersionLine.class)
public final class MimosimCommand {
  /** The bits of a POSIX file mode that give the file's type, and two of the types. */
  private static final int FILE_TYPE = 0xf000;

  private static final int PIPE = 0x1000;
  private static final int SOCKET = 0xc000;

  /** What a sweep runs on, given the number of threads. */
  final IntFunction<Workers> workers;

  final Supplier<ProgressView> progress;

  private MimosimCommand(IntFunction<Workers> workers, Supplier<ProgressView> progress) {
    this.workers = workers;
    this.progress = progress;
  }

  /** Runs the command, with any sweep on the given workers, and exits with its status. */
  public static void runAndExit(String[] args, IntFunction<Workers> workers) {
    Shutdown.exitAfter(() -> run(args, workers));
  }

  /** Runs the command on the standard streams, and leaves it to the caller to end the program. */
  public static int run(String[] args, IntFunction<Workers> workers) {
    System.setProperty("java.awt.headless", "true");
    PrintWriter out = writer(System.out);
    // What a plug-in prints must not get among the results.
    System.setOut(System.err);
    return run(args, workers, out, writer(System.err));
  }

  /** Runs the command, and returns its status. */
  public static int run(
      String[] args, IntFunction<Workers> workers, PrintWriter out, PrintWriter err) {
    return run(args, workers, out, err, () -> new ProgressLine(err, Terminal.isStandardError()));
  }

  /** Runs the command for another program, which shows a sweep's progress in its own way. */
  public static int run(
      String[] args,
      IntFunction<Workers> workers,
      PrintWriter out,
      PrintWriter err,
      Supplier<ProgressView> progress) {
    CommandLine command =
        new CommandLine(new MimosimCommand(workers, progress))
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((e, ignored) -> badUsage(e, err))
            .setExecutionExceptionHandler((e, line, parsed) -> report(e, err));
    try {
      int status = command.execute(args);
      if (out.checkError() && status == ExitStatus.DONE) {
        err.println("mimosim: cannot write to standard output");
        return ExitStatus.FAILED;
      }
      return status;
    } catch (OutOfMemoryError | LinkageError e) {
      return report(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static PrintWriter writer(PrintStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8) {
      @Override
      public boolean checkError() {
        return (super.checkError() || stream.checkError()) && !isPipe();
      }
    };
  }

  /** A write to a pipe fails when its reader has had enough, as head does, which is no fault. */
  private static boolean isPipe() {
    try {
      int type = (int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE;
      return type == PIPE || type == SOCKET;
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException unknown) {
      return false;
    }
  }

  private static int badUsage(ParameterException e, PrintWriter err) {
    CommandLine command = e.getCommandLine();
    String message = e.getMessage();
    if (e instanceof UnmatchedArgumentException unmatched) {
      message = unknownArgument(unmatched.getUnmatched().get(0), command);
    } else if (e instanceof CommandLine.OverwrittenOptionException twice) {
      message =
          ((CommandLine.Model.OptionSpec) twice.getOverwritten()).longestName()
              + " is given twice; keep one.";
    } else if (command.getParent() == null) {
      command.usage(err);
      return ExitStatus.BAD_INPUT;
    }
    err.println("mimosim: " + message);
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.BAD_INPUT;
  }

  private static String unknownArgument(String typed, CommandLine command) {
    if (typed.startsWith("-")) {
      List<String> flags =
          command.getCommandSpec().options().stream().map(option -> option.longestName()).toList();
      return Names.unknown("flag", typed.split("=", 2)[0], flags).getMessage();
    }
    if (command.getParent() == null) {
      return Names.unknown("command", typed, List.copyOf(command.getSubcommands().keySet()))
          .getMessage();
    }
    return "unexpected argument "
        + Names.quote(typed)
        + ". A flag takes one value; repeat the flag for more.";
  }

  /** Says what went wrong, and returns the status for it. */
  public static int report(Throwable thrown, PrintWriter err) {
    if (Thread.currentThread().isInterrupted()) {
      return ExitStatus.INTERRUPTED;
    }
    boolean explained =
        thrown instanceof InvalidInputException || thrown instanceof UncheckedIOException;
    err.println("mimosim: " + (explained ? thrown.getMessage() : Faults.describe(thrown)));
    return thrown instanceof InvalidInputException ? ExitStatus.BAD_INPUT : ExitStatus.FAILED;
  }

  static final class VersionLine implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"mimosim " + Version.current()};
    }
  }
}
