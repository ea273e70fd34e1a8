package mimosim.formats.internal.table;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import mimosim.detector.InvalidInputException;

/** Cuts the rows of a block into cells, each in its column. */
final class RowCutter {
  final Header header;

  private final Separator separator;
  private final Notices notices;

  /** Whether spaces part all words, so that "zf qpsk" is two cells. */
  private final boolean wordByWord;

  private final List<Phrase> fullest;

  RowCutter(Block block, Separator separator, Notices notices) {
    this.separator = separator;
    this.notices = notices;
    List<Phrase> words = Phrase.of(block.rows().get(0));
    wordByWord =
        separator == Separator.SPACES
            && block.above().stream()
                .anyMatch(
                    line ->
                        Phrase.of(line).size() == words.size()
                            && new Heading(line.text()).has("snr|e ?[bs] ?n ?[0o]"))
            && block.rows().stream().allMatch(row -> Phrase.of(row).size() == words.size());
    fullest =
        block.rows().stream()
            .map(this::words)
            .max(Comparator.comparingInt(List::size))
            .orElseThrow();
    header = new Header(block.above(), fullest, separator);
  }

  int width() {
    return fullest.size();
  }

  private List<Phrase> words(Line row) {
    return wordByWord ? Phrase.of(row) : Header.cells(row, separator);
  }

  List<String> cut(Line row) {
    List<Phrase> words = words(row);
    List<String> cells = Phrase.texts(words);
    int names = header.names.size();
    if (names > 0 && cells.stream().skip(names).anyMatch(Entries::isNumber)) {
      throw new InvalidInputException(
          "line "
              + row.number()
              + " has "
              + cells.size()
              + " cells, unlike the header; with decimal commas, separate cells by semicolons");
    }
    if (separator != Separator.SPACES || cells.size() == fullest.size()) {
      return cells;
    }
    List<String> aligned = Phrase.under(fullest, words);
    if (aligned != null && isPadded(words)) {
      return aligned;
    }
    if (fullest.stream().skip(cells.size()).anyMatch(cell -> Entries.isNumber(cell.text()))) {
      notices.list("short rows are taken to lack their last cells", "line " + row.number());
    }
    return cells;
  }

  private static boolean isPadded(List<Phrase> words) {
    return words.get(0).start() > 1
        || IntStream.range(1, words.size()).anyMatch(i -> !words.get(i - 1).touches(words.get(i)));
  }
}
