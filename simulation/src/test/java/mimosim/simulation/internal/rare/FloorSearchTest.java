package mimosim.simulation.internal.rare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.Detectors;
import mimosim.simulation.Curve;
import mimosim.simulation.Experiment;
import mimosim.simulation.Point;
import mimosim.simulation.Stop;
import mimosim.simulation.Sweep;
import mimosim.simulation.internal.facade.Facades;
import mimosim.simulation.internal.link.Models;
import mimosim.simulation.internal.settings.Estimator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Floors that cooling misses are found, and held against their closed forms. */
class FloorSearchTest {
  /** Answers as zf does, but with its first unknown wrong where the trap holds. */
  private static Supplier<Detector> trapped(BiPredicate<double[][], int[]> trap) {
    return () -> {
      Detector zf = Detectors.create("zf");
      return problem -> {
        int[] x = zf.detect(problem).x().clone();
        x[0] = trap.test(problem.a(), x) ? problem.lower(0) + problem.upper(0) - x[0] : x[0];
        return Detection.of(x);
      };
    };
  }

  /** The mean BER of some trials of the search alone. */
  private static double search(Experiment.Builder experiment, double snrDb, int trials) {
    Models models = Facades.inner(experiment.estimator("cooling")).resolve().cases().get(0);
    Samplers samplers = models.newSamplers();
    Probe probe = new Probe(models.experiment(), snrDb, models.newDetector(0), () -> true);
    return IntStream.range(0, trials)
        .mapToDouble(t -> samplers.trial(Estimator.SEARCH, t, probe).scores().ber().sum())
        .average()
        .orElseThrow();
  }

  /** The real form has 2H, with the imaginary parts below the real ones. */
  private static double power(double[][] a, int row, int column) {
    return (Math.pow(a[row][column], 2) + Math.pow(a[a.length / 2 + row][column], 2)) / 4;
  }

  @Test
  void itEstimatesAFloorFromOneLargeEntry() {
    Experiment.Builder experiment =
        Experiment.builder().rx(4).tx(2).detector("trap", trapped((a, x) -> power(a, 1, 1) > 20));

    assertThat(search(experiment, 80, 20)).isCloseTo(Math.exp(-20) / 4, withinPercentage(50));
  }

  @Test
  void itEstimatesAFloorFromEqualSymbols() {
    Experiment.Builder experiment =
        Experiment.builder()
            .rx(14)
            .tx(14)
            .channel("awgn")
            .detector("trap", trapped((a, x) -> IntStream.of(x).allMatch(level -> level == x[0])));

    assertThat(search(experiment, 30, 4)).isCloseTo(Math.pow(2, -27) / 28, withinPercentage(15));
  }

  /** Each stream of zf has the diversity rx − tx + 1, here 3. */
  @Test
  void withNoFloorItEstimatesTheRateOfDeepFades() {
    double mu = Math.sqrt(1000.0 / 1001);
    double exact =
        Math.pow((1 - mu) / 2, 3) * (1 + 3 * (1 + mu) / 2 + 6 * Math.pow((1 + mu) / 2, 2));

    assertThat(search(Experiment.builder().rx(4).tx(2).detector("zf"), 30, 20))
        .isCloseTo(exact, withinPercentage(50));
  }

  @Tag("slow")
  @Test
  void aPointWithAMissedFloorIsNotKnownAndHasTheFloorAsItsLowerEnd() {
    Experiment experiment =
        Experiment.builder()
            .rx(4)
            .tx(1)
            .snr(34)
            .estimator("rare")
            .precision(0.3)
            .detector("trap", trapped((a, x) -> power(a, 0, 0) > 19))
            .detector("zf")
            .build();
    List<String> notices = new ArrayList<>();

    List<Curve> curves = Sweep.of(experiment).onNotice(notices::add).run().curves();

    Point trapped = curves.get(0).points().get(0);
    double floor = Math.exp(-19) / 2;
    assertThat(trapped.stop()).isEqualTo(Stop.UNTRUSTED);
    assertThat(trapped.berLow()).isBetween(floor / 3, floor);
    assertThat(trapped.berHigh()).isGreaterThan(floor);
    assertThat(curves.get(1).points().get(0).stop()).isEqualTo(Stop.PRECISION);
    assertThat(notices).singleElement().asString().contains("floor of trap at 34 dB");
  }
}
