package mimosim.formats.internal.table;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;

/** Tells the columns that are curves of the wanted quantity from all the others in a sheet. */
final class RateColumns {
  private static final String SPREAD =
      "std|stds|stdev|stddev|stderr|sem|deviation|variance|conf|confidence|interval|margin"
          + "|uncertainty|errorbar|error bar|errbar|yerr|quantile|percentile|half ?widths?|moe|iqr"
          + "|ci (\\d+|lo\\w*|hi\\w*|up\\w*)|\\d+ ci|[ul]cl|wilson|clopper|rel(ative)? (err|error)";

  /** A column that holds an aim of the simulation. */
  private static final String TARGET = "target|goal|required|desired|tolerance";

  /** These may also be part of a detector's name, as in max-log or SD for a sphere decoder. */
  private static final String MAYBE_SPREAD =
      "sd|se|ci|var|sigma|lo|low|lower|hi|high|upper|lb|ub|min|max|err|error|plus|minus|delta|[pq]"
          + " \\d+|hw|width|radius|tol|precision|threshold|limit|floor|diff|difference|gap|gain|ratio";

  private static final String MEAN = "mean|avg|average";
  private static final String COUNT =
      "errors?|errs?|bits|frames|blocks|symbols|vectors|trials|samples|count|num|number|seed|run"
          + "|iter|iters|iterations?|be|fe|fra|n|k|nt|nr|tx|rx|unproven";
  private static final String OTHER =
      "throughput|thr|capacity|efficiency|goodput|outage|n?mse|evm|loss|accuracy|flops|complexity"
          + "|sigma|σ|n 0|noise( var| power)?|code rate|rho|mi";
  private static final String THEORY =
      "theor\\w*|theo|analytic\\w*|bound|closed form|asymptot\\w*|approx\\w*";

  /** Beside a plain BER, these make another column a second curve. */
  private static final String CURVE =
      THEORY
          + "|sim\\w*|mc|measured|ref\\w*|baseline|proposed|ours|paper|(un)?coded|raw|soft|hard|perfect|genie|awgn|rayleigh|ml|map|zf|l?mmse|mrc|mf|sic|sd|ep|o?amp|k"
          + " ?best|\\w*psk|qam|siso|mimo";

  private RateColumns() {}

  /** The curves among the columns that are not of SNR. */
  static List<Column> of(List<Column> columns, Quantity wanted) {
    List<Column> candidates =
        columns.stream()
            .filter(
                column ->
                    !isSpread(column, columns)
                        && !isCount(column, wanted)
                        && !column.heading.has(TARGET))
            .toList();
    List<Column> named =
        candidates.stream().filter(column -> column.heading.quantity == wanted).toList();
    List<Column> unnamed =
        candidates.stream()
            .filter(column -> column.heading.quantity == null && !column.isText())
            .filter(
                column ->
                    !isOther(column)
                        && !LabelColumns.isLabel(column)
                        && !LabelColumns.isRemark(column))
            .toList();
    if (!named.isEmpty()) {
      requireClear(named, wanted);
      // Beside a named rate, another column is one too only if one of the two is a formula's.
      boolean onlyTheory = named.stream().allMatch(column -> column.heading.has(THEORY));
      return candidates.stream()
          .filter(
              column ->
                  named.contains(column)
                      || (unnamed.contains(column)
                          && column.couldBeRates()
                          && !column.heading.isAnonymous()
                          && (onlyTheory || column.heading.has(THEORY))))
          .toList();
    }
    boolean ofAnotherRate =
        candidates.stream()
            .map(column -> column.heading.quantity)
            .anyMatch(quantity -> quantity != null && quantity.isErrorRate());
    if (ofAnotherRate || unnamed.isEmpty()) {
      throw new InvalidInputException(
          "it has no column named "
              + wanted
              + (columns.isEmpty()
                  ? ""
                  : columns.stream()
                      .limit(12)
                      .map(Column::name)
                      .collect(Collectors.joining(", ", ", only ", "")))
              + "; add one, or choose another --metric in plot");
    }
    // Row numbers beside named curves are none of them.
    boolean anyName = unnamed.stream().anyMatch(column -> !column.heading.isAnonymous());
    return unnamed.stream()
        .filter(column -> !(anyName && column.heading.isAnonymous() && column.isWhole()))
        .toList();
  }

  /** Beside a plain BER, a column such as ber_x may be a curve, or say something about that BER. */
  private static void requireClear(List<Column> named, Quantity wanted) {
    Predicate<Column> plain =
        column -> column.heading.text.strip().equalsIgnoreCase(wanted.toString());
    if (named.stream().noneMatch(plain)) {
      return;
    }
    for (Column column : named) {
      if (!column.heading.without(wanted + "|\\d+").isEmpty()
          && !column.heading.has(CURVE)
          && !plain.test(column)) {
        throw new InvalidInputException(
            "it is unclear whether "
                + column.name()
                + " is a second curve. If it is, name both, as in snr_db,"
                + wanted
                + "_mine,"
                + wanted
                + "_theirs; if not, remove it");
      }
    }
  }

  /** Whether a column is measured along with the rates, and so cannot tell curves apart. */
  static boolean isMeasured(Column column) {
    return column.heading.quantity != null
        || column.heading.has(
            SPREAD + "|errors?|errs?|bits|frames|blocks|vectors|be|fe|fra|thr|throughput|unproven");
  }

  private static boolean isOther(Column column) {
    Heading heading = column.heading;
    return (heading.has(OTHER) && heading.without(OTHER + "|mean|avg|sim|s|mbps|mb|d ?b").isEmpty())
        || (heading.is("rate") && column.size() > 1 && column.cells().distinct().count() == 1);
  }

  /** Whether a label in a column such as "metric" says that its rows hold something else. */
  static boolean isOfOtherRows(Heading label, Quantity wanted) {
    return label.has(SPREAD)
        || label.is("(grand )?total|sum")
        || (label.quantity != null
            && label.quantity != wanted
            && label.has("ber|ser|ver|fer|bler|(run)?time$"));
  }

  private static boolean isCount(Column column, Quantity wanted) {
    Heading heading = column.heading;
    if (!column.isNumeric()
        || !column.isWhole()
        || heading.exponent() != 0
        || !wanted.isErrorRate()) {
      return false;
    }
    return heading.quantity == null
        ? heading.has(COUNT)
            || (column.place == 1 && heading.isAnonymous() && !column.couldBeRates())
        : heading.has("errors|errs|count|num|number|bits");
  }

  private static boolean isSpread(Column column, List<Column> all) {
    Heading heading = column.heading;
    if (heading.has(SPREAD) || heading.text.contains("±")) {
      return true;
    }
    // One bound is a formula's curve, and a pair are the ends of an interval.
    boolean loneBound =
        heading.has("bound")
            && !Stream.of("lower", "upper")
                .allMatch(end -> all.stream().anyMatch(other -> other.heading.has(end + " bound")));
    if (heading.isAnonymous() || !heading.has(MAYBE_SPREAD) || loneBound) {
      return false;
    }
    List<Column> others =
        all.stream().filter(other -> other.place != column.place && !other.isWhole()).toList();
    String rest = heading.without(MAYBE_SPREAD + "|9[059]|bound");
    boolean ownerless = new Heading(rest).owner().isEmpty();
    // In capitals, these are as likely a sphere decoder and a channel inversion.
    if (heading.has("sd|se") || heading.is("ci")) {
      if (!ownerless && heading.text.matches(".*S[DE].*")) {
        return false;
      }
      if (rest.isEmpty()) {
        return others.stream().anyMatch(other -> other.heading.has(MEAN));
      }
    } else if (ownerless) {
      return !others.isEmpty();
    }
    return others.stream().anyMatch(other -> other.heading.without(MEAN).equals(rest));
  }
}
