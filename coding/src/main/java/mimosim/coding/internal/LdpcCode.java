package mimosim.coding.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import mimosim.detector.InvalidInputException;

/** An LDPC code, of whose bits some may be fillers, known to be 0, and some may go unsent. */
final class LdpcCode implements Code {
  /**
   * How it is decoded.
   *
   * @param stopsEarly whether decoding ends once all checks hold
   */
  record Decoding(boolean minSum, int iterations, boolean stopsEarly) {}

  final ParityCheck matrix;
  final Decoding decoding;

  /** Places among the bits of the matrix. */
  final int[] information;

  final int[] fillers;
  final int[] sent;
  private final LdpcEncoder encoder;

  /** One whose information is the first k of the bits that the matrix leaves free. */
  LdpcCode(ParityCheck matrix, LdpcEncoder encoder, int k, int[] sent, Decoding decoding) {
    this.matrix = matrix;
    this.encoder = encoder;
    this.sent = sent;
    this.decoding = decoding;
    information = Arrays.copyOf(encoder.information, k);
    fillers = Arrays.copyOfRange(encoder.information, k, encoder.information.length);
  }

  /** The whole code of a matrix. */
  static LdpcCode of(ParityCheck matrix, Decoding decoding) {
    LdpcEncoder encoder = new LdpcEncoder(matrix);
    if (encoder.information.length == 0) {
      throw new InvalidInputException(
          "the checks leave no bit free for information; the matrix needs more columns than"
              + " independent rows");
    }
    return new LdpcCode(
        matrix,
        encoder,
        encoder.information.length,
        IntStream.range(0, matrix.bits()).toArray(),
        decoding);
  }

  /** This code with another decoder. */
  LdpcCode with(Decoding other) {
    return new LdpcCode(matrix, encoder, k(), sent, other);
  }

  @Override
  public int k() {
    return information.length;
  }

  @Override
  public int n() {
    return sent.length;
  }

  @Override
  public long[] encode(long[] bits) {
    long[] words = new long[matrix.bits()];
    for (int i = 0; i < information.length; i++) {
      words[information[i]] = bits[i];
    }
    encoder.complete(words);
    return IntStream.of(sent).mapToLong(bit -> words[bit]).toArray();
  }

  @Override
  public Decoder newDecoder() {
    return decoding.minSum ? new MinSum(this) : new SumProduct(this);
  }
}
