package mimosim.formats.internal.table;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mimosim.detector.internal.text.Names;

/** The cells of one column. They are kept in one piece of text, as a long table has millions. */
final class Column {
  private final StringBuilder text = new StringBuilder();
  private final DoubleSummaryStatistics numbers = new DoubleSummaryStatistics();
  private int[] ends = new int[4];
  private int[] lines = new int[4];
  private int size;
  private int texts;
  private boolean whole = true;

  final Heading heading;

  /** Its place in the table, from 1. */
  final int place;

  Column(String name, int place) {
    heading = new Heading(name);
    this.place = place;
  }

  void append(String cell, int line) {
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, size + size / 2);
      lines = Arrays.copyOf(lines, ends.length);
    }
    ends[size] = text.append(cell).length();
    lines[size++] = line;
    double value = Entries.value(cell) / (cell.endsWith("%") ? 100 : 1);
    if (!Double.isNaN(value)) {
      numbers.accept(value);
      whole &= value == Math.rint(value);
    } else if (!Entries.isMissing(cell)) {
      texts++;
    }
  }

  String get(int row) {
    return text.substring(row == 0 ? 0 : ends[row - 1], ends[row]);
  }

  int size() {
    return size;
  }

  Stream<String> cells() {
    return IntStream.range(0, size).mapToObj(this::get);
  }

  int line(int row) {
    return lines[row];
  }

  boolean hasCellsOf(Column other) {
    return IntStream.range(0, size).allMatch(row -> get(row).equals(other.get(row)));
  }

  boolean isBlank() {
    return text.isEmpty();
  }

  boolean isText() {
    return texts > numbers.getCount();
  }

  boolean isNumeric() {
    return numbers.getCount() > 0 && !isText();
  }

  /** Whether all its numbers lie from 0 to 1. */
  boolean couldBeRates() {
    return numbers.getMin() >= 0 && numbers.getMax() <= 1;
  }

  boolean isWhole() {
    return whole;
  }

  /** Its name, for a message. */
  String name() {
    return heading.text.isEmpty() ? "column " + place : Names.quote(heading.text);
  }
}
