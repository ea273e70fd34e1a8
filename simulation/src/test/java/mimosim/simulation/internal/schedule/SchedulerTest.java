package mimosim.simulation.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import mimosim.detector.Detector;
import mimosim.detector.Detectors;
import mimosim.simulation.Experiment;
import mimosim.simulation.Stop;
import mimosim.simulation.internal.facade.Facades;
import mimosim.simulation.internal.link.Study;
import mimosim.simulation.internal.model.ErrorMap;
import mimosim.simulation.internal.model.ErrorSample;
import mimosim.simulation.internal.model.PointData;
import mimosim.simulation.internal.model.ProgressData;
import mimosim.simulation.internal.model.Reusable;
import mimosim.simulation.internal.model.Snapshot;
import mimosim.simulation.internal.settings.Estimator;
import mimosim.simulation.internal.worker.Slice;
import mimosim.simulation.internal.worker.SliceResult;
import mimosim.simulation.internal.worker.SliceRunner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SchedulerTest {
  private static Study study() {
    Experiment.Builder builder =
        Experiment.builder()
            .rx(2)
            .tx(3)
            .snr("0:4:20")
            .errors(300)
            .maxVectors(8000)
            .minBer(6e-3)
            .detector("ml")
            .detector("mmse")
            .detector(
                "fragile",
                () -> {
                  Detector inner = Detectors.create("mmse-sic");
                  return problem -> {
                    if (problem.complex().orElseThrow().hRe(0, 0) > 2.2) {
                      throw new IllegalStateException("oops");
                    }
                    return inner.detect(problem);
                  };
                });
    return Facades.inner(builder).resolve();
  }

  /** Runs so many slices at most, taking them back in a random order and with random times. */
  private static Snapshot run(Study study, Reusable stored, Random random, int slices) {
    Scheduler scheduler =
        new Scheduler(
            study,
            new Workers.Pace(
                1 + random.nextInt(9), 1e5 * (1 + random.nextInt(30)), 1 << random.nextInt(3, 9)),
            one -> stored,
            null);
    List<Slice> out = new ArrayList<>();
    try (SliceRunner runner = new SliceRunner(study)) {
      for (int done = 0; done < slices && !scheduler.isDone(); done++) {
        for (int i = random.nextInt(4); i >= 0; i--) {
          out.addAll(scheduler.bundle());
        }
        SliceResult result = runner.run(out.remove(random.nextInt(out.size())), () -> true);
        scheduler.complete(
            new SliceResult(
                result.slice(),
                result.total(),
                result.atErrors(),
                result.sampledErrors(),
                result.errors(),
                result.warm(),
                result.trials(),
                result.size() * (100 + random.nextInt(5000)),
                result.failure()));
      }
    }
    return scheduler.snapshot().get(0);
  }

  @Property(tries = 12, seed = "1")
  void noOrderOfSlicesAndNoInterruptionChangesACountOrTheEvidence(@ForAll long seed) {
    Study study = study();
    Scheduler inOrder =
        new Scheduler(study, Workers.local(1).pace(), one -> Reusable.NOTHING, null);
    Workers.local(1).run(inOrder, () -> true);
    Random random = new Random(seed);

    Snapshot shuffled = run(study, Reusable.NOTHING, random, random.nextInt(300));
    for (int slices : new int[] {random.nextInt(300), Integer.MAX_VALUE}) {
      shuffled = run(study, new Reusable(shuffled.whole(), 8000, Set.of()), random, slices);
      assertThat(shuffled.recomputed()).isEmpty();
    }

    assertThat(shuffled.whole())
        .usingRecursiveComparison()
        .withEqualsForType(ErrorMap::equals, ErrorMap.class)
        .withEqualsForType(ErrorSample::equals, ErrorSample.class)
        .ignoringFieldsMatchingRegexes(".*nanos", ".*warm", ".*message")
        .isEqualTo(inOrder.snapshot().get(0).whole());
    assertThat(shuffled.whole().stream().flatMap(curve -> curve.points().stream()))
        .extracting(PointData::stop)
        .contains(Stop.ERRORS, Stop.MAX_VECTORS, Stop.FAILED);
    assertThat(shuffled.whole().get(0).points()).hasSizeLessThan(6);
  }

  @Property(tries = 3, seed = "2")
  @net.jqwik.api.Tag("slow")
  void norDoesEitherChangeAnEstimate(@ForAll long seed) {
    Study study =
        Facades.inner(
                Experiment.builder()
                    .rx(2)
                    .tx(1)
                    .snr(0, 14, 22)
                    .detector("ml")
                    .estimator("rare")
                    .precision(0.04))
            .resolve();
    Scheduler inOrder =
        new Scheduler(study, Workers.local(1).pace(), one -> Reusable.NOTHING, null);
    Workers.local(1).run(inOrder, () -> true);

    Random random = new Random(seed);
    Snapshot shuffled = run(study, Reusable.NOTHING, random, random.nextInt(60));
    shuffled =
        run(
            study,
            new Reusable(shuffled.whole(), 1_000_000_000, Set.of()),
            random,
            Integer.MAX_VALUE);

    assertThat(shuffled.recomputed()).isEmpty();
    assertThat(shuffled.whole())
        .usingRecursiveComparison()
        .withEqualsForType(ErrorMap::equals, ErrorMap.class)
        .withEqualsForType(ErrorSample::equals, ErrorSample.class)
        .ignoringFieldsMatchingRegexes(".*nanos", ".*warm")
        .isEqualTo(inOrder.snapshot().get(0).whole());
    assertThat(shuffled.whole().get(0).points().get(2).estimate(Estimator.PAIRWISE).trials())
        .isGreaterThan(16);
  }

  @Test
  void theTimeRemainingIsUnknownAtFirstAndThenHoldsTheTruth() {
    Experiment.Builder builder =
        Experiment.builder()
            .rx(2)
            .tx(2)
            .snr("0:5:25")
            .errors(100)
            .maxVectors(200_000)
            .detector("ml");
    Study study = Facades.inner(builder).resolve();
    Scheduler scheduler =
        new Scheduler(study, new Workers.Pace(1, 1e6, 4096), one -> Reusable.NOTHING, null);
    assertThat(scheduler.progress().mostSeconds()).isInfinite();

    // Each frame is said to take a microsecond, so the frames left are the time left.
    List<ProgressData> reports = new ArrayList<>();
    try (SliceRunner runner = new SliceRunner(study)) {
      while (!scheduler.isDone()) {
        for (Slice slice : scheduler.bundle()) {
          SliceResult r = runner.run(slice, () -> true);
          scheduler.complete(
              new SliceResult(
                  slice,
                  r.total(),
                  r.atErrors(),
                  r.sampledErrors(),
                  r.errors(),
                  r.warm(),
                  r.trials(),
                  1000 * r.total().frames(),
                  null));
        }
        reports.add(scheduler.progress());
      }
    }

    long total = scheduler.progress().vectors();
    assertThat(reports)
        .filteredOn(report -> report.vectors() < 0.9 * (double) total)
        .hasSizeGreaterThan(50)
        .allSatisfy(
            report ->
                assertThat(1e-6 * (double) (total - report.vectors()))
                    .isBetween(0.9 * report.leastSeconds(), 1.1 * report.mostSeconds()));
  }
}
