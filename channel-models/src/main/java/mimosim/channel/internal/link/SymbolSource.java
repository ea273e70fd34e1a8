package mimosim.channel.internal.link;

/** Draws the levels to be sent, uniformly: as many from each random word as its bits hold. */
final class SymbolSource implements Stage {
  @Override
  public void apply(Frames frames) {
    int[][] sent = frames.sent;
    long[] words = {};
    int shift = Long.SIZE;
    for (int j = 0; j < sent.length; j++) {
      int levels = frames.received.constellation.levels(j / frames.received.tx);
      int bits = Integer.numberOfTrailingZeros(levels);
      if (shift + bits > Long.SIZE) {
        words = frames.random.nextLongs();
        shift = 0;
      }
      take(words, shift, levels - 1, sent[j], frames.count());
      shift += bits;
    }
  }

  private static void take(long[] words, int shift, int mask, int[] levels, int count) {
    for (int lane = 0; lane < count; lane++) {
      levels[lane] = (int) (words[lane] >>> shift) & mask;
    }
  }
}
