package mimosim.channel.internal;

import java.util.List;
import mimosim.channel.ChannelModel;
import mimosim.channel.ChannelProvider;
import mimosim.detector.Option;
import mimosim.detector.Options;
import mimosim.detector.internal.spec.AbstractProvider;
import mimosim.detector.internal.spec.Catalog;

/** Registers the built-in channel models. */
public final class ChannelProviders {
  private ChannelProviders() {}

  /** The channel models on the class path. */
  public static Catalog<ChannelProvider> catalog() {
    return Catalog.load("channel", ChannelProvider.class);
  }

  /** {@code rayleigh}. */
  public static final class ForRayleigh extends AbstractProvider implements ChannelProvider {
    public ForRayleigh() {
      super("rayleigh", "uncorrelated Rayleigh fading, drawn anew for each vector", List.of());
    }

    @Override
    public ChannelModel create(Options options, int rx, int tx) {
      return new RayleighModel();
    }
  }

  /** {@code kronecker}. */
  public static final class ForKronecker extends AbstractProvider implements ChannelProvider {
    private static final Option<Double> RX =
        Option.real("rx", 0, 0, 1, "correlation of neighbouring receive antennas, 0 to 1");
    private static final Option<Double> TX =
        Option.real("tx", 0, 0, 1, "correlation of neighbouring transmit antennas, 0 to 1");

    public ForKronecker() {
      super(
          "kronecker", "Rayleigh fading with exponential correlation at each end", List.of(RX, TX));
    }

    @Override
    public ChannelModel create(Options options, int rx, int tx) {
      return new KroneckerModel(rx, tx, options.get(RX), options.get(TX));
    }
  }
}
