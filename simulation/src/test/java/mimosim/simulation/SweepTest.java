package mimosim.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.util.List;
import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class SweepTest {
  private static Experiment.Builder small() {
    return Experiment.builder()
        .rx(2)
        .tx(3)
        .modulation("qpsk")
        .snr("0:5:20")
        .errors(60)
        .maxVectors(3000);
  }

  private static Results run(Experiment.Builder experiment, int threads) {
    return Sweep.of(experiment.build()).threads(threads).run();
  }

  @Test
  void noThreadCountChangesACount() {
    Experiment.Builder experiment =
        small()
            .detector("iadmm-dts")
            .detector("dts:max-nodes=20")
            .detector("admm:k=10")
            .detector("mmse")
            .minBer(4e-3);
    List<String> one = Counts.of(run(experiment, 1));
    assertThat(Counts.of(run(experiment, 2))).isEqualTo(one);
    assertThat(Counts.of(run(experiment, 7))).isEqualTo(one);
  }

  @Test
  void aPointStopsOnTheVeryVectorThatReachesItsTarget() {
    Point stopped = Counts.only(small().snr(5).detector("dts"));
    assertThat(stopped.stop()).isEqualTo(Stop.ERRORS);
    Point same =
        Counts.only(small().snr(5).detector("dts").errors(0).maxVectors(stopped.vectors()));
    Point shorter =
        Counts.only(small().snr(5).detector("dts").errors(0).maxVectors(stopped.vectors() - 1));
    assertThat(same.stop()).isEqualTo(Stop.MAX_VECTORS);
    assertThat(same.bitErrors()).isEqualTo(stopped.bitErrors());
    assertThat(same.meanNodes()).isEqualTo(stopped.meanNodes());
    assertThat(List.of(stopped.vectorErrors(), same.vectorErrors(), shorter.vectorErrors()))
        .containsExactly(60L, 60L, 59L);
  }

  @Test
  void exactDetectorsCountTheSameErrorsBecauseTheySeeTheSameDraws() {
    List<Curve> curves = run(small().detector("dts").detector("exhaustive"), 2).curves();
    assertThat(curves.get(0).points().stream().map(Point::bitErrors).toList())
        .isEqualTo(curves.get(1).points().stream().map(Point::bitErrors).toList());
  }

  @Test
  void aCurveEndsAfterItsFirstPointBelowMinBer() {
    List<String> whole = Counts.of(run(small().detector("dts"), 2));
    Curve cut = run(small().detector("dts").minBer(0.01), 2).curves().get(0);
    assertThat(cut.points())
        .extracting(point -> point.ber() < 0.01)
        .containsExactly(false, false, true);
    assertThat(Counts.of(cut)).isEqualTo(whole.subList(0, 3));
  }

  @Test
  void onlyASpentBudgetCountsAsUnproven() {
    Experiment.Builder noisy = small().snr(0).errors(0).maxVectors(50);
    List<Curve> curves =
        run(noisy.detector("dts:max-nodes=1").detector("dts").detector("mmse"), 2).curves();
    assertThat(curves)
        .extracting(curve -> curve.points().get(0).unproven() > 40)
        .containsExactly(true, false, false);
    assertThat(curves.get(2).points().get(0).unproven()).isZero();
  }

  @Test
  void aDetectorIsCalledOncePerVector() {
    Detector detector = mock(Detector.class);
    when(detector.detect(any())).thenReturn(Detection.of(new int[6]));
    run(small().errors(0).maxVectors(40).detector("mock", () -> detector), 1);
    verify(detector, times(5 * 40)).detect(any());
  }

  @Test
  void aRefusalComesBeforeAnyDetection() {
    Detector detector = mock(Detector.class);
    doThrow(new InvalidInputException("too large")).when(detector).validate(any());
    assertThatThrownBy(() -> run(small().detector("mock", () -> detector), 1))
        .hasMessage("too large");
    verify(detector, never()).detect(any());
  }

  @Test
  void aFailingDetectorEndsOnlyItsOwnCurve() {
    Results results =
        run(
            small()
                .detector("mmse")
                .detector("outside", () -> problem -> Detection.of(new int[] {0, 0, 0, 0, 0, 2})),
            2);
    assertThat(Counts.of(results)).isEqualTo(Counts.of(run(small().detector("mmse"), 2)));
    assertThat(results.curves().get(1).failure().orElseThrow())
        .contains("vector 0", "entry 5 of the answer is 2");
  }

  @Test
  @Timeout(60)
  void anInterruptReturnsTheCountsSoFar() {
    Experiment endless = small().errors(0).maxVectors(1_000_000_000_000L).detector("mmse").build();
    Results results =
        Sweep.of(endless)
            .onProgress(
                progress -> {
                  if (progress.vectors() > 20_000_000) {
                    Thread.currentThread().interrupt();
                  }
                })
            .run();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(results.curves().get(0).points())
        .hasSize(5)
        .allMatch(point -> point.stop() == Stop.UNFINISHED);
  }
}
