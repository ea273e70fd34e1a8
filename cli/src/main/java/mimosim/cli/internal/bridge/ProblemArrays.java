package mimosim.cli.internal.bridge;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.limits.Limits;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.SoftBits;
import mimosim.detector.internal.text.Numbers;

/**
 * Problems as NumPy holds them: H, then y, both complex and by rows, then N0, and then any priors.
 * Of H, N0 and the prior there is one for each problem, or one for all.
 */
final class ProblemArrays {
  final int count;
  final int rx;
  final int tx;

  private final DoubleBuffer values;
  private final int matrices;
  private final int noises;
  private final int priors;

  /** The constellation is so many times the grid. */
  private final double scale;

  /** The number of the first problem among all those of the user's call. */
  private final long first;

  private final long seed;

  ProblemArrays(JsonNode header, ByteBuffer data) {
    count = header.path("count").asInt();
    rx =
        (int)
            Numbers.wholeInRange(
                "the number of rows of H", header.path("rx").asLong(), 1, Limits.MAX_ANTENNAS);
    tx =
        (int)
            Numbers.wholeInRange(
                "the number of columns of H", header.path("tx").asLong(), 1, Limits.MAX_ANTENNAS);
    matrices = header.path("matrices").asInt();
    noises = header.path("noises").asInt();
    priors = header.path("priors").asInt();
    scale = header.path("scale").asDouble();
    first = header.path("first").asLong();
    seed = new SplittableRandom(header.path("seed").asLong()).nextLong();
    values = data.asDoubleBuffer();
  }

  private double noise(int problem) {
    return values.get(2 * rx * (tx * matrices + count) + problem % noises);
  }

  /** Fills a batch with the problems from one on that have the same noise, and before another. */
  void fill(Batch batch, int from, int end) {
    batch.noiseVariance = noise(from);
    if (!(batch.noiseVariance >= 0 && batch.noiseVariance <= Limits.MAX_MAGNITUDE)) {
      throw unfit("noise_var", from % noises, "a number from 0 to", batch.noiseVariance);
    }
    int lane = 0;
    for (;
        lane < batch.capacity && from + lane < end && noise(from + lane) == batch.noiseVariance;
        lane++) {
      int problem = from + lane;
      int h = 2 * rx * tx * (problem % matrices);
      int y = 2 * rx * (tx * matrices + problem);
      for (int i = 0; i < rx; i++) {
        for (int j = 0; j < tx; j++) {
          batch.h[2 * rx * j + i][lane] = finite("H", problem % matrices, scale * values.get(h++));
          batch.h[2 * rx * j + rx + i][lane] =
              finite("H", problem % matrices, scale * values.get(h++));
        }
        batch.y[i][lane] = finite("y", problem, values.get(y++));
        batch.y[rx + i][lane] = finite("y", problem, values.get(y++));
      }
      batch.seeds[lane] = new SplittableRandom(seed + first + problem).nextLong();
    }
    batch.count = lane;
  }

  /** Sets the priors of a batch that was filled from a problem on. */
  void fill(SoftBits bits, Batch batch, int from) {
    if (batch.noiseVariance == 0) {
      throw new InvalidInputException(
          "LLRs depend on the noise, but noise_var is 0 for vector "
              + (first + from)
              + "; give one above 0");
    }
    double[] llrs = new double[bits.prior.length];
    for (int lane = 0; priors > 0 && lane < batch.count; lane++) {
      values.get(
          2 * rx * (tx * matrices + count) + noises + (from + lane) % priors * llrs.length, llrs);
      Arrays.setAll(llrs, i -> Numbers.clip(llrs[i], Limits.MAX_LLR));
      bits.setPrior(lane, llrs);
    }
  }

  private double finite(String name, int problem, double value) {
    if (Math.abs(value) <= Limits.MAX_MAGNITUDE) {
      return value;
    }
    throw unfit(name, problem, "finite, with entries of at most", value);
  }

  private InvalidInputException unfit(String name, int problem, String rule, double value) {
    return new InvalidInputException(
        name
            + " must be "
            + rule
            + " "
            + Numbers.format(Limits.MAX_MAGNITUDE)
            + ", but that of vector "
            + (first + problem)
            + " has "
            + value);
  }
}
