package mimosim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs that are stopped early, or are short of memory, end in order. Each needs a Java of its own.
 */
@Tag("slow")
@Timeout(120)
class EndingTest {
  /** Setting it up takes minutes. */
  private static final String LARGE =
      "sweep --rx 1024 --tx 64 --channel kronecker --csi lmmse --detector mmse --snr 0 --vary"
          + " channel.rx=0.01:0.01:0.99 --out";

  @TempDir Path folder;

  private String log() throws IOException {
    return Files.readString(folder.resolve("log"));
  }

  @Test
  void theTimeLimitEndsTheSettingUp() throws Exception {
    Process process =
        Tools.mimosim(folder.resolve("log"), LARGE, folder.resolve("out"), "--time-limit 0.1s")
            .start();

    assertThat(process.waitFor()).isZero();
    assertThat(log()).contains("of 99 cases set up", "raise --time-limit");
  }

  @Test
  void aSignalEndsTheSettingUp() throws Exception {
    Process process = Tools.mimosim(folder.resolve("log"), LARGE, folder.resolve("out")).start();
    Tools.await(() -> log().contains("cases set up"));

    process.destroy();

    assertThat(process.waitFor()).isEqualTo(130);
    assertThat(log()).contains("interrupted while setting up");
  }

  @Test
  void aReaderThatHasHadEnoughIsNoFault() throws Exception {
    Process process =
        Tools.mimosim(folder.resolve("log"), "sweep --snr 0 --out", folder.resolve("out"))
            .redirectErrorStream(false)
            .redirectOutput(ProcessBuilder.Redirect.PIPE)
            .redirectError(folder.resolve("log").toFile())
            .start();
    process.getInputStream().close();

    assertThat(process.waitFor()).as(log()).isZero();
    assertThat(log()).contains("Saved").doesNotContain("standard output");
  }

  @ParameterizedTest
  @CsvSource({"1g, 0", "100m, 1"})
  void aLongCodeOverSeveralCasesFitsOrBlamesNoDetector(String heap, int status) throws Exception {
    ProcessBuilder sweep =
        Tools.mimosim(
            folder.resolve("log"),
            "sweep --tx 1 --snr 9 --detector mmse --max-frames 2 --threads 2 --vary rx=1,2,3,4",
            "--code ldpc:alist=" + staircase(64_800),
            "--out",
            folder.resolve("out"));
    sweep.command().add(1, "-Xmx" + heap);

    assertThat(sweep.start().waitFor()).as(log()).isEqualTo(status);
    assertThat(log()).contains(status == 0 ? "Saved" : "out of memory").doesNotContain("failed");
  }

  /** A repeat-accumulate code of rate 1/2, with as many edges as that of DVB-S2. */
  private Path staircase(int n) throws IOException {
    int m = n / 2;
    Random random = new Random(1);
    List<List<Integer>> columns = new ArrayList<>();
    List<List<Integer>> rows = Stream.<List<Integer>>generate(ArrayList::new).limit(m).toList();
    for (int bit = 0; bit < n; bit++) {
      IntStream checks =
          bit < m
              ? random.ints(0, m).distinct().limit(5)
              : IntStream.range(bit - m, Math.min(m, bit - m + 2));
      columns.add(checks.mapToObj(check -> check + 1).toList());
      for (int check : columns.get(bit)) {
        rows.get(check - 1).add(bit + 1);
      }
    }
    List<List<Integer>> lines = new ArrayList<>(List.of(List.of(n, m), List.of(5, n)));
    Stream.of(columns, rows).forEach(lists -> lines.add(lists.stream().map(List::size).toList()));
    Stream.of(columns, rows).forEach(lines::addAll);
    return Files.write(
        folder.resolve("long.alist"),
        lines.stream()
            .map(line -> line.stream().map(String::valueOf).collect(Collectors.joining(" ")))
            .toList());
  }
}
