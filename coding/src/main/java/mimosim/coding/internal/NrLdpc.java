package mimosim.coding.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.formats.internal.io.TextFiles;

/**
 * The LDPC code of 5G NR (3GPP TS 38.212, sections 5.3.2, 5.4.2 and 7.2.2): one code block at
 * redundancy version 0, with no CRC, segmentation or repetition.
 *
 * @param graph the base graph, 1 or 2
 * @param z the lifting size
 */
record NrLdpc(int k, int n, int graph, int z) {
  private static final int LEAST_K = 12;
  private static final int MOST_Z = 384;
  private static final int CORE_ROWS = 4;
  static final int MOST_K = 22 * MOST_Z;

  /** The lifting sizes of set i are its entry times a power of two. */
  private static final List<Integer> SETS = List.of(2, 3, 5, 7, 9, 11, 13, 15);

  /**
   * Chooses the graph as section 7.2.2 does, but by k: there the limits are on the bits before the
   * CRC.
   */
  static NrLdpc of(int k, int n) {
    return of(k, n, k <= 292 || (k <= 3824 && 100L * k <= 67L * n) || 4L * k <= n ? 2 : 1);
  }

  /** Chooses the lifting, or says why the standard has no such code. */
  static NrLdpc of(int k, int n, int graph) {
    require(k >= LEAST_K, "k is " + k + "; the 5G code takes at least " + LEAST_K);
    require(
        100L * k <= 95L * n,
        "k/n is "
            + k
            + "/"
            + n
            + ", above the rate of 0.95 that the 5G code reaches; make n at least "
            + (100L * k + 94) / 95);

    int used = graph == 1 ? 22 : k > 640 ? 10 : k > 560 ? 9 : k > 192 ? 8 : 6;
    require(
        k <= used * MOST_Z,
        "k is "
            + k
            + ", but one 5G code block of base graph "
            + graph
            + " holds at most "
            + used * MOST_Z
            + " bits; take a smaller k");
    int z =
        IntStream.rangeClosed(2, MOST_Z)
            .filter(size -> used * size >= k && set(size) >= 0)
            .findFirst()
            .orElseThrow();
    int most = k + (graph == 1 ? 44 : 40) * z;
    require(
        n <= most,
        "n is "
            + n
            + ", but base graph "
            + graph
            + " has only "
            + most
            + " bits to send for this k, and none is repeated; take a smaller n");
    return new NrLdpc(k, n, graph, z);
  }

  private static void require(boolean holds, String complaint) {
    if (!holds) {
      throw new InvalidInputException(complaint);
    }
  }

  private static int set(int size) {
    int odd = size >> Integer.numberOfTrailingZeros(size);
    return SETS.indexOf(Math.max(2, odd));
  }

  /** The code, without the block columns of fillers alone, or the block rows of unsent parity. */
  LdpcCode code(LdpcCode.Decoding decoding) {
    int allInformation = graph == 1 ? 22 : 10;
    int information = (k + z - 1) / z;
    int parityBits = n - (k - 2 * z);
    int rows = Math.max(CORE_ROWS, (parityBits + z - 1) / z);
    List<int[]> edges =
        table().stream()
            .filter(
                edge -> edge[0] == graph && (edge[2] < information || edge[2] >= allInformation))
            .toList();
    int[][] columns = new int[rows][];
    int[][] shifts = new int[rows][];
    for (int row = 0; row < rows; row++) {
      int at = row;
      List<int[]> own = edges.stream().filter(edge -> edge[1] == at).toList();
      columns[row] =
          own.stream()
              .mapToInt(
                  edge -> edge[2] < information ? edge[2] : edge[2] - allInformation + information)
              .toArray();
      shifts[row] = own.stream().mapToInt(edge -> edge[3 + set(z)] % z).toArray();
    }
    ParityCheck matrix = new ParityCheck(z, information + rows, columns, shifts);
    int[] sent =
        IntStream.concat(
                IntStream.range(2 * z, k),
                IntStream.range(information * z, information * z + parityBits))
            .toArray();
    return new LdpcCode(matrix, new LdpcEncoder(matrix), k, sent, decoding);
  }

  /** Each edge's graph, row and column, and its shift in each set. */
  private static List<int[]> table() {
    String name = "nr-base-graphs.csv";
    try (InputStream in = requireNonNull(NrLdpc.class.getResourceAsStream(name))) {
      return TextFiles.read(in, name)
          .lines()
          .filter(line -> Character.isDigit(line.charAt(0)))
          .map(line -> Stream.of(line.split(",", -1)).mapToInt(Integer::parseInt).toArray())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
