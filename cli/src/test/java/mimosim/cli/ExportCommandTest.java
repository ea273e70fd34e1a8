package mimosim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportCommandTest {
  private static final String LINE =
      "{\"name\":\"../a b\",\"A\":[[1,-2.5]],\"y\":[-1e-7],\"lower\":[-1,0],\"upper\":[3,3]}\n";

  @TempDir Path folder;

  @Test
  void writesOneFilePerProblemInsideTheFolder() throws IOException {
    Path out = folder.resolve("lp");
    Run.of("export", Files.writeString(folder.resolve("p.jsonl"), LINE + LINE), "--out", out)
        .assertDone();
    assertThat(out.toFile().list()).containsExactlyInAnyOrder("__a_b.lp", "__a_b-2.lp");
    assertThat(out.resolve("__a_b.lp"))
        .content()
        .contains(
            "obj: [ 2 r1^2 ] / 2",
            "row1: r1 + 1 x1 - 2.5 x2 = -1e-7",
            "-1 <= x1 <= 3",
            "r1 free",
            "General\n x1 x2\n");
    Run.of(
            "export",
            Files.writeString(
                folder.resolve("t.jsonl"), LINE.replace("[1,-2.5]", "[0.001953125,0]")),
            "--out",
            folder)
        .assertDone();
    assertThat(folder.resolve("__a_b.lp")).content().contains("multiplied by 512", "+ 1 x1");
    Run.of(
            "export",
            Files.writeString(folder.resolve("q.jsonl"), LINE.replace("2.5", "2")),
            "--out",
            out)
        .assertRefused("exists and differs");
  }
}
