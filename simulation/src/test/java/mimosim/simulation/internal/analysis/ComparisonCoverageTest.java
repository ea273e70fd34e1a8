package mimosim.simulation.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.simulation.Experiment;
import mimosim.simulation.Sweep;
import mimosim.simulation.internal.facade.Facades;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Over 200 seeds, the intervals of what is worked out from rates hold the truth. */
@Tag("slow")
class ComparisonCoverageTest {
  private static final int SEEDS = 200;

  private static Selection run(Experiment.Builder experiment) {
    return Selection.of(
        ResultSets.of(Facades.inner(Sweep.of(experiment.build()).onNotice(unused -> {}).run())));
  }

  private static Selection overSeeds(Experiment.Builder experiment) {
    return run(experiment.vary("seed=1:1:" + SEEDS));
  }

  private static <T> void assertMostly(String name, List<T> runs, Predicate<T> holds) {
    double share = (double) runs.stream().filter(holds).count() / SEEDS;
    System.out.printf(Locale.ROOT, "%s: %.3f%n", name, share);
    assertThat(runs).hasSize(SEEDS);
    assertThat(share).as(name).isGreaterThanOrEqualTo(0.92);
  }

  private static Predicate<Metric.Reading> holds(double truth) {
    return reading ->
        !Double.isNaN(reading.value()) && reading.low() <= truth && truth <= reading.high();
  }

  private static List<Metric.Reading> firstRows(List<Ranking<Crossing>> rankings) {
    return rankings.stream().map(one -> one.rows().get(0).rival().score().reading()).toList();
  }

  private static Experiment.Builder scalar() {
    return Experiment.builder().rx(1).tx(1).channel("awgn");
  }

  /** QPSK on awgn has the BER Q(√(2 Eb/N0)). */
  private static double neededOnAwgn(double ber) {
    return 20 * Math.log10(Erf.erfcInv(2 * ber));
  }

  @ParameterizedTest
  @CsvSource({"0:2:8, 1e-3", "'2,6', 1e-2", "-2:2:6, 3e-2"})
  void theSnrNeededOnACoarseGrid(String snr, double target) {
    Selection all = overSeeds(scalar().snr(snr).detector("zf").errors(5000).maxVectors(1_000_000));

    List<Ranking<Crossing>> rankings =
        new Comparison(all, null).bySnrNeeded(new Metric("ber", target));

    assertMostly("SNR needed on " + snr, firstRows(rankings), holds(neededOnAwgn(target)));
  }

  @Test
  void theSnrNeededInAWaterfall() {
    Supplier<Experiment.Builder> coded =
        () -> scalar().code("ldpc:k=120,n=240,decoder=min-sum").detector("mmse");
    Metric target = new Metric("fer", 0.08);
    double truth =
        firstRows(
                new Comparison(
                        run(coded.get().snr("1.5:0.2:2.5").errors(0).maxFrames(30_000).seed(0)),
                        null)
                    .bySnrNeeded(target))
            .get(0)
            .value();

    Selection all = overSeeds(coded.get().snr("0.5:1:2.5").errors(200).maxFrames(1500));

    assertMostly(
        "SNR needed in a waterfall",
        firstRows(new Comparison(all, null).bySnrNeeded(target)),
        holds(truth));
  }

  /** Adds noise of its own, four times the channel's, which costs every variant the same 7 dB. */
  private static Detector noisy(int variant) {
    return problem -> {
      SplittableRandom random = new SplittableRandom(problem.seed() + variant);
      double deviation = 2 * problem.noiseStd().orElseThrow();
      int[] x = new int[2];
      for (int j = 0; j < 2; j++) {
        double middle = problem.a()[j][j] * (problem.lower(j) + problem.upper(j)) / 2.0;
        x[j] =
            problem.y()[j] + deviation * random.nextGaussian() > middle
                ? problem.upper(j)
                : problem.lower(j);
      }
      return Detection.of(x);
    };
  }

  @Test
  void theBestOfTwentyEqualDetectors() {
    Experiment.Builder experiment = scalar().snr("7:1:10").errors(100);
    IntStream.range(0, 20).forEach(i -> experiment.detector("variant " + i, () -> noisy(i)));

    Comparison comparison = new Comparison(overSeeds(experiment), null);

    List<Ranking<Crossing>> needed = comparison.bySnrNeeded(new Metric("ber", 0.045));
    assertMostly(
        "the best one's SNR", firstRows(needed), holds(neededOnAwgn(0.045) + 10 * Math.log10(5)));
    assertMostly(
        "no gap", needed, one -> one.rows().stream().noneMatch(row -> row.contrast().excludes(0)));
    assertMostly(
        "no ratio",
        comparison.atEachSnr(Metric.BER).stream().filter(one -> one.snrDb() == 9).toList(),
        one ->
            one.rows().stream()
                .noneMatch(row -> row.contrast().excludes(1) || row.contrast().pValue() < 0.05));
  }

  @ParameterizedTest
  @CsvSource({"ep, 10, 10000", "mmse-sic, 10, 1000"})
  void theGmiOfADetectorThatCanBeSureAndWrong(String detector, double snr, long vectors) {
    Supplier<Experiment.Builder> soft =
        () -> Experiment.builder().gmi(true).snr(snr).errors(0).detector(detector);
    Function<Selection, List<Metric.Reading>> gmi =
        all ->
            all.entries.stream()
                .map(entry -> Metric.GMI.of(entry.samples().get(0).rates()))
                .toList();
    double truth = gmi.apply(run(soft.get().seed(0).maxVectors(1_000_000))).get(0).value();

    assertMostly(
        "GMI of " + detector, gmi.apply(overSeeds(soft.get().maxVectors(vectors))), holds(truth));
  }
}
