package mimosim.channel.internal.fading;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import mimosim.channel.ChannelMatrix;
import mimosim.channel.ChannelModel;
import mimosim.channel.Randomness;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.algebra.Vectors;
import mimosim.formats.internal.array.NumericArray;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Measured or ray-traced matrices. Vector t takes matrix (t · step) mod count, with a step near
 * count / φ that is coprime to count: each matrix comes once per round, and even a short run
 * spreads over the whole file, however that is sorted. Threads share one instance.
 */
final class FileModel implements ChannelModel, ChannelFacts.Source {
  enum Normalise {
    NONE,
    MEAN,
    EACH
  }

  /** What is done with all-zero matrices, which ray tracers give to users with no path. */
  enum Zeros {
    KEEP,
    SKIP
  }

  private static final double LARGEST = 1e50;

  private final Layout layout;
  private final Normalise normalise;
  private final long count;
  private final long step;
  private final double meanPower;
  private final ChannelFacts facts;

  /** For each matrix that is skipped, how many are kept before it. */
  private final int[] keptBefore;

  /**
   * Goes through the data once, to check it and measure its power.
   *
   * @param file its name, for the notices of its reader
   */
  FileModel(Path file, Layout layout, Normalise normalise, Zeros zeros) {
    this.layout = layout;
    this.normalise = normalise;
    double[] entries = new double[2 * layout.rx * layout.tx];
    IntStream.Builder skipped = IntStream.builder();
    int kept = 0;
    long zero = 0;
    boolean real = true;
    double total = 0;
    long digest = 0;
    for (long matrix = 0; matrix < layout.count; matrix++) {
      double power = read(matrix, entries);
      zero += power == 0 ? 1 : 0;
      if (power == 0 && zeros == Zeros.SKIP) {
        skipped.add(kept);
        continue;
      }
      if (!(power < LARGEST) || (power == 0 && normalise == Normalise.EACH)) {
        throw new InvalidInputException(
            "matrix "
                + (matrix + 1)
                + " (counting from 1) "
                + (power == 0
                    ? "is zero and cannot be normalised; add zeros=skip to the channel"
                    : "holds NaN, infinity or a vast number; remove it"));
      }
      kept++;
      total += power;
      real = real && isReal(entries);
      for (double entry : entries) {
        digest = ChannelFacts.digest(digest, entry);
      }
    }
    if (total == 0) {
      throw new InvalidInputException("all its entries are zero; check the variable");
    }
    keptBefore = skipped.build().toArray();
    count = kept;
    step = coprimeStep(count);
    meanPower = total / (double) count;
    List<String> warnings = ChannelFacts.noticesOf(file, layout.array);
    if (real) {
      warnings.add(onRealChannel());
    }
    if (zero > 0) {
      warnings.add(onZeros(zero, zeros));
    }
    if (normalise == Normalise.NONE && ChannelFacts.isFarFromOne(meanPower)) {
      warnings.add(onPower());
    }
    facts = new ChannelFacts(Long.toHexString(digest), count, List.copyOf(warnings));
  }

  private static long coprimeStep(long count) {
    long step = Math.round(0.618033988749895 * (double) count);
    while (ArithmeticUtils.gcd(step, count) != 1) {
      step++;
    }
    return step;
  }

  private boolean isReal(double[] entries) {
    return IntStream.range(0, entries.length)
        .allMatch(i -> i / layout.rx % 2 == 0 || entries[i] == 0);
  }

  private String onRealChannel() {
    String warning = "the channel has no imaginary part, which changes error rates a great deal";
    if (layout.array.origin() == NumericArray.Origin.CSV) {
      return warning + TableLayout.onParts(layout.array) + ".";
    }
    return warning
        + ". If that part is stored apart, name the two arrays with real=A,imag=B"
        + (Layout.mayHoldParts(layout.array) ? ", or the axis of length 2 as part in axes." : ".");
  }

  private String onZeros(long zero, Zeros zeros) {
    String share = zero + " of the file's " + layout.count + " matrices";
    return zeros == Zeros.SKIP
        ? "skipped " + share + ", which are all zero."
        : String.format(
            Locale.ROOT,
            "%s are all zero, as for users with no path. Half of their bits come out wrong, so the"
                + " BER has a floor of %.2g. To leave them out, add zeros=skip to the channel.",
            share,
            0.5 * (double) zero / (double) layout.count);
  }

  private String onPower() {
    return String.format(
        Locale.ROOT,
        "the channel's mean power per entry is %.3g (%.1f dB), not 1, so curves shift by that"
            + " much and path loss makes them flat. To scale it to 1, add normalise=mean to the"
            + " channel.",
        meanPower,
        10 * StrictMath.log10(meanPower));
  }

  int rx() {
    return layout.rx;
  }

  int tx() {
    return layout.tx;
  }

  @Override
  public ChannelFacts facts() {
    return facts;
  }

  @Override
  public void draw(Randomness random, ChannelMatrix h) {
    double[] entries = ((ArrayMatrix) h).entries;
    double power = read(placeInFile(random.index() % count * step % count), entries);
    if (normalise != Normalise.NONE) {
      double scale = 1 / Math.sqrt(normalise == Normalise.MEAN ? meanPower : power);
      Arrays.setAll(entries, i -> scale * entries[i]);
    }
  }

  /** Adds to the number of a kept matrix those skipped before it, found by bisection. */
  private long placeInFile(long kept) {
    int low = 0;
    int high = keptBefore.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (keptBefore[middle] <= kept) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return kept + low;
  }

  /** Copies a matrix out, and returns its mean power per entry. */
  private double read(long matrix, double[] entries) {
    layout.read(matrix, entries);
    return 2 * Vectors.dot(entries, entries, 0, entries.length) / entries.length;
  }
}
