package mimosim.simulation.internal.model;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a detector decided at one point, to tell later whether it is still the same detector. Wrong
 * frames are the ones that a change shows on most, and a right frame needs no entry.
 *
 * @param covered every wrong frame below this number is listed; 0 in results of format 1
 * @param wrong by rising number
 */
public record ErrorSample(long covered, List<WrongFrame> wrong) {
  public static final int MOST_WRONG = 256;
  public static final ErrorSample NONE = new ErrorSample(0, List.of());

  /** A frame that was decided wrongly, with a 16-bit hash of how. */
  public record WrongFrame(long number, int mark) implements Serializable {}

  /** Adds a number to a running hash, which starts at 0. Stored samples depend on it. */
  public static int hash(int before, int value) {
    int mixed = (before + value + 1) * 0x9e3779b1;
    return mixed ^ (mixed >>> 15);
  }

  /** The 16 bits of a hash that are stored. */
  public static int mark(int hash) {
    return hash & 0xffff;
  }

  /** How many more wrong frames it takes. */
  public int room() {
    return MOST_WRONG - wrong.size();
  }

  /**
   * Adds the frames from {@code from} up to {@code to}.
   *
   * @param found their wrong ones, at least as many as there is room for; it may go beyond them
   */
  public ErrorSample plus(long from, long to, List<WrongFrame> found) {
    if (room() <= 0) {
      return this;
    }
    List<WrongFrame> all =
        Stream.concat(wrong.stream(), found.stream().filter(frame -> frame.number() < to))
            .limit(MOST_WRONG)
            .toList();
    long end = all.size() == MOST_WRONG ? all.get(MOST_WRONG - 1).number() + 1 : to;
    return new ErrorSample(covered == from ? end : covered, all);
  }
}
