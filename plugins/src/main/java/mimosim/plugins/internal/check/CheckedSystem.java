package mimosim.plugins.internal.check;

import mimosim.channel.SnrType;
import mimosim.channel.internal.fading.ChannelProviders;
import mimosim.channel.internal.link.Link;
import mimosim.channel.internal.link.Modulation;
import mimosim.detector.internal.problem.MimoProblem;

/** The size of a complex system. */
record CheckedSystem(int rx, int tx, Modulation modulation) {
  int unknowns() {
    return modulation.constellation().axes() * tx;
  }

  /** Draws a problem, and writes the point that was sent. */
  MimoProblem draw(String channel, double ebN0Db, long seed, int[] sent) {
    return new Link(rx, tx, modulation, ChannelProviders.create(channel, rx, tx), seed)
        .transmit(0, modulation.noiseVariance(ebN0Db, SnrType.EBN0, tx), sent);
  }

  @Override
  public String toString() {
    return rx + " x " + tx + " " + modulation;
  }
}
