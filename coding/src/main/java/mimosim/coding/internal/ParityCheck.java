package mimosim.coding.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A quasi-cyclic parity-check matrix of Z × Z blocks. An edge with the shift V joins check row · Z
 * + i to bit column · Z + (i + V) mod Z. Any matrix is one with Z = 1.
 */
final class ParityCheck {
  final int z;
  final int blockColumns;

  /** The edges of each block row. */
  final int[][] columns;

  final int[][] shifts;

  ParityCheck(int z, int blockColumns, int[][] columns, int[][] shifts) {
    this.z = z;
    this.blockColumns = blockColumns;
    this.columns = columns;
    this.shifts = shifts;
  }

  /** The matrix with these bits in each check. */
  static ParityCheck of(int bits, int[][] checks) {
    return new ParityCheck(
        1,
        bits,
        checks,
        Stream.of(checks).map(check -> new int[check.length]).toArray(int[][]::new));
  }

  int bits() {
    return blockColumns * z;
  }

  int largestDegree() {
    return Stream.of(columns).mapToInt(row -> row.length).max().orElse(0);
  }

  /** The bits of each check. */
  int[][] checks() {
    int[][] checks = new int[columns.length * z][];
    for (int check = 0; check < checks.length; check++) {
      int row = check / z;
      checks[check] = new int[columns[row].length];
      for (int edge = 0; edge < columns[row].length; edge++) {
        checks[check][edge] = columns[row][edge] * z + (check + shifts[row][edge]) % z;
      }
    }
    return checks;
  }

  /** The matrix whose checks are this one's bits. */
  ParityCheck transposed() {
    int[][] checks = checks();
    List<IntStream.Builder> rows = Stream.generate(IntStream::builder).limit(bits()).toList();
    for (int check = 0; check < checks.length; check++) {
      for (int bit : checks[check]) {
        rows.get(bit).add(check);
      }
    }
    return of(checks.length, rows.stream().map(row -> row.build().toArray()).toArray(int[][]::new));
  }

  /** Each column's shift in its last block row. */
  int[] lastShifts() {
    int[] last = new int[blockColumns];
    for (int row = 0; row < columns.length; row++) {
      for (int edge = 0; edge < columns[row].length; edge++) {
        last[columns[row][edge]] = shifts[row][edge];
      }
    }
    return last;
  }

  /** The same code, with entry i of each column taken from its entry (i + turn) mod Z. */
  ParityCheck turned(int[] turns) {
    int[][] less = new int[columns.length][];
    for (int row = 0; row < columns.length; row++) {
      less[row] = new int[columns[row].length];
      for (int edge = 0; edge < columns[row].length; edge++) {
        less[row][edge] = Math.floorMod(shifts[row][edge] - turns[columns[row][edge]], z);
      }
    }
    return new ParityCheck(z, blockColumns, columns, less);
  }
}
