package mimosim.formats.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Numbers;

/**
 * Parts curves that stand one below the other. Blank lines or titles between rows part them only if
 * the rows cannot be one curve: they give an SNR twice, or would zigzag.
 */
final class Runs {
  private Runs() {}

  /** The rows of each curve. */
  static List<int[]> of(int[] rows, Points points, Map<Integer, String> gaps, Notices notices) {
    List<Integer> starts = restarts(rows, points);
    List<Integer> titled =
        IntStream.range(1, rows.length)
            .filter(i -> !gaps.getOrDefault(rows[i], "").isEmpty())
            .boxed()
            .toList();
    boolean marked =
        starts.stream()
            .allMatch(
                i -> IntStream.rangeClosed(rows[i - 1] + 1, rows[i]).anyMatch(gaps::containsKey));
    List<int[]> runs = cut(rows, starts.isEmpty() ? titled : starts);
    boolean clash = points.clashes(rows).findAny().isPresent();
    boolean zigzag =
        runs.size() > 1
            && runs.stream().allMatch(run -> run.length > 1)
            && points.rises(rows) > runs.stream().mapToLong(points::rises).sum();
    if (marked && runs.size() > 1 && (clash || zigzag)) {
      runs.stream()
          .skip(1)
          .forEach(
              run ->
                  notices.list("a new curve is taken to start on", "line " + points.line(run[0])));
      return runs;
    }
    if (clash) {
      int row = points.clashes(rows).min().orElseThrow();
      throw new InvalidInputException(
          "line "
              + points.line(row)
              + " repeats the SNR "
              + Numbers.format(points.snr(row))
              + "; for several curves add a column named detector");
    }
    if (zigzag) {
      notices.say(
          "the SNR starts again on line "
              + points.line(runs.get(1)[0])
              + ", but the rows are joined as one curve; for several add a column named detector");
    } else {
      titled.forEach(
          i ->
              notices.list(
                  "the rows are joined as one curve across the text before",
                  "line " + points.line(rows[i])));
    }
    return List.of(rows);
  }

  /** Where the SNR stops rising, or falling if it began so. */
  private static List<Integer> restarts(int[] rows, Points points) {
    List<Integer> starts = new ArrayList<>();
    int direction = 0;
    for (int i = 1; i < rows.length; i++) {
      int step = Double.compare(points.snr(rows[i]), points.snr(rows[i - 1]));
      if (step == 0 || step == -direction) {
        starts.add(i);
        direction = 0;
      } else {
        direction = step;
      }
    }
    return starts;
  }

  private static List<int[]> cut(int[] rows, List<Integer> starts) {
    return IntStream.rangeClosed(0, starts.size())
        .mapToObj(
            i ->
                Arrays.copyOfRange(
                    rows,
                    i == 0 ? 0 : starts.get(i - 1),
                    i == starts.size() ? rows.length : starts.get(i)))
        .toList();
  }
}
