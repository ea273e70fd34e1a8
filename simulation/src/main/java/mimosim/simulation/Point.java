package mimosim.simulation;

import java.util.Collections;
import java.util.Map;
import mimosim.simulation.internal.facade.Facade;
import mimosim.simulation.internal.facade.Facades;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.PointData;
import mimosim.simulation.internal.model.Tally;
import mimosim.simulation.internal.stats.Rates;

/**
 * The counts and rates of one detector at one SNR. Immutable.
 *
 * <p>The rates of an {@linkplain #isEstimated() estimated} point are no ratios of counts, and its
 * numbers of bits and of errors are 0. With a code, bits are information bits; no symbol or vector
 * is counted as wrong, and their rates are NaN.
 */
public final class Point extends Facade<Rates> {
  private final PointData data;
  private final Tally tally;
  private final long bits;
  private final Rates rates;

  Point(PointData point, ExperimentData experiment) {
    super(Rates.of(point, experiment));
    data = point;
    tally = point.isEstimated() ? Tally.ZERO : point.tally();
    bits = tally.frames() * experiment.bitsPerFrame();
    rates = Facades.inner(this);
  }

  /** What gave the rates: {@code count}, {@code pairwise} or {@code cooling}. */
  public String estimator() {
    return data.estimator().toString();
  }

  /** Whether the rates come from another estimator than counting. */
  public boolean isEstimated() {
    return data.isEstimated();
  }

  /** The SNR in dB, under the experiment's convention. */
  public double snrDb() {
    return data.snrDb();
  }

  /** The number of vectors sent, which for an estimated point is the detections spent. */
  public long vectors() {
    return data.vectors();
  }

  /** The number of bits sent. */
  public long bits() {
    return bits;
  }

  /** The number of wrong bits. */
  public long bitErrors() {
    return tally.bitErrors();
  }

  /** The bit error rate. */
  public double ber() {
    return rates.ber().value();
  }

  /**
   * The lower end of the 95% interval of the BER; for an estimate that cannot be trusted, 0 or an
   * error floor that was found.
   */
  public double berLow() {
    return rates.ber().interval().low();
  }

  /** The upper end of the 95% interval of the BER; above zero even with no errors. */
  public double berHigh() {
    return rates.ber().interval().high();
  }

  /** The number of wrong complex symbols. */
  public long symbolErrors() {
    return tally.symbolErrors();
  }

  /** The symbol error rate. */
  public double ser() {
    return rates.ser().value();
  }

  /** The number of vectors with any error. */
  public long vectorErrors() {
    return tally.vectorErrors();
  }

  /** The vector error rate. */
  public double ver() {
    return rates.ver().value();
  }

  /** The number of independent trials: codewords, or else fading blocks, or else vectors. */
  public long frames() {
    return tally.frames();
  }

  /** The number of frames with any wrong bit. */
  public long frameErrors() {
    return tally.frameErrors();
  }

  /** The frame error rate. */
  public double fer() {
    return rates.fer().value();
  }

  /** The lower end of the 95% interval of the FER. */
  public double ferLow() {
    return rates.fer().interval().low();
  }

  /** The upper end of the 95% interval of the FER. */
  public double ferHigh() {
    return rates.fer().interval().high();
  }

  /** The generalised mutual information of the LLRs, per bit sent; NaN if it was not asked for. */
  public double gmi() {
    return rates.gmi().value();
  }

  /** The number of decisions whose search ran out of budget. */
  public long unproven() {
    return rates.unproven();
  }

  /** The mean number of tree nodes per vector. */
  public double meanNodes() {
    return rates.cost().nodes();
  }

  /** The mean number of iterations per vector; NaN in results that did not record them. */
  public double meanIterations() {
    return rates.cost().iterations();
  }

  /** The mean per vector of each counter that the detector reported, by name. */
  public Map<String, Double> meanCounters() {
    return Collections.unmodifiableMap(rates.cost().counters());
  }

  /** The mean time that the detector took per vector, on one thread. */
  public double meanSeconds() {
    return rates.cost().seconds();
  }

  /** Whether that time is free of warming up; {@link Sweep#timing} makes it so. */
  public boolean isTimeWarm() {
    return rates.cost().warm();
  }

  /** Why the point ended. */
  public Stop stop() {
    return data.stop();
  }
}
