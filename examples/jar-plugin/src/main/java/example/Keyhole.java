package example;

import mimosim.channel.ChannelModel;
import mimosim.channel.ChannelProvider;
import mimosim.detector.Options;

/** The keyhole channel H = uvᵀ, of rank 1, with independent CN(0, 1) entries in u and v. */
public final class Keyhole implements ChannelProvider {
  @Override
  public String name() {
    return "keyhole";
  }

  @Override
  public String summary() {
    return "every path goes through one scatterer";
  }

  @Override
  public ChannelModel create(Options options, int rx, int tx) {
    double[] u = new double[2 * rx];
    return (random, h) -> {
      for (int i = 0; i < u.length; i++) {
        u[i] = random.gaussian();
      }
      for (int t = 0; t < tx; t++) {
        double re = random.gaussian() / 2;
        double im = random.gaussian() / 2;
        for (int r = 0; r < rx; r++) {
          h.set(r, t, u[r] * re - u[rx + r] * im, u[r] * im + u[rx + r] * re);
        }
      }
    };
  }
}
