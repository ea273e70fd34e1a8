package mimosim.simulation.internal.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import mimosim.channel.internal.link.Frames;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.Constellation;
import mimosim.formats.internal.array.ArrayWriter;
import mimosim.formats.internal.array.ArrayWriter.Entries;
import mimosim.formats.internal.array.ArrayWriter.Output;
import mimosim.simulation.internal.chain.Chain;
import mimosim.simulation.internal.chain.Property;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.settings.Setting;
import mimosim.simulation.internal.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The variables of a file of training data, and how a frame is put into them. */
final class TrainingArrays {
  private final ExperimentData experiment;
  private final Constellation constellation;
  private final int[] labels;
  private final int bitsPerSymbol;
  private final Output h;
  private final @Nullable Output trueH;
  private final Output y;
  private final Output s;
  private final Output bits;
  private final Output snrDb;
  private final Output noiseVariance;
  private final @Nullable Output trueNoiseVariance;
  private final Output points;
  private final Output constellationBits;
  private final List<Output> stacks = new ArrayList<>();

  /** With one SNR, N0 is the single number that a plug-in gets. */
  private final boolean oneSnr;

  TrainingArrays(ArrayWriter file, ExperimentData experiment, long count) {
    this.experiment = experiment;
    constellation = experiment.constellation();
    labels = experiment.labels().ofPoints();
    bitsPerSymbol = experiment.get(Settings.MODULATION).bitsPerSymbol();
    oneSnr = experiment.get(Settings.SNR).size() == 1;
    int rx = experiment.rx();
    int tx = experiment.tx();
    // No other array is larger than H.
    requireAtMost(count, file.maxCount(Entries.COMPLEX, rx, tx));
    h = file.stack("H", Entries.COMPLEX, count, rx, tx);
    trueH =
        !new Chain(experiment).has(Property.KNOWN_CHANNEL)
            ? file.stack("H_true", Entries.COMPLEX, count, rx, tx)
            : null;
    y = file.stack("y", Entries.COMPLEX, count, rx);
    s = file.stack("s", Entries.COMPLEX, count, tx);
    bits = file.stack("bits", Entries.BIT, count, experiment.bitsPerVector());
    snrDb = file.stack("snr_db", Entries.REAL, count);
    noiseVariance =
        oneSnr
            ? file.array("noise_var", Entries.REAL)
            : file.stack("noise_var", Entries.REAL, count);
    trueNoiseVariance =
        experiment.get(Settings.CSI).isEstimated()
            ? file.stack("noise_var_true", Entries.REAL, count)
            : null;
    points = file.array("constellation", Entries.COMPLEX, constellation.size());
    constellationBits =
        file.stack("constellation_bits", Entries.BIT, constellation.size(), bitsPerSymbol);
    for (Setting<?> setting : List.of(Settings.MODULATION, Settings.LABELLING, Settings.SNR_TYPE)) {
      file.text(setting.name().replace('-', '_'), experiment.get(setting).toString());
    }
    Stream.of(h, trueH, y, s, bits, snrDb, oneSnr ? null : noiseVariance, trueNoiseVariance)
        .filter(Objects::nonNull)
        .forEach(stacks::add);
  }

  private static void requireAtMost(long count, long most) {
    if (count > most) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "the file's format holds at most %d vectors of this system, as a .mat variable must"
                  + " stay under 2 GB. Lower --vectors and write several files with different"
                  + " --seed, or write .npz.",
              most));
    }
  }

  int bytesPerVector() {
    return stacks.stream().mapToInt(Output::itemBytes).sum();
  }

  /** Writes what all vectors share, given the noise that detectors are told of at the first SNR. */
  void appendShared(double noise) throws IOException {
    for (int point = 0; point < constellation.size(); point++) {
      points.set(0, point, 0, constellation.re(point), constellation.im(point));
      setBits(constellationBits, point, 0, point);
    }
    points.append(1);
    constellationBits.append(constellation.size());
    if (oneSnr) {
      noiseVariance.set(0, 0, noise);
      noiseVariance.append(1);
    }
  }

  /** Makes the frame in a lane one of the vectors that are appended next. */
  void set(int item, Frames frames, int lane, double snr) {
    Batch batch = frames.received;
    setMatrix(h, item, batch, batch.h, batch.blocks.of(lane));
    if (trueH != null) {
      setMatrix(trueH, item, batch, frames.trueChannel(), batch.blocks.of(lane));
    }
    for (int r = 0; r < batch.rx; r++) {
      y.set(item, r, 0, batch.y[r][lane], batch.y[batch.rx + r][lane]);
    }
    for (int t = 0; t < batch.tx; t++) {
      int point = constellation.point(frames.sent, t, lane);
      s.set(item, t, 0, constellation.re(point), constellation.im(point));
      setBits(bits, item, t * bitsPerSymbol, point);
    }
    if (trueNoiseVariance != null) {
      trueNoiseVariance.set(item, 0, experiment.noiseVariance(snr));
    }
    snrDb.set(item, 0, snr);
    if (!oneSnr) {
      noiseVariance.set(item, 0, batch.noiseVariance);
    }
  }

  private static void setMatrix(Output matrix, int item, Batch size, double[][] entries, int lane) {
    int rx = size.rx;
    for (int t = 0; t < size.tx; t++) {
      for (int r = 0; r < rx; r++) {
        matrix.set(item, r, t, entries[2 * rx * t + r][lane], entries[2 * rx * t + rx + r][lane]);
      }
    }
  }

  private void setBits(Output target, int item, int first, int point) {
    int label = labels[point];
    for (int bit = 0; bit < bitsPerSymbol; bit++) {
      target.set(item, first + bit, (label >> (bitsPerSymbol - 1 - bit)) & 1);
    }
  }

  /** Writes the first so many vectors that were set. */
  void append(int items) throws IOException {
    for (Output stack : stacks) {
      stack.append(items);
    }
  }
}
