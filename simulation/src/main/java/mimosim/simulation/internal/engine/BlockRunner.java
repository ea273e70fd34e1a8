package mimosim.simulation.internal.engine;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import mimosim.channel.internal.Transmitter;
import mimosim.detector.Detector;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.model.Link;
import mimosim.simulation.internal.plugin.Faults;
import mimosim.simulation.internal.plugin.PluginDetector;
import mimosim.simulation.internal.plugin.PluginFault;
import mimosim.simulation.internal.plugin.Reply;
import org.jspecify.annotations.Nullable;

/** Runs blocks on one thread: draws, detects and counts. */
public final class BlockRunner implements AutoCloseable {
  private final Models models;
  private final Link link;
  private final Map<Integer, Detector> detectors = new ConcurrentHashMap<>();
  private final Map<Integer, BatchRunner> batches = new HashMap<>();
  private @Nullable Transmitter transmitter;

  /** Makes its own transmitter and detectors when it first needs them. */
  public BlockRunner(Models models) {
    this.models = models;
    link = models.setup().link();
  }

  /** Runs a block, or the part of it before its result is no longer wanted. */
  public BlockResult run(Block block, BooleanSupplier wanted) {
    long start = System.nanoTime();
    double snrDb = models.setup().snrDb().get(block.snr());
    ErrorCounter counter = new ErrorCounter(link, block);
    Failure failure = null;
    try {
      if (transmitter == null) {
        transmitter = models.newTransmitter();
      }
      Detector detector = detectors.computeIfAbsent(block.detector(), models::newDetector);
      Runnable step = step(transmitter, link.noiseVariance(snrDb), detector, counter);
      while (counter.wantsMore() && wanted.getAsBoolean()) {
        step.run();
      }
    } catch (Throwable thrown) {
      // Whatever a detector throws must cost its own curve only.
      int granule = models.granule(block.detector());
      boolean wholeBatch = thrown instanceof PluginFault fault && fault.isOfBatch();
      long suspects = wholeBatch ? Math.min(granule - counter.next() % granule, counter.left()) : 1;
      failure =
          new Failure(snrDb, counter.next(), (int) Math.max(1, suspects), Faults.describe(thrown));
      PluginDetector.release(detectors.remove(block.detector()));
    }
    return counter.result(System.nanoTime() - start, failure);
  }

  /** The way to count some more vectors that suits a detector. */
  private Runnable step(
      Transmitter source, double noiseVariance, Detector detector, ErrorCounter counter) {
    if (detector instanceof PluginDetector plugin) {
      BatchRunner batch = batchOf(plugin.batchSize(link.rx(), link.tx()));
      return () -> {
        batch.draw(source, noiseVariance, counter);
        batch.ask(plugin, counter);
      };
    }
    int lanes =
        detector instanceof BatchDetector batched
            ? batched.lanes(link.rx(), link.tx(), link.modulation().grid())
            : 0;
    if (lanes > 0) {
      BatchRunner batch = batchOf(lanes);
      return () -> {
        batch.draw(source, noiseVariance, counter);
        batch.detect((BatchDetector) detector, counter);
      };
    }
    int[] sent = new int[source.unknowns()];
    return () -> {
      Reply reply = Reply.of(detector, source.transmit(counter.next(), noiseVariance, sent));
      counter.count(sent, reply.detection(), reply.nanos());
    };
  }

  private BatchRunner batchOf(int lanes) {
    return batches.computeIfAbsent(lanes, size -> new BatchRunner(link, size));
  }

  /** Ends the plug-ins' threads and processes. Any thread may call it. */
  @Override
  public void close() {
    detectors.values().forEach(PluginDetector::release);
  }
}
