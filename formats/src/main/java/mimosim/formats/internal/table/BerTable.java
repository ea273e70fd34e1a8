package mimosim.formats.internal.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.formats.internal.io.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * Curves from elsewhere: a table of text with an SNR and error rates, as simulators, spreadsheets
 * and digitisers write it. What is dropped, joined or guessed is said, and what is unclear refused.
 *
 * <p>The file's {@link Line}s fall into {@link Block}s. Each has a {@link Header} and becomes a
 * {@link Sheet} of columns, of which {@link SheetCurves} makes curves.
 */
public final class BerTable {
  private BerTable() {}

  /** One point, whose value may be zero. */
  public record Point(double snrDb, double value) {}

  /**
   * One curve.
   *
   * @param convention of its SNR, as on the command line; null if the table names none
   * @param points by rising SNR
   */
  public record Curve(String label, @Nullable String convention, List<Point> points) {}

  /**
   * Reads the curves.
   *
   * @param metric the quantity wanted, as on the command line
   * @param convention the one to take if the table has its SNR in several
   */
  public static List<Curve> read(
      Path file, String metric, String convention, Consumer<String> notice) {
    Reading reading =
        new Reading(
            name(file),
            Names.find("metric", metric, List.of(Quantity.values()), Object::toString),
            // Es/N0 gives the SNR per antenna without the code rate, which Eb/N0 would need.
            Stream.of(convention, "esn0", "ebn0", "rx").distinct().toList(),
            new Csv(),
            new Notices());
    try {
      List<Sheet> sheets = sheets(file, reading);
      List<Curve> curves = curves(sheets, reading);
      reading.notices().all().forEach(message -> notice.accept(file + ": " + message));
      return numbered(curves);
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    } catch (InvalidInputException e) {
      throw e.in(file.toString());
    }
  }

  /** What a table is called in a legend: its file's name, less the ending. */
  public static String name(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
  }

  private static List<Sheet> sheets(Path file, Reading reading) throws IOException {
    List<Line> lines = Line.read(file);
    Separator separator = Separator.of(lines);
    return Block.of(lines, separator, reading.notices()).stream()
        .map(block -> Sheet.of(block, separator, reading.wanted(), reading.notices()))
        .toList();
  }

  private static List<Curve> curves(List<Sheet> sheets, Reading reading) {
    List<Curve> curves =
        sheets.stream()
            .flatMap(sheet -> SheetCurves.of(sheet, sheets.size() > 1, reading).stream())
            .toList();
    if (curves.stream()
        .flatMap(curve -> curve.points.stream())
        .noneMatch(point -> point.value > 0)) {
      throw new InvalidInputException(
          "it holds no " + reading.wanted() + " above zero; write lines such as 10,1.5e-3");
    }
    return curves;
  }

  /** Numbers the curves that share a name. */
  private static List<Curve> numbered(List<Curve> curves) {
    Map<String, Long> counts =
        curves.stream().collect(Collectors.groupingBy(Curve::label, Collectors.counting()));
    Map<String, Integer> seen = new HashMap<>();
    return curves.stream()
        .map(
            curve ->
                counts.getOrDefault(curve.label, 1L) == 1
                    ? curve
                    : new Curve(
                        curve.label + " " + seen.merge(curve.label, 1, Integer::sum),
                        curve.convention,
                        curve.points))
        .toList();
  }
}
