package mimosim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code compare} with baselines, studies and other forms. */
class CompareTest {
  @TempDir static Path stored;

  @BeforeAll
  static void sweep() {
    String same = "sweep --rx 3 --tx 3 --snr 0:3:6 --errors 0 --max-vectors 3000 ";
    Run.of(
            same + "--detector ml --detector exhaustive --detector mmse --out",
            stored.resolve("plain"))
        .assertDone();
    Run.of(same + "--detector ml --seed 2 --out", stored.resolve("other")).assertDone();
    Run.of(
            same + "--detector kbest --detector ml --vary k=1,8,16 --vary csi-error=0,0.01 --out",
            stored.resolve("study"))
        .assertDone();
  }

  private static Run compare(String folder, String flags) {
    return Run.of("compare", stored.resolve(folder), flags);
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }

  @Test
  void theRatioIsThatOfTheErrorsOnTheVectorsThatBothSaw() throws IOException {
    String csv = compare("plain", "--baseline ml --format csv").assertDone().out();
    Map<String, Double> errors =
        Run.rows(Files.readString(stored.resolve("plain/results.csv"))).stream()
            .collect(
                Collectors.toMap(
                    row -> row.get("detector") + row.get("snr_db"),
                    row -> number(row, "bit_errors")));

    assertThat(csv).startsWith("detector,snr_db,vectors,ratio,ratio_low,ratio_high,p_value\n");
    assertThat(Run.rows(csv))
        .hasSize(6)
        .allSatisfy(
            row -> {
              boolean equal = row.get("detector").equals("exhaustive");
              assertThat(row.get("vectors")).isEqualTo("3000");
              assertThat(number(row, "ratio"))
                  .isEqualTo(
                      errors.get(row.get("detector") + row.get("snr_db"))
                          / errors.get("ml" + row.get("snr_db")))
                  .isStrictlyBetween(number(row, "ratio_low"), number(row, "ratio_high"));
              assertThat(number(row, "p_value")).isBetween(equal ? 1.0 : 0, equal ? 1 : 1e-6);
            });
  }

  @Test
  void curvesThatErrTogetherHaveAFarNarrowerGapThanThoseOfOtherSeeds() throws IOException {
    List<CSVRecord> rows =
        Run.rows(
            Run.of(
                    "compare",
                    stored.resolve("plain"),
                    stored.resolve("other"),
                    "--ber 2e-2 --format csv --snr 0,3,6 --detector ml --detector exhaustive")
                .assertDone()
                .out());
    ToDoubleFunction<String> width =
        name ->
            rows.stream()
                .filter(row -> row.get("detector").equals(name))
                .mapToDouble(row -> number(row, "gap_high") - number(row, "gap_low"))
                .sum();
    String paired =
        compare(
                "plain",
                "--ber 2e-2 --baseline ml --format csv --detector ml --detector exhaustive")
            .assertDone()
            .out();
    CSVRecord twin = Run.rows(paired).get(0);

    assertThat(twin.get("gap_db")).isEqualTo("0");
    assertThat(number(twin, "gap_high") - number(twin, "gap_low"))
        .isPositive()
        .isLessThan(width.applyAsDouble(rows.get(2).get("detector")) / 3);
  }

  @Test
  void eachCaseHasItsOwnBaselineAndItsOwnBestValue() throws IOException {
    assertThat(Run.rows(compare("study", "--baseline ml --snr 3 --format csv").assertDone().out()))
        .extracting(
            row ->
                row.get("detector")
                    + " "
                    + row.get("k")
                    + " "
                    + row.get("csi-error")
                    + " "
                    + (number(row, "ratio") > 1.1))
        .containsExactlyInAnyOrder(
            "kbest 1 0 true",
            "kbest 8 0 false",
            "kbest 16 0 false",
            "kbest 1 0.01 true",
            "kbest 8 0.01 false",
            "kbest 16 0.01 false");
    assertThat(compare("study", "--ber 2e-2").assertDone().out())
        .containsPattern(
            "Best for kbest at csi-error=0: k=(8|16), but it is not told apart from k=(8|16)\\.")
        .contains("Best for kbest at csi-error=0.01");
    assertThat(compare("study", "--metric nodes --snr 3 --where csi-error=0").assertDone().out())
        .contains("Best for kbest at Eb/N0 = 3 dB: k=1.");
    compare("study", "--baseline kbest").assertRefused("'kbest:k=8'");
    compare("study", "--baseline zf").assertRefused("unknown baseline 'zf'");
    compare("study", "--metric time --ber 1e-3").assertRefused("no error rate");
  }

  @Test
  void aDetectorWithNoNodesIsNotTheBestByNodes() throws IOException {
    assertThat(Run.rows(compare("plain", "--metric nodes --snr 3 --format csv").assertDone().out()))
        .extracting(row -> row.get("detector") + " " + row.get("best") + " " + row.get("remark"))
        .containsExactly("ml true ", "exhaustive false ", "mmse false counts no nodes");
  }

  /** QPSK on awgn has a BER of 1e-3 at 6.79 dB. */
  @Test
  void theSnrNeededAllowsForInterpolatingAndNamesTheSnrToAdd() throws IOException {
    String sweep =
        "sweep --rx 1 --tx 1 --channel awgn --detector zf --errors 2000 --max-vectors 1e7 --snr ";
    Run.of(sweep + "2:2:8 --out", stored.resolve("awgn")).assertDone();
    Run coarse = compare("awgn", "--format csv").assertDone();
    Run.of(sweep + "6.8 --out", stored.resolve("awgn")).assertDone();
    Run finer = compare("awgn", "--format csv").assertDone();

    assertThat(coarse.err()).contains("--snr 6.8.");
    assertThat(finer.err()).isEmpty();
    for (Run run : List.of(coarse, finer)) {
      CSVRecord row = Run.rows(run.out()).get(0);
      assertThat(number(row, "snr_db")).isCloseTo(6.79, within(0.05));
      assertThat(6.79).isBetween(number(row, "snr_low"), number(row, "snr_high"));
    }
  }

  @Test
  void noBestIsNamedFromAHandfulOfErrors() {
    Run.of(
            "sweep --rx 2 --tx 2 --snr 0,10 --max-vectors 400 --detector kbest --vary k=1,4 --out",
            stored.resolve("thin"))
        .assertDone();

    assertThat(compare("thin", "--ber 2e-2").assertDone().out())
        .containsPattern("rests on a handful of errors \\(\\d+ wrong vectors?\\)")
        .contains("Best for kbest: not known")
        .doesNotContainPattern("0.00 +best");
  }

  @Test
  void otherRatesHaveIntervalsToo() throws IOException {
    for (String rate : List.of("ser", "ver")) {
      CSVRecord row =
          Run.rows(
                  compare("plain", "--metric " + rate + " --target 5e-2 --format csv")
                      .assertDone()
                      .out())
              .get(0);
      assertThat(number(row, "snr_db"))
          .isStrictlyBetween(number(row, "snr_low"), number(row, "snr_high"));
    }
  }

  @Test
  void latexIsATabularWithNumbersInMathMode() {
    assertThat(
            compare("study", "--snr 3 --where csi-error=0 --baseline ml --format latex")
                .assertDone()
                .out())
        .contains("\\begin{tabular}{lrrrrrr}", "$E_b/N_0$ (dB)", "95\\% interval", "\\end{tabular}")
        .containsPattern("kbest:k=1 & \\$3\\$ & \\$\\d\\.\\d\\d\\{\\\\times}10\\^\\{-2}\\$ & ");
  }
}
