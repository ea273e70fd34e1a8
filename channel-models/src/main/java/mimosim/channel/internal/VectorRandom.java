package mimosim.channel.internal;

import mimosim.channel.Randomness;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The random stream of one vector: xoroshiro128++ (Blackman and Vigna 2021), started from a
 * one-to-one mix of the seed and the vector's number. Stored results depend on this stream, and a
 * test pins it.
 */
final class VectorRandom implements Randomness {
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private final long index;
  private final UniformRandomProvider bits;
  private final ZigguratSampler.NormalizedGaussian normal;

  VectorRandom(long seed, long index) {
    this.index = index;
    // Three Feistel rounds, so that both words depend on both inputs.
    long first = index ^ mix(seed + GOLDEN_RATIO);
    long second = seed ^ mix(first + 2 * GOLDEN_RATIO);
    bits = new XoRoShiRo128PlusPlus(first ^ mix(second + 3 * GOLDEN_RATIO), second);
    normal = ZigguratSampler.NormalizedGaussian.of(bits);
  }

  /** Stafford's 13th variant of the MurmurHash3 finaliser, as in SplitMix64. */
  private static long mix(long value) {
    long x = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    x = (x ^ (x >>> 27)) * 0x94d049bb133111ebL;
    return x ^ (x >>> 31);
  }

  long nextLong() {
    return bits.nextLong();
  }

  @Override
  public long index() {
    return index;
  }

  @Override
  public double gaussian() {
    return normal.sample();
  }

  @Override
  public double uniform() {
    return bits.nextDouble();
  }
}
