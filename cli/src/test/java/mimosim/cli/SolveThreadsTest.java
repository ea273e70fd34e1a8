package mimosim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mimosim.cli.internal.command.MimosimCommand;
import mimosim.simulation.internal.schedule.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class SolveThreadsTest {
  @TempDir Path folder;

  /** More than wait in line at once, of mixed sizes, and some with no noise level. */
  private Path problems(boolean allWithNoise) throws IOException {
    Random random = new Random(1);
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < 300; i++) {
      int rx = 1 + random.nextInt(4);
      int tx = 1 + random.nextInt(5);
      lines.append(
          "{\"H_re\":%s,\"H_im\":%s,\"y_re\":%s,\"y_im\":%s,\"modulation\":\"16qam\"%s}\n"
              .formatted(
                  matrix(random, rx, tx),
                  matrix(random, rx, tx),
                  row(random, rx),
                  row(random, rx),
                  allWithNoise || i % 7 != 6 ? ",\"noise_var\":0.1" : ""));
    }
    return Files.writeString(folder.resolve("p.jsonl"), lines);
  }

  private static String matrix(Random random, int rows, int columns) {
    return IntStream.range(0, rows)
        .mapToObj(i -> row(random, columns))
        .collect(Collectors.joining(",", "[", "]"));
  }

  private static String row(Random random, int length) {
    return random.doubles(length, -2, 2).boxed().toList().toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ml", "ml:max-nodes=40", "kbest", "kbest --soft"})
  void answersAndNoticesAreThoseOfOneThread(String detector) throws IOException {
    Path file = problems(detector.contains("soft"));
    Run one = Run.of("solve", file, "--threads 1 --detector", detector).assertDone();
    Run three = Run.of("solve", file, "--threads 3 --detector", detector).assertDone();

    String seconds = "\"seconds\":[^,]*";
    assertThat(one.out().lines()).hasSize(300);
    assertThat(three.out().replaceAll(seconds, "")).isEqualTo(one.out().replaceAll(seconds, ""));
    assertThat(three.err()).isEqualTo(one.err());
  }

  @Test
  void aClosedPipeEndsTheWorkAtOnce() throws IOException {
    StringWriter written = new StringWriter();
    PrintWriter closing =
        new PrintWriter(written) {
          @Override
          public boolean checkError() {
            return written.toString().lines().count() >= 2;
          }
        };
    String[] args = Run.words("solve", problems(true), "--threads 3");

    int status =
        MimosimCommand.run(args, Workers::local, closing, new PrintWriter(new StringWriter()));

    assertThat(status).isEqualTo(1);
    assertThat(written.toString().lines()).hasSize(2);
  }

  @Test
  void aPlugInHasOneInstanceThatGetsTheProblemsInOrder() throws IOException {
    Path plugin =
        Files.writeString(
            folder.resolve("Tires.java"),
            """
            import mimosim.detector.*;

            public class Tires implements Detector {
              private int calls;

              public Detection detect(Problem problem) {
                if (++calls == 6) {
                  throw new IllegalStateException("tired");
                }
                return Detection.of(new int[problem.columns()]);
              }
            }
            """);

    Run run = Run.of("solve", problems(true), "--threads 3 --detector Tires --plugin", plugin);

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out().lines()).hasSize(5);
    assertThat(run.err()).contains("Tires failed on", "line 6", "tired");
  }

  @Test
  void noThreadsAreRefused() throws IOException {
    Run.of("solve", problems(true), "--threads 0").assertRefused("threads");
  }
}
