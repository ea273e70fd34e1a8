package mimosim.simulation.internal.model;

import java.io.Serializable;
import mimosim.channel.Labelling;
import mimosim.channel.SnrType;
import mimosim.channel.internal.Modulation;
import mimosim.channel.internal.Transmitter;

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
    double csiError,
    SnrType snrType,
    long seed)
    implements Serializable {
  public static final int MAX_ANTENNAS = Transmitter.MAX_ANTENNAS;

  public static final double MAX_CSI_ERROR = 1e6;

  /** The bits that one vector carries. */
  public int bitsPerVector() {
    return tx * modulation.bitsPerSymbol();
  }

  /** The bit error rate of a tally; 0 if it is empty. */
  public double ber(Tally tally) {
    return (double) tally.bitErrors() / (double) Math.max(1, tally.vectors() * bitsPerVector());
  }

  /** Returns N0 at an SNR. */
  public double noiseVariance(double snrDb) {
    return modulation.noiseVariance(snrDb, snrType, tx);
  }
}
