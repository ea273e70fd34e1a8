package mimosim.formats.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cuts a header without separators into one name per column, where names may have spaces. */
final class SpacedNames {
  private SpacedNames() {}

  /**
   * The names, or null if the line does not tell them.
   *
   * @param row a full row under the header; its cells have no places if it has separators
   */
  static @Nullable List<String> of(Line line, List<Phrase> row) {
    List<Phrase> words = Phrase.of(line);
    int count = row.size();
    if (words.size() < 2) {
      return null;
    }
    List<String> flushRight = flushRight(words, row);
    // pandas prints no name above its index, so there the number of words proves nothing.
    if (flushRight != null && flushRight.get(0).isEmpty() && !line.comment() && count > 2) {
      return flushRight;
    }
    for (List<Phrase> names : List.of(words, atWideGaps(words, false), atWideGaps(words, true))) {
      if (names.size() == count) {
        return Phrase.texts(names);
      }
    }
    if (flushRight != null && !flushRight.get(0).isEmpty()) {
      return flushRight;
    }
    List<String> flushLeft = flushLeft(words, row);
    return flushLeft != null ? flushLeft : byMeaning(Phrase.texts(words), row);
  }

  private static List<Phrase> atWideGaps(List<Phrase> words, boolean afterSnr) {
    List<Phrase> names = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      boolean joins =
          i > 0
              && words.get(i - 1).touches(words.get(i))
              && !(afterSnr && new Heading(words.get(i - 1).text()).isSnr());
      Phrase.append(names, words.get(i), joins);
    }
    return names;
  }

  /** Each name ends where its column does, but for the first, which may be on the left. */
  private static @Nullable List<String> flushRight(List<Phrase> words, List<Phrase> row) {
    List<String> names = new ArrayList<>();
    int next = 0;
    for (Phrase cell : row) {
      int first = next;
      while (next < words.size() && words.get(next).start() < cell.end()) {
        next++;
      }
      List<Phrase> name = atWideGaps(words.subList(first, next), false);
      boolean flush = name.size() == 1 && name.get(0).end() == cell.end();
      if (names.isEmpty() ? name.size() > 1 : !flush) {
        return null;
      }
      names.add(name.isEmpty() ? "" : name.get(0).text());
    }
    return next == words.size() ? names : null;
  }

  /** Each name but the first starts where its column does. */
  private static @Nullable List<String> flushLeft(List<Phrase> words, List<Phrase> row) {
    List<Phrase> names = new ArrayList<>(words.subList(0, 1));
    for (Phrase word : words.subList(1, words.size())) {
      boolean starts = names.size() < row.size() && row.get(names.size()).start() == word.start();
      if (!starts && !names.get(names.size() - 1).touches(word)) {
        return null;
      }
      Phrase.append(names, word, !starts);
    }
    boolean padded =
        IntStream.range(1, row.size()).anyMatch(i -> !row.get(i - 1).touches(row.get(i)));
    return padded && names.size() == row.size() ? Phrase.texts(names) : null;
  }

  private static @Nullable List<String> byMeaning(List<String> words, List<Phrase> row) {
    String rest = String.join(" ", words.subList(1, words.size()));
    if (row.size() == 2
        && new Heading(words.get(0)).isSnr()
        && new Heading(rest).quantity != null) {
      return List.of(words.get(0), rest);
    }
    // R numbers the rows, in quotes and under no name.
    Phrase first = row.get(0);
    boolean numbered = first.text().equals("1") && first.end() - first.start() == 3;
    return numbered && words.size() == row.size() - 1
        ? Stream.concat(Stream.of(""), words.stream()).toList()
        : null;
  }
}
