package mimosim.simulation.internal.model;

import java.io.Serializable;
import java.util.List;
import mimosim.channel.SnrType;
import mimosim.channel.internal.link.BitLabels;
import mimosim.channel.internal.link.Framing;
import mimosim.channel.internal.multipath.OfdmGrid;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Labels;
import mimosim.plugins.internal.Fingerprint;
import mimosim.plugins.internal.PluginFile;
import mimosim.simulation.internal.settings.Setting;
import mimosim.simulation.internal.settings.SettingValues;
import mimosim.simulation.internal.settings.Settings;

/**
 * A fully resolved experiment on one link, as plain values. A study has one for each of its cases.
 *
 * @param settings those of the link and of the sweep's extent; the channel has every option spelt
 *     out
 * @param channel of the channel model's plug-in and data
 * @param axes what its study varies; none in a plain sweep
 */
public record ExperimentData(
    SettingValues settings,
    Fingerprint channel,
    List<DetectorData> detectors,
    List<PluginFile> plugins,
    List<Axis> axes)
    implements Serializable {

  /** The value of a setting. */
  public <T> T get(Setting<T> setting) {
    return settings.get(setting);
  }

  /** The number of receive antennas. */
  public int rx() {
    return get(Settings.RX);
  }

  /** The number of transmit antennas. */
  public int tx() {
    return get(Settings.TX);
  }

  /** The constellation. */
  public Constellation constellation() {
    return get(Settings.MODULATION).constellation();
  }

  /** The labels of its points. */
  public Labels labels() {
    return BitLabels.of(get(Settings.LABELLING), constellation());
  }

  /** Whether there is a channel code. */
  public boolean isCoded() {
    return get(Settings.CODE).isCoded();
  }

  /** Whether detectors are asked for LLRs. */
  public boolean isSoft() {
    return isCoded() || get(Settings.GMI);
  }

  /** The bits that one vector carries. */
  public int bitsPerVector() {
    return tx() * get(Settings.MODULATION).bitsPerSymbol();
  }

  /** A frame is a codeword if there is a code, and otherwise an OFDM grid or a fading block. */
  public Framing framing() {
    String coherence = get(Settings.COHERENCE);
    int block = coherence.equals(Settings.WHOLE_FRAME) ? 0 : Integer.parseInt(coherence);
    OfdmGrid grid = get(Settings.OFDM);
    int vectors =
        isCoded()
            ? (get(Settings.CODE).n() + bitsPerVector() - 1) / bitsPerVector()
            : grid.isSet() ? grid.size() : Math.max(1, block);
    return new Framing(vectors, block == 0 ? vectors : Math.min(vectors, block), grid);
  }

  /** Whether a frame is anything but one vector as the detector decided it. */
  public boolean hasFrames() {
    return isCoded() || framing().vectors() > 1;
  }

  /** The information bits of one frame. */
  public int bitsPerFrame() {
    return isCoded() ? get(Settings.CODE).k() : framing().vectors() * bitsPerVector();
  }

  /** The most frames of a point. */
  public long maxFrames() {
    return Math.min(
        framing().framesFor(get(Settings.MAX_VECTORS)),
        settings.find(Settings.MAX_FRAMES).orElse(Long.MAX_VALUE));
  }

  /** The information bits per bit of a codeword; 1 with no code. */
  public double rate() {
    return isCoded() ? (double) get(Settings.CODE).k() / get(Settings.CODE).n() : 1;
  }

  /** Roughly the nanoseconds that a frame takes outside the detector, to plan work by. */
  public double overheadNanos() {
    return 300.0 * framing().vectors() + 200.0 * get(Settings.CODE).n() * get(Settings.PASSES);
  }

  /** This experiment with other detectors. */
  public ExperimentData withDetectors(List<DetectorData> others) {
    return new ExperimentData(settings, channel, others, plugins, axes);
  }

  /** This experiment in a study with other axes. */
  public ExperimentData with(List<Axis> others) {
    return new ExperimentData(settings, channel, detectors, plugins, others);
  }

  /** Its {@linkplain Axis#place place} among the cases. */
  public String place() {
    return Axis.place(axes, settings);
  }

  /** A detector's label, with the case if there are several. */
  public String nameOf(DetectorData detector) {
    return detector.label() + (place().isEmpty() ? "" : " (" + place() + ")");
  }

  /** A detector as the user wrote it, without the options that are varied. */
  public String familyOf(DetectorData detector) {
    return detector.without(Axis.parameters(axes));
  }

  /** Returns N0 at an SNR. */
  public double noiseVariance(double snrDb) {
    return get(Settings.MODULATION).noiseVariance(snrDb, get(Settings.SNR_TYPE), tx(), rate());
  }

  /** N0/Es at 0 dB, under any convention. */
  public double noiseShare(SnrType type) {
    return get(Settings.MODULATION).noiseShare(type, tx(), rate());
  }
}
