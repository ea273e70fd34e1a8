package mimosim.channel;

/** The rx × tx complex matrix that a model fills. Do not implement: it will gain methods. */
public interface ChannelMatrix {
  /** Sets the gain from one transmit antenna to one receive antenna. */
  void set(int rx, int tx, double re, double im);
}
