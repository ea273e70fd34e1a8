package mimosim.simulation.internal.link;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Supplier;
import mimosim.channel.ChannelModel;
import mimosim.channel.internal.link.Frames;
import mimosim.channel.internal.link.Link;
import mimosim.detector.InvalidInputException;
import mimosim.plugins.internal.Faults;
import mimosim.plugins.internal.Guard;
import mimosim.plugins.internal.PluginFault;
import mimosim.simulation.internal.chain.Chain;
import mimosim.simulation.internal.chain.Coding;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Failure;
import org.jspecify.annotations.Nullable;

/**
 * Draws batches of vectors for one thread. A channel model's fault is put down to that model and to
 * the very vector, and a plug-in's model runs under a {@link Guard}.
 */
public final class FrameSource implements AutoCloseable {
  /**
   * A batch, valid until the next draw.
   *
   * @param failure why it ends short of what was asked, if it does
   * @param refused whether the model said that the input was at fault
   */
  public record Drawn(Frames frames, @Nullable Failure failure, boolean refused) {
    /** The frames, for a caller who needs them all. */
    public Frames orThrow() {
      if (failure != null) {
        throw refused
            ? new InvalidInputException(failure.message())
            : new PluginFault(failure.describe());
      }
      return frames;
    }
  }

  /** All that a thread which is left behind may still write to. */
  private final class Workspace {
    final @Nullable Guard guard = timeout == null ? null : new Guard(timeout);
    final Map<Integer, Frames> batches = new HashMap<>();
    volatile @Nullable Link link;

    Frames transmit(Frames frames) {
      if (link == null) {
        link =
            new Chain(experiment)
                .build(
                    requireNonNull(channel.get(), "the provider returned null"), coding, training);
      }
      link.transmit(frames);
      return frames;
    }

    int lane() {
      Link own = link;
      return own == null ? 0 : own.channelLane();
    }
  }

  private final ExperimentData experiment;
  private final Supplier<ChannelModel> channel;
  private final String channelName;
  private final @Nullable Duration timeout;
  private final boolean training;
  private final @Nullable Coding coding;
  private volatile Workspace workspace;

  /** Takes the longest that one draw may last, or null for a model that needs no guard. */
  FrameSource(
      ExperimentData experiment,
      Supplier<ChannelModel> channel,
      String channelName,
      @Nullable Duration timeout,
      boolean training,
      @Nullable Coding coding) {
    this.coding = coding;
    this.experiment = experiment;
    this.channel = channel;
    this.channelName = channelName;
    this.timeout = timeout;
    this.training = training;
    workspace = new Workspace();
  }

  /** Draws the vectors with the first so many numbers, into a batch with a lane for each number. */
  public Drawn draw(long[] numbers, int count, double snrDb) {
    Workspace own = workspace;
    Frames frames =
        own.batches.computeIfAbsent(
            numbers.length,
            size -> new Frames(experiment.rx(), experiment.tx(), experiment.constellation(), size));
    frames.select(numbers, count, experiment.noiseVariance(snrDb));
    if (count == 0) {
      return new Drawn(frames, null, false);
    }
    try {
      return new Drawn(
          own.guard == null
              ? own.transmit(frames)
              : own.guard.run(() -> own.transmit(frames), own::lane),
          null,
          false);
    } catch (CancellationException | RejectedExecutionException | OutOfMemoryError notTheModels) {
      throw notTheModels;
    } catch (Throwable thrown) {
      int lane = own.lane();
      close();
      workspace = new Workspace();
      Drawn before = draw(numbers, lane, snrDb);
      if (before.failure() != null) {
        return before;
      }
      boolean refused = thrown instanceof InvalidInputException;
      String message = refused ? String.valueOf(thrown.getMessage()) : Faults.describe(thrown);
      return new Drawn(
          before.frames(), new Failure(snrDb, numbers[lane], 1, channelName, message), refused);
    }
  }

  /** Ends the guard's thread. Any thread may call it. */
  @Override
  public void close() {
    Guard guard = workspace.guard;
    if (guard != null) {
      guard.close();
    }
  }
}
