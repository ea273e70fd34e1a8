package mimosim.coding.internal;

import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Scanner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Numbers;
import mimosim.formats.internal.io.Digests;
import mimosim.formats.internal.io.TextFiles;

/**
 * Reads MacKay's alist format: the numbers of columns and rows; the largest weight of each; every
 * column's weight and every row's; then each column's rows and each row's columns, counted from 1.
 * Lists may be padded with zeros. A column is a bit, but some files have the matrix transposed.
 */
final class Alist {
  private static final int MOST_SIZE = 1 << 20;

  private static final double LEAST_RATE = 0.05;

  private final Scanner words;

  private Alist(String text) {
    words = new Scanner(text.replaceAll("(?m)[#%].*$", "")).useDelimiter("[\\s\\h,;]+");
  }

  /** A file's code, by the file's digest and the length asked for. */
  private static final Map<List<Object>, SoftReference<LdpcCode>> KNOWN = new ConcurrentHashMap<>();

  /**
   * The code of a file. The cases of a study share its encoder, which may be large and slow to
   * make.
   *
   * @param length the bits of a codeword; 0 if the user has not said
   */
  static LdpcCode code(Path file, int length, LdpcCode.Decoding decoding) {
    String digest = Digests.of(List.of(file));
    SoftReference<LdpcCode> kept = KNOWN.get(List.of(digest, length));
    LdpcCode code = kept == null ? null : kept.get();
    if (code == null) {
      code = oriented(read(file), length, decoding, file);
      KNOWN.put(List.of(digest, length), new SoftReference<>(code));
      KNOWN.put(List.of(digest, code.n()), new SoftReference<>(code));
    }
    return code.with(decoding);
  }

  /**
   * A matrix with more rows than columns is transposed, or has redundant checks. If it leaves next
   * to no information as it stands, it is transposed.
   */
  private static LdpcCode oriented(
      ParityCheck written, int length, LdpcCode.Decoding decoding, Path file) {
    int columns = written.bits();
    int rows = written.columns.length;
    if (rows <= columns || length == columns) {
      return LdpcCode.of(written, decoding);
    }
    LdpcCode transposed = LdpcCode.of(written.transposed(), decoding);
    int information = columns - (rows - transposed.k());
    if (length == 0 && information > LEAST_RATE * columns) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "%1$s has more rows than columns. Add n=%2$d if it is a (%2$d, %3$d) code with %4$d"
                  + " checks, or n=%4$d if it is a (%4$d, %5$d) code whose matrix is transposed",
              file,
              columns,
              information,
              rows,
              transposed.k()));
    }
    return transposed;
  }

  private static ParityCheck read(Path file) {
    Alist alist = new Alist(TextFiles.read(file));
    try {
      return alist.matrix();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          file
              + " is no whole alist file: "
              + e.getMessage()
              + "; save the parity-check matrix in MacKay's format");
    }
  }

  private ParityCheck matrix() {
    int n = next("the number of columns", 1, MOST_SIZE);
    int m = next("the number of rows", 1, MOST_SIZE);
    int columnWeight = next("the largest weight of a column", 1, MOST_SIZE);
    int rowWeight = next("the largest weight of a row", 1, MOST_SIZE);
    int[] columnWeights = weights("column", n, Math.min(m, columnWeight));
    int[] rowWeights = weights("row", m, Math.min(n, rowWeight));
    int[][] columns = lists("column", columnWeights, m);
    int[][] rows = lists("row", rowWeights, n);
    if (words.tokens().anyMatch(word -> !word.equals("0"))) {
      throw new InvalidInputException("it goes on after its last row");
    }
    requireListed("column", columns, "row", rows);
    requireListed("row", rows, "column", columns);
    return ParityCheck.of(n, rows);
  }

  private int[] weights(String kind, int count, int most) {
    return IntStream.rangeClosed(1, count)
        .map(i -> next("the weight of " + kind + " " + i, 0, most))
        .toArray();
  }

  private int[][] lists(String kind, int[] weights, int most) {
    int[][] lists = new int[weights.length][];
    for (int i = 0; i < lists.length; i++) {
      String name = "an entry of " + kind + " " + (i + 1);
      lists[i] =
          IntStream.generate(() -> next(name, 0, most) - 1)
              .filter(entry -> entry >= 0)
              .limit(weights[i])
              .sorted()
              .toArray();
      if (IntStream.of(lists[i]).distinct().count() < weights[i]) {
        throw new InvalidInputException(name + " stands twice");
      }
    }
    return lists;
  }

  private static void requireListed(String kind, int[][] lists, String other, int[][] others) {
    for (int i = 0; i < lists.length; i++) {
      for (int entry : lists[i]) {
        if (Arrays.binarySearch(others[entry], i) < 0) {
          throw new InvalidInputException(
              kind
                  + " "
                  + (i + 1)
                  + " lists "
                  + other
                  + " "
                  + (entry + 1)
                  + ", which does not list it");
        }
      }
    }
  }

  private int next(String name, int min, int max) {
    if (!words.hasNext()) {
      throw new InvalidInputException("it ends before " + name);
    }
    return (int) Numbers.whole(name, words.next(), min, max);
  }
}
