package mimosim.coding.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Scanner;
import java.util.stream.IntStream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Numbers;
import mimosim.formats.internal.io.TextFiles;

/**
 * Reads MacKay's alist format: the numbers of columns and rows; the largest weight of each; every
 * column's weight and every row's; then each column's rows and each row's columns, counted from 1.
 * Lists may be padded with zeros. A column is a bit, but some files have the matrix transposed.
 */
final class Alist {
  private static final int MOST_SIZE = 1 << 20;

  private final Scanner words;

  private Alist(String text) {
    words = new Scanner(text.replaceAll("(?m)[#%].*$", "")).useDelimiter("[\\s\\h,;]+");
  }

  static ParityCheck read(Path file) {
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
