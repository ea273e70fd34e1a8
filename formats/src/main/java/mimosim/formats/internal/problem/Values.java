package mimosim.formats.internal.problem;

import java.util.List;
import java.util.stream.Collectors;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.limits.Limits;

/**
 * A variable's numbers as a matrix within the limits of a problem. Its entries are not copied until
 * they are asked for, so sizes can be judged first.
 *
 * @param flat whether it is a number or a plain list, which stands here as a row but may be a
 *     column
 */
record Values(String name, int rows, int columns, boolean flat, Part re, Part im) {
  /** The real or the imaginary parts. */
  interface Part {
    Part ZERO = (row, column) -> 0;

    double at(int row, int column);
  }

  /** Refuses a shape that no part of a problem can have. */
  static void requireWithinLimits(String name, List<Long> shape) {
    boolean stack = shape.stream().filter(size -> size > 1).count() > 2;
    if (stack || shape.stream().anyMatch(size -> size > Limits.MAX_SIZE)) {
      throw new InvalidInputException(
          name
              + (shape.size() == 1 ? " has " + shape.get(0) + " entries" : " is " + describe(shape))
              + (stack
                  ? "; a stack of problems has three axes in H or A, and two in y"
                  : "; a problem has at most " + Limits.MAX_SIZE + " rows and columns"));
    }
  }

  static String describe(List<Long> shape) {
    return shape.stream().map(Object::toString).collect(Collectors.joining(" x "));
  }

  String describe() {
    return flat ? "a list of " + columns : rows + " x " + columns;
  }

  /** As one column, whether it was given as a row or a column. */
  Values asVector() {
    if (rows > 1 && columns > 1) {
      throw new InvalidInputException(
          name + " is " + describe() + "; it must be one row or column");
    }
    return columns == 1 ? this : transposed();
  }

  /**
   * As the matrix of so many equations. MATLAB's jsonencode writes a single row and a single column
   * alike, so y has to tell them apart.
   */
  Values asMatrix(int equations) {
    if (rows == 0 || columns == 0) {
      throw new InvalidInputException(name + " is empty; it needs at least one row and one column");
    }
    if (!flat || equations == 1) {
      return this;
    }
    if (columns != equations) {
      throw new InvalidInputException(name + " must be a list of rows, such as [[1, 2], [3, 4]]");
    }
    return transposed();
  }

  private Values transposed() {
    return new Values(name, columns, rows, false, (i, j) -> re.at(j, i), (i, j) -> im.at(j, i));
  }

  double asNumber() {
    if (rows * columns != 1 || isComplex()) {
      throw new InvalidInputException(name + " must be one real number");
    }
    return re.at(0, 0);
  }

  /** Whether any entry has an imaginary part. */
  boolean isComplex() {
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        if (im.at(i, j) != 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** Refuses a vector that has not so many entries. */
  void requireLength(int length, String rule) {
    if (rows != length) {
      throw new InvalidInputException(
          name + " has " + rows + " entries but needs " + length + ", " + rule);
    }
  }
}
