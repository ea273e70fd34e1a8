package mimosim.coding.internal;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import mimosim.detector.internal.algebra.Vectors;

/** The order in which the bits of a codeword are sent. */
public enum Interleaver {
  /** TS 38.212, section 5.4.2.2: written by rows, one per bit of a symbol, and read by columns. */
  NR,
  /** One random order for all frames. */
  RANDOM,
  NONE;

  /**
   * Returns the bit of the codeword at each place. Where n is no multiple of the bits of a symbol,
   * the rows of {@code nr} end early.
   *
   * @param below draws a whole number below a bound
   */
  public int[] order(int n, int bitsPerSymbol, IntUnaryOperator below) {
    if (this == NR) {
      int symbols = (n + bitsPerSymbol - 1) / bitsPerSymbol;
      return IntStream.range(0, symbols * bitsPerSymbol)
          .map(place -> place % bitsPerSymbol * symbols + place / bitsPerSymbol)
          .filter(bit -> bit < n)
          .toArray();
    }
    int[] order = IntStream.range(0, n).toArray();
    for (int i = n - 1; this == RANDOM && i > 0; i--) {
      Vectors.swap(order, i, below.applyAsInt(i + 1));
    }
    return order;
  }
}
