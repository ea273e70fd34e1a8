package mimosim.channel.internal.fading;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mimosim.channel.ChannelModel;
import mimosim.channel.internal.random.FrameRandom;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the law of a built-in channel, for estimators that draw from another one. H is
 * either one of some fixed matrices, each as likely, or normal about a mean. Matrices are laid out
 * as in {@link ArrayMatrix}. One thread may use it.
 */
public final class ChannelLaw {
  private final ChannelModel model;
  private final int rx;
  private final int tx;
  private final ArrayMatrix drawn;

  private ChannelLaw(ChannelModel model, int rx, int tx) {
    this.model = model;
    this.rx = rx;
    this.tx = tx;
    drawn = new ArrayMatrix(rx, tx);
  }

  /** The law of a model, if it is of such a kind. */
  public static Optional<ChannelLaw> of(ChannelModel model, int rx, int tx) {
    ChannelLaw law = new ChannelLaw(model, rx, tx);
    boolean normal =
        model instanceof RayleighModel
            || model instanceof KroneckerModel
            || model instanceof RicianModel;
    return normal || law.matrices() > 0 ? Optional.of(law) : Optional.empty();
  }

  /** The number of fixed matrices; 0 if H is normal. */
  public int matrices() {
    return model instanceof AwgnModel ? 1 : (int) ChannelFacts.of(model).matrices();
  }

  /** One of the fixed matrices, valid until the next call. */
  public double[] matrix(int number) {
    return draw(FrameRandom.substream(0, "matrix", number));
  }

  /** A draw of a normal H, valid until the next call. */
  public double[] draw(FrameRandom random) {
    model.draw(random, drawn);
    return drawn.entries;
  }

  /** The mean of each entry of a normal H, which is real. */
  public double mean() {
    return model instanceof RicianModel rician ? rician.direct() : 0;
  }

  /** Ψ^½, where a normal H is its mean plus Ψ^½ G Φ^½, with G as in {@link RayleighModel}. */
  public double[] receiveRoot() {
    double[] root = root(model instanceof KroneckerModel kronecker ? kronecker.receive : null, rx);
    double scattered = model instanceof RicianModel rician ? 1 / Math.sqrt(rician.k() + 1) : 1;
    return DoubleStream.of(root).map(entry -> scattered * entry).toArray();
  }

  /** Φ^½, likewise. */
  public double[] transmitRoot() {
    return root(model instanceof KroneckerModel kronecker ? kronecker.transmit : null, tx);
  }

  private static double[] root(@Nullable Correlation correlation, int size) {
    ArrayMatrix root = new ArrayMatrix(size, size);
    if (correlation == null) {
      IntStream.range(0, size).forEach(i -> root.set(i, i, 1, 0));
      return root.entries;
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        root.set(i, j, correlation.re[i][j], correlation.im == null ? 0 : correlation.im[i][j]);
      }
    }
    return root.entries;
  }

  /** Whether the law stays the same if antennas change places. */
  public boolean isExchangeable() {
    return model instanceof RayleighModel || model instanceof RicianModel;
  }
}
