package mimosim.channel;

/**
 * Draws the channel of one vector. Each worker thread has its own instance. The matrix must depend
 * on {@code random} alone, and SNR conventions take its entries to have a mean power of 1.
 */
@FunctionalInterface
public interface ChannelModel {
  /** Fills h, which starts as all zeros. */
  void draw(Randomness random, ChannelMatrix h);
}
