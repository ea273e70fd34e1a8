package mimosim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A script's function gets what the names of its parameters ask for. */
@Timeout(120)
class ParameterNamesTest {
  @TempDir Path folder;

  private Run sweep(String file, String source, String flags) throws Exception {
    Path plugin = Files.writeString(folder.resolve(file), source);
    return Run.of(
        "sweep --snr 4 --errors 0 --max-vectors 200 --threads 1 --detector mine",
        flags,
        "--plugin",
        plugin,
        "--python",
        Tools.python(),
        "--out",
        folder.resolve("out"));
  }

  private void assertSameCounts() throws IOException {
    List<String> counts = Run.counts(folder.resolve("out"));
    assertThat(counts).hasSize(2).containsOnly(counts.get(1));
  }

  /** With QPSK, the bias of this filter changes no decision. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "y, H, c, noise_std | noise_std**2",
        "H, y, c, sigma2 | sigma2",
        "y, H, N0, points | N0",
        "H, y, c, sigma | sigma**2"
      })
  void mmseInPythonIsTheSameUnderEveryName(String names, String variance) throws Exception {
    String source =
        """
        import numpy as np
        def detect(%s):
            e = np.linalg.solve(H.conj().T @ H + %s / 2 * np.eye(4), H.conj().T @ y)
            return np.sign(e.real) + 1j * np.sign(e.imag)
        """;

    Run run = sweep("mine.py", source.formatted(names, variance), "--detector mmse").assertDone();

    assertSameCounts();
    assertThat(run.err().contains("square root of N0")).isEqualTo(variance.contains("**"));
  }

  @Test
  void theRealFormGetsAVarianceIfItAsksForOne() throws Exception {
    String source =
        """
        import numpy as np
        def solve(y, A, lower, upper, noise_var):
            # Levels 0 and 1 have the mean 1/2 and the variance 1/4.
            e = np.linalg.solve(A.T @ A + 4 * noise_var * np.eye(8), A.T @ (y - A @ (lower + upper) / 2))
            return np.where(e > 0, upper, lower)
        """;

    sweep("mine.py", source, "--detector mmse").assertDone();

    assertSameCounts();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "detect(y, H, c, snr_db) | snr_db stands in the place of noise_var",
        "detect(y, H, c, iterations=5) | iterations stands in the place",
        "detect(H, r, c, n) | H and r would both get H",
        "solve(A, y, lo, hi, N0) | N0 stands in the place of noise_std"
      })
  void aNameThatContradictsItsPlaceIsRefused(String function, String message) throws Exception {
    sweep("mine.py", "def " + function + ": pass", "--rx 2").assertRefused(message);
  }

  @Test
  void octaveGoesByNamesToo() throws Exception {
    String source =
        """
        function x = mine(H, y, c, ...
                          sigma)
        e = (H' * H + sigma^2 / 2 * eye(4)) \\ (H' * y);
        x = complex(sign(real(e)), sign(imag(e)));
        """;

    sweep("mine.m", source, "--detector mmse").assertDone();

    assertSameCounts();
  }

  @Test
  void octaveGetsRealPointsAsReal() throws Exception {
    String source =
        """
        function x = mine(y, H, c, n)
        x = min(max(2 * floor(real(H \\ y) / 2) + 1, min(c)), max(c));
        """;

    sweep("mine.m", source, "--modulation 4pam --detector zf").assertDone();

    assertSameCounts();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(H \\ y) > 0 | true",
        "e(1:4) >= 0 | true",
        "real(e) > 0 | false",
        "(real(H \\ y) > 0) & (n < 100) | false"
      })
  void octaveIsWarnedOfComparingComplexNumbers(String test, boolean warned) throws Exception {
    String source =
        "function x = mine(y, H, c, n)\ne = pinv(H) * y; % e > 0\nx = 2 * (" + test + ") - 1;\n";

    Run run = sweep("mine.m", source, "--modulation bpsk").assertDone();

    assertThat(run.err().lines().filter(line -> line.contains("compare complex")))
        .allMatch(line -> line.contains("mine.m, line 3"))
        .hasSize(warned ? 1 : 0);
  }
}
