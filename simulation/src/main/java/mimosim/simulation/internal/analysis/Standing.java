package mimosim.simulation.internal.analysis;

import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import mimosim.simulation.internal.stats.Contrast;
import mimosim.simulation.internal.stats.PairedRatio;
import mimosim.simulation.internal.stats.Rates;

/** A rate or a cost at one SNR. */
public final class Standing implements Score<Standing> {
  /** Costs have no intervals, so those within this factor are not told apart. */
  private static final double SAME_COST = 1.1;

  private final Metric metric;
  private final Sample sample;

  Standing(Metric metric, Sample sample) {
    this.metric = metric;
    this.sample = sample;
  }

  @Override
  public Metric.Reading reading() {
    if (!metric.isRate()) {
      return new Metric.Reading(
          lacksCost() ? Double.NaN : metric.of(sample.rates()).value(),
          Double.NaN,
          Double.NaN,
          false);
    }
    Rates.Rate rate = metric.rate(sample.rates());
    return new Metric.Reading(rate.value(), rate.interval().low(), rate.interval().high(), false);
  }

  /** A detector that does not count such work reports 0, which is not to say that it does none. */
  private boolean lacksCost() {
    return metric.isWorkCount() && metric.of(sample.rates()).value() == 0;
  }

  @Override
  public List<Caveat> caveats() {
    Stream<Caveat> thin =
        metric.isRate() && sample.isThin() ? Stream.of(Caveat.THIN) : Stream.empty();
    return Stream.concat(thin, Caveat.of(metric, sample).stream()).sorted().toList();
  }

  @Override
  public String remark() {
    if (lacksCost()) {
      return "counts no " + metric.word();
    }
    return Double.isNaN(reading().value()) ? "did not record it" : Caveat.remark(caveats(), sample);
  }

  @Override
  public Contrast against(Standing other, int comparisons) {
    if (!metric.isRate()) {
      return Contrast.bare(reading().value() / other.reading().value());
    }
    if (!sample.pairsWith(other.sample, metric)) {
      return Contrast.ratio(
          metric.rate(sample.rates()), metric.rate(other.sample.rates()), comparisons);
    }
    return PairedRatio.of(
        sample.point().errors(),
        other.sample.point().errors(),
        metric.errors(),
        Math.max(sample.burst(metric), other.sample.burst(metric)),
        comparisons);
  }

  @Override
  public boolean leads(Standing other) {
    double ratio = against(other, 1).value();
    boolean undecided = Double.isNaN(ratio) || ratio == 1;
    return undecided ? (reading().value() < other.reading().value()) : (ratio < 1);
  }

  /** No table shows its own interval. */
  @Override
  public Standing bestOf(IntSupplier candidates) {
    return this;
  }

  @Override
  public boolean differsFrom(Standing other, int comparisons) {
    Contrast ratio = against(other, comparisons);
    return metric.isRate()
        ? ratio.excludes(1)
        : Math.abs(Math.log(ratio.value())) > Math.log(SAME_COST);
  }
}
