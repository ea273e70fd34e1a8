package mimosim.detector.internal.text;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/**
 * Tells a slip of the fingers from another word. The field's names are short and close together, as
 * 8psk and bpsk or mmse-pic and mmse-sic are, so an edit distance alone would mislead: numbers must
 * agree, and the shorter a word is, the less of it may change.
 */
final class Slips {
  /** Up to this length a word is an acronym, in which each letter has a meaning. */
  private static final int ACRONYM = 3;

  /** From this length on, even the first letter may be wrong: vamp is not amp, nor dpsk qpsk. */
  private static final int WORD = 6;

  /** From this length on, two letters may be wrong. */
  private static final int LONG_WORD = 8;

  private static final Pattern PART = Pattern.compile("\\p{L}+|\\d+");

  private Slips() {}

  /** The letters and digits of a name, the same for Eb/N0, ebn0 and EbNo. */
  static String fold(String name) {
    return String.join("", parts(name));
  }

  /** The number of edits from a known name to the typed one, if they are a plausible slip. */
  static OptionalInt edits(String typed, String known) {
    List<String> ours = parts(known);
    List<String> theirs = parts(typed);
    String wanted = fold(typed);
    String name = fold(known);
    boolean slip =
        ours.size() == theirs.size()
            ? IntStream.range(0, ours.size()).allMatch(i -> isSlip(theirs.get(i), ours.get(i)))
            : isSlip(wanted, name) && isJoinedOrPlural(wanted, name);
    return slip ? OptionalInt.of(distance(wanted, name)) : OptionalInt.empty();
  }

  /** Whether the typed name is the start of a known one, as mod is of modulation. */
  static boolean abbreviates(String typed, String known) {
    return fold(typed).length() >= ACRONYM && fold(known).startsWith(fold(typed));
  }

  /** With its hyphens gone, a name no longer shows which letters belong to an acronym. */
  private static boolean isJoinedOrPlural(String typed, String known) {
    return typed.equals(known) || typed.equals(known + "s") || known.equals(typed + "s");
  }

  private static boolean isSlip(String typed, String known) {
    if (typed.equals(known)) {
      return true;
    }
    if (Math.abs(typed.length() - known.length()) > 2 || !digits(typed).equals(digits(known))) {
      return false;
    }
    int length = Math.min(typed.length(), known.length());
    if (length == 0 || (length < WORD && typed.charAt(0) != known.charAt(0))) {
      return false;
    }
    if (known.length() <= ACRONYM && !letters(typed).equals(letters(known))) {
      return false;
    }
    return distance(typed, known) <= (length < LONG_WORD ? 1 : 2);
  }

  private static List<String> parts(String name) {
    String spelt =
        Names.normalise(name)
            .replace("n0", "no")
            .replace("ph", "f")
            .replace("iz", "is")
            .replace("/", "");
    return PART.matcher(spelt).results().map(MatchResult::group).toList();
  }

  private static String digits(String word) {
    return word.replaceAll("\\D", "");
  }

  /** Two words with the same letters differ only in swapped or doubled ones. */
  private static Set<Integer> letters(String word) {
    return word.chars().boxed().collect(Collectors.toSet());
  }

  private static int distance(String one, String other) {
    return new DamerauLevenshteinDistance().apply(one, other);
  }
}
