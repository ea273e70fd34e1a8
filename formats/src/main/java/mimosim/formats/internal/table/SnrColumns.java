package mimosim.formats.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mimosim.detector.InvalidInputException;

/** Finds the columns of SNR in a sheet, and the one that goes with each column of rates. */
final class SnrColumns {
  /** Beyond this, a column of whole numbers holds counts. */
  private static final double MOST_DB = 100;

  final List<Column> all;

  private final List<Column> columns;
  private final List<String> preferred;
  private final Notices notices;

  /** Of several conventions side by side, it takes the earliest of those preferred. */
  SnrColumns(List<Column> columns, List<String> preferred, Notices notices) {
    this.columns = columns;
    this.preferred = preferred;
    this.notices = notices;
    List<Column> named = columns.stream().filter(column -> column.heading.isSnr()).toList();
    List<Column> numeric = named.stream().filter(Column::isNumeric).toList();
    all = !numeric.isEmpty() ? numeric : !named.isEmpty() ? named : guess();
  }

  private List<Column> guess() {
    List<Column> numeric = columns.stream().filter(column -> !column.isText()).toList();
    List<Column> guessed = numeric.stream().filter(column -> column.heading.mayBeSnr()).toList();
    guessed = guessed.isEmpty() ? byPlace(numeric) : guessed;
    guessed.forEach(column -> notices.list("the SNR in dB is taken from", column.name()));
    return guessed;
  }

  private List<Column> byPlace(List<Column> numeric) {
    if (numeric.size() < 2) {
      throw fault("there are no two columns of numbers; write lines such as 10,1.5e-3");
    }
    Column first = numeric.get(0);
    if (numeric.size() == 2) {
      Column snr =
          first.heading.quantity != null && numeric.get(1).heading.quantity == null
              ? numeric.get(1)
              : first;
      if (!mayStandFor(snr)) {
        throw fault(
            snr.name()
                + " is no SNR. If it is one in dB, write the header snr_db,ber; else add such a"
                + " column");
      }
      return List.of(snr);
    }
    if (arePairs(numeric)) {
      return IntStream.range(0, numeric.size() / 2).mapToObj(i -> numeric.get(2 * i)).toList();
    }
    List<Column> others = numeric.subList(1, numeric.size());
    boolean told = others.stream().anyMatch(column -> !column.heading.isAnonymous());
    // Whole numbers alone are more likely the halves of numbers with decimal commas.
    boolean rates =
        others.stream().allMatch(Column::couldBeRates)
            && !others.stream().allMatch(Column::isWhole);
    if (mayStandFor(first) && (told || rates)) {
      return List.of(first);
    }
    throw fault("which column is which is ambiguous; name them in a header, such as snr_db,ber");
  }

  /**
   * Whether its name allows it to be taken for the SNR by its place. A ρ up to 1 is a correlation.
   */
  private static boolean mayStandFor(Column column) {
    return column.heading.isAnonymous()
        || (column.heading.is("gamma|rho|γ|ρ") && !column.couldBeRates());
  }

  private static boolean arePairs(List<Column> numeric) {
    return numeric.size() % 2 == 0
        && IntStream.range(0, numeric.size())
            .allMatch(
                i ->
                    i % 2 == 0
                        ? (i == 0
                                || !numeric.get(i).couldBeRates()
                                || numeric.get(i).hasCellsOf(numeric.get(0)))
                            && rises(numeric.get(i))
                        : numeric.get(i).couldBeRates() && numeric.get(i).heading.isAnonymous());
  }

  private static boolean rises(Column column) {
    double[] values =
        column.cells().filter(Entries::isNumber).mapToDouble(Entries::value).toArray();
    return values.length > 1
        && values[0] < values[values.length - 1]
        && DoubleStream.of(values).allMatch(value -> Math.abs(value) < MOST_DB)
        && (!column.isWhole() || DoubleStream.of(values).distinct().count() == values.length);
  }

  /** The SNR of a column of rates: the one with its name, or else the nearest before it. */
  Column of(Column rates) {
    if (all.size() == 1) {
      return all.get(0);
    }
    String owner = rates.heading.owner();
    List<Column> own =
        all.stream().filter(snr -> !owner.isEmpty() && snr.heading.owner().equals(owner)).toList();
    List<Column> candidates = own.isEmpty() ? beside(rates) : own;
    int best = candidates.stream().mapToInt(this::rank).min().orElseThrow();
    List<Column> chosen = candidates.stream().filter(snr -> rank(snr) == best).toList();
    if (!chosen.stream().allMatch(chosen.get(0)::hasCellsOf)) {
      throw fault(
          "both "
              + chosen.get(0).name()
              + " and "
              + chosen.get(1).name()
              + " could be the SNR of "
              + rates.name()
              + "; remove one");
    }
    if (candidates.size() > 1) {
      notices.list("the SNR in dB is taken from", chosen.get(0).name());
    }
    return chosen.get(0);
  }

  private List<Column> beside(Column rates) {
    // One SNR in several conventions is the same points, wherever its columns stand.
    if (all.stream().map(this::rank).distinct().count() == all.size() && !alternate()) {
      return all;
    }
    boolean snrFirst =
        columns.stream()
            .limit(columns.indexOf(all.get(0)))
            .noneMatch(column -> column.heading.quantity != null);
    int step = snrFirst ? -1 : 1;
    List<Column> run = new ArrayList<>();
    for (int i = columns.indexOf(rates); i >= 0 && i < columns.size(); i += step) {
      if (all.contains(columns.get(i))) {
        run.add(columns.get(i));
      } else if (!run.isEmpty()) {
        break;
      }
    }
    return run.isEmpty() ? all : run;
  }

  /** Whether each column of SNR has one of rates after it. */
  private boolean alternate() {
    return all.stream()
        .map(snr -> columns.indexOf(snr) + 1)
        .allMatch(
            next ->
                next < columns.size()
                    && !all.contains(columns.get(next))
                    && columns.get(next).couldBeRates());
  }

  private int rank(Column snr) {
    List<String> conventions = snr.heading.conventions();
    int rank = conventions.isEmpty() ? preferred.size() : preferred.indexOf(conventions.get(0));
    return 2 * rank
        + (snr.heading.isLinear() ? 2 * preferred.size() + 2 : 0)
        + (snr.heading.has("d ?b") ? 0 : 1);
  }

  private InvalidInputException fault(String message) {
    return new InvalidInputException("line " + columns.get(0).line(0) + ": " + message);
  }
}
