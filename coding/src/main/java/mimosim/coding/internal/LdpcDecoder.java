package mimosim.coding.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Message passing on several words side by side. Each block column and each edge has an array over
 * the lanes, in which a word takes a slot of Z. So a step on all of them is one long loop that the
 * JIT can vectorise, and nothing is summed across lanes. A word that is done hands its slot on.
 */
abstract class LdpcDecoder implements Decoder {
  /**
   * The largest input LLR. Messages may be far larger, or the checks could not overrule a bit that
   * is sure but wrong, and curves would level off.
   */
  private static final float CLIP = 20;

  /** The bytes of an array: enough for vector instructions, and few enough for the cache. */
  private static final int ARRAY_BYTES = 4096;

  private static final int MOST_SLOTS = 128;

  /** Keeps a decoder of the longest codes in use, of 64,800 bits, below 100 MB. */
  private static final int MOST_VALUES = 7_000_000;

  /**
   * The code's, with each column turned so that its last shift is 0, which saves turning it back.
   */
  final ParityCheck matrix;

  final int z;
  final int lanes;
  private final LdpcCode code;

  /** The block column of each information bit, and its place in that. */
  private final int[] informationColumns;

  private final int[] informationRows;
  private final int[] fillers;
  private final int[] sent;

  private final @Nullable Word[] slots;
  private final int[] iterations;

  /** Per slot, the block row that failed last, and so is the likeliest to fail next. */
  private final int[] suspects;

  /** One word's values, for all the bits of the matrix. */
  private final float[] llrs;

  /** By column, the decisions of one slot, and the look at a slot that they were packed for. */
  private final long[][] packed;

  private final long[] packedAt;
  private long looks;
  private int used;

  /** Takes the size of one message. */
  LdpcDecoder(LdpcCode code, int bytes) {
    this.code = code;
    z = code.matrix.z;
    int[] turns = code.matrix.lastShifts();
    matrix = code.matrix.turned(turns);
    IntUnaryOperator place = bit -> bit / z * z + Math.floorMod(bit - turns[bit / z], z);
    informationColumns = IntStream.of(code.information).map(bit -> bit / z).toArray();
    informationRows =
        IntStream.of(code.information).map(bit -> place.applyAsInt(bit) % z).toArray();
    fillers = IntStream.of(code.fillers).map(place).toArray();
    sent = IntStream.of(code.sent).map(place).toArray();

    int edges = z * Stream.of(matrix.columns).mapToInt(row -> row.length).sum();
    int wanted = Math.min(MOST_SLOTS, ARRAY_BYTES / bytes / z);
    slots = new Word[Math.max(1, Math.min(wanted, MOST_VALUES / (edges + 3 * matrix.bits())))];
    iterations = new int[slots.length];
    suspects = new int[slots.length];
    // With its header an array then fills whole cache lines, and no long one lies 4 KB from the
    // next.
    lanes = (slots.length * z + 15) / 16 * 16 + (slots.length < wanted ? 48 : 560) / bytes;
    llrs = new float[matrix.bits()];
    packed = new long[matrix.blockColumns][2 * z / Long.SIZE + 2];
    packedAt = new long[packed.length];
  }

  /** Starts a word at a lane, with no messages yet. */
  abstract void load(int lane, float[] llrs);

  /** Runs one iteration on the first so many lanes. */
  abstract void iterate(int count);

  /** The decisions on up to 64 bits from a lane on, the first in the lowest bit. */
  abstract long decide(int column, int lane, int count);

  /** A bit's posterior LLR less the one that was loaded. */
  abstract float extrinsic(int column, int lane);

  /** All the arrays over the lanes that one iteration leaves for the next. */
  abstract Stream<?> state();

  @Override
  public final int words() {
    return 8 * slots.length;
  }

  @Override
  public final void decode(List<Word> words, boolean feedback) {
    Iterator<Word> waiting = words.iterator();
    for (used = 0; used < slots.length && waiting.hasNext(); used++) {
      start(used, waiting.next());
    }
    while (used > 0) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("the decoder was interrupted");
      }
      iterate(used * z);
      for (int slot = used - 1; slot >= 0; slot--) {
        looks++;
        boolean settled = code.decoding.stopsEarly() && checksHold(slot);
        if (settled || ++iterations[slot] == code.decoding.iterations()) {
          finish(slot, settled, feedback);
          if (waiting.hasNext()) {
            start(slot, waiting.next());
          } else if (slot < --used) {
            move(used, slot);
          }
        }
      }
    }
  }

  private void start(int slot, Word word) {
    slots[slot] = word;
    iterations[slot] = 0;
    suspects[slot] = 0;
    Arrays.fill(llrs, 0);
    for (int filler : fillers) {
      llrs[filler] = CLIP;
    }
    for (int i = 0; i < sent.length; i++) {
      llrs[sent[i]] = word.llrs[i];
    }
    clip(llrs);
    load(slot * z, llrs);
  }

  private static void clip(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(-CLIP, Math.min(CLIP, values[i]));
    }
  }

  private boolean checksHold(int slot) {
    int rows = matrix.columns.length;
    for (int i = 0, row = suspects[slot]; i < rows; i++, row = row + 1 == rows ? 0 : row + 1) {
      if (!rowHolds(matrix.columns[row], matrix.shifts[row], slot * z)) {
        suspects[slot] = row;
        return false;
      }
    }
    return true;
  }

  private boolean rowHolds(int[] columns, int[] shifts, int lane) {
    for (int from = 0; from < z; from += Long.SIZE) {
      long sum = 0;
      for (int edge = 0; edge < columns.length; edge++) {
        long[] twice = decisions(columns[edge], lane);
        int at = from + shifts[edge];
        sum ^= (twice[at / Long.SIZE] >>> at) | (twice[at / Long.SIZE + 1] << 1 << ~at);
      }
      if (sum << Math.max(0, from + Long.SIZE - z) != 0) {
        return false;
      }
    }
    return true;
  }

  /** The Z decisions of a column, packed twice in a row so that any rotation is a run of them. */
  private long[] decisions(int column, int lane) {
    long[] twice = packed[column];
    if (packedAt[column] != looks) {
      packedAt[column] = looks;
      Arrays.fill(twice, 0);
      for (int from = 0; from < z; from += Long.SIZE) {
        long run = decide(column, lane + from, Math.min(Long.SIZE, z - from));
        int again = from + z;
        twice[from / Long.SIZE] |= run;
        twice[again / Long.SIZE] |= run << again;
        twice[again / Long.SIZE + 1] |= run >>> 1 >>> ~again;
      }
    }
    return twice;
  }

  private void finish(int slot, boolean settled, boolean feedback) {
    Word word = requireNonNull(slots[slot]);
    word.settled = settled;
    for (int i = 0; i < word.decided.length; i++) {
      int at = informationRows[i];
      word.decided[i] =
          (byte) ((decisions(informationColumns[i], slot * z)[at / Long.SIZE] >>> at) & 1);
    }
    for (int i = 0; feedback && !settled && i < sent.length; i++) {
      word.extrinsic[i] = extrinsic(sent[i] / z, slot * z + sent[i] % z);
    }
  }

  private void move(int from, int to) {
    slots[to] = slots[from];
    iterations[to] = iterations[from];
    suspects[to] = suspects[from];
    state().forEach(array -> System.arraycopy(array, from * z, array, to * z, z));
  }

  /**
   * In each slot of the first so many lanes, sets entry i to entry (i + shift) mod Z of another
   * array.
   */
  final void rotate(Object from, int shift, Object to, int count) {
    // One long copy is right for the larger part of every slot, and short ones mend the rest.
    if (2 * shift <= z || shift == z) {
      int left = shift % z;
      System.arraycopy(from, left, to, 0, count - left);
      for (int lane = 0; left > 0 && lane < count; lane += z) {
        System.arraycopy(from, lane, to, lane + z - left, left);
      }
    } else {
      int right = z - shift;
      System.arraycopy(from, 0, to, right, count - right);
      for (int lane = 0; lane < count; lane += z) {
        System.arraycopy(from, lane + shift, to, lane, right);
      }
    }
  }
}
