package mimosim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mimosim.simulation.Point;
import mimosim.simulation.Results;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The estimators of rare rates, with the rest of the product. */
class EstimatorTest {
  private static final String SYSTEM =
      "sweep --rx 3 --tx 2 --snr -8,24 --detector ml --detector zf";

  @TempDir Path folder;

  private Run sweep(String flags, String out) {
    return Run.of(SYSTEM, flags, "--out", folder.resolve(out)).assertDone();
  }

  private List<String> counts(String out) throws IOException {
    return Run.counts(folder.resolve(out));
  }

  private Point last(String out, int curve) {
    List<Point> points = Results.load(folder.resolve(out)).curves().get(curve).points();
    return points.get(points.size() - 1);
  }

  @Test
  void aSmallerPrecisionCarriesOnToTheResultsOfAFreshRunOnOtherThreads() throws IOException {
    assertThat(sweep("--max-vectors 200 --threads 1", "grown").err())
        .contains(
            "too few errors were counted for ml at 24 dB and zf at 24 dB. Add --estimator rare");
    sweep("--estimator rare --precision 0.3 --threads 1", "grown");
    Run grown = sweep("--estimator rare --precision 0.06 --threads 3", "grown");
    sweep("--estimator rare --precision 0.06 --threads 2", "fresh");

    assertThat(grown.err()).contains("resuming").doesNotContain("recomputed");
    assertThat(counts("grown")).isEqualTo(counts("fresh"));
    assertThat(Run.rows(Files.readString(folder.resolve("fresh/results.csv"))))
        .map(row -> row.get("estimator"))
        .containsExactly("count", "pairwise", "count", "cooling");
    assertThat(counts("fresh").get(1))
        .matches("24,\\d+,,,[^,]+,[^,]+,[^,]+,,[^,]+,,[^,]+,0,.*,precision");

    // Counting there again loses no estimate.
    sweep("--max-vectors 100", "grown");
    assertThat(last("grown", 0).isEstimated()).isFalse();
    assertThat(Results.load(folder.resolve("grown")).isFinished()).isTrue();
    assertThat(folder.resolve("grown/results.json"))
        .content()
        .contains("\"pairwise\" :", "\"cooling\" :");
  }

  @Test
  void tablesFiguresAndComparisonsSayWhatWasEstimated() {
    Run run =
        Run.of("sweep --rx 3 --tx 1 --snr 0:10:50 --estimator rare --min-ber 1e-12 --out", folder)
            .assertDone();
    assertThat(run.out())
        .containsPattern("ml +40 +1\\.\\d\\de-13 .* - +\\d+ .*pairwise")
        .doesNotContainPattern("ml +50");

    // QPSK with three branches has the BER 10 / (4 Eb/N0)³, which is 1e-11 at 33.98 dB.
    assertThat(Run.of("compare", folder, "--ber 1e-11").assertDone().out())
        .containsPattern("ml +3(3\\.9|4\\.0)")
        .contains("estimated");
    Path figure = folder.resolve("ber.tex");
    Run.of("plot", folder, "--metric ser --out", figure).assertDone();
    assertThat(figure).content().contains("estimated");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --detector kbest                   | kbest is not one; use --estimator rare
          --csi-error 0.01                   | as with --csi-error
          --channel rician                   | line of sight
          --rx 512 --tx 512                  | at most 65536 entries
          --precision 10                     | precision must be
          """)
  void pairwiseSamplingRefusesWhatWouldMakeItWrong(String flags, String message) {
    Run.of("sweep --estimator pairwise", flags, "--out", folder.resolve("out"))
        .assertRefused(message);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aChannelOfUnknownLawIsRefused() throws IOException {
    Path plugin =
        Files.writeString(
            folder.resolve("Mine.java"), Plugins.channel("", "h.set(r, t, random.gaussian(), 0);"));
    Run.of("sweep --estimator rare --channel mine --plugin", plugin, "--out", folder.resolve("out"))
        .assertRefused("save draws of it as a channel file");
  }

  @Test
  void aSearchThatIsCutShortGivesNoTightInterval() {
    Run run =
        Run.of(
                "sweep --modulation 16qam --snr 26 --detector ml:max-nodes=20 --estimator pairwise"
                    + " --out",
                folder.resolve("out"))
            .assertDone();
    assertThat(run.out()).contains("untrusted", "unproven");
    assertThat(run.err()).contains("searches were cut short");
    assertThat(last("out", 0).berLow()).isZero();
    assertThat(last("out", 0).berHigh()).isGreaterThan(1e-3);
  }

  private Run python(Path plugin) throws Exception {
    return Run.of(
        "sweep --rx 1 --tx 1 --channel awgn --snr 13 --estimator rare --precision 0.2 --detector"
            + " mine --plugin",
        plugin,
        "--python",
        Tools.python(),
        "--out",
        folder.resolve("out"));
  }

  private Path slicer(String setUp, String check) throws IOException {
    Files.createDirectories(folder.resolve("plugin"));
    return Files.writeString(
        folder.resolve("plugin/mine.py"),
        """
        import numpy as np
        %s

        def detect_batch(y, H, constellation, noise_var):
            %s
            return constellation[np.abs(y[..., None] + SHIFT - constellation).argmin(axis=-1)]
        """
            .formatted(setUp, check));
  }

  @Tag("slow")
  @Test
  void aPythonDetectorIsCooledAndAChangeThatCountingCannotSeeIsNoticed() throws Exception {
    Path shift = Files.writeString(folder.resolve("shift.txt"), "0");
    Path plugin = slicer("SHIFT = float(open(r'" + shift + "').read())", "");
    python(plugin).assertDone();
    // Q(√(2 Eb/N0))
    assertThat(last("out", 0).ber() / 1.333e-10).isCloseTo(1, within(0.2));
    assertThat(python(plugin).assertDone().err()).contains("resuming");

    Files.writeString(shift, "0.05");
    assertThat(python(plugin).assertDone().err()).contains("no longer makes the errors");
    assertThat(last("out", 0).ber()).isGreaterThan(2e-10);
  }

  @Tag("slow")
  @Test
  void aFailureOnAWalkerIsSavedForReplay() throws Exception {
    Path plugin = slicer("SHIFT = 0", "assert np.abs(y.real).min() > 1e-3, 'too close'");
    Run run = python(plugin);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("that the cooling estimator drew", "too close");
    assertThat(
            Run.of(
                    "solve",
                    folder.resolve("out/failed-mine.jsonl"),
                    "--detector mine --plugin",
                    plugin,
                    "--python",
                    Tools.python())
                .err())
        .contains("too close");
  }
}
