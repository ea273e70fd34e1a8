package mimosim.cli;

import mimosim.cli.internal.command.MimosimCommand;
import mimosim.simulation.internal.schedule.Workers;

/** The {@code mimosim} command. Its interface is the command line, not this class. */
public final class Main {
  private Main() {}

  /** Runs the command and exits with its status. */
  public static void main(String[] args) {
    MimosimCommand.runAndExit(args, Workers::local);
  }
}
