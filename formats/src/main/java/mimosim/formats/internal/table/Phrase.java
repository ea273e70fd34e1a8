package mimosim.formats.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A piece of a line whose cells are set apart by spaces, from its first place to past its last. */
record Phrase(String text, int start, int end) {
  private static final Pattern WORD =
      Pattern.compile(
          "(?i)\"([^\"]*)\"|[(\\[][^()\\[\\]]*[)\\]](?!\\S)"
              + "|(bit|symbol|frame|block|vector) error (rate|ratio|probability)\\S*|\\S+");

  /** Units and signs, which belong to the word before them. */
  private static final Pattern TAIL = Pattern.compile("(?i)[(\\[]\\D.*[)\\]]|db|%|in|[/=]");

  /** The words of a line. A quoted name is one, as are "SNR in dB", "BER (%)" and "10 dB". */
  static List<Phrase> of(Line line) {
    List<Phrase> words = new ArrayList<>();
    boolean open = false;
    for (Matcher match = WORD.matcher(line.spaced()); match.find(); ) {
      String text = match.group(1) == null ? match.group() : match.group(1);
      Phrase word = new Phrase(text, match.start(), match.end());
      append(words, word, open || TAIL.matcher(text).matches());
      String last = words.get(words.size() - 1).text;
      open = text.equals("/") || text.equals("in") || (text.equals("=") && !startsRow(last));
    }
    return words;
  }

  /** Whether the numbers after a name and "=" are its values, unlike the 4 of "K = 4". */
  private static boolean startsRow(String name) {
    Heading heading = new Heading(name);
    return heading.isSnr() || heading.quantity != null;
  }

  /** The words, with neighbours that are no numbers joined if one space parts them. */
  static List<Phrase> phrases(Line line) {
    List<Phrase> phrases = new ArrayList<>();
    Phrase last = null;
    for (Phrase word : of(line)) {
      boolean joins =
          last != null
              && last.touches(word)
              && Entries.isText(last.text)
              && Entries.isText(word.text);
      append(phrases, word, joins);
      last = word;
    }
    return phrases;
  }

  /** Adds a word to a list, or else to the list's last word. */
  static void append(List<Phrase> words, Phrase word, boolean joins) {
    if (joins && !words.isEmpty()) {
      Phrase last = words.remove(words.size() - 1);
      words.add(new Phrase(last.text + " " + word.text, last.start, word.end));
    } else {
      words.add(word);
    }
  }

  static List<String> texts(List<Phrase> words) {
    return words.stream().map(Phrase::text).toList();
  }

  /**
   * Puts the words of a short line under those of a full one, with empty cells between; null if
   * they are not aligned with them.
   */
  static @Nullable List<String> under(List<Phrase> full, List<Phrase> words) {
    List<String> cells = new ArrayList<>();
    int next = 0;
    for (Phrase above : full) {
      boolean filled = next < words.size() && words.get(next).isAlignedWith(above);
      cells.add(filled ? words.get(next++).text : "");
    }
    return next == words.size() ? cells : null;
  }

  private boolean isAlignedWith(Phrase other) {
    return start == other.start
        || end == other.end
        || Math.abs(start + end - other.start - other.end) < 2;
  }

  /** Whether only one space lies between this word and the next. */
  boolean touches(Phrase next) {
    return next.start - end <= 1;
  }
}
