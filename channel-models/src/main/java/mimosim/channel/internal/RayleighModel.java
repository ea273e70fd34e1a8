package mimosim.channel.internal;

import mimosim.channel.ChannelMatrix;
import mimosim.channel.ChannelModel;
import mimosim.channel.Randomness;

/** Uncorrelated Rayleigh fading: independent CN(0, 1) entries (Chang and Ma 2023, Example 2a). */
final class RayleighModel implements ChannelModel {
  static final double PART_STD = Math.sqrt(0.5);

  @Override
  public void draw(Randomness random, ChannelMatrix h) {
    ((VectorRandom) random).gaussians(((ArrayMatrix) h).entries, PART_STD);
  }
}
