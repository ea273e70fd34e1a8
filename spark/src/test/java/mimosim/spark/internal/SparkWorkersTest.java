package mimosim.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import mimosim.channel.Labelling;
import mimosim.channel.SnrType;
import mimosim.channel.internal.Modulation;
import mimosim.simulation.Experiment;
import mimosim.simulation.Sweep;
import mimosim.simulation.internal.engine.BlockResult;
import mimosim.simulation.internal.engine.LocalWorkers;
import mimosim.simulation.internal.engine.Models;
import mimosim.simulation.internal.engine.Scheduler;
import mimosim.simulation.internal.engine.Workers;
import mimosim.simulation.internal.model.Link;
import mimosim.simulation.internal.model.Outcome;
import mimosim.simulation.internal.model.PluginFile;
import mimosim.simulation.internal.model.Setup;
import mimosim.simulation.internal.plugin.Registry;
import mimosim.simulation.internal.store.ResultsJson;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class SparkWorkersTest {
  private static final AtomicInteger LOST = new AtomicInteger();

  @TempDir Path folder;

  @BeforeAll
  static void embedOnLoopback() {
    System.setProperty("spark.master", "local[2,3]");
    System.setProperty("spark.driver.host", "127.0.0.1");
    System.setProperty("spark.driver.bindAddress", "127.0.0.1");
    System.setProperty("spark.ui.enabled", "false");
    System.setProperty("spark.log.level", "OFF");
  }

  private static Outcome run(Workers workers, Models models, List<Outcome.Series> stored) {
    Scheduler scheduler = new Scheduler(models, workers.pace(), stored);
    workers.run(scheduler, models, () -> true);
    return scheduler.outcome();
  }

  /** Everything but the time. */
  private static void assertSameCounts(Outcome actual, Outcome expected) {
    assertThat(actual.curves())
        .usingRecursiveComparison()
        .ignoringFieldsMatchingRegexes(".*nanos")
        .isEqualTo(expected.curves());
    assertThat(expected.isFinished()).isTrue();
  }

  private Models models(int errors) throws IOException {
    Path channel =
        Files.writeString(folder.resolve("my channel.csv"), "1,0.5j\n-0.3,1\n0.2+1j,1\n1,0.1\n");
    String spec = "file:path=" + channel;
    Registry registry =
        Registry.of(
            List.of(
                PluginFile.of(
                    Path.of("../examples/plugins/MyZf.java"), null, Duration.ofMinutes(1))));
    Link link =
        new Link(
            2,
            2,
            Modulation.QAM16,
            Labelling.GRAY,
            spec,
            registry.channelDigest(spec, 2, 2),
            0.01,
            SnrType.EBN0,
            5);
    List<Setup.Contender> detectors =
        Stream.of("ml", "mmse", "MyZf")
            .map(name -> new Setup.Contender(name, name, registry.detectorDigest(name)))
            .toList();
    return new Models(
        new Setup(link, List.of(0.0, 8.0, 16.0), detectors, errors, 20_000, 0, registry.files()),
        registry,
        Map.of());
  }

  @Test
  void aRunBegunLocallyEndsOnSparkWithTheLocalCountsThoughTasksFailOnce() throws IOException {
    Workers flaky =
        new SparkWorkers(
            task ->
                blocks -> {
                  List<BlockResult> results = task.call(blocks);
                  // The work is done and then lost, which is when it could be counted twice.
                  if (TaskContext.get().attemptNumber() == 0
                      && TaskContext.get().stageId() % 3 == 0) {
                    LOST.incrementAndGet();
                    throw new IllegalStateException("lost on purpose");
                  }
                  return results;
                });
    Outcome begun = run(new LocalWorkers(1), models(40), List.of());
    assertSameCounts(
        run(flaky, models(300), begun.curves()), run(new LocalWorkers(2), models(300), List.of()));
    assertThat(LOST).hasPositiveValue();
  }

  @Test
  void aSweepFindsSparkOnTheClassPathAndGivesTheLocalCounts() {
    assertThat(Workers.available(1)).isInstanceOf(SparkWorkers.class);
    Sweep.of(
            Experiment.builder()
                .rx(2)
                .tx(3)
                .snr("0:4:16")
                .minBer(1e-3)
                .detector("ml")
                .detector("zf")
                .build())
        .saveTo(folder)
        .run();
    Outcome onSpark = ResultsJson.read(folder.resolve("results.json"));
    assertSameCounts(onSpark, run(new LocalWorkers(2), Models.reload(onSpark.setup()), List.of()));
  }
}
