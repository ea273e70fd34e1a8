package mimosim.simulation.internal.engine;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import mimosim.channel.internal.Transmitter;
import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.Problem;
import mimosim.detector.internal.problem.Answers;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.model.Link;
import mimosim.simulation.internal.model.Setup;
import org.jspecify.annotations.Nullable;

/** Runs blocks on one thread: draws, detects and counts. */
public final class BlockRunner {
  private final Models models;
  private final Map<Integer, Detector> detectors = new HashMap<>();
  private final Map<Integer, BatchRunner> batches = new HashMap<>();
  private @Nullable Transmitter transmitter;

  /** Makes its own transmitter and detectors when it first needs them. */
  public BlockRunner(Models models) {
    this.models = models;
  }

  /** Runs a block, or the part of it before its result is no longer wanted. */
  public BlockResult run(Block block, BooleanSupplier wanted) {
    long start = System.nanoTime();
    Setup setup = models.setup();
    double snrDb = setup.snrDb().get(block.snr());
    ErrorCounter counter = new ErrorCounter(setup.link(), block);
    Failure failure = null;
    try {
      if (transmitter == null) {
        transmitter = models.newTransmitter();
      }
      Detector detector = detectors.computeIfAbsent(block.detector(), models::newDetector);
      Link link = setup.link();
      double noiseVariance = link.noiseVariance(snrDb);
      int lanes =
          detector instanceof BatchDetector batched
              ? batched.lanes(link.rx(), link.tx(), link.modulation().grid())
              : 0;
      if (lanes == 0) {
        detect(transmitter, noiseVariance, detector, counter, wanted);
      } else {
        batches
            .computeIfAbsent(lanes, size -> new BatchRunner(link, size))
            .detect(transmitter, noiseVariance, (BatchDetector) detector, counter, wanted);
      }
    } catch (Throwable thrown) {
      // Whatever a detector throws must cost its own curve only.
      failure = new Failure(snrDb, counter.next(), Faults.describe(thrown));
      detectors.remove(block.detector());
    }
    return counter.result(System.nanoTime() - start, failure);
  }

  private static void detect(
      Transmitter transmitter,
      double noiseVariance,
      Detector detector,
      ErrorCounter counter,
      BooleanSupplier wanted) {
    int[] sent = new int[transmitter.unknowns()];
    while (counter.wantsMore() && wanted.getAsBoolean()) {
      Problem problem = transmitter.transmit(counter.next(), noiseVariance, sent);
      long before = System.nanoTime();
      Detection answer = detector.detect(problem);
      long nanos = System.nanoTime() - before;
      counter.count(sent, Answers.requireInBox(problem, answer), nanos);
    }
  }
}
