package mimosim.channel.internal.link;

import java.util.HashMap;
import java.util.Map;
import mimosim.channel.internal.multipath.Response;
import mimosim.channel.internal.pilots.Csi;
import mimosim.channel.internal.pilots.Interpolator;
import mimosim.channel.internal.random.FrameRandom;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.detector.internal.problem.Batch;

/**
 * Turns each H of an OFDM grid into its estimate from the frame's pilots, as {@link Csi} and {@link
 * Interpolator} say.
 */
final class GridEstimation implements Stage {
  /** The most numbers that a frame's pilots may give: 256 MB. */
  private static final long MOST_OBSERVED = 1 << 25;

  /** The interpolators of so many SNR points are kept. */
  private static final int MOST_KEPT = 64;

  private final Csi csi;
  private final int pilots;
  private final FrameResponse channel;
  private final Streams streams;
  private final Map<Double, Interpolator> byNoise = new HashMap<>();
  private final double[] estimate;
  private final double[] scratch;
  private double[][] observed = {};
  private long observedFrame = -1;
  private double observedNoise;

  GridEstimation(Csi csi, FrameResponse channel, int rx, int tx, Streams streams) {
    if (channel.framing.coherence() > 1) {
      throw new InvalidInputException(
          "pilots on an OFDM grid follow the channel's own changes, and not blocks; leave out"
              + " --coherence or --csi");
    }
    this.csi = csi;
    pilots = csi.pilots(tx);
    this.channel = channel;
    this.streams = streams;
    estimate = new double[2 * rx * tx];
    scratch = new double[estimate.length];
  }

  @Override
  public void apply(Frames frames) {
    Batch batch = frames.received;
    Framing framing = channel.framing;
    double noise = batch.noiseVariance / (pilots * batch.constellation.energy());
    if (byNoise.size() > MOST_KEPT) {
      byNoise.clear();
    }
    Interpolator interpolator =
        byNoise.computeIfAbsent(
            noise, unused -> new Interpolator(csi, framing.grid(), channel.response, noise));
    frames.keepTrueChannel();
    for (int lane = 0; lane < batch.count; lane++) {
      long vector = frames.numbers[lane];
      if (observedFrame != vector / framing.vectors() || observedNoise != noise) {
        observedFrame = vector / framing.vectors();
        observedNoise = noise;
        observe(channel.around(vector), interpolator);
      }
      interpolator.estimate(framing.startOfBlock(vector), observed, batch.rx, scratch, estimate);
      frames.setMatrix(lane, estimate);
    }
    frames.addErrorToNoise(interpolator.error);
  }

  private void observe(Response response, Interpolator interpolator) {
    if ((long) interpolator.pilots() * estimate.length > MOST_OBSERVED) {
      throw new InvalidInputException(
          "the pilots of one frame would not fit in memory; space them further apart, or take a"
              + " smaller grid");
    }
    if (observed.length == 0) {
      observed = new double[interpolator.pilots()][estimate.length];
    }
    FrameRandom random = streams.named("pilots", observedFrame);
    for (int pilot = 0; pilot < observed.length; pilot++) {
      response.at(interpolator.vectorOf(pilot), observed[pilot]);
      random.gaussians(scratch, Math.sqrt(observedNoise / 2));
      Vectors.subtract(observed[pilot], -1, scratch, 0, scratch.length);
    }
  }
}
