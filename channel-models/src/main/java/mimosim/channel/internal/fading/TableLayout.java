package mimosim.channel.internal.fading;

import static mimosim.channel.internal.fading.ArrayAxis.COUNT;
import static mimosim.channel.internal.fading.ArrayAxis.PART;
import static mimosim.channel.internal.fading.ArrayAxis.RX;
import static mimosim.channel.internal.fading.ArrayAxis.TX;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.formats.internal.array.NumericArray;

/**
 * Where the matrices lie in a CSV file: one below another, or as the named axes say. Those name the
 * entries in reading order, and a line holds the last few axes whole.
 */
final class TableLayout {
  private TableLayout() {}

  /** As {@link Layout#of}. */
  static Layout of(NumericArray table, List<ArrayAxis> named, int rx, int tx) {
    long columns = table.shape().get(1);
    String what = "it has " + table.shape().get(0) + " rows of " + columns + " entries";
    if (rx == 0 || (tx == 0 && !named.isEmpty())) {
      throw new InvalidInputException(
          what + ", and how they make matrices is ambiguous; give --rx and --tx");
    }
    long width = tx == 0 ? columns : tx;
    if (named.isEmpty() && columns == rx * width && columns != width) {
      throw new InvalidInputException(
          what
              + ". With a matrix to a line the order is ambiguous; add axes=count-rx-tx (row after"
              + " row) or axes=count-tx-rx (column after column)"
              + onParts(table));
    }
    List<ArrayAxis> axes = new ArrayList<>(named.isEmpty() ? List.of(COUNT, RX, TX) : named);
    if (Stream.of(COUNT, RX, TX).anyMatch(axis -> Collections.frequency(axes, axis) != 1)) {
      throw new InvalidInputException(
          "for CSV, axes names count, rx and tx once each, as in count-rx-tx (matrices by rows) or"
              + " count-tx-rx (by columns)");
    }
    if (table.isComplex()) {
      // The header has joined the parts already.
      axes.remove(PART);
    }
    long each = rx * width * (axes.contains(PART) ? 2 : 1);
    Map<ArrayAxis, Long> sizes =
        Map.of(COUNT, table.size() / each, RX, (long) rx, TX, width, PART, 2L);
    List<Long> shape = axes.stream().map(axis -> sizes.getOrDefault(axis, 1L)).toList();
    if (table.size() % each != 0
        || (named.isEmpty() ? columns != width : !isLine(shape, columns))) {
      throw new InvalidInputException(
          what
              + ", which make no whole "
              + rx
              + " x "
              + width
              + " matrices; write them one below another, with entries such as 0.5-2j"
              + onParts(table));
    }
    return new Layout(table.reshaped(shape), axes);
  }

  private static boolean isLine(List<Long> shape, long columns) {
    long line = 1;
    for (int axis = shape.size() - 1; axis >= 0 && line != columns; axis--) {
      line *= shape.get(axis);
    }
    return line == columns;
  }

  /** Advice for a table that may hold parts in columns of their own. */
  static String onParts(NumericArray table) {
    return table.isComplex()
        ? ""
        : ". If real and imaginary parts alternate, add axes=count-rx-tx-part with --rx and --tx";
  }
}
