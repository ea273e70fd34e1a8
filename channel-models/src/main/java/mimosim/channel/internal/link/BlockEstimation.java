package mimosim.channel.internal.link;

import mimosim.channel.ChannelModel;
import mimosim.channel.internal.fading.RealRayleighModel;
import mimosim.channel.internal.pilots.Csi;
import mimosim.channel.internal.pilots.SpatialFilter;
import mimosim.channel.internal.random.FrameRandom;
import mimosim.channel.internal.random.LaneRandom;
import mimosim.detector.internal.problem.Batch;
import org.jspecify.annotations.Nullable;

/** Turns each block's H into its estimate from that block's own pilots, as {@link Csi} says. */
final class BlockEstimation implements Stage {
  private final int pilots;
  private final @Nullable SpatialFilter filter;
  private final Streams streams;

  /** Whether H is known to be real, so that the estimate keeps only that part. */
  private final boolean real;

  private LaneRandom random = new LaneRandom(0);
  private int capacity;

  BlockEstimation(Csi csi, ChannelModel model, int rx, int tx, Streams streams) {
    pilots = csi.pilots(tx);
    filter = csi.isLmmse() ? SpatialFilter.of(model, rx, tx) : null;
    this.streams = streams;
    real = model instanceof RealRayleighModel;
  }

  @Override
  public void apply(Frames frames) {
    Batch batch = frames.received;
    if (capacity < batch.count) {
      capacity = batch.capacity;
      random = new LaneRandom(batch.capacity);
    }
    double ofPart = batch.noiseVariance / (2 * pilots * batch.constellation.energy());

    random.start(
        FrameRandom.seedOf(streams.seed(), "pilots"),
        streams.first(),
        frames.blocks,
        batch.matrices());
    frames.addError(random, Math.sqrt(ofPart), real);
    double noise = real ? ofPart : 2 * ofPart;
    if (filter != null) {
      filter.apply(batch.h, batch.matrices(), noise);
    }
    // In a real system all of it falls on the real part, whose noise is N0/2.
    frames.addErrorToNoise(
        (real && batch.constellation.isReal() ? 2 : 1)
            * (filter == null ? noise : filter.error(noise)));
  }
}
