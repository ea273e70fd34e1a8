package mimosim.simulation.internal.chain;

import java.util.stream.LongStream;
import mimosim.channel.internal.random.FrameRandom;
import mimosim.coding.internal.Code;
import mimosim.coding.internal.CodeSpec;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.settings.Settings;

/** The code of an experiment, and how its codewords lie in the vectors. Any thread may use it. */
public final class Coding {
  public final Code code;

  /** The bit of the codeword at each place of a frame. Places beyond are padding. */
  public final int[] order;

  private final long seed;

  /** Throws if there is no such code. */
  public Coding(ExperimentData experiment) {
    CodeSpec spec = experiment.get(Settings.CODE);
    code = spec.build();
    seed = experiment.get(Settings.SEED);
    order =
        spec.interleaver()
            .order(
                code.n(),
                experiment.get(Settings.MODULATION).bitsPerSymbol(),
                FrameRandom.substream(seed, "interleaver", 0)::below);
  }

  /**
   * The information bits of the 64 frames from 64 · sheaf on. Frame t has bit t mod 64 of each
   * entry.
   */
  public long[] information(long sheaf) {
    return LongStream.generate(FrameRandom.substream(seed, "information", sheaf)::nextLong)
        .limit(code.k())
        .toArray();
  }
}
