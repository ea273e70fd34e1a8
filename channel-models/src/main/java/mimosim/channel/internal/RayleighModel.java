package mimosim.channel.internal;

import mimosim.channel.ChannelMatrix;
import mimosim.channel.ChannelModel;
import mimosim.channel.Randomness;

/** Uncorrelated Rayleigh fading: independent CN(0, 1) entries (Chang and Ma 2023, Example 2a). */
record RayleighModel(int rx, int tx) implements ChannelModel {
  static final double PART_STD = Math.sqrt(0.5);

  @Override
  public void draw(Randomness random, ChannelMatrix h) {
    for (int t = 0; t < tx; t++) {
      for (int r = 0; r < rx; r++) {
        h.set(r, t, PART_STD * random.gaussian(), PART_STD * random.gaussian());
      }
    }
  }
}
