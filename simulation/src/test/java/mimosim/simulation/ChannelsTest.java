package mimosim.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mimosim.channel.Labelling;
import mimosim.channel.SnrType;
import mimosim.detector.ComplexForm;
import mimosim.detector.Detector;
import mimosim.detector.InvalidInputException;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole links with other constellations, estimated channels and OFDM. */
@Tag("slow")
class ChannelsTest {
  private static final String GRID = "subcarriers=12,spacing=60khz,symbols=3";
  private static final String TDL = "tdl:model=C,delay-spread=300ns,doppler=500hz";

  @TempDir Path folder;

  private static Experiment.Builder single(String modulation, String channel, double esN0Db) {
    return Experiment.builder()
        .rx(1)
        .tx(1)
        .modulation(modulation)
        .channel(channel)
        .snrType(SnrType.ESN0)
        .snr(esN0Db)
        .errors(15_000)
        .maxVectors(10_000_000);
  }

  private static double integral(UnivariateFunction function, double from, double to) {
    return new SimpsonIntegrator(1e-7, 1e-12, 8, 24).integrate(1 << 24, function, from, to);
  }

  private static double q(double x) {
    return Erf.erfc(x / Math.sqrt(2)) / 2;
  }

  /** The BER of BPSK after combining so many Rayleigh branches of one mean SNR. */
  private static double combined(int branches, double snr) {
    return integral(
            angle -> Math.pow(1 + snr / Math.pow(Math.sin(angle), 2), -branches), 1e-9, Math.PI / 2)
        / Math.PI;
  }

  /** Craig's integral, with the mean over the fading taken inside it. */
  @ParameterizedTest
  @CsvSource({
    "8,awgn,1,10,ml",
    "16,awgn,1,16,mmse",
    "8,rayleigh,1,15,kbest",
    "16,rayleigh,3,12,ep",
    "8,rayleigh,2,10,mmse-sic",
    "8,rayleigh,2,10,cg"
  })
  void pskHasItsSymbolErrorRate(int size, String channel, int rx, double snrDb, String detector) {
    double reach = Math.pow(10, snrDb / 10) * Math.pow(Math.sin(Math.PI / size), 2);
    double ser =
        integral(
                angle -> {
                  double x = reach / Math.pow(Math.sin(angle), 2);
                  return channel.equals("awgn") ? Math.exp(-x) : Math.pow(1 + x, -rx);
                },
                1e-9,
                Math.PI * (size - 1) / size)
            / Math.PI;
    assertThat(Counts.only(single(size + "psk", channel, snrDb).rx(rx).detector(detector)).ser())
        .isCloseTo(ser, withinPercentage(3));
  }

  @Test
  void pamAndRectangularQamHaveTheirRates() {
    Point pam = Counts.only(single("4pam", "awgn", 10).detector("ml"));
    double d = Math.sqrt(2 * 10 / 5.0);
    assertThat(pam.ser()).isCloseTo(1.5 * q(d), withinPercentage(3));
    assertThat(pam.ber()).isCloseTo((3 * q(d) + 2 * q(3 * d) - q(5 * d)) / 4, withinPercentage(3));
    double p = q(Math.sqrt(2 * 10 / 6.0));
    assertThat(Counts.only(single("8qam", "awgn", 10).detector("zf")).ser())
        .isCloseTo(1 - (1 - 1.5 * p) * (1 - p), withinPercentage(3));
  }

  /**
   * Zero forcing leaves a real stream the gain of rx − tx + 1 real branches: here, of one complex
   * one twice as strong.
   */
  @Test
  void aRealSystemHasItsRateAndTheRealFilters() {
    Results results =
        Sweep.of(
                single("4pam", "rayleigh:real=true", 15)
                    .rx(3)
                    .tx(2)
                    .detector("zf")
                    .detector("mmse")
                    .detector("mmse:widely-linear=true")
                    .detector("mmse:widely-linear=false")
                    .build())
            .run();
    assertThat(results.curves().get(0).points().get(0).ser())
        .isCloseTo(1.5 * combined(1, 2 * Math.pow(10, 1.5) / 5), withinPercentage(3));
    assertThat(Counts.of(results.curves().get(1)))
        .isEqualTo(Counts.of(results.curves().get(2)))
        .isNotEqualTo(Counts.of(results.curves().get(3)));
  }

  @Test
  void aRealChannelsErrorIsReal() {
    Detector strict =
        problem -> {
          ComplexForm system = problem.complex().orElseThrow();
          assertThat(system.hIm(0, 0)).isZero();
          return system.decide(new double[] {system.yRe(0) * system.hRe(0, 0)}, new double[1]);
        };
    // With no noise, a sign is wrong when the error turns H round.
    assertThat(
            Counts.only(
                    single("bpsk", "rayleigh:real=true", 200)
                        .csiError(0.25)
                        .detector("strict", () -> strict))
                .ber())
        .isCloseTo(Math.atan(0.5) / Math.PI, withinPercentage(3));
  }

  /**
   * Given the estimate, its error is more noise, and a sign does not depend on the estimate's
   * scale.
   */
  @ParameterizedTest
  @CsvSource({"ls,1,1", "lmmse,1,1", "ls,4,2", "lmmse,4,2"})
  void anEstimatedChannelHasItsRate(String kind, int pilots, int rx) {
    double snr = Math.pow(10, 0.6);
    double error = 1 / (1 + pilots * snr);
    assertThat(
            Counts.only(
                    single("bpsk", "rayleigh", 6)
                        .rx(rx)
                        .csi(kind + ":pilots=" + pilots)
                        .detector("mrc"))
                .ber())
        .isCloseTo(combined(rx, (1 - error) / (error + 1 / snr)), withinPercentage(3));
  }

  @Test
  void aTdlGridFadesAsRayleighDoes() {
    Point point = Counts.only(single("bpsk", TDL, 5).ofdm(GRID).detector("zf"));
    assertThat(point.vectors()).isEqualTo(36 * point.frames());
    assertThat(point.ber()).isCloseTo(combined(1, Math.sqrt(10)), withinPercentage(3));
  }

  @Test
  void pamHasRareRates() {
    Point point =
        Counts.only(
            single("4pam", "rayleigh", 40)
                .rx(3)
                .maxVectors(1_000_000_000)
                .estimator("rare")
                .precision(0.05)
                .detector("ml"));
    assertThat(point.ser()).isCloseTo(1.5 * combined(3, 1e4 / 5), withinPercentage(10));
  }

  private static Experiment.Builder small() {
    return Experiment.builder().rx(4).tx(2).modulation("16qam").snr(-1, 3).errors(20).maxFrames(60);
  }

  static Stream<Supplier<Experiment.Builder>> links() {
    return Stream.of(
        () -> small().ofdm(GRID).channel(TDL).csi("lmmse").code("ldpc:rate=2/3").passes(2),
        () ->
            small()
                .ofdm(GRID)
                .channel("cdl:delay-spread=100ns,users=all,sector=120")
                .csi("ls")
                .modulation("8psk")
                .code("conv"),
        () -> small().ofdm(GRID).channel(TDL).coherence("5").csiError(0.01).modulation("32qam"),
        () ->
            small()
                .coherence("9")
                .channel("kronecker:rx=0.5")
                .csi("lmmse:pilots=3")
                .modulation("8qam")
                .gmi(true),
        () ->
            small()
                .coherence("4")
                .channel("tdl:model=D")
                .csi("ls")
                .modulation("8qam")
                .code("ldpc:k=50,n=100"));
  }

  @ParameterizedTest
  @MethodSource("links")
  void countsDependOnNeitherThreadsNorResuming(Supplier<Experiment.Builder> link) {
    Supplier<Experiment.Builder> three =
        () -> link.get().detector("mmse-pic").detector("ml").detector("mmse-sic");
    Results whole = Sweep.of(three.get().build()).threads(1).run();
    Results resumed = Counts.resumed(three.get().errors(5).maxFrames(17), three.get(), folder);
    assertThat(Counts.of(resumed))
        .isEqualTo(Counts.of(whole))
        .isEqualTo(Counts.of(Results.load(folder)));
    assertThat(whole.curves())
        .allMatch(curve -> curve.failure().isEmpty() && curve.points().get(0).frameErrors() > 0);
  }

  @Test
  void aCodewordFillsEachGridOfAStudy() {
    Supplier<Experiment.Builder> link =
        () -> small().snr(-1).channel(TDL).code("ldpc:rate=0.75").detector("mmse");
    Sweep.of(link.get().ofdm(GRID).csi("ls").vary("ofdm.symbols=1").vary("csi.pilots=2").build())
        .saveTo(folder)
        .run();
    Results study =
        Sweep.of(
                link.get()
                    .ofdm(GRID)
                    .csi("ls")
                    .vary("ofdm.symbols=1,3")
                    .vary("csi.pilots=2,8")
                    .build())
            .saveTo(folder)
            .run();
    assertThat(study.curves())
        .extracting(curve -> curve.points().get(0).bits() / curve.points().get(0).frames())
        .containsExactly(72L, 72L, 216L, 216L);
    assertThat(Counts.of(study))
        .endsWith(
            Counts.of(Sweep.of(link.get().ofdm(GRID).csi("ls:pilots=8").build()).run())
                .toArray(String[]::new));
  }

  @Test
  void whatCannotWorkIsRefusedBeforeTheRun() {
    Map.ofEntries(
            Map.entry(small().ofdm(GRID).estimator("rare"), "as with --ofdm"),
            Map.entry(small().csi("ls").estimator("rare"), "estimated from pilots"),
            Map.entry(small().modulation("8qam").estimator("rare"), "not for 8-QAM"),
            Map.entry(small().channel("cdl").estimator("cooling"), "law of the channel"),
            Map.entry(
                small().channel("rayleigh:real=true").estimator("rare"), "law of the channel"),
            Map.entry(
                small().modulation("8psk").detector("sdr"),
                "sdr needs symbols that form an integer box"),
            Map.entry(
                small()
                    .modulation("8psk")
                    .detector("own", () -> problem -> problem.decide(new double[2])),
                "own needs symbols"),
            Map.entry(small().modulation("8psk").labelling(Labelling.NR), "no labels for 8psk"),
            Map.entry(
                small().modulation("32qam").labelling(Labelling.NATURAL), "one set of labels"),
            Map.entry(small().csi("ls:pilots=1"), "at least 2"),
            Map.entry(small().csi("ls").csiError(0.1), "keep one"),
            Map.entry(small().rx(2).channel("awgn").csi("lmmse"), "use --csi ls"),
            Map.entry(small().ofdm(GRID).channel("tdl"), "needs its delay spread"),
            Map.entry(small().channel("tdl:model=A30,delay-spread=100ns"), "fixed delays"),
            Map.entry(
                small().ofdm(GRID).channel(TDL).csi("ls").coherence("2"), "leave out --coherence"),
            Map.entry(small().channel("cdl:bs-rows=3"), "has 4 antennas"),
            Map.entry(small().code("ldpc:rate=0.5"), "add --ofdm"),
            Map.entry(small().code("conv:k=50,rate=1/3"), "give the rate 0.5"),
            Map.entry(small().ofdm(GRID).code("ldpc:k=576,n=1152"), "grid holds 288"),
            Map.entry(small().ofdm("subcarriers=600").code("ldpc:rate=0.5"), "fewer subcarriers"))
        .forEach(
            (builder, message) ->
                assertThatThrownBy(() -> builder.detector("ml").build())
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining(message));
    assertThatThrownBy(() -> small().channel("tdl:delay-spread=300"))
        .hasMessageContaining("write the unit");
    assertThatThrownBy(() -> small().ofdm("spacing=30")).hasMessageContaining("write the unit");
  }

  /** The table is that of benchmarks/sionna_tdl.py. */
  @Test
  void aCodedTdlLinkMeetsSionnasCurve() throws IOException {
    List<String> lines = Files.readAllLines(Path.of("src/test/resources/sionna-tdl.csv"));
    assertThat(lines).hasSize(4);
    for (String line : lines.subList(1, 4)) {
      double[] row = Stream.of(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      Point point =
          Counts.only(
              single("16qam", TDL, row[0])
                  .rx(4)
                  .tx(2)
                  .labelling(Labelling.NR)
                  .ofdm("subcarriers=24,spacing=30khz,symbols=6")
                  .code("ldpc:rate=1/2,interleaver=none")
                  .errors(8000)
                  .maxVectors(100_000_000)
                  .detector("mmse"));
      double theirs = row[2] / row[1];
      double half = 1.96 * Math.sqrt(theirs * (1 - theirs) / row[1]);
      assertThat(theirs).isBetween(point.ferLow() - half, point.ferHigh() + half);
    }
  }
}
