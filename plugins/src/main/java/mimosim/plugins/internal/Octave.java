package mimosim.plugins.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import mimosim.detector.InvalidInputException;

/** Starts GNU Octave, for plug-ins in the MATLAB language. */
record Octave(String program) implements Interpreter {
  private static final String VARIABLE = "OCTAVE_EXECUTABLE";
  private static final String FIX =
      "; install GNU Octave, as with 'apt install octave' or 'brew install octave', or name its"
          + " program in the environment variable "
          + VARIABLE;
  private static final List<String> MODULES =
      List.of("mimosim_worker.m", "mimosim_plugin.m", "mimosim_answer.m", "mimosim_json.m");

  /** The keeper's status if there is no such program. */
  private static final int NOT_FOUND = 127;

  /** The one that the environment names, or else the one on the path. */
  static Octave active() {
    String named = System.getenv(VARIABLE);
    return new Octave(named == null || named.isEmpty() ? "octave" : named);
  }

  @Override
  public String name() {
    return "Octave";
  }

  /** The keeper reads the modules from its standard input, each as a name and a text. */
  @Override
  public Process start() {
    if (File.separatorChar == '\\') {
      throw new InvalidInputException(".m plug-ins need Linux or macOS; on Windows, use WSL");
    }
    StringBuilder modules = new StringBuilder();
    for (String module : MODULES) {
      modules.append(module).append('\0').append(Interpreter.source(module)).append('\0');
    }
    try {
      return Interpreter.start(
          modules.append('\0').toString(),
          "bash",
          "-c",
          Interpreter.source("mimosim_keeper.sh"),
          "mimosim",
          program);
    } catch (IOException e) {
      throw new InvalidInputException("cannot run bash, which starts Octave; install it");
    }
  }

  @Override
  public InvalidInputException unfit(int status) {
    return new InvalidInputException(
        (status == NOT_FOUND
                ? "cannot run " + program
                : program + " ended with status " + status + " before it loaded the plug-in")
            + FIX);
  }

  @Override
  public List<Path> files(Path plugin, JsonNode description) {
    return MatlabFiles.of(plugin);
  }

  @Override
  public List<String> warnings(Path plugin, List<String> complex) {
    return ComplexComparisons.lines(plugin, complex).stream()
        .map(
            line ->
                plugin.getFileName()
                    + ", line "
                    + line
                    + ", may compare complex numbers. Octave goes by their magnitudes, where MATLAB"
                    + " takes their real parts; write real(x) > 0, say.")
        .toList();
  }

  @Override
  public int firstIndex() {
    return 1;
  }

  @Override
  public String realFormAdvice() {
    return "write a function of (A, y, lower, upper, noise_std) with the line '% mimosim: solve'";
  }
}
