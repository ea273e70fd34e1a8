package mimosim.simulation.internal.stats;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import mimosim.simulation.internal.model.ErrorMap;

/**
 * The interval of a quantity that depends on the rates of several points with the same frames, such
 * as the gap in dB between two curves.
 *
 * <p>By the delta method it moves with Σₖ cₖ ln pₖ. If point k has Eₖ errors in Nₖ frames, of which
 * bin i holds eₖᵢ and nₖᵢ, then that bin's influence is
 *
 * <pre>  Σₖ cₖ (eₖᵢ / Eₖ − nₖᵢ / Nₖ),</pre>
 *
 * and the variance is the sum of the squared influences. Errors that two curves share cancel in it.
 * Each end adds a phantom frame on which one curve errs alone, as in {@link PairedRatio}.
 *
 * <p>A. C. Davison and D. V. Hinkley, Bootstrap Methods and their Application, section 2.7,
 * Cambridge University Press, 1997.
 */
public final class PairedGap {
  /**
   * A point with some errors.
   *
   * @param slope its c
   * @param burst how many errors a wrong frame typically has
   */
  public record Term(double slope, ErrorMap map, double burst) {}

  private final List<Term> terms;
  private final ToLongFunction<ErrorMap.Bin> errors;
  private final int precision;

  private PairedGap(List<Term> terms, ToLongFunction<ErrorMap.Bin> errors) {
    this.terms = terms;
    this.errors = errors;
    precision = terms.stream().mapToInt(term -> term.map.precision()).min().orElseThrow();
  }

  /**
   * Gives a gap its interval.
   *
   * @param doubt how far it may be off for other reasons than sampling
   */
  public static Contrast of(
      double gap,
      double doubt,
      List<Term> terms,
      ToLongFunction<ErrorMap.Bin> errors,
      int comparisons) {
    PairedGap sum = new PairedGap(terms, errors);
    double variance = sum.variance();
    double up = sum.phantom(1);
    double down = sum.phantom(-1);
    double against = gap > 0 ? down : up;
    double z = Interval.Z * Interval.widening(comparisons);
    return new Contrast(
        gap,
        gap - doubt - down - z * Math.sqrt(variance + down * down),
        gap + doubt + up + z * Math.sqrt(variance + up * up),
        Contrast.pValue(
            Math.max(0, Math.abs(gap) - doubt - against),
            Math.sqrt(variance + against * against),
            comparisons),
        terms.stream().mapToLong(term -> term.map.covered()).min().orElseThrow());
  }

  private double phantom(int sign) {
    return terms.stream()
        .mapToDouble(term -> Math.max(0, sign * term.slope) * term.burst / total(term))
        .sum();
  }

  private double total(Term term) {
    return (double) term.map.bins().stream().mapToLong(errors).sum();
  }

  private double variance() {
    NavigableMap<Long, Double> seen = new TreeMap<>();
    long end = 0;
    for (Term term : terms) {
      double weight = term.slope / total(term);
      for (ErrorMap.Bin bin : term.map.first(term.map.covered(), precision).bins()) {
        seen.merge(bin.start(), weight * (double) errors.applyAsLong(bin), Double::sum);
      }
      // The bin in which a point ends is unlike its neighbours.
      seen.putIfAbsent(ErrorMap.floor(term.map.covered(), precision), 0.0);
      end = Math.max(end, term.map.covered());
    }
    double variance = 0;
    for (long start = 0; start < end; ) {
      long width = ErrorMap.width(start, precision);
      // Empty bins of one width are alike, and there may be very many.
      long next =
          seen.containsKey(start)
              ? start + width
              : Math.min(
                  requireNonNull(seen.higherKey(start)),
                  Math.max(1, 2 * Long.highestOneBit(start)));
      double influence = seen.getOrDefault(start, 0.0) - expected(start, width);
      variance += (double) (next - start) / (double) width * influence * influence;
      start = next;
    }
    return variance;
  }

  private double expected(long start, long width) {
    double sum = 0;
    for (Term term : terms) {
      long frames = term.map.covered();
      sum += term.slope * (double) Math.max(0, Math.min(width, frames - start)) / (double) frames;
    }
    return sum;
  }
}
