package mimosim.spark.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import mimosim.formats.internal.io.SafeFiles;
import mimosim.simulation.internal.schedule.Scheduler;
import mimosim.simulation.internal.schedule.Shipment;
import mimosim.simulation.internal.schedule.Workers;
import mimosim.simulation.internal.worker.Slice;
import mimosim.simulation.internal.worker.SliceResult;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;

/**
 * Runs slices on Spark. Each bundle of slices is a job of one task, so that no task waits for a
 * slower one, and its tallies come back as the job's result, which Spark gives once however often
 * it retried the task.
 */
final class SparkWorkers implements Workers {
  private static final double TASK_NANOS = 2e9;
  private static final int TASK_ERRORS = 1 << 14;
  private static final long POLL_MILLIS = 5;
  private static final long TICK_NANOS = 200_000_000L;

  /**
   * A submitted bundle. A failure is believed only when it comes again, as a dying machine looks
   * like one.
   */
  private record Job(
      List<Slice> slices, Future<List<List<SliceResult>>> results, boolean repeated) {}

  private final UnaryOperator<Function<List<Slice>, List<SliceResult>>> wrapper;
  private int slots = 1;

  SparkWorkers() {
    this(task -> task);
  }

  /** Wraps each task, which lets a test make one fail. */
  SparkWorkers(UnaryOperator<Function<List<Slice>, List<SliceResult>>> wrapper) {
    this.wrapper = wrapper;
  }

  @Override
  public Pace pace() {
    return new Pace(slots, TASK_NANOS, TASK_ERRORS);
  }

  @Override
  public void run(Scheduler scheduler, BooleanSupplier goOn) {
    if (scheduler.isDone()) {
      return;
    }
    SparkConf conf =
        new SparkConf()
            .setIfMissing("spark.app.name", "MimoSim")
            .setIfMissing("spark.master", "local[*]")
            .setIfMissing("spark.ui.showConsoleProgress", "false")
            .setIfMissing("spark.log.level", "WARN");
    JavaSparkContext spark = new JavaSparkContext(conf);
    boolean interrupted = false;
    try {

      spark.setInterruptOnCancel(true);
      Set<String> names = new HashSet<>();
      Shipment shipment = Shipment.send(scheduler, file -> serve(spark, file, names));
      drive(spark, wrapper.apply(new SliceTask(shipment)), scheduler, goOn);
    } catch (InterruptedException e) {
      interrupted = true;
    } finally {
      interrupted |= Thread.interrupted();
      spark.close();
      SliceTask.release();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /**
   * Spark serves a file by its name alone and reads its path as a URI, so an awkward one is copied.
   */
  private static String serve(JavaSparkContext spark, Path file, Set<String> taken)
      throws IOException {
    String name = String.valueOf(file.getFileName());
    Path served = file;
    if (!file.toString().matches("[\\w./-]+") || name.matches("[._].*") || !taken.add(name)) {
      served = Files.createTempFile("mimosim", "-" + SafeFiles.name(name));
      served.toFile().deleteOnExit();
      Files.copy(file, served, StandardCopyOption.REPLACE_EXISTING);
    }
    spark.addFile(served.toString());
    return String.valueOf(served.getFileName());
  }

  private void drive(
      JavaSparkContext spark,
      Function<List<Slice>, List<SliceResult>> task,
      Scheduler scheduler,
      BooleanSupplier goOn)
      throws InterruptedException {
    List<Job> jobs = new ArrayList<>();
    long lastTick = System.nanoTime() - TICK_NANOS;
    while (!scheduler.isDone()) {
      if (System.nanoTime() - lastTick >= TICK_NANOS) {
        lastTick = System.nanoTime();
        if (!goOn.getAsBoolean()) {
          return;
        }
        slots = spark.defaultParallelism();
        scheduler.setPace(pace());
      }
      for (Job job : jobs.stream().filter(one -> one.results().isDone()).toList()) {
        jobs.remove(job);
        List<SliceResult> results = collect(job);
        if (!job.repeated() && results.stream().anyMatch(result -> result.failure() != null)) {
          jobs.add(submit(spark, task, job.slices(), true));
        } else {
          results.forEach(scheduler::complete);
        }
      }
      // A few more than there are slots, so that none idles while the driver answers.
      while (jobs.size() < slots + 1 + slots / 8) {
        List<Slice> slices = scheduler.bundle();
        if (slices.isEmpty()) {
          break;
        }
        jobs.add(submit(spark, task, slices, false));
      }
      Thread.sleep(POLL_MILLIS);
    }
  }

  private static Job submit(
      JavaSparkContext spark,
      Function<List<Slice>, List<SliceResult>> task,
      List<Slice> slices,
      boolean repeated) {
    return new Job(
        slices, spark.parallelize(List.of(slices), 1).map(task).collectAsync(), repeated);
  }

  private static List<SliceResult> collect(Job job) throws InterruptedException {
    try {
      return job.results().get().get(0);
    } catch (ExecutionException e) {
      String cause =
          String.valueOf(requireNonNull(e.getCause()).getMessage()).lines().findFirst().orElse("");
      throw new IllegalStateException("Spark gave up on a task: " + cause);
    }
  }
}
