package mimosim.spark.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;
import mimosim.simulation.internal.schedule.Shipment;
import mimosim.simulation.internal.worker.Slice;
import mimosim.simulation.internal.worker.SliceResult;
import mimosim.simulation.internal.worker.SliceRunner;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a bundle of slices on an executor, which keeps its plug-ins loaded between tasks. */
final class SliceTask implements Function<List<Slice>, List<SliceResult>> {
  private static final Deque<SliceRunner> IDLE = new ConcurrentLinkedDeque<>();
  private static @Nullable Supplier<SliceRunner> runners;
  private static String loadedRun = "";

  private final Shipment shipment;

  SliceTask(Shipment shipment) {
    this.shipment = shipment;
  }

  @Override
  public List<SliceResult> call(List<Slice> slices) throws IOException {
    SliceRunner runner = borrow(shipment);
    TaskContext context = TaskContext.get();
    List<SliceResult> results = new ArrayList<>();
    for (Slice slice : slices) {
      results.add(runner.run(slice, () -> !context.isInterrupted()));
    }
    if (context.isInterrupted()) {
      runner.close();
      throw new CancellationException("the task was cancelled, so its slices may be cut short");
    }
    IDLE.push(runner);
    return results;
  }

  private static synchronized SliceRunner borrow(Shipment shipment) throws IOException {
    if (runners == null || !loadedRun.equals(shipment.run())) {
      release();
      runners = shipment.unpack(Path.of(SparkFiles.getRootDirectory()), SparkFiles::get);
      loadedRun = shipment.run();
    }
    SliceRunner idle = IDLE.poll();
    return idle == null ? runners.get() : idle;
  }

  /** Ends this process's plug-in workers. On an executor they end with it. */
  static synchronized void release() {
    for (SliceRunner runner; (runner = IDLE.poll()) != null; ) {
      runner.close();
    }
    runners = null;
  }
}
