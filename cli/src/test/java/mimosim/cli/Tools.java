package mimosim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Other programs that tests need. */
final class Tools {
  private static @Nullable Path python;

  private Tools() {}

  /** A Python with the packages of {@code .ci/requirements.txt}, set up on first use. */
  static synchronized Path python() throws IOException, InterruptedException {
    if (python == null) {
      Path home = Path.of("../target/venv").toAbsolutePath().normalize();
      Path wanted = Path.of("../.ci/requirements.txt");
      Path installed = home.resolve("requirements.txt");
      Files.createDirectories(home);
      // Tests run in two processes.
      try (FileChannel lock =
          FileChannel.open(
              home.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        lock.lock();
        if (!Files.exists(installed) || Files.mismatch(wanted, installed) >= 0) {
          run("python3", "-m", "venv", home);
          run(home.resolve("bin/python"), "-m", "pip", "install", "--quiet", "-r", wanted);
          Files.copy(wanted, installed, StandardCopyOption.REPLACE_EXISTING);
        }
      }
      python = home.resolve("bin/python");
    }
    return python;
  }

  /** Runs a program that must succeed, and returns its output. */
  static String run(Object... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  /** The command in a process of its own, with its output in the given file. */
  static ProcessBuilder mimosim(Path log, Object... args) {
    List<String> command =
        new ArrayList<>(
            List.of(
                java(),
                "-XX:+UseSerialGC",
                // These runs are short, and the second compiler would only take a core from them.
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    command.addAll(List.of(Run.words(args)));
    return new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
  }

  static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** Waits for something that another process does; the test's timeout ends a wait in vain. */
  static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(20);
    }
  }
}
