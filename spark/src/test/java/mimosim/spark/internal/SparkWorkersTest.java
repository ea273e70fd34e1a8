package mimosim.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import mimosim.simulation.Experiment;
import mimosim.simulation.Results;
import mimosim.simulation.Sweep;
import mimosim.simulation.internal.facade.Facades;
import mimosim.simulation.internal.model.CaseData;
import mimosim.simulation.internal.schedule.Workers;
import mimosim.simulation.internal.worker.SliceResult;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
@Tag("slow")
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

  private static Results run(Experiment.Builder experiment, Workers workers, Path out) {
    Sweep sweep = Sweep.of(experiment.build()).saveTo(out);
    Facades.inner(sweep).runOn(threads -> workers);
    return sweep.run();
  }

  /** Everything but the time. */
  private static void assertSameCounts(Results actual, Results expected) {
    assertThat(Facades.inner(actual).cases().stream().map(CaseData::curves).toList())
        .usingRecursiveComparison()
        .ignoringFieldsMatchingRegexes(".*nanos", ".*warm")
        .isEqualTo(Facades.inner(expected).cases().stream().map(CaseData::curves).toList());
    assertThat(expected.isFinished()).isTrue();
    assertThat(expected.curves()).allMatch(curve -> curve.failure().isEmpty());
  }

  private Experiment.Builder experiment(int errors) throws IOException {
    Path channel =
        Files.writeString(folder.resolve("my channel.csv"), "1,0.5j\n-0.3,1\n0.2+1j,1\n1,0.1\n");
    return Experiment.builder()
        .plugin(Path.of("../examples/plugins/MyZf.java"))
        .rx(2)
        .modulation("16qam")
        .channel("file:path=" + channel)
        .csiError(0.01)
        .seed(5)
        .snr(0, 8, 16)
        .errors(errors)
        .maxVectors(20_000)
        .detector("ml")
        .detector("mmse")
        .detector("MyZf");
  }

  @Test
  void aRunBegunLocallyEndsOnSparkWithTheLocalCountsThoughTasksFailOnce() throws IOException {
    Workers flaky =
        new SparkWorkers(
            task ->
                slices -> {
                  List<SliceResult> results = task.call(slices);
                  // The work is done and then lost, which is when it could be counted twice.
                  if (TaskContext.get().attemptNumber() == 0
                      && TaskContext.get().stageId() % 3 == 0) {
                    LOST.incrementAndGet();
                    throw new IllegalStateException("lost on purpose");
                  }
                  return results;
                });
    run(experiment(40), Workers.local(1), folder.resolve("moved"));

    assertSameCounts(
        run(experiment(300), flaky, folder.resolve("moved")),
        run(experiment(300), Workers.local(2), folder.resolve("local")));
    assertThat(LOST).hasPositiveValue();
  }

  @Test
  void aStudyHasTheLocalCountsInEachCase() throws IOException {
    Path other = Files.writeString(folder.resolve("other.csv"), "1,0.1\n0.7j,1\n");
    Experiment.Builder study =
        experiment(50)
            .detector("kbest")
            .vary("k=1,4")
            .vary("csi-error=0,0.1")
            .vary("channel.path=" + folder.resolve("my channel.csv") + "," + other);
    Results local = run(study, Workers.local(2), folder.resolve("local"));

    assertSameCounts(run(study, new SparkWorkers(), folder.resolve("spark")), local);
    assertThat(local.curves()).hasSize(4 * 5);
  }

  @Test
  void aCodedLinkTakesItsAlistAlong() throws IOException {
    Path alist =
        Files.writeString(
            folder.resolve("code.alist"), "4 2\n2 3\n1 2 1 1\n3 2\n1\n1 2\n1\n2\n1 2 3\n2 4\n");
    Experiment.Builder coded = experiment(50).code("ldpc:alist=" + alist).passes(2);
    assertSameCounts(
        run(coded, new SparkWorkers(), folder.resolve("spark")),
        run(coded, Workers.local(2), folder.resolve("local")));
  }

  @Test
  void anOfdmLinkTakesItsPointsAlong() throws IOException {
    Path points = Files.writeString(folder.resolve("points.csv"), "0.0\n2\n-1+1.7j\n-1-1.7j\n");
    Experiment.Builder link =
        Experiment.builder()
            .rx(2)
            .tx(2)
            .modulation("file:path=" + points)
            .ofdm("subcarriers=12,symbols=4")
            .channel("cdl:delay-spread=100ns,doppler=200hz")
            .csi("lmmse")
            .code("ldpc:rate=1/2")
            .snr(4)
            .errors(30)
            .detector("ml")
            .detector("mmse");
    assertSameCounts(
        run(link, new SparkWorkers(), folder.resolve("spark")),
        run(link, Workers.local(2), folder.resolve("local")));
  }

  @Test
  void estimatesAreThoseOfALocalRun() {
    Supplier<Experiment.Builder> rare =
        () ->
            Experiment.builder()
                .rx(2)
                .tx(1)
                .snr(5, 30)
                .detector("ml")
                .detector("zf")
                .estimator("rare")
                .precision(0.2);
    Results local = run(rare.get(), Workers.local(2), folder.resolve("local"));

    assertSameCounts(
        run(rare.get(), new SparkWorkers(task -> task), folder.resolve("spark")), local);
    assertThat(local.curves())
        .extracting(curve -> curve.points().get(1).estimator())
        .containsExactly("pairwise", "cooling");
  }

  @Test
  void anOctavePluginTakesItsFunctionsAlong() throws IOException {
    Files.copy(Path.of("../examples/plugins/my_mrc.m"), folder.resolve("my_mrc.m"));
    Path plugin =
        Files.writeString(
            folder.resolve("outer.m"),
            "function x = outer(y, H, c, n)\n% mimosim: batch\nx = my_mrc(y, H, c, n);");
    Experiment.Builder experiment = Experiment.builder().plugin(plugin).snr(5).detector("outer");
    assertSameCounts(
        run(experiment, new SparkWorkers(), folder.resolve("spark")),
        run(experiment, Workers.local(1), folder.resolve("local")));
  }

  @Test
  void executorsGetTheFilesThatOptionsNameAndThatTheUserLists() throws IOException {
    Path plugin =
        Files.writeString(
            folder.resolve("Gain.java"),
            """
            import java.nio.file.*;
            import mimosim.detector.*;
            public class Gain implements Detector {
              static final Option<String> WEIGHTS = Option.text("weights", "", "");
              final Detector inner;
              Gain(Options options) throws Exception {
                Path weights = Path.of(options.get(WEIGHTS));
                System.setProperty("weights.read", weights.toString());
                inner = Detectors.create(
                    Files.readString(weights) + Files.readString(weights.resolveSibling("more/k")));
              }
              public Detection detect(Problem p) { return inner.detect(p); }
            }
            """);
    Path data = Files.createDirectories(folder.resolve("data/more")).getParent();
    Files.writeString(data.resolve("name"), "kbest:k=");
    Files.writeString(data.resolve("more/k"), "2");
    Experiment.Builder experiment =
        Experiment.builder()
            .pluginData(data.resolve("more"))
            .plugin(plugin)
            .rx(2)
            .tx(3)
            .snr("0:4:16")
            .minBer(1e-2)
            .detector("Gain:weights=" + data.resolve("name"))
            .detector("zf");
    Results local = run(experiment, Workers.local(2), folder.resolve("local"));
    assertSameCounts(run(experiment, new SparkWorkers(), folder.resolve("spark")), local);
    // The copy's folder has only what was sent, as on another machine.
    assertThat(System.clearProperty("weights.read")).doesNotStartWith(data.toString());
  }
}
