package mimosim.simulation.internal.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.simulation.internal.stats.Contrast;

/**
 * The curves of one case, from the best to the worst, at one SNR or by the SNR that they need.
 *
 * <p>The best is picked from the same data that test it, and so has been lucky. Any two curves
 * could have been the best and the one held against it, so those tests are corrected for all pairs.
 *
 * @param place the case; empty if there is only one
 * @param snrDb NaN if they are ranked by the SNR needed
 * @param rows those with no value come last
 * @param <S> what they are ranked by
 */
public record Ranking<S extends Score<S>>(String place, double snrDb, List<Row<S>> rows) {
  /**
   * One curve.
   *
   * @param reference whether it is a baseline or, if there is none, the first
   * @param contrast to its reference
   */
  public record Row<S>(Rival<S> rival, boolean reference, Contrast contrast) {}

  /**
   * The values of a detector's varied options that did best.
   *
   * @param ties those that are not told apart from it
   * @param others how many it was held against
   */
  public record Tuning<S>(Rival<S> leader, List<Rival<S>> ties, int others) {}

  /** Ranks some curves, and holds each against the one of its baselines that is in its folder. */
  static <S extends Score<S>> Ranking<S> of(
      String place, double snrDb, List<Rival<S>> rivals, Optional<Predicate<Rival<?>>> baseline) {
    List<Rival<S>> sorted = ranked(rivals);
    int comparisons = baseline.isPresent() ? 1 : pairs(sorted);
    List<Rival<S>> references =
        baseline.map(is -> sorted.stream().filter(is).toList()).orElse(sorted.subList(0, 1));
    List<Row<S>> rows = new ArrayList<>();
    for (Rival<S> rival : sorted) {
      Optional<Rival<S>> reference = referenceOf(rival, references);
      boolean itself = reference.equals(Optional.of(rival));
      rows.add(
          new Row<>(
              allowingForLuck(rival, sorted),
              itself,
              reference
                  .filter(other -> !itself)
                  .map(other -> rival.score().against(other.score(), comparisons))
                  .orElse(Contrast.NONE)));
    }
    return new Ranking<>(place, snrDb, rows);
  }

  /** By their values, but with the one first that did best on shared frames. */
  private static <S extends Score<S>> List<Rival<S>> ranked(List<Rival<S>> rivals) {
    List<Rival<S>> sorted = new ArrayList<>(rivals);
    sorted.sort(Comparator.comparing(Ranking::value));
    int best = 0;
    for (int i = 1; i < sorted.size(); i++) {
      Score<S> score = sorted.get(i).score();
      S leader = sorted.get(best).score();
      // A much worse curve shares so few frames that it may lead on them by chance.
      boolean near = !(score.reading().low() > sorted.get(0).score().reading().high());
      best = near && score.leads(leader) ? i : best;
    }
    sorted.add(0, sorted.remove(best));
    return sorted;
  }

  private static <S extends Score<S>> int pairs(List<Rival<S>> rivals) {
    long valued = rivals.stream().filter(rival -> !Double.isNaN(value(rival))).count();
    return (int) Math.max(1, valued * (valued - 1) / 2);
  }

  /** A curve that leads all others, or its own variants, gets the interval of a best. */
  private static <S extends Score<S>> Rival<S> allowingForLuck(
      Rival<S> rival, List<Rival<S>> sorted) {
    List<Rival<S>> field =
        rival.equals(sorted.get(0))
            ? sorted
            : sorted.stream().filter(other -> other.family().equals(rival.family())).toList();
    return rival.equals(field.get(0))
        ? rival.with(rival.score().bestOf(() -> 1 + ties(field).size()))
        : rival;
  }

  private static <S> Optional<Rival<S>> referenceOf(Rival<S> rival, List<Rival<S>> references) {
    List<Rival<S>> near =
        references.stream().filter(other -> other.folder().equals(rival.folder())).toList();
    List<Rival<S>> meant = near.isEmpty() ? references : near;
    if (meant.size() > 1) {
      throw new InvalidInputException(
          "the baseline could be several curves; give --baseline one of: "
              + meant.stream()
                  .map(one -> Names.quote(one.label()))
                  .sorted()
                  .collect(Collectors.joining(", ")));
    }
    return meant.stream().findFirst();
  }

  private static <S extends Score<S>> double value(Rival<S> rival) {
    return rival.score().reading().value();
  }

  /** Whether a row is the first, and known well enough to be called the best. */
  public boolean isBest(Row<S> row) {
    return row.equals(rows.get(0)) && !Double.isNaN(value(row.rival)) && row.rival.score().isFirm();
  }

  /** Whether a curve with no value may be better than the first. */
  public boolean mayHideBetter() {
    return rows.stream()
        .map(row -> row.rival.score().reading())
        .anyMatch(
            other ->
                Double.isNaN(other.value())
                    && other.high() < Double.POSITIVE_INFINITY
                    && other.low() < value(rows.get(0).rival));
  }

  /** One for each detector that has a varied option and any value. */
  public List<Tuning<S>> tunings() {
    Map<String, List<Rival<S>>> families = new LinkedHashMap<>();
    rows.stream()
        .map(Row::rival)
        .filter(rival -> !rival.options().isEmpty())
        .forEach(
            rival ->
                families.computeIfAbsent(rival.family(), unused -> new ArrayList<>()).add(rival));
    return families.values().stream()
        .filter(family -> family.size() > 1 && !Double.isNaN(value(family.get(0))))
        .map(Ranking::ranked)
        .map(family -> new Tuning<>(family.get(0), ties(family), family.size() - 1))
        .toList();
  }

  /** Those that are not told apart from the first. */
  private static <S extends Score<S>> List<Rival<S>> ties(List<Rival<S>> ranked) {
    Rival<S> leader = ranked.get(0);
    int comparisons = pairs(ranked);
    return ranked.stream()
        .skip(1)
        .filter(
            other ->
                Double.isNaN(value(other))
                    ? other.score().reading().low() < value(leader)
                    : !other.score().differsFrom(leader.score(), comparisons))
        .toList();
  }
}
