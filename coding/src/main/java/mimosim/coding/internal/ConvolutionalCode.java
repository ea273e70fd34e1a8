package mimosim.coding.internal;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.detector.internal.text.Numbers;

/**
 * A feedforward convolutional code of rate 1/m, ended in state 0 by a tail of zeros. A polynomial
 * is octal, and its highest bit takes the newest input, as in IT++ and MATLAB.
 */
final class ConvolutionalCode implements Code {
  private static final int MOST_MEMORY = 10;
  private static final int MOST_POLYNOMIALS = 8;

  /** The decoder keeps a double for each. */
  private static final int MOST_STATES_IN_ALL = 1 << 24;

  final int memory;

  /** The number of polynomials. */
  final int streams;

  /** By register, whose highest bit is the input: the output of polynomial p, in bit p. */
  final int[] outputs;

  private final int k;

  /** Takes polynomials such as 133-171. */
  ConvolutionalCode(int k, String polynomials) {
    this.k = k;
    if (!polynomials.matches(
        "0*[1-7][0-7]{0,8}(-0*[1-7][0-7]{0,8}){1," + (MOST_POLYNOMIALS - 1) + "}")) {
      throw new InvalidInputException(
          "polynomials must be 2 to "
              + MOST_POLYNOMIALS
              + " octal numbers above 0 joined by -, such as 133-171, not "
              + Names.quote(polynomials));
    }
    int[] taps =
        Stream.of(polynomials.split("-", -1)).mapToInt(text -> Integer.parseInt(text, 8)).toArray();
    streams = taps.length;
    memory = 31 - Integer.numberOfLeadingZeros(IntStream.of(taps).max().orElseThrow());
    Numbers.wholeInRange("the memory of the polynomials", memory, 1, MOST_MEMORY);
    Numbers.wholeInRange("with this memory, k", k, 1, MOST_STATES_IN_ALL >> memory);
    if (Integer.bitCount(IntStream.of(taps).reduce(0, ConvolutionalCode::commonFactor)) > 1) {
      throw new InvalidInputException(
          "the polynomials "
              + polynomials
              + " share a factor, so a few wrong bits can cause any number of errors; take others,"
              + " such as 5-7 or 133-171");
    }
    outputs = new int[2 << memory];
    for (int register = 0; register < outputs.length; register++) {
      for (int p = 0; p < streams; p++) {
        outputs[register] |= (Integer.bitCount(register & taps[p]) & 1) << p;
      }
    }
  }

  /** Euclid's algorithm over GF(2). */
  private static int commonFactor(int one, int other) {
    int large = Math.max(one, other);
    int small = Math.min(one, other);
    return small == 0
        ? large
        : commonFactor(
            small,
            large
                ^ (small
                    << (Integer.numberOfLeadingZeros(small)
                        - Integer.numberOfLeadingZeros(large))));
  }

  @Override
  public int k() {
    return k;
  }

  @Override
  public int n() {
    return (k + memory) * streams;
  }

  @Override
  public long[] encode(long[] information) {
    long[] codewords = new long[n()];
    for (int step = 0; step < k; step++) {
      for (int delay = 0; delay <= memory; delay++) {
        for (int p = 0; p < streams; p++) {
          codewords[(step + delay) * streams + p] ^=
              information[step] * ((outputs[1 << (memory - delay)] >> p) & 1);
        }
      }
    }
    return codewords;
  }

  @Override
  public Decoder newDecoder() {
    return new Bcjr(this);
  }
}
