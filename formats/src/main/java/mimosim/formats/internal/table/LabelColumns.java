package mimosim.formats.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns that tell curves apart, in a table with one row per curve and SNR. */
final class LabelColumns {
  private static final String ALWAYS = "detector|label|curve";
  private static final String USUAL =
      "(algo?|algorithm|method|scheme|receiver|decoder|detector|det|equali[sz]er|technique|model"
          + "|series|legend|dataset|variable|metric|modulation|mod|channel|system)s?( name)?|name";

  /** The columns in use, in their order in the table. */
  final List<Column> columns = new ArrayList<>();

  private final Points points;
  private final Notices notices;

  /** Takes the columns with a usual name for a label, and any others that untangle the points. */
  LabelColumns(List<Column> spare, Points points, Notices notices) {
    this.points = points;
    this.notices = notices;
    for (Column column : spare) {
      long kinds = isLabel(column) ? kinds(column) : 0;
      if (kinds > 0 && (column.heading.is(ALWAYS) || (kinds > 1 && kinds < column.size()))) {
        columns.add(column);
      }
    }
    List<Column> others =
        spare.stream()
            .filter(
                column ->
                    !columns.contains(column)
                        && !isRemark(column)
                        && !RateColumns.isMeasured(column))
            .sorted(Comparator.comparing(column -> !column.isText()))
            .toList();
    others.forEach(this::tryOut);
    columns.stream()
        .filter(column -> !column.heading.is(ALWAYS))
        .forEach(column -> notices.list("its curves are told apart by", column.name()));
  }

  static boolean isLabel(Column column) {
    return column.heading.is(ALWAYS)
        || (column.heading.is(USUAL) && (!column.isNumeric() || column.isWhole()));
  }

  static boolean isLabel(Heading heading) {
    return heading.is(ALWAYS + "|" + USUAL);
  }

  static boolean isRemark(Column column) {
    return column.heading.is("(status|stop|note|comment|remark|date|timestamp)s?( .*)?");
  }

  private static long kinds(Column column) {
    return column.cells().filter(cell -> !cell.isEmpty()).distinct().count();
  }

  private void tryOut(Column column) {
    Map<String, int[]> before = groups(columns);
    long clashes = clashes(before);
    if (clashes == 0 && !column.isText()) {
      return;
    }
    List<Column> more =
        Stream.concat(columns.stream(), Stream.of(column))
            .sorted(Comparator.comparing(one -> one.place))
            .toList();
    Map<String, int[]> after = groups(more);
    boolean curves = 2 * after.size() <= points.rows.length;
    boolean untangles =
        clashes > 0
            ? clashes(after) < clashes && (curves || isLabel(column))
            : after.values().stream().allMatch(rows -> rows.length > 1)
                && rises(after) < rises(before);
    if (untangles) {
      columns.clear();
      columns.addAll(more);
    }
  }

  private long clashes(Map<String, int[]> groups) {
    return groups.values().stream().flatMapToInt(points::clashes).count();
  }

  private long rises(Map<String, int[]> groups) {
    return groups.values().stream().mapToLong(points::rises).sum();
  }

  /** The rows of each curve, by its label; one empty label if no column gives any. */
  Map<String, int[]> groups() {
    for (Column column : columns) {
      if (IntStream.of(points.rows).anyMatch(row -> row > 0 && column.get(row).isEmpty())) {
        notices.list("an empty cell is taken to repeat the one above it in", column.name());
      }
    }
    return groups(columns);
  }

  private Map<String, int[]> groups(List<Column> keys) {
    if (keys.isEmpty()) {
      return Map.of("", points.rows);
    }
    Map<String, IntStream.Builder> rows = new LinkedHashMap<>();
    String[] parts = new String[keys.size()];
    Arrays.fill(parts, "");
    List<Boolean> bare = keys.stream().map(key -> key.isText() || key.heading.is(ALWAYS)).toList();
    int row = 0;
    for (int point : points.rows) {
      for (; row <= point; row++) {
        for (int i = 0; i < parts.length; i++) {
          String cell = keys.get(i).get(row);
          parts[i] =
              cell.isEmpty()
                  ? parts[i]
                  : bare.get(i) ? cell : keys.get(i).heading.text + "=" + cell;
        }
      }
      rows.computeIfAbsent(String.join(", ", parts), unused -> IntStream.builder()).add(point);
    }
    Map<String, int[]> groups = new LinkedHashMap<>();
    rows.forEach((label, builder) -> groups.put(label, builder.build().toArray()));
    return groups;
  }
}
