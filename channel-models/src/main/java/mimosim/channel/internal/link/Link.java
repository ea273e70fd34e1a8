package mimosim.channel.internal.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mimosim.channel.ChannelModel;
import mimosim.channel.internal.fading.RealRayleighModel;
import mimosim.channel.internal.multipath.MultipathModel;
import mimosim.channel.internal.pilots.Csi;
import mimosim.channel.internal.random.FrameRandom;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.MimoProblem;
import org.jspecify.annotations.Nullable;

/**
 * The stages of the link up to the detector: y = Hs + √N0 · v with unit noise v. The symbols, v and
 * H of vector t depend on the seed and t alone, so every detector and SNR sees the same ones, to
 * the last bit, in whatever batch.
 *
 * <p>A vector's stream gives the detector's seed, the symbols, the noise and then the channel, so
 * that all channel models share the symbols and the noise. Stored results depend on that order. A
 * fading block of several vectors has a stream of its own for the channel, and so has an OFDM grid.
 */
public final class Link {
  /**
   * The stream of training frame 0. Seed and number give a stream's start one to one, and no sweep
   * counts this far, so none with any seed has a training frame. A substream that mixes its name
   * into the seed would be the stream of some other seed.
   */
  public static final long FIRST_TRAINING_STREAM = 1L << 62;

  private final int rx;
  private final int tx;
  private final Constellation constellation;
  private final Streams streams;
  private final Framing framing;
  private final ChannelModel channel;
  private final Stage noise = new Noise();
  private final Fading fading;
  private final List<Stage> stages = new ArrayList<>();

  /** The plain link, in which every vector is a frame. */
  public Link(int rx, int tx, Modulation modulation, ChannelModel channel, long seed) {
    this(rx, tx, modulation, channel, seed, false, Framing.SINGLE);
  }

  /**
   * Takes a channel model that no other thread uses.
   *
   * @param training whether to draw the frames that are kept apart from those of sweeps
   */
  public Link(
      int rx,
      int tx,
      Modulation modulation,
      ChannelModel channel,
      long seed,
      boolean training,
      Framing framing) {
    this.framing = framing;
    this.rx = rx;
    this.tx = tx;
    this.constellation = modulation.constellation();
    this.channel = channel;
    streams = new Streams(seed, training ? FIRST_TRAINING_STREAM : 0);
    fading = new Fading(channel, response(), rx, tx);
    stages.addAll(List.of(new SymbolSource(), noise, fading));
  }

  /** The number that its first frame's stream has. */
  public long firstStream() {
    return streams.first();
  }

  /** Adds a stage that works on the symbols, before there is a y. */
  public void addBeforeChannel(Stage stage) {
    stages.add(stages.indexOf(noise), stage);
  }

  /** Adds a stage at the end. */
  public void add(Stage stage) {
    stages.add(stage);
  }

  /** Gives each entry of the receiver's H a complex normal error of this variance. */
  public void addChannelError(double variance) {
    add(new ChannelError(variance, channel instanceof RealRayleighModel));
  }

  /** Has the receiver estimate H from pilots. */
  public void addEstimation(Csi csi) {
    FrameResponse selective = response();
    add(
        selective == null
            ? new BlockEstimation(csi, channel, rx, tx, streams)
            : new GridEstimation(csi, selective, rx, tx, streams));
  }

  private @Nullable FrameResponse response() {
    return channel instanceof MultipathModel multipath && framing.grid().isSet()
        ? new FrameResponse(multipath, framing, streams)
        : null;
  }

  /** The number of real unknowns. */
  public int unknowns() {
    return constellation.axes() * tx;
  }

  /** Sends the frames that are selected. */
  public void transmit(Frames frames) {
    frames.random.start(streams.seed(), streams.first(), frames.numbers, frames.count());
    System.arraycopy(frames.random.nextLongs(), 0, frames.received.seeds, 0, frames.count());
    if (framing.coherence() > 1) {
      frames.startBlocks(
          framing, FrameRandom.seedOf(streams.seed(), "fading block"), streams.first());
    }
    for (Stage stage : stages) {
      stage.apply(frames);
    }
  }

  /** Returns what the receiver knows of frame t alone, and writes the point that was sent. */
  public MimoProblem transmit(long t, double noiseVariance, int[] sent) {
    Frames one = new Frames(rx, tx, constellation, 1);
    one.select(new long[] {t}, 1, noiseVariance);
    transmit(one);
    Arrays.setAll(sent, j -> one.sent[j][0]);
    return one.received.get(0);
  }

  /** The lane that the channel model is at, or failed at. Any thread may ask. */
  public int channelLane() {
    return fading.lane();
  }
}
