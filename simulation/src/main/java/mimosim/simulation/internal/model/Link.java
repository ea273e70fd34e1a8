package mimosim.simulation.internal.model;

import mimosim.channel.Labelling;
import mimosim.channel.SnrType;
import mimosim.channel.internal.Modulation;

/**
 * Everything that decides what is sent, received and counted at a given SNR.
 *
 * @param channel the model's spec, with every option spelt out
 * @param channelDigest of the model's plug-in or data files; empty if it has none
 */
public record Link(
    int rx,
    int tx,
    Modulation modulation,
    Labelling labelling,
    String channel,
    String channelDigest,
    SnrType snrType,
    long seed) {
  public static final int MAX_ANTENNAS = 1024;

  /** The bits that one vector carries. */
  public int bitsPerVector() {
    return tx * modulation.bitsPerSymbol();
  }

  /** Returns N0 at an SNR. */
  public double noiseVariance(double snrDb) {
    return modulation.noiseVariance(snrDb, snrType, tx);
  }
}
