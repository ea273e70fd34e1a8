package mimosim.simulation.internal.plugin;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import mimosim.detector.InvalidInputException;

/** Finds and starts Python. */
public final class Interpreter {
  private static final String FIX = "; name another interpreter with --python";

  /** Linux ends a worker when the thread that started it ends, so one lasting thread starts all. */
  private static final Executor STARTER = Executors.newSingleThreadExecutor(Interpreter::daemon);

  private Interpreter() {}

  static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "mimosim-python");
    thread.setDaemon(true);
    return thread;
  }

  /** The interpreter of the active virtual or conda environment, or else the one on the path. */
  public static String active() {
    for (String variable : List.of("VIRTUAL_ENV", "CONDA_PREFIX")) {
      String home = System.getenv(variable);
      for (String place : List.of("bin/python", "Scripts/python.exe", "python.exe")) {
        if (home != null && !home.isEmpty() && Files.isExecutable(Path.of(home, place))) {
          return Path.of(home, place).toString();
        }
      }
    }
    return File.separatorChar == '\\' ? "python" : "python3";
  }

  /** Starts an interpreter on the worker's source, which it reads from its standard input. */
  static Process start(String python) {
    // The working folder is taken off the path, so that no file in it can stand in for NumPy.
    String bootstrap =
        "import sys\nsys.path[:] = [p for p in sys.path if p]\n"
            + "try: import numpy\nexcept ImportError: sys.exit("
            + PythonWorker.NO_NUMPY
            + ")\n"
            + "exec(compile(sys.stdin.buffer.read(%d), '<mimosim>', 'exec'))";
    try (InputStream in = requireNonNull(Interpreter.class.getResourceAsStream("worker.py"))) {
      byte[] source = in.readAllBytes();
      ProcessBuilder builder =
          new ProcessBuilder(python, "-c", String.format(Locale.ROOT, bootstrap, source.length))
              .redirectError(ProcessBuilder.Redirect.INHERIT);
      // There is a worker per core already.
      for (String variable :
          List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")) {
        builder.environment().putIfAbsent(variable, "1");
      }
      FutureTask<Process> starting = new FutureTask<>(builder::start);
      STARTER.execute(starting);
      Process process = await(starting, python);
      try {
        process.getOutputStream().write(source);
        process.getOutputStream().flush();
      } catch (IOException ended) {
        // The caller finds that it has ended, and says why.
        process.getOutputStream().close();
      }
      return process;
    } catch (IOException e) {
      throw new InvalidInputException(
          python + " ended at once, so it is no working Python 3" + FIX);
    }
  }

  private static Process await(FutureTask<Process> starting, String python) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return starting.get();
        } catch (InterruptedException e) {
          // The process must reach its owner, who alone can end it.
          interrupted = true;
        } catch (ExecutionException e) {
          throw new InvalidInputException(
              "cannot run " + python + "; install Python 3, or name it with --python");
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** The complaint about an interpreter that ended before it greeted us. */
  static InvalidInputException unfit(String python, int status) {
    return new InvalidInputException(
        status == PythonWorker.NO_NUMPY
            ? python
                + " has no NumPy; run '"
                + python
                + " -m pip install numpy', or name another interpreter with --python"
            : python + " ended with status " + status + ", so it is no working Python 3" + FIX);
  }
}
