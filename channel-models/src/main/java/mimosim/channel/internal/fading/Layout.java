package mimosim.channel.internal.fading;

import static mimosim.channel.internal.fading.ArrayAxis.COUNT;
import static mimosim.channel.internal.fading.ArrayAxis.PART;
import static mimosim.channel.internal.fading.ArrayAxis.RX;
import static mimosim.channel.internal.fading.ArrayAxis.TX;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.limits.Limits;
import mimosim.detector.internal.text.Numbers;
import mimosim.formats.internal.array.NumericArray;

/**
 * Where the matrices lie in an array. What the file's origin does not settle, the user must name.
 * Of several axes with one name, the last is the fastest.
 */
final class Layout {
  final NumericArray array;
  final List<ArrayAxis> axes;
  final long count;
  final int rx;
  final int tx;

  private final Steps matrices;
  private final long[] rows;
  private final long[] columns;

  /** From a real part to its imaginary part; 0 if no axis holds them. */
  private final long partStride;

  /** The axes of one name, the fastest first. */
  private static final class Steps {
    final long[] sizes;
    final long[] strides;

    Steps(NumericArray array, List<ArrayAxis> axes, ArrayAxis name) {
      int[] own =
          IntStream.iterate(array.shape().size() - 1, axis -> axis >= 0, axis -> axis - 1)
              .filter(axis -> axes.get(axis) == name)
              .toArray();
      sizes = IntStream.of(own).mapToLong(array.shape()::get).toArray();
      strides = IntStream.of(own).mapToLong(array::stride).toArray();
    }

    long offset(long number) {
      long offset = 0;
      long rest = number;
      for (int axis = 0; axis < sizes.length; axis++) {
        offset += rest % sizes[axis] * strides[axis];
        rest /= sizes[axis];
      }
      return offset;
    }
  }

  Layout(NumericArray array, List<ArrayAxis> axes) {
    this.array = array;
    this.axes = axes;
    count = size(array, axes, COUNT);
    Numbers.wholeInRange("its number of matrices", count, 1, Integer.MAX_VALUE);
    rx = antennas("receive", size(array, axes, RX));
    tx = antennas("transmit", size(array, axes, TX));
    matrices = new Steps(array, axes, COUNT);
    rows = LongStream.range(0, rx).map(new Steps(array, axes, RX)::offset).toArray();
    columns = LongStream.range(0, tx).map(new Steps(array, axes, TX)::offset).toArray();
    if (axes.contains(PART) && (array.isComplex() || size(array, axes, PART) != 2)) {
      throw new InvalidInputException(
          array.isComplex()
              ? "the array is complex already, so no axis holds its parts; name that axis count, rx"
                  + " or tx"
              : "the array is "
                  + array.describe()
                  + ", so the axis named part has the length "
                  + size(array, axes, PART)
                  + "; it must be 2");
    }
    partStride = new Steps(array, axes, PART).offset(1);
  }

  private static int antennas(String end, long number) {
    Numbers.wholeInRange("its number of " + end + " antennas", number, 1, Limits.MAX_ANTENNAS);
    return (int) number;
  }

  /** MATLAB drops trailing axes of size 1, so there may be more names than axes. */
  private static long size(NumericArray array, List<ArrayAxis> axes, ArrayAxis name) {
    return IntStream.range(0, array.shape().size())
        .filter(axis -> axes.get(axis) == name)
        .mapToLong(array.shape()::get)
        .reduce(1, (a, b) -> a * b);
  }

  /**
   * Works out the layout.
   *
   * @param named the axes option, empty if not given
   * @param rx 0 if the user gave none, and likewise tx
   */
  static Layout of(NumericArray array, List<ArrayAxis> named, int rx, int tx) {
    if (array.origin() == NumericArray.Origin.CSV) {
      return TableLayout.of(array, named, rx, tx);
    }
    List<ArrayAxis> axes = named.isEmpty() ? usualAxes(array, rx, tx) : named;
    boolean dropped =
        array.origin() == NumericArray.Origin.MATLAB && axes.size() > array.shape().size();
    if (axes.size() != array.shape().size() && !dropped) {
      throw new InvalidInputException(
          "axes names "
              + axes.size()
              + " axes, but the array is "
              + array.describe()
              + "; name each of its axes");
    }
    NumericArray meant = named.isEmpty() || dropped ? array : inOrderMeant(array, axes, rx, tx);
    if (!fits(meant, axes, rx, tx)) {
      throw new InvalidInputException(
          "the array is "
              + array.describe()
              + ", which as "
              + ArrayAxis.join(axes, " x ")
              + " has "
              + size(array, axes, RX)
              + " rx and "
              + size(array, axes, TX)
              + " tx. Give those to --rx and --tx, or name the axes, as in axes="
              + example(array, List.of(RX, TX, COUNT)));
    }
    return new Layout(meant, axes);
  }

  private static boolean fits(NumericArray array, List<ArrayAxis> axes, int rx, int tx) {
    return (rx == 0 || size(array, axes, RX) == rx) && (tx == 0 || size(array, axes, TX) == tx);
  }

  /** The axes of Octave's HDF5 may be named as Octave shows them, or as h5py does. */
  private static NumericArray inOrderMeant(
      NumericArray array, List<ArrayAxis> axes, int rx, int tx) {
    NumericArray other = array.otherOrder().orElse(null);
    if (other == null) {
      return array;
    }
    boolean reversed =
        fits(other, axes, rx, tx)
            && (!fits(array, axes, rx, tx) || size(other, axes, COUNT) > size(array, axes, COUNT));
    String notice =
        reversed
            ? "took axes to name the array as h5py shows it, "
                + other.describe()
                + ", and not as Octave does. For Octave's order, give its --rx and --tx."
            : "took axes to name the array as Octave shows it, " + array.describe() + ".";
    return (reversed ? other : array).noting(List.of(notice));
  }

  private static List<ArrayAxis> usualAxes(NumericArray array, int rx, int tx) {
    List<Long> shape = array.shape();
    boolean matlab = array.origin() == NumericArray.Origin.MATLAB;
    if (array.size() == 1) {
      return Collections.nCopies(shape.size(), COUNT);
    }
    if (shape.size() == 2) {
      return List.of(RX, TX);
    }
    List<ArrayAxis> usual = matlab ? List.of(RX, TX, COUNT) : List.of(COUNT, RX, TX);
    // Fewer matrices than antennas suggests the other habit, unless the user has said what to
    // expect.
    if (shape.size() != 3
        || (rx == 0
            && tx == 0
            && !array.isStack()
            && shape.get(matlab ? 2 : 0) < shape.get(matlab ? 0 : 2))) {
      throw new InvalidInputException(
          "the array is "
              + array.describe()
              + ", and which axis is which is ambiguous; name them in order, as in axes="
              + example(array, usual)
              + ". Each of count, rx and tx may stand for several"
              + (mayHoldParts(array)
                  ? ", and part for one that holds real and imaginary parts"
                  : ""));
    }
    return usual;
  }

  /** Whether the array is real and has an axis of length 2. */
  static boolean mayHoldParts(NumericArray array) {
    return !array.isComplex() && array.shape().contains(2L);
  }

  /** An example that does not lead the user to take the parts for matrices. */
  private static String example(NumericArray array, List<ArrayAxis> usual) {
    List<ArrayAxis> axes = new ArrayList<>(usual);
    if (mayHoldParts(array) && array.shape().size() == 4) {
      axes.add(array.shape().lastIndexOf(2L), PART);
    }
    return ArrayAxis.join(axes, "-");
  }

  /** Copies a matrix out, as {@link ArrayMatrix} holds it. */
  void read(long matrix, double[] entries) {
    long start = matrices.offset(matrix);
    for (int t = 0; t < tx; t++) {
      for (int r = 0; r < rx; r++) {
        long index = start + rows[r] + columns[t];
        entries[2 * rx * t + r] = array.re(index);
        entries[2 * rx * t + rx + r] =
            partStride == 0 ? array.im(index) : array.re(index + partStride);
      }
    }
  }
}
