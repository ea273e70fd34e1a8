package mimosim.simulation.internal.sweep;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import mimosim.simulation.internal.link.Models;
import mimosim.simulation.internal.link.Study;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.ProgressData;
import mimosim.simulation.internal.model.ResultsData;
import mimosim.simulation.internal.model.Reusable;
import mimosim.simulation.internal.model.Snapshot;
import mimosim.simulation.internal.schedule.Scheduler;
import mimosim.simulation.internal.schedule.Workers;
import mimosim.simulation.internal.settings.Setting;
import mimosim.simulation.internal.settings.SettingValues;
import mimosim.simulation.internal.settings.Settings;
import mimosim.simulation.internal.store.FolderWriter;
import mimosim.simulation.internal.store.ResultFolder;
import mimosim.simulation.internal.store.StudyCheck;
import org.jspecify.annotations.Nullable;

/** Runs an experiment: starts the workers, saves as they count, and keeps the user informed. */
public final class SweepRun {
  private static final long SAVE_NANOS = 2_000_000_000L;

  private final Supplier<Study> code;
  private @Nullable Study study;
  private SettingValues settings = SettingValues.DEFAULTS;
  private IntFunction<Workers> workers = Workers::local;
  private Consumer<ProgressData> listener = progress -> {};
  private Consumer<String> notices = notice -> System.err.println("mimosim: " + notice);
  private @Nullable ResultFolder folder;
  private boolean overwrite;
  private @Nullable TimeLimit started;
  private boolean begun;

  /** Takes the experiment's code, which it asks for when it first needs it. */
  public SweepRun(Supplier<Study> code) {
    this.code = code;
  }

  private Study study() {
    if (study == null) {
      study = code.get();
    }
    return study;
  }

  /** The experiment, or the first case of a study. */
  public ExperimentData firstCase() {
    return study().experiments().get(0);
  }

  /** Takes a checked value for a setting of how the sweep runs. */
  public <T> void set(Setting<T> setting, T value) {
    settings = settings.with(setting, value);
  }

  /** Has other workers than this machine's threads do the work, given the number of those. */
  public void runOn(IntFunction<Workers> others) {
    workers = others;
  }

  /** Reports progress a few times a second, on the thread that runs the sweep. */
  public void onProgress(Consumer<ProgressData> consumer) {
    listener = consumer;
  }

  /** Takes the warnings and remarks for the user, on that thread too. */
  public void onNotice(Consumer<String> consumer) {
    notices = consumer;
  }

  /** Has the results saved in a folder, or throws if they may not be. */
  public void saveTo(Path directory, boolean afresh) {
    ResultFolder target = new ResultFolder(directory, study(), afresh);
    target.check();
    folder = target;
    overwrite = afresh;
  }

  /** Has the run go by a clock that was started before the experiment was set up. */
  public void runWithin(TimeLimit limit) {
    started = limit;
  }

  /** Runs to the end, the time limit or an interrupt, and returns what was asked for. */
  public ResultsData run() {
    TimeLimit limit =
        started == null ? new TimeLimit(settings.find(Settings.TIME_LIMIT).orElse(null)) : started;
    started = null;
    Study whole = study();
    begun = limit.await(whole::hashFirstChannels, this::showSetUp).isPresent();
    if (!begun) {
      return ResultsData.nothingOf(whole.experiments());
    }
    Advice advice = new Advice(whole, notices);
    advice.onSettings();
    try (FolderWriter writer = folder == null ? null : folder.open(notices)) {
      boolean checked = writer == null || passes(writer.check(), limit);
      Workers crew = workers.apply(threads());
      Scheduler scheduler =
          new Scheduler(
              whole,
              crew.pace(),
              models -> writer == null ? Reusable.NOTHING : writer.reusable(models),
              settings.find(Settings.TIMING).orElse(null));
      try {
        if (checked) {
          limit.endSetUp();
          crew.run(scheduler, new Watch(scheduler, writer, limit));
        }
      } catch (IllegalStateException workersFailed) {
        conclude(scheduler, writer);
        throw writer == null
            ? workersFailed
            : new IllegalStateException(
                workersFailed.getMessage()
                    + "\nThe counts so far are saved, and the "
                    + ResultFolder.howToCarryOn(overwrite));
      }
      ResultsData results = conclude(scheduler, writer);
      advice.onResults(results);
      return results;
    }
  }

  /** Whether the last run got past setting up, and so has written its folder. */
  public boolean hasBegun() {
    return begun;
  }

  private int threads() {
    return settings.find(Settings.THREADS).orElse(Runtime.getRuntime().availableProcessors());
  }

  private void showSetUp() {
    int points =
        study().experiments().stream()
            .mapToInt(one -> one.detectors().size() * one.get(Settings.SNR).size())
            .sum();
    listener.accept(new ProgressData(0, points, 0, 0, Double.POSITIVE_INFINITY));
  }

  /** Replays a study's stored curves on this machine, and says whether that ran to its end. */
  private boolean passes(StudyCheck check, TimeLimit limit) {
    Optional<List<Models>> cases = limit.await(check::setUp, this::showSetUp);
    if (cases.isEmpty() || cases.get().isEmpty()) {
      return cases.isPresent();
    }
    Workers crew = Workers.local(threads());
    Scheduler replays = Scheduler.ofReplays(check.start(), crew.pace(), check::reusable);
    crew.run(
        replays,
        () -> {
          showSetUp();
          return !limit.isOver();
        });
    replays.takeNotices(false).forEach(notices);
    check.accept(replays.snapshot());
    return replays.isDone();
  }

  /** What is done a few times a second; it says whether to go on. */
  private final class Watch implements BooleanSupplier {
    private final Scheduler scheduler;
    private final @Nullable FolderWriter writer;
    private final TimeLimit limit;
    private long nextSave = System.nanoTime();

    Watch(Scheduler scheduler, @Nullable FolderWriter writer, TimeLimit limit) {
      this.scheduler = scheduler;
      this.writer = writer;
      this.limit = limit;
    }

    @Override
    public boolean getAsBoolean() {
      long now = System.nanoTime();
      scheduler.takeNotices(false).forEach(notices);
      if (writer != null && now - nextSave >= 0) {
        save(writer, scheduler.snapshot(), false);
        // On a slow file system, saving takes no more than a tenth of one thread.
        nextSave = now + Math.max(SAVE_NANOS, 10 * (System.nanoTime() - now));
      }
      listener.accept(scheduler.progress());
      return !limit.isOver();
    }
  }

  private ResultsData conclude(Scheduler scheduler, @Nullable FolderWriter writer) {
    List<Snapshot> snapshot = scheduler.snapshot();
    scheduler.takeNotices(true).forEach(notices);
    if (writer != null) {
      save(writer, snapshot, true);
    }
    return ResultsData.asked(snapshot);
  }

  private void save(FolderWriter writer, List<Snapshot> snapshot, boolean last) {
    // Saving may have to read files, which an interrupt would close.
    boolean interrupted = Thread.interrupted();
    try {
      writer.save(snapshot);
      if (last) {
        writer.saveProblems(snapshot);
      }
    } catch (UncheckedIOException e) {
      throw new UncheckedIOException(
          e.getMessage()
              + ". What was saved before is whole: free space or mend that, and the "
              + ResultFolder.howToCarryOn(overwrite && writer.hasSaved()),
          requireNonNull(e.getCause()));
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
