package mimosim.formats.internal.problem;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.limits.Limits;
import mimosim.detector.internal.text.Names;
import mimosim.formats.internal.table.Cells;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Reads a JSON number, list or list of rows straight into arrays. It keeps no more than a problem
 * may hold, and counts the rest. A fault waits until the numbers are asked for, since the key may
 * turn out to be one that the problem does not use.
 */
final class JsonValues {
  private final String name;
  private final List<double[]> re = new ArrayList<>();

  /** By row, for the rows that have any. */
  private final Map<Integer, double[]> im = new HashMap<>();

  private final boolean single;
  private boolean flat = true;
  private long rows;
  private long columns;
  private @Nullable InvalidInputException fault;

  /** Reads the value at the parser's current token, to its end. */
  JsonValues(String name, JsonParser parser) throws IOException {
    this.name = name;
    single = !parser.isExpectedStartArrayToken();
    if (single || parser.nextToken() != JsonToken.START_ARRAY) {
      readRow(parser);
      return;
    }
    flat = false;
    for (; !parser.hasToken(JsonToken.END_ARRAY); parser.nextToken()) {
      if (parser.isExpectedStartArrayToken()) {
        parser.nextToken();
        readRow(parser);
      } else {
        note(name + " mixes rows and numbers; write a list of rows, such as [[1, 2], [3, 4]]");
        parser.skipChildren();
      }
    }
  }

  Values values() {
    Values.requireWithinLimits(name, flat ? List.of(columns) : List.of(rows, columns));
    if (fault != null) {
      throw fault;
    }
    return new Values(
        name,
        (int) rows,
        (int) columns,
        flat,
        (i, j) -> re.get(i)[j],
        im.isEmpty()
            ? Values.Part.ZERO
            : (i, j) -> {
              double[] row = im.get(i);
              return row == null ? 0 : row[j];
            });
  }

  /** Reads from the row's first entry to its closing bracket. */
  private void readRow(JsonParser parser) throws IOException {
    DoubleStream.Builder real = DoubleStream.builder();
    DoubleStream.Builder imaginary = DoubleStream.builder();
    boolean complex = false;
    long count = 0;
    while (!parser.hasToken(JsonToken.END_ARRAY)) {
      if (fault == null && count < Limits.MAX_SIZE && rows < Limits.MAX_SIZE) {
        Complex entry = entry(parser, count);
        real.add(entry.getReal());
        imaginary.add(entry.getImaginary());
        complex |= entry.getImaginary() != 0;
      }
      parser.skipChildren();
      count++;
      if (single) {
        break;
      }
      parser.nextToken();
    }
    if (rows++ == 0) {
      columns = count;
    } else if (count != columns && fault == null) {
      note(
          "row "
              + rows
              + " of "
              + name
              + " has "
              + count
              + " entries but needs "
              + columns
              + ", as many as row 1");
    }
    if (fault == null && rows <= Limits.MAX_SIZE && columns <= Limits.MAX_SIZE) {
      if (complex) {
        im.put(re.size(), imaginary.build().toArray());
      }
      re.add(real.build().toArray());
    }
  }

  /** JSON has no complex numbers, so programs write them as text. */
  private Complex entry(JsonParser parser, long index) throws IOException {
    if (parser.currentToken().isNumeric()) {
      return new Complex(parser.getDoubleValue());
    }
    if (parser.currentToken().isStructStart()) {
      note(
          place(index)
              + " is not a number; write one problem per object, and complex parts under two keys,"
              + " as H_re and H_im");
      return Complex.ZERO;
    }
    Complex number = Cells.complex(parser.getText());
    if (number == null) {
      note(place(index) + " must be a finite number, not " + Names.quote(parser.getText()));
    }
    return number == null ? Complex.ZERO : number;
  }

  private String place(long index) {
    return (single ? "" : "entry " + (index + 1) + " of ")
        + (flat ? "" : "row " + (rows + 1) + " of ")
        + name;
  }

  private void note(String message) {
    if (fault == null) {
      fault = new InvalidInputException(message);
    }
  }
}
