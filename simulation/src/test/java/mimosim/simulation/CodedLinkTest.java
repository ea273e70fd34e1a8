package mimosim.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import mimosim.channel.Labelling;
import mimosim.channel.SnrType;
import mimosim.detector.InvalidInputException;
import mimosim.detector.SoftDetector;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CodedLinkTest {
  @TempDir Path folder;

  private static Experiment.Builder link(String code) {
    return Experiment.builder()
        .rx(3)
        .tx(3)
        .modulation("16qam")
        .code(code)
        .snr(2, 5)
        .errors(30)
        .maxFrames(120);
  }

  private static Experiment.Builder awgn() {
    return Experiment.builder().rx(1).tx(1).modulation("bpsk").channel("awgn");
  }

  private static List<String> counts(Results results) {
    return results.curves().stream()
        .flatMap(curve -> curve.points().stream())
        .map(
            point ->
                point.frames()
                    + " "
                    + point.frameErrors()
                    + " "
                    + point.bitErrors()
                    + " "
                    + point.vectorErrors()
                    + " "
                    + point.meanNodes()
                    + " "
                    + point.gmi())
        .toList();
  }

  private static double integral(UnivariateFunction function, double from, double to) {
    return new SimpsonIntegrator(1e-7, 1e-10, 8, 24).integrate(1 << 24, function, from, to);
  }

  private static List<CSVRecord> table(String name) throws IOException {
    return CSVFormat.RFC4180
        .builder()
        .setHeader()
        .get()
        .parse(new StringReader(Files.readString(Path.of("src/test/resources", name))))
        .getRecords();
  }

  static Stream<Supplier<Experiment.Builder>> links() {
    return Stream.of(
        () -> link("ldpc:k=100,n=203").passes(3).coherence("5"),
        () ->
            link("ldpc:k=100,n=203,decoder=min-sum,interleaver=random")
                .passes(2)
                .feedback("posterior")
                .csiError(0.01),
        () -> link("conv:k=60").passes(2).channel("kronecker:rx=0.5").coherence("frame"),
        () -> link("none").coherence("7").snr(16, 20),
        () -> link("none").coherence("3").gmi(true).snr(12));
  }

  @ParameterizedTest
  @MethodSource("links")
  void countsDependOnNeitherThreadsNorResuming(Supplier<Experiment.Builder> link) {
    Supplier<Experiment.Builder> three =
        () -> link.get().detector("mmse-pic").detector("ml").detector("mmse-sic");
    Results whole = Sweep.of(three.get().build()).threads(1).run();
    Results resumed = Counts.resumed(three.get().errors(7).maxFrames(31), three.get(), folder);
    assertThat(counts(resumed)).isEqualTo(counts(whole)).isEqualTo(counts(Results.load(folder)));
    assertThat(whole.curves()).allMatch(curve -> curve.points().get(0).frameErrors() > 0);
  }

  @Test
  void aPaddedCodewordDecodesAndOnlyInformationBitsCount() {
    Point point = Counts.only(link("ldpc:k=100,n=203").snr(20).detector("ml"));
    assertThat(List.of(point.frames(), point.vectors(), point.bits(), point.bitErrors()))
        .containsExactly(120L, 120L * 17, 120L * 100, 0L);
    assertThat(point.ser()).isNaN();
  }

  @Test
  void ebN0IsThatOfAnInformationBit() {
    Point byBit = Counts.only(link("ldpc:k=100,n=400").snr(1).detector("mmse"));
    Point bySymbol =
        Counts.only(link("ldpc:k=100,n=400").snrType(SnrType.ESN0).snr(1).detector("mmse"));
    assertThat(byBit.bitErrors()).isPositive().isEqualTo(bySymbol.bitErrors());
  }

  @Test
  void passesHelpOnlyADetectorThatTakesPriorsAndHardDecisionsAreMarked() {
    Results results =
        Sweep.of(
                link("ldpc:k=240,n=480")
                    .snr(4.5)
                    .errors(0)
                    .detector("mmse-pic")
                    .detector("mmse")
                    .detector("mmse-sic")
                    .vary("passes=1,3")
                    .build())
            .run();
    List<Long> wrong =
        results.curves().stream().map(curve -> curve.points().get(0).frameErrors()).toList();
    assertThat(wrong.get(3)).isLessThan(wrong.get(0) * 2 / 3);
    assertThat(wrong.get(0))
        .isEqualTo(wrong.get(1))
        .isEqualTo(wrong.get(4))
        .isLessThan(wrong.get(2));
    assertThat(wrong.get(2)).isEqualTo(wrong.get(5)).isLessThan(120);
    assertThat(results.curves().subList(0, 3))
        .extracting(Curve::isHardDecision)
        .containsExactly(false, false, true);
  }

  @Test
  void anOptionOfTheCodeVariesAndACurveEndsBelowAFer() {
    Results study =
        Sweep.of(
                link("ldpc:k=100,n=200")
                    .snr("2:2:20")
                    .minFer(0.2)
                    .detector("mmse")
                    .vary("code.n=200,300")
                    .build())
            .run();
    Results alone =
        Sweep.of(link("ldpc:k=100,n=300").snr("2:2:20").minFer(0.2).detector("mmse").build()).run();
    assertThat(counts(study)).endsWith(counts(alone).toArray(String[]::new));
    assertThat(study.curves())
        .allSatisfy(
            curve -> {
              assertThat(curve.points().subList(0, curve.points().size() - 1))
                  .isNotEmpty()
                  .allMatch(point -> point.fer() >= 0.2);
              assertThat(curve.points().get(curve.points().size() - 1).fer()).isLessThan(0.2);
            });
  }

  @Test
  void theFailureThatStandsIsThatOfTheEarliestFrameInAnyPass() {
    Supplier<SoftDetector> faulty =
        () ->
            (system, labels, prior) -> {
              if (Math.abs(system.yRe(0)) > (prior[0] == 0 ? 13 : 11)) {
                throw new IllegalStateException("too loud");
              }
              return DoubleStream.generate(() -> system.yIm(0)).limit(prior.length).toArray();
            };
    Function<Long, Curve> upTo =
        frames ->
            Sweep.of(
                    link("conv:k=20")
                        .snr(5)
                        .passes(2)
                        .errors(0)
                        .maxFrames(frames)
                        .detector("faulty", faulty)
                        .build())
                .run()
                .curves()
                .get(0);
    Curve curve = upTo.apply(5000L);
    long counted = curve.points().get(0).frames();
    assertThat(curve.failure().orElseThrow()).contains("too loud");
    assertThat(upTo.apply(counted).failure()).isEmpty();
    assertThat(upTo.apply(counted + 1).failure().orElseThrow().lines().findFirst())
        .isEqualTo(curve.failure().orElseThrow().lines().findFirst());
  }

  @Test
  void aFadingBlockHasTheErrorRatesOfItsClosedForm() {
    Point point =
        Counts.only(awgn().channel("rayleigh").coherence("20").snr(10).errors(3000).detector("zf"));
    double fer =
        integral(
            gain -> Math.exp(-gain) * (1 - Math.pow(1 - Erf.erfc(Math.sqrt(10 * gain)) / 2, 20)),
            0,
            10);
    assertThat(point.vectors()).isEqualTo(20 * point.frames());
    assertThat(fer).isBetween(point.ferLow(), point.ferHigh());
    assertThat((1 - Math.sqrt(10 / 11.0)) / 2).isBetween(point.berLow(), point.berHigh());
  }

  @Test
  void theGmiIsTheCapacityOfBpskAtAnyScaleAndThatOfItsErrorRateIfHard() {
    Supplier<SoftDetector> timid =
        () -> (system, labels, prior) -> new double[] {-0.09 * system.yRe(0)};
    Supplier<SoftDetector> bold =
        () -> (system, labels, prior) -> new double[] {-1e5 * system.yRe(0)};
    Results results =
        Sweep.of(
                awgn()
                    .gmi(true)
                    .snr(0)
                    .errors(0)
                    .maxVectors(60_000)
                    .detector("ml")
                    .detector("timid", timid)
                    .detector("bold", bold)
                    .detector("mrc")
                    .build())
            .run();
    double capacity =
        1
            - integral(
                y ->
                    Math.exp(-(y - 1) * (y - 1))
                        / Math.sqrt(Math.PI)
                        * Math.log1p(Math.exp(-4 * y))
                        / Math.log(2),
                -6,
                8);
    double p = Erf.erfc(1) / 2;
    assertThat(
            results.curves().stream().mapToDouble(curve -> curve.points().get(0).gmi()).toArray())
        .containsExactly(
            new double[] {
              capacity,
              capacity,
              capacity,
              1 + (p * Math.log(p) + (1 - p) * Math.log(1 - p)) / Math.log(2)
            },
            within(0.007));
  }

  @Test
  void whatCannotWorkIsRefusedBeforeTheRun() {
    String code = "ldpc:k=100,n=200";
    Map.of(
            link(code).estimator("rare"), "as with --code",
            link("none").coherence("4").estimator("cooling"), "as with --coherence",
            link("none").passes(2), "passes need a decoder",
            link(code).gmi(true), "without a code",
            link(code).tx(4).detector("zf"), "use mmse")
        .forEach(
            (builder, message) ->
                assertThatThrownBy(() -> builder.detector("ml").build())
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(message));
  }

  /** IT++ decodes by Viterbi's algorithm, whose BER is within a few percent of BCJR's. */
  @Tag("slow")
  @Test
  void the133171CodeMeetsTheCurveOfItpp() throws IOException {
    for (CSVRecord row : table("itpp-conv.csv")) {
      Point point =
          Counts.only(
              awgn()
                  .code("conv:k=500")
                  .snr(row.get("ebn0_db"))
                  .errors(400)
                  .maxFrames(60_000)
                  .detector("mmse"));
      double errors = Double.parseDouble(row.get("bit_errors"));
      double ber = errors / 500 / Double.parseDouble(row.get("frames"));
      double deviation =
          Math.hypot(
              ber * Math.sqrt(Double.parseDouble(row.get("squared_bit_errors"))) / errors,
              (point.berHigh() - point.berLow()) / 4);
      assertThat(point.ber()).as(row.toString()).isCloseTo(ber, within(3 * deviation + 0.03 * ber));
    }
  }

  @Tag("slow")
  @Test
  void theLdpcLinksMeetTheCurvesOfSionna() throws IOException {
    for (CSVRecord row : table("sionna-coded.csv")) {
      Point point =
          Counts.only(
              Experiment.builder()
                  .rx(Integer.parseInt(row.get("rx")))
                  .tx(Integer.parseInt(row.get("tx")))
                  .modulation(row.get("modulation"))
                  .channel(row.get("channel"))
                  .coherence(row.get("coherence"))
                  .code(row.get("code"))
                  .detector(row.get("detector"))
                  .passes(Integer.parseInt(row.get("passes")))
                  .feedback(row.get("feedback"))
                  .labelling(Labelling.NR)
                  .snrType(SnrType.ESN0)
                  .snr(row.get("esn0_db")));
      double fer =
          Double.parseDouble(row.get("frame_errors")) / Double.parseDouble(row.get("frames"));
      assertThat(point.fer())
          .as(row.toString())
          .isCloseTo(
              fer,
              within(
                  3.5
                      * fer
                      * Math.sqrt(
                          (1 - fer)
                              * (1.0 / 200 + 1 / Double.parseDouble(row.get("frame_errors"))))));
    }
  }
}
