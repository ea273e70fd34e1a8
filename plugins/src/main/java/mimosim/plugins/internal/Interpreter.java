package mimosim.plugins.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import mimosim.detector.InvalidInputException;

/** All that differs between the languages whose plug-ins run in a {@link Worker}. */
interface Interpreter {
  /** Its name in messages. */
  String name();

  /** Starts a worker under a keeper, which ends whatever the plug-in starts. */
  Process start();

  /** The complaint about an interpreter that ended before it greeted us. */
  InvalidInputException unfit(int status);

  /** The files that a plug-in consists of, given what its worker says of it. */
  List<Path> files(Path plugin, JsonNode description);

  /** The index of an array's first entry. */
  int firstIndex();

  /** What looks wrong in a plug-in's source, given the names of its complex parameters. */
  default List<String> warnings(Path plugin, List<String> complex) {
    return List.of();
  }

  /** What to do so that a plug-in takes real problems. */
  String realFormAdvice();

  /** Runs a command whose prints go to our standard error, and hands it the worker's source. */
  static Process start(String source, String... command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    // There is a worker per core already.
    for (String variable : List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")) {
      builder.environment().putIfAbsent(variable, "1");
    }
    Process process = builder.start();
    try {
      process.getOutputStream().write(source.getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
    } catch (IOException ended) {
      // The caller finds that it has ended, and says why.
    }
    return process;
  }

  /** One of the workers' source files. */
  static String source(String name) {
    try (InputStream in = requireNonNull(Interpreter.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
