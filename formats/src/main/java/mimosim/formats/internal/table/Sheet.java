package mimosim.formats.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A block as named columns, with the SNR running down.
 *
 * @param notes the titles and comments above it
 * @param gaps by row, the title that stands before it, which is empty for a blank line
 */
record Sheet(List<Column> columns, List<Line> notes, Map<Integer, String> gaps) {
  /** No bit error rate is far above one half, so a row with more holds SNRs. */
  private static final double IMPLAUSIBLE_BER = 0.75;

  static Sheet of(Block block, Separator separator, Quantity wanted, Notices notices) {
    return of(block, separator, wanted, notices, false);
  }

  private static Sheet of(
      Block block, Separator separator, Quantity wanted, Notices notices, boolean wasNumbered) {
    RowCutter cutter = new RowCutter(block, separator, notices);
    Header header = cutter.header;
    header.notes.stream()
        .filter(
            line -> !line.comment() && separator.split(line).stream().anyMatch(Entries::isNumber))
        .forEach(notices::leaveOut);
    List<Line> rows = block.rows();
    boolean named = header.names.stream().anyMatch(name -> new Heading(name).isAxis());
    if (!named
        && !liesInRows(rows, cutter, block, wanted)
        && startsNumbered(rows, cutter, wanted)) {
      notices.say("line " + rows.get(0).number() + " is taken to number the columns");
      Map<Integer, String> gaps = new HashMap<>();
      block.gaps().forEach((row, title) -> gaps.put(row - 1, title));
      Block rest = new Block(block.above(), rows.subList(1, rows.size()), gaps);
      return of(rest, separator, wanted, notices, true);
    }
    if (!named && liesInRows(rows, cutter, block, wanted)) {
      notices.say("its rows are read as columns, since the SNR runs along a row");
      return new Sheet(turned(block, cutter), header.notes, Map.of());
    }
    header.requireFit();
    List<String> names = header.names;
    boolean numbered = Entries.areNumbered(names.stream().dropWhile(String::isEmpty).toList());
    List<Column> columns =
        IntStream.range(0, Math.max(names.size(), cutter.width()))
            .mapToObj(i -> new Column(i < names.size() && !numbered ? names.get(i) : "", i + 1))
            .toList();
    for (Line row : rows) {
      List<String> cells = cutter.cut(row);
      for (int i = 0; i < columns.size(); i++) {
        columns.get(i).append(i < cells.size() ? cells.get(i) : "", row.number());
      }
    }
    List<Column> used =
        columns.stream()
            .filter(column -> !(column.isBlank() && column.heading.text.isEmpty()))
            .toList();
    if (!named && (wasNumbered || !names.isEmpty()) && startsWithIndex(used)) {
      notices.say("its first column is taken to number the rows");
      used = used.subList(1, used.size());
    }
    return new Sheet(used, header.notes, block.gaps());
  }

  /** pandas writes its row numbers first. They could be SNRs, but not beside other SNRs. */
  private static boolean startsWithIndex(List<Column> columns) {
    return columns.size() > 2
        && columns.get(0).heading.isAnonymous()
        && !columns.get(1).couldBeRates()
        && columns.get(1).heading.quantity == null
        && columns.get(1).heading.exponent() == 0
        && Entries.areNumbered(columns.get(0).cells().toList());
  }

  private static boolean startsNumbered(List<Line> rows, RowCutter cutter, Quantity wanted) {
    List<String> first = filled(cutter.cut(rows.get(0)));
    return rows.size() > 1
        && cutter.header.names.isEmpty()
        && first.size() > (wanted == Quantity.BER ? 1 : 2)
        && Entries.areNumbered(first);
  }

  /** Whether a row is labelled as the SNR, or the first cannot hold rates while the others do. */
  private static boolean liesInRows(
      List<Line> rows, RowCutter cutter, Block block, Quantity wanted) {
    if (rows.size() < 2) {
      return false;
    }
    List<String> first = filled(cutter.cut(rows.get(0)));
    boolean labelled = Entries.isText(filled(cutter.cut(rows.get(1))).get(0));
    boolean titled = block.gaps().size() == rows.size() - 1 && !block.gaps().containsValue("");
    if ((labelled || titled)
        && IntStream.range(0, rows.size())
            .anyMatch(
                row ->
                    new Heading(label(block, cutter, row))
                        .is("(snr|e ?[bs] ?n ?[0o])s?( .*)?|(.* )?d ?b"))) {
      return labelled || first.size() > 2;
    }
    double[] top = first.stream().filter(Entries::isNumber).mapToDouble(Entries::value).toArray();
    double most = top.length > 2 && wanted == Quantity.BER ? IMPLAUSIBLE_BER : 1;
    return wanted.isErrorRate()
        && cutter.header.names.stream().allMatch(name -> new Heading(name).isAnonymous())
        && first.stream().noneMatch(cell -> cell.endsWith("%"))
        && DoubleStream.of(top).skip(1).anyMatch(value -> value < 0 || value > most)
        && (IntStream.range(1, top.length).allMatch(i -> top[i] > top[i - 1])
            || IntStream.range(1, top.length).allMatch(i -> top[i] < top[i - 1]))
        && rows.stream()
            .skip(1)
            .map(cutter::cut)
            .flatMap(List::stream)
            .noneMatch(
                cell ->
                    Entries.value(cell) < 0 || (Entries.value(cell) > 1 && !cell.endsWith("%")));
  }

  private static List<String> filled(List<String> cells) {
    return cells.stream().dropWhile(String::isEmpty).toList();
  }

  /** The name of a row: its first cell, or else the line above it. */
  private static String label(Block block, RowCutter cutter, int row) {
    String first = filled(cutter.cut(block.rows().get(row))).get(0);
    if (Entries.isText(first)) {
      return first;
    }
    return block.gaps().isEmpty()
        ? ""
        : row == 0 ? Block.title(block.above()) : block.gaps().getOrDefault(row, "");
  }

  private static List<Column> turned(Block block, RowCutter cutter) {
    List<List<String>> rows = block.rows().stream().map(cutter::cut).toList();
    List<String> labels =
        IntStream.range(0, rows.size()).mapToObj(row -> label(block, cutter, row)).toList();
    boolean named = labels.stream().anyMatch(label -> new Heading(label).isSnr());
    int start =
        rows.stream()
            .mapToInt(
                cells ->
                    (int)
                        cells.stream()
                            .takeWhile(cell -> cell.isEmpty() || Entries.isText(cell))
                            .count())
            .min()
            .orElseThrow();
    List<Column> columns = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      // The corner of a pivot table names the curves, not the SNRs beside it.
      boolean corner =
          row == 0
              && !named
              && (!Entries.isText(labels.get(0))
                  || LabelColumns.isLabel(new Heading(labels.get(0)))
                  || new Heading(labels.get(0)).quantity != null);
      Column column = new Column(corner ? "" : labels.get(row), row + 1);
      List<String> cells = rows.get(row);
      for (int i = start; i < cutter.width(); i++) {
        column.append(i < cells.size() ? cells.get(i) : "", block.rows().get(row).number());
      }
      columns.add(column);
    }
    return columns;
  }
}
