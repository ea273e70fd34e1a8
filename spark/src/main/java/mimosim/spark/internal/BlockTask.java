package mimosim.spark.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import mimosim.simulation.internal.engine.Block;
import mimosim.simulation.internal.engine.BlockResult;
import mimosim.simulation.internal.engine.BlockRunner;
import mimosim.simulation.internal.engine.Models;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a bundle of blocks on an executor, which keeps its plug-ins loaded between tasks. */
final class BlockTask implements Function<List<Block>, List<BlockResult>> {
  private static final Deque<BlockRunner> IDLE = new ConcurrentLinkedDeque<>();
  private static @Nullable Models models;
  private static String loadedRun = "";

  private final Shipment shipment;

  BlockTask(Shipment shipment) {
    this.shipment = shipment;
  }

  @Override
  public List<BlockResult> call(List<Block> blocks) throws IOException {
    BlockRunner runner = borrow(shipment);
    TaskContext context = TaskContext.get();
    List<BlockResult> results = new ArrayList<>();
    for (Block block : blocks) {
      results.add(runner.run(block, () -> !context.isInterrupted()));
    }
    if (context.isInterrupted()) {
      runner.close();
      throw new CancellationException("the task was cancelled, so its blocks may be cut short");
    }
    IDLE.push(runner);
    return results;
  }

  private static synchronized BlockRunner borrow(Shipment shipment) throws IOException {
    if (models == null || !loadedRun.equals(shipment.run())) {
      release();
      models = shipment.unpack();
      loadedRun = shipment.run();
    }
    BlockRunner idle = IDLE.poll();
    return idle == null ? new BlockRunner(models) : idle;
  }

  /** Ends this process's plug-in workers. On an executor they end with it. */
  static synchronized void release() {
    for (BlockRunner runner; (runner = IDLE.poll()) != null; ) {
      runner.close();
    }
    models = null;
  }
}
