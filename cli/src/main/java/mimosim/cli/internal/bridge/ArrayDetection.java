package mimosim.cli.internal.bridge;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import mimosim.channel.internal.link.BitLabels;
import mimosim.channel.internal.link.Modulation;
import mimosim.detector.DetectorProvider;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Decisions;
import mimosim.detector.internal.problem.Labels;
import mimosim.detector.internal.problem.SoftBits;
import mimosim.detector.internal.problem.SoftOutput;
import mimosim.detector.internal.spec.Catalog;
import mimosim.detector.internal.spec.Choice;
import mimosim.simulation.internal.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Runs a built-in detector on the arrays of Python's {@code detect}, on some threads. */
final class ArrayDetection {
  /** A user's loop may take turns with several detectors, whose workspaces are worth keeping. */
  private static final int MOST_KEPT = 32;

  private record Kind(String spec, int rx, int tx, Labels labels, boolean soft) {}

  /** A detector with its arrays, for one thread. */
  private record Station(BatchDetector detector, Batch batch, Decisions decisions, SoftBits bits) {}

  private final Catalog<DetectorProvider> catalog = Catalog.detectors();
  private final Map<Kind, List<Station>> stations = new HashMap<>();
  private final int cores = Runtime.getRuntime().availableProcessors();
  private final ExecutorService helpers = Executors.newCachedThreadPool();

  /**
   * Returns each symbol's number in the constellation, in 16 bits, or else the LLRs, and adds to
   * the reply what is unproven.
   */
  byte[] detect(JsonNode header, ByteBuffer data, ObjectNode reply) {
    ProblemArrays problems = new ProblemArrays(header, data);
    Kind kind =
        new Kind(
            header.path("detect").asText(),
            problems.rx,
            problems.tx,
            BitLabels.of(header.path("labelling").asText("gray"), constellation(header)),
            header.path("soft").asBoolean());
    int threads =
        header.path("threads").isNull()
            ? cores
            : Settings.THREADS.parse(header.path("threads").asText());
    if (stations.size() > MOST_KEPT) {
      stations.clear();
    }
    List<Station> crew = stations.computeIfAbsent(kind, unused -> new ArrayList<>());
    int used = Math.min(threads, (problems.count + 15) / 16);
    while (crew.size() < used) {
      crew.add(station(kind, problems));
    }
    Job job =
        new Job(
            kind,
            problems,
            Math.min(crew.get(0).batch.capacity, (problems.count + used - 1) / used));
    List<CompletableFuture<Void>> others =
        crew.subList(1, used).stream()
            .map(station -> CompletableFuture.runAsync(() -> job.work(station), helpers))
            .toList();
    job.work(crew.get(0));
    others.forEach(CompletableFuture::join);
    RuntimeException fault = job.fault.get();
    if (fault != null) {
      stations.remove(kind);
      throw fault;
    }
    reply.put("unproven", job.unproven.get());
    return job.answer.array();
  }

  /** One by its name, or else by its points. */
  private static Constellation constellation(JsonNode header) {
    JsonNode points = header.path("points");
    if (points.isEmpty()) {
      return Modulation.parse(header.path("modulation").asText()).constellation();
    }
    double[][] parts = new double[2][points.size() / 2];
    for (int i = 0; i < points.size(); i++) {
      parts[i % 2][i / 2] = points.get(i).asDouble();
    }
    return Constellation.ofPoints("this constellation", parts[0], parts[1]);
  }

  private Station station(Kind kind, ProblemArrays problems) {
    Choice<DetectorProvider> choice = catalog.choose(kind.spec);
    BatchDetector detector = BatchDetector.of(choice.provider().create(choice.options()));
    int lanes = detector.lanes(kind.rx, kind.tx, kind.labels.constellation);
    Batch batch = new Batch(kind.rx, kind.tx, kind.labels.constellation, lanes);
    problems.fill(batch, 0, 1);
    detector.admit(kind.spec, batch.get(0));
    if (kind.soft) {
      detector
          .soft()
          .orElseThrow(
              () ->
                  new InvalidInputException(
                      kind.spec
                          + " gives hard decisions only; for LLRs take "
                          + SoftOutput.BUILT_IN))
          .validate(batch.get(0));
    }
    return new Station(
        detector,
        batch,
        new Decisions(batch.constellation.axes() * kind.tx, lanes),
        new SoftBits(kind.labels, kind.tx, kind.soft ? lanes : 0));
  }

  /** One request, of which each thread takes a share at a time. */
  private static final class Job {
    final ByteBuffer answer;
    final AtomicInteger unproven = new AtomicInteger();
    final AtomicReference<@Nullable RuntimeException> fault = new AtomicReference<>();
    private final ProblemArrays problems;
    private final int share;
    private final boolean soft;
    private final AtomicInteger next = new AtomicInteger();

    Job(Kind kind, ProblemArrays problems, int share) {
      soft = kind.soft;
      int bytes = soft ? Double.BYTES * kind.labels.bitsPerSymbol() : Short.BYTES;
      this.problems = problems;
      this.share = share;
      answer =
          ByteBuffer.allocate(bytes * problems.count * problems.tx).order(ByteOrder.LITTLE_ENDIAN);
    }

    void work(Station station) {
      try {
        for (int from = next.getAndAdd(share);
            from < problems.count && fault.get() == null;
            from = next.getAndAdd(share)) {
          int end = Math.min(problems.count, from + share);
          for (int start = from; start < end; start += station.batch.count) {
            problems.fill(station.batch, start, end);
            station.decisions.clear();
            if (soft) {
              putLlrs(station, start);
            } else {
              putSymbols(station, start);
            }
            for (int lane = 0; lane < station.batch.count; lane++) {
              if (station.decisions.unproven[lane]) {
                unproven.incrementAndGet();
              }
            }
          }
        }
      } catch (RuntimeException e) {
        fault.compareAndSet(null, e);
      }
    }

    private void putLlrs(Station station, int start) {
      station.bits.clearPrior();
      problems.fill(station.bits, station.batch, start);
      station.detector.soft().orElseThrow().detect(station.batch, station.bits, station.decisions);
      DoubleBuffer llrs = answer.asDoubleBuffer();
      for (int lane = 0; lane < station.batch.count; lane++) {
        llrs.put((start + lane) * station.bits.extrinsic.length, station.bits.extrinsic(lane));
      }
    }

    private void putSymbols(Station station, int start) {
      station.detector.detect(station.batch, station.decisions);
      int[][] levels = station.decisions.levels;
      Constellation constellation = station.batch.constellation;
      int tx = problems.tx;
      for (int lane = 0; lane < station.batch.count; lane++) {
        for (int j = 0; j < tx; j++) {
          int point = constellation.point(levels, j, lane);
          answer.putShort(2 * ((start + lane) * tx + j), (short) point);
        }
      }
    }
  }
}
