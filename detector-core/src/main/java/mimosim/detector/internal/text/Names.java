package mimosim.detector.internal.text;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;

/**
 * Matches what users type against known names, and suggests what they meant when nothing matches.
 */
public final class Names {
  private Names() {}

  /** Drops the differences that carry no meaning: letter case, padding, and _ for -. */
  public static String normalise(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * Whether two names differ only in case, hyphens and American spelling, as {@code MyZf} and
   * {@code my_zf} do.
   */
  public static boolean same(String one, String other) {
    return bare(one).equals(bare(other));
  }

  private static String bare(String name) {
    return normalise(name).replace("-", "").replace("ize", "ise").replace("labeling", "labelling");
  }

  /** Returns the candidate that has the typed name; {@code kind} says what is being named. */
  public static <T> T find(
      String kind, String typed, Collection<? extends T> candidates, Function<T, String> nameOf) {
    return Names.<T>match(typed, candidates, nameOf)
        .orElseThrow(() -> unknown(kind, typed, candidates.stream().map(nameOf).toList()));
  }

  /** The candidate that has the typed name, if any has. */
  public static <T> Optional<T> match(
      String typed, Collection<? extends T> candidates, Function<T, String> nameOf) {
    // A plug-in may well have both k and K.
    return Stream.<T>concat(
            candidates.stream().filter(one -> nameOf.apply(one).equals(typed.strip())),
            candidates.stream().filter(one -> same(nameOf.apply(one), typed)))
        .findFirst();
  }

  /** The complaint about a name that is not among the known ones. */
  public static InvalidInputException unknown(String kind, String typed, List<String> known) {
    String hint = meant(kind, typed, known).map(name -> " Did you mean '" + name + "'?").orElse("");
    String choices =
        known.isEmpty() ? " It takes none." : " Choose from: " + String.join(", ", known) + ".";
    return new InvalidInputException("unknown " + kind + " " + quote(typed) + "." + hint + choices);
  }

  /** Reads true or false. */
  public static boolean truth(String name, String text) {
    return switch (normalise(text)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default ->
          throw new InvalidInputException(name + " must be true or false, not " + quote(text));
    };
  }

  /** Quotes a user's text for a message, shortened if it is long. */
  public static String quote(String text) {
    return "'" + (text.length() > 80 ? text.substring(0, 77) + "..." : text) + "'";
  }

  /** Joins names with "and", and counts those beyond the first few. */
  public static String some(List<String> names) {
    int shown = names.size() > 6 ? 5 : names.size();
    return String.join(" and ", names.subList(0, shown))
        + (shown < names.size() ? " and " + (names.size() - shown) + " more" : "");
  }

  /** What the user meant, if that is clear. No hint is better than one that names another thing. */
  private static Optional<String> meant(String kind, String typed, List<String> known) {
    List<String> meanings = Synonyms.meanings(kind, typed);
    if (!meanings.isEmpty()) {
      return only(
          known.stream().filter(name -> meanings.stream().anyMatch(ours -> same(ours, name))));
    }
    OptionalInt fewest =
        known.stream().flatMapToInt(name -> Slips.edits(typed, name).stream()).min();
    return only(
        known.stream()
            .filter(
                name ->
                    fewest.isPresent()
                        ? Slips.edits(typed, name).equals(fewest)
                        : Slips.abbreviates(typed, name)));
  }

  private static Optional<String> only(Stream<String> names) {
    List<String> all = names.distinct().toList();
    return all.size() == 1 ? Optional.of(all.get(0)) : Optional.empty();
  }
}
