package mimosim.simulation.internal.engine;

import java.util.function.BooleanSupplier;
import mimosim.channel.internal.Transmitter;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.problem.Grid;
import mimosim.simulation.internal.model.Link;

/** Runs a block a batch at a time. */
final class BatchRunner {
  private final Batch batch;
  private final int[][] sent;
  private final int[][] decided;

  BatchRunner(Link link, int lanes) {
    Grid grid = link.modulation().grid();
    batch = new Batch(link.rx(), link.tx(), grid, lanes);
    sent = new int[grid.axes() * link.tx()][lanes];
    decided = new int[sent.length][lanes];
  }

  void detect(
      Transmitter transmitter,
      double noiseVariance,
      BatchDetector detector,
      ErrorCounter counter,
      BooleanSupplier wanted) {
    while (counter.wantsMore() && wanted.getAsBoolean()) {
      transmitter.transmit(
          counter.next(),
          (int) Math.min(batch.capacity, counter.left()),
          noiseVariance,
          batch,
          sent);
      long before = System.nanoTime();
      detector.detect(batch, decided);
      counter.count(sent, decided, batch.count, System.nanoTime() - before);
    }
  }
}
