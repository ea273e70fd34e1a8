package mimosim.channel.internal.link;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import mimosim.channel.internal.fading.ChannelFacts;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Option;
import mimosim.detector.Provider;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.spec.Catalog;
import mimosim.detector.internal.spec.Choice;
import mimosim.detector.internal.spec.Kind;
import mimosim.detector.internal.spec.Specs;
import mimosim.formats.internal.array.ArrayFile;
import mimosim.formats.internal.array.NumericArray;

/**
 * A constellation in an array file: a list of complex points, or two columns or rows of their
 * parts.
 */
final class PointFile {
  static final String NAME = "file";

  private static final int MOST_POINTS = 4096;
  private static final Option<String> PATH = Option.text("path", "", "the file");
  private static final Option<String> VARIABLE =
      Option.text("variable", "", "the array, if the file has several");
  private static final Option<Long> SIZE =
      Option.integer("size", 0, 0, MOST_POINTS, "the number of points");
  private static final Option<String> DIGEST =
      Option.text("digest", "", "refuse other points than those with this digest");
  private static final Catalog<Provider> CATALOG =
      Catalog.<Provider>empty("modulation")
          .with(new Kind(NAME, "points from a file", List.of(PATH, VARIABLE, SIZE, DIGEST)));

  private final Choice<Provider> choice;

  PointFile(String spec) {
    choice = CATALOG.choose(spec);
    if (choice.options().get(PATH).isEmpty()) {
      throw new InvalidInputException(
          "modulation file needs its path; write file:path=points.csv, say");
    }
  }

  String spec() {
    return choice.resolved();
  }

  /** 0 if the spec does not say. */
  int size() {
    return choice.options().get(SIZE).intValue();
  }

  /** The points, named by a spec that says all that tells them from others. */
  Constellation read(Consumer<String> notices) {
    Path file = Path.of(choice.options().get(PATH)).toAbsolutePath().normalize();
    NumericArray array =
        ArrayFile.one(file, choice.options().get(VARIABLE), "choose one with variable=NAME");
    array.notices().forEach(notice -> notices.accept(file.getFileName() + ": " + notice));
    try {
      return named(parts(array, notices), file);
    } catch (InvalidInputException e) {
      throw e.in(file.toString());
    }
  }

  private static double[][] parts(NumericArray array, Consumer<String> notices) {
    List<Long> shape = array.shape();
    boolean list = shape.stream().filter(size -> size > 1).count() <= 1;
    if (!list && (array.isComplex() || shape.size() != 2 || !shape.contains(2L))) {
      throw new InvalidInputException(
          "the array is "
              + array.describe()
              + "; save the points as one list of complex numbers, or as two columns of real and"
              + " imaginary parts");
    }
    int along = list || shape.get(1) == 2 ? 0 : 1;
    long size = list ? array.size() : shape.get(along);
    if (size < 2 || size > MOST_POINTS || Long.bitCount(size) != 1) {
      throw new InvalidInputException(
          "it has "
              + size
              + " points; for whole bits their number must be a power of two from 2 to "
              + MOST_POINTS
              + (array.notices().stream().anyMatch(notice -> notice.contains("for a header"))
                  ? ". Its top was taken for a header; if that is a point, write it with decimals,"
                      + " as 0.0"
                  : ""));
    }
    if (!list) {
      notices.accept(
          "the constellation's two "
              + (along == 0 ? "columns" : "rows")
              + " are read as real and imaginary parts");
    } else if (!array.isComplex()) {
      notices.accept(
          "the constellation's "
              + size
              + " points are real; if the file has imaginary parts too, give them a column of their"
              + " own");
    }
    double[][] parts = new double[2][(int) size];
    for (int k = 0; k < size; k++) {
      long at = list ? k : k * array.stride(along);
      parts[0][k] = array.re(at);
      parts[1][k] = list ? array.im(at) : array.re(at + array.stride(1 - along));
    }
    return parts;
  }

  private Constellation named(double[][] parts, Path file) {
    long hash =
        Stream.of(parts)
            .flatMapToDouble(DoubleStream::of)
            .boxed()
            .reduce(0L, ChannelFacts::digest, Long::sum);
    Map<String, String> options = Specs.options(spec());
    options.put(PATH.name(), file.toString());
    options.put(SIZE.name(), Integer.toString(parts[0].length));
    options.put(DIGEST.name(), Long.toHexString(hash));
    if (!Long.toHexString(hash).startsWith(choice.options().get(DIGEST))) {
      throw new InvalidInputException(
          "its points have changed: their digest is no longer "
              + choice.options().get(DIGEST)
              + "; put them back, or build the experiment again");
    }
    if (size() != 0 && size() != parts[0].length) {
      throw new InvalidInputException("it has " + parts[0].length + " points; leave size out");
    }
    Constellation constellation =
        Constellation.ofPoints(
            CATALOG.choose(Specs.of(NAME, options)).resolved(), parts[0], parts[1]);
    if (!(constellation.energy() > 1e-20 && constellation.energy() < 1e20)) {
      throw new InvalidInputException(
          "the points' mean energy is "
              + constellation.energy()
              + "; make them finite, and scale them toward 1");
    }
    requireDistinct(constellation);
    return constellation;
  }

  private static void requireDistinct(Constellation constellation) {
    Map<List<Double>, Integer> seen = new HashMap<>();
    for (int k = 0; k < constellation.size(); k++) {
      Integer twin = seen.put(List.of(constellation.re(k) + 0.0, constellation.im(k) + 0.0), k);
      if (twin != null) {
        throw new InvalidInputException(
            "points "
                + (twin + 1)
                + " and "
                + (k + 1)
                + " are the same; list each once, with both its parts");
      }
    }
  }
}
