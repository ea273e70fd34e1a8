package mimosim.simulation.internal.rare;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import mimosim.channel.Labelling;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Decisions;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.plugins.internal.PluginFault;
import mimosim.simulation.internal.model.Estimate;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Scores;
import mimosim.simulation.internal.settings.Settings;
import mimosim.simulation.internal.stats.Errors;

/** Runs a detector on made-up vectors, in batches. It is always told the point's true noise. */
public final class Probe {
  private static final int MOST_LANES = 256;

  /** Ends a trial whose result nobody waits for. */
  public static final class Unwanted extends RuntimeException {
    Unwanted() {
      super(null, null, false, false);
    }
  }

  final double noiseVariance;
  private final ExperimentData experiment;
  private final Labelling labelling;
  private final BatchDetector detector;
  private final BooleanSupplier wanted;
  private final Batch batch;
  private final Decisions decisions;
  private final double[] symbols;
  private final double[] received;
  private long detections;
  private long unproven;

  /** Takes a detector that no other thread uses. */
  public Probe(
      ExperimentData experiment, double snrDb, BatchDetector detector, BooleanSupplier wanted) {
    this.experiment = experiment;
    this.detector = detector;
    this.wanted = wanted;
    labelling = experiment.get(Settings.LABELLING);
    noiseVariance = experiment.noiseVariance(snrDb);
    Constellation constellation = experiment.constellation();
    int lanes =
        Math.min(MOST_LANES, detector.lanes(experiment.rx(), experiment.tx(), constellation));
    batch = new Batch(experiment.rx(), experiment.tx(), constellation, lanes);
    batch.noiseVariance = noiseVariance;
    symbols = new double[constellation.axes() * experiment.tx()];
    received = new double[2 * experiment.rx()];
    decisions = new Decisions(symbols.length, lanes);
  }

  /** Writes into each sample what the detector decides for it. */
  void decide(DrawnVector[] samples) {
    for (int first = 0; first < samples.length; first += batch.capacity) {
      if (!wanted.getAsBoolean()) {
        throw new Unwanted();
      }
      batch.count = Math.min(batch.capacity, samples.length - first);
      for (int lane = 0; lane < batch.count; lane++) {
        load(samples[first + lane], lane);
      }
      decisions.clear();
      detector.detect(batch, decisions);
      for (int lane = 0; lane < batch.count; lane++) {
        int[] decided = samples[first + lane].decided;
        for (int j = 0; j < decided.length; j++) {
          decided[j] = decisions.levels[j][lane];
        }
        unproven += decisions.unproven[lane] ? 1 : 0;
      }
      detections += batch.count;
    }
  }

  private void load(DrawnVector sample, int lane) {
    for (int j = 0; j < symbols.length; j++) {
      symbols[j] = batch.constellation.amplitude(j / batch.tx, sample.sent[j]);
    }
    Columns.multiply(sample.h, symbols, received);
    for (int i = 0; i < received.length; i++) {
      batch.y[i][lane] = received[i] + sample.noise[i];
    }
    for (int i = 0; i < sample.h.length; i++) {
      batch.h[i][lane] = sample.h[i];
    }
    for (int i = 0; i < sample.channelError.length; i++) {
      batch.h[i][lane] += sample.channelError[i];
    }
    batch.seeds[lane] = sample.seed;
  }

  /** A decided sample's shares of wrong bits, symbols and vectors, times a weight. */
  Scores score(DrawnVector sample, double weight) {
    int[] flips =
        IntStream.range(0, symbols.length).map(j -> sample.sent[j] ^ sample.decided[j]).toArray();
    Errors errors = Errors.of(flips, batch.tx, labelling);
    double kept = Math.max(Scores.LEAST, weight);
    return Scores.of(
        kept * errors.bits() / experiment.bitsPerVector(),
        kept * errors.symbols() / batch.tx,
        kept);
  }

  /** Ends a trial, which is charged with the detections since the last one. */
  Estimate conclude(Scores scores) {
    Estimate trial = Estimate.of(scores, detections, unproven);
    detections = 0;
    unproven = 0;
    return trial;
  }

  /** The problems of which one made the detector throw. */
  public List<MimoProblem> suspects(Throwable thrown) {
    int lane = Math.min(decisions.count, batch.count);
    return List.of(
        batch.get(
            lane,
            isOfBatch(detector.takesWholeBatches(), thrown)
                ? batch.count
                : Math.min(batch.count, lane + 1)));
  }

  /** Whether a fault may be that of any vector that was left of a batch. */
  public static boolean isOfBatch(boolean wholeBatches, Throwable thrown) {
    return wholeBatches && thrown instanceof PluginFault fault && fault.isOfBatch();
  }
}
