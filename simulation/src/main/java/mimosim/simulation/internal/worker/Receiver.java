package mimosim.simulation.internal.worker;

import java.util.List;
import java.util.stream.Stream;
import mimosim.coding.internal.Code;
import mimosim.coding.internal.Decoder;
import mimosim.coding.internal.Word;
import mimosim.simulation.internal.chain.Coding;

/** A decoder for one thread, with room for the frames that it takes side by side. */
final class Receiver {
  /** A frame between its first pass and its count. */
  static final class Frame {
    final Word word;
    final FrameCount count = new FrameCount(/* withLosses= */ false);
    long number;

    Frame(Code code) {
      word = new Word(code);
    }
  }

  /** So many bits of frames are held at most. */
  private static final int MOST_BITS = 1 << 21;

  final Coding coding;
  final Decoder decoder;
  final List<Frame> frames;

  Receiver(Coding coding) {
    this.coding = coding;
    decoder = coding.code.newDecoder();
    frames =
        Stream.generate(() -> new Frame(coding.code))
            .limit(Math.max(1, Math.min(decoder.words(), MOST_BITS / coding.code.n())))
            .toList();
  }
}
