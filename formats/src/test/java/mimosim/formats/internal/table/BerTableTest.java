package mimosim.formats.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Numbers;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BerTableTest {
  private static final String ONE = "0:0.2 5:0.1";
  private static final String TWO = "MMSE SIC = 0:0.2 5:0.1; ML = 0:0.15 5:0.01";

  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  private List<BerTable.Curve> read(String text, String metric, String convention)
      throws IOException {
    Path file = folder.resolve("t.txt");
    Files.deleteIfExists(file);
    return BerTable.read(Files.writeString(file, text), metric, convention, notices::add);
  }

  private String curves(String text) throws IOException {
    return show(read(text, "ber", "ebn0"));
  }

  private static String show(List<BerTable.Curve> curves) {
    return curves.stream()
        .map(
            curve ->
                curve.label()
                    + (curve.convention() == null ? "" : " in " + curve.convention())
                    + " ="
                    + curve.points().stream()
                        .map(
                            point ->
                                " "
                                    + Numbers.format(point.snrDb())
                                    + ":"
                                    + Numbers.format(point.value()))
                        .collect(Collectors.joining()))
        .collect(Collectors.joining("; "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ber_ci95_halfwidth,target_ber",
        "ber_lower_bound,ber_upper_bound",
        "ber_hw,ber_rel_err",
        "BER CI low,BER CI high"
      })
  void whatIsSaidOfARateIsNoCurve(String names) throws IOException {
    assertThat(curves("snr_db,ber," + names + "\n0,0.2,0.003,0.001\n5,0.1,0.002,0.001"))
        .isEqualTo("t = " + ONE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# users BER\n2 0.1\n4 0.2",
        "epoch,loss\n1,0.2\n2,0.1",
        "rho,ber\n0,0.1\n0.5,0.2",
        "K (dB),ber\n0,0.2\n5,0.1",
        "users,2,4,8\nBER,0.1,0.2,0.3",
        "# BER against the number of users\n2 0.1\n4 0.2",
        "snr,ber,ber_jitter\n0,0.2,0.01\n5,0.1,0.01"
      })
  void whatCouldOnlyBeGuessedIsRefusedWithAHeaderToWrite(String text) {
    assertThatThrownBy(() -> curves(text)).hasMessageContaining("snr_db,ber");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# Es/N0 BER\n0 0.2\n5 0.1",
        "% EsN0_dB\tBER\n% second run\n0\t0.2\n5\t0.1",
        "#Es/N0,BER\n0 0.2 # good\n#3 0.15\n5 0.1",
        "# BER vs Es/N0\n0,0.2\n5,0.1",
        "# BER of ZF vs MMSE, over Es/N0\n0,0.2\n5,0.1",
        "Es/N0 [dB]  BER (%)\n0 20\n5 10",
        "Es/N0 in dB Bit error rate\n0 0.2\n5 0.1",
        "EsNo,BER\ndB,%\n0,20\n5,10",
        "Es/N0   BER\n        (%)\n0     20\n5     10",
        "$E_s/N_0$ & BER \\\\ \\hline\n0 dB & $2\\times10^{-1}$ \\\\\n5 dB & 10⁻¹ \\\\",
        "Tx,4,Rx,4\n\n\"Es/N0\n(dB)\",BER,note\n0,0.2,\n3,#N/A,rerun\n5,0.1,ok\n,,",
        """
        esn0,ber_mean,ber_std,ber_low,FER,SER,bit_errors
        0,.2,.01,.19,1,.4,9
        5,.1,.01,.09,1,.3,8
        """,
        "| | Es/N0 | BER |\n|--:|--:|--:|\n| 0 | 0 | 0.2 |\n| 1 | 5 | 0.1 |\n| 2 | 9 | nan |",
        "EsN0 = 0 5\nBER = 0.2 0.1",
        "\033[1m# Es/N0 | BER\033[0m\n\033[32m0\033[0m | 0.2\n5 | 0.1",
        "Es/N0,0,5\nBLER,1,0.9\nBER,0.2,0.1",
        "# name: ber\n# rows: 1\n 0.2 0.1 nan\n\n# name: esn0\n# rows: 1\n 0 5 9",
        "esn0,ber\n0,0.2\nesn0,ber\n5,0.1",
        "\"esn0\" \"ber\"\n\"1\" 0 0.2\n\"2\" 5 0.1"
      })
  void oneCurveIsTheSameHoweverItIsLaidOut(String text) throws IOException {
    assertThat(curves(text)).isEqualTo("t in esn0 = " + ONE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SNR MMSE SIC   ML\n0 0.2 0.15\n5 0.1 0.01",
        "# snr  MMSE SIC   ML\n0,0.2,0.15\n5,0.1,0.01",
        " snr MMSE SIC   ML\n   0      0.2 0.15\n   5      0.1 0.01\n   9      NaN  NaN",
        "   snr  MMSE SIC    ML\n0    0       0.2  0.15\n1    5       0.1  0.01",
        "alg  MMSE SIC    ML\nsnr\n0         0.2  0.15\n5         0.1  0.01",
        "SNR\tMMSE SIC   ML\n0\t0.2\t0.15\n5\t0.1\t0.01",
        ",MMSE SIC,ML\n0,0.2,0.15\n5,0.1,0.01",
        "detector,0,5\nMMSE SIC,0.2,0.1\nML,0.15,0.01",
        "snr;MMSE SIC;ML;ML_std;errors;time\n0;0,2;0,15;0,01;100;0,5\n5;0,1;0,01;0,001;100;0,7",
        "MMSE SIC,,ML,\nX,Y,X,Y\n0,0.2,5,0.01\n5,0.1,0,0.15",
        "MMSE SIC,,ML,\n0,0.2,0,0.15\n5,0.1,5,0.01"
      })
  void twoCurvesKeepTheirNames(String text) throws IOException {
    assertThat(curves(text)).isEqualTo(TWO);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "algorithm,snr,ber\nMMSE SIC,0,0.2\nML,0,0.15\nMMSE SIC,5,0.1\nML,5,0.01",
        "who snr ber\nMMSE SIC 0 0.2\nMMSE SIC 5 0.1\nML 0 0.15\nML 5 0.01",
        "method,snr,ber\nMMSE SIC,0,0.2\n,5,0.1\nML,0,0.15\n,5,0.01",
        "# MMSE SIC\n0 0.2\n5 0.1\n\n\n# ML\n0 0.15\n5 0.01",
        "MMSE SIC\nsnr,ber\n0,0.2\n5,0.1\nML\nsnr,ber\n0,0.15\n5,0.01"
      })
  void curvesBelowEachOtherAreToldApart(String text) throws IOException {
    assertThat(curves(text).replace(" (t)", "")).isEqualTo(TWO);
  }

  static Stream<Arguments> guesses() {
    return Stream.of(
        arguments(
            "0,0.2,0.15\n5,0.1,0.01",
            "t 1 = 0:0.2 5:0.1; t 2 = 0:0.15 5:0.01",
            "taken to hold ber: column 2, column 3"),
        arguments(
            "0,0.2,1,0.15\n5,0.1,6,0.01",
            "t 1 = 0:0.2 5:0.1; t 2 = 1:0.15 6:0.01",
            "taken from: column 1, column 3"),
        arguments("0 1 2\n0.2 0.1 0.01", "t = 0:0.2 1:0.1 2:0.01", "rows are read as columns"),
        arguments("0,1\n0,0.2\n5,0.1", "t = " + ONE, "line 1 is taken to number the columns"),
        arguments("   0    1\n0  0  0.2\n1  5  0.1", "t = " + ONE, "taken to number the rows"),
        arguments("snr,BER (%)\n15,0.9", "t = 15:0.009", "divided by 100"),
        arguments("snr_lin,log10(BER)\n10,-2", "t = 10:0.01", "converted to dB"),
        arguments(
            "snr,BER,BER_theory,FER\n0,0.2,0.15,1",
            "BER = 0:0.2; BER_theory = 0:0.15",
            "left out: 'FER'"),
        arguments(
            "snr,ML,ML-SD,CI,ml_sd\n0,.2,.3,.4,.01",
            "ML = 0:0.2; ML-SD = 0:0.3; CI = 0:0.4",
            "left out: 'ml_sd'"),
        arguments(
            "snr   zf    ml\n  0  0.2  0.15\n  5       0.01",
            "zf = 0:0.2; ml = 0:0.15 5:0.01",
            "left out: line 3"),
        arguments(
            "4,,8,\nX,Y,X,Y\n0,0.2,1,0.1", "4 = 0:0.2; 8 = 1:0.1", "taken to hold ber: '4', '8'"),
        arguments(
            "detector,snr,ber\nzf,0,.2\nzf,5,.1\nTotal,5,.3",
            "zf (t) = " + ONE,
            "left out: 'Total'"),
        arguments("snr,1,4\n0,0.2,0.15", "1 = 0:0.2; 4 = 0:0.15", "taken to hold ber: '1', '4'"),
        arguments(
            "k,snr,ber\n1,0,.2\n1,5,.1\n4,0,.1\n4,5,.01",
            "k=1 (t) = 0:0.2 5:0.1; k=4 (t) = 0:0.1 5:0.01",
            "told apart by: 'k'"),
        arguments(
            "snr,metric,value\n0,BER,.2\n0,FER,1\n5,BER,.1\n5,FER,.9",
            "BER (t) = " + ONE,
            "left out: 'FER'"),
        arguments(
            "SNR,ZF,,ML,\n,BER,FER,BER,FER\n0,.2,1,.15,1",
            "ZF BER = 0:0.2; ML BER = 0:0.15",
            "'ZF FER', 'ML FER'"),
        arguments(
            "     BER        FER\nalg   ZF    ML   ZF   ML\nsnr\n0    0.2  0.15  0.9  0.8",
            "BER ZF = 0:0.2; BER ML = 0:0.15",
            "'FER ZF', 'FER ML'"),
        arguments(
            "0,0.2\n9,0.01\n# added later\n5,0.1", "t = 0:0.2 5:0.1 9:0.01", "joined as one curve"),
        arguments(
            "snr ber\n0 0.2\n5 0.1\nElapsed time is 3.2 seconds.",
            "t = " + ONE,
            "left out: line 4"));
  }

  @ParameterizedTest
  @MethodSource("guesses")
  void whatIsDroppedOrGuessedIsSaid(String text, String curves, String notice) throws IOException {
    assertThat(curves(text)).isEqualTo(curves);
    assertThat(notices).anyMatch(said -> said.contains(notice));
  }

  static Stream<Arguments> doubts() {
    return Stream.of(
        arguments("EbN0,FER\n0,0.2", "no column named ber, only 'FER'"),
        arguments("# snr bler\n0 0.2", "no column named ber, only 'bler'"),
        arguments("# FER vs SNR\n0 0.2", "line 1: 'FER vs SNR' tells of another quantity"),
        arguments("# BER and FER\n0 0.2 0.9", "tells of another quantity"),
        arguments(
            "SNR MMSE SIC ML\n0 0.2 0.15\n5 0.1 0.01",
            "line 1: its names do not match the 3 columns"),
        arguments("snr,zf,ml\n0,20,0.9", "line 2: 20 in 'zf' is no error rate"),
        arguments("SNR: 0 FER: 0.2\nSNR: 5 FER: 0.1", "no row with an SNR and a rate"),
        arguments("sigma,ber\n0.5,0.1", "'sigma' is no SNR"),
        arguments("0 100 0.2\n5 90 0.1", "which column is which is ambiguous"),
        arguments("0 0.2\n5 0.1\n0 0.15", "line 3 repeats the SNR 0"),
        arguments("snr,ber\n1O,0.1\n5,0.2\n6,0.1", "line 2: '1O' is no finite number"),
        arguments("1.0e-03 *\n\n0 0.2\n5 0.1", "as the screen scales"),
        arguments("snr,\"ber\n0,0.2", "line 1: a quote is never closed"),
        arguments("snr,ber\n0,n/a\n5,0", "no ber above zero"));
  }

  @ParameterizedTest
  @MethodSource("doubts")
  void whatIsUnclearIsRefusedWithItsCause(String text, String message) {
    assertThatThrownBy(() -> curves(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
    assertThat(notices).isEmpty();
  }

  @Test
  void aff3ctGivesTheConventionThatIsWanted() throws IOException {
    String text =
        """
        #    ** SNR min (dB) = 0
        # Signal Noise Ratio || Bit Error Rate (BER) and Frame Error Rate (FER) || Global throughput
        # ------|-------||-----|-----|-----|----------|----------||---------|---------
        # Es/N0 | Eb/N0 || FRA |  BE |  FE |      BER |      FER || SIM_THR |    ET/RT
        #  (dB) |  (dB) ||     |     |     |          |          ||  (Mb/s) | (hhmmss)
          -3.01 |  0.00 || 100 | 800 | 100 | 2.00e-01 | 1.00e+00 ||   0.995 | 00h00'00
           1.99 |  5.00 || 100 | 400 |  90 | 1.00e-01 | 9.00e-01 ||   0.678 | 00h00'01
        # End of the simulation.
        """;
    assertThat(curves(text)).isEqualTo("t in ebn0 = " + ONE);
    assertThat(show(read(text, "ber", "rx"))).isEqualTo("t in esn0 = -3.01:0.2 1.99:0.1");
  }

  @Test
  void aLogOfSionnaGivesACurveForEachRun() throws IOException {
    String text =
        """
        EbNo [dB] |     BER |    BLER | bit errors | runtime [s] |    status
        --------------------------------------------------------------------
              0.0 | 3.0e-01 | 1.0e+00 |         30 |         0.1 |iter: 0/100\r\
              0.0 | 2.0e-01 | 1.0e+00 |        200 |         0.4 |reached target block errors
              5.0 | 0.0e+00 | 0.0e+00 |          0 |         0.9 |reached max iter

        Simulation stopped as no error occurred @ EbNo = 5.0 dB.

        EbNo [dB] |     BER |    BLER | bit errors | runtime [s] |    status
        --------------------------------------------------------------------
              0.0 | 1.5e-01 | 1.0e+00 |        150 |         0.4 |reached target block errors
              5.0 | 1.0e-02 | 5.0e-01 |        100 |         0.4 |reached target block errors
        """;
    assertThat(curves(text)).isEqualTo("t 1 in ebn0 = 0:0.2 5:0; t 2 in ebn0 = 0:0.15 5:0.01");
  }

  @Test
  void theMetricChoosesTheColumn() throws IOException {
    String text = "snr,ber,ser,time (ms),mean_nodes\n0,0.1,0.2,3,40";
    assertThat(show(read(text, "ser", "ebn0"))).isEqualTo("t = 0:0.2");
    assertThat(show(read(text, "time", "ebn0"))).isEqualTo("t = 0:0.003");
    assertThat(show(read(text, "nodes", "ebn0"))).isEqualTo("t = 0:40");
  }

  @Test
  void randomLayoutsAreReadExactly() throws IOException {
    Random random = new Random(1);
    List<String> separators = List.of(",", ", ", ";", "\t", " | ", "  ");
    for (int trial = 0; trial < 200; trial++) {
      List<String> names =
          new ArrayList<>(
              List.of("Es/N0 (dB)", "BER ZF", "BER ML (%)", "FER", "ber_std", "errors"));
      Collections.shuffle(names, random);
      String separator = separators.get(random.nextInt(separators.size()));
      StringBuilder text =
          new StringBuilder(List.of("", "# ", "% ", "Run 7 of 9\n").get(random.nextInt(4)));
      text.append(String.join(separator, names));
      Map<String, List<BerTable.Point>> expected =
          Map.of("BER ZF", new ArrayList<>(), "BER ML (%)", new ArrayList<>());
      for (int row = 0, rows = 1 + random.nextInt(6); row < rows; row++) {
        double snr = 2.5 * row - 5;
        StringJoiner cells =
            new StringJoiner(separator, random.nextBoolean() ? "\n" : "\r\n\r\n", "");
        for (String name : names) {
          int digits = 1 + random.nextInt(999);
          boolean missing = row > 0 && name.equals("BER ZF") && random.nextInt(4) == 0;
          if (expected.containsKey(name) && !missing) {
            expected.get(name).add(new BerTable.Point(snr, Double.parseDouble(digits + "e-4")));
          }
          String unit = name.endsWith("(%)") ? "e-2" : name.equals("errors") ? "" : "e-4";
          cells.add(missing ? "nan" : name.startsWith("Es") ? Double.toString(snr) : digits + unit);
        }
        text.append(cells);
      }
      assertThat(read(text.toString(), "ber", "ebn0"))
          .as(text.toString())
          .allMatch(curve -> "esn0".equals(curve.convention()))
          .extracting(curve -> Map.entry(curve.label(), curve.points()))
          .containsExactlyInAnyOrderElementsOf(expected.entrySet());
    }
  }

  @Test
  @Tag("slow")
  void anyTextGivesCurvesOrACleanError() throws IOException {
    Random random = new Random(2);
    String[] pieces =
        "snr~ber~X~Es/N0~detector~zf~0~1~5~0.1~0.2~nan~(dB)~%~#~\"~,~,~,~;~|~\t~ ~ ~  ~\n~\n~\n~\n0,0.1\n~\n5 0.2 0.1\n"
            .split("~", -1);
    int read = 0;
    for (int trial = 0; trial < 1500; trial++) {
      String text =
          random
              .ints(random.nextInt(25), 0, pieces.length)
              .mapToObj(i -> pieces[i])
              .collect(Collectors.joining());
      try {
        assertThat(read(text, "ber", "ebn0"))
            .flatMap(BerTable.Curve::points)
            .allMatch(point -> point.value() >= 0 && point.value() <= 1);
        read++;
      } catch (InvalidInputException refused) {
        assertThat(refused).hasMessageContaining("t.txt: ");
      }
    }
    assertThat(read).isGreaterThan(100);
  }
}
