package mimosim.channel;

import mimosim.detector.Options;
import mimosim.detector.Provider;

/**
 * Gives a channel model its name and options. Found through {@link java.util.ServiceLoader}: list
 * the class in {@code META-INF/services/mimosim.channel.ChannelProvider}.
 */
public interface ChannelProvider extends Provider {
  /** Returns a new model for rx × tx matrices. Called once per worker thread. */
  ChannelModel create(Options options, int rx, int tx);
}
