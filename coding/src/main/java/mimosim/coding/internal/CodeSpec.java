package mimosim.coding.internal;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Option;
import mimosim.detector.Options;
import mimosim.detector.Provider;
import mimosim.detector.internal.spec.Catalog;
import mimosim.detector.internal.spec.Choice;
import mimosim.detector.internal.spec.Kind;
import mimosim.detector.internal.spec.Specs;
import mimosim.detector.internal.text.Numbers;
import mimosim.formats.internal.io.Digests;

/**
 * A code as users name it, with every option spelt out. It knows its sizes without its file, so
 * stored results open anywhere.
 *
 * @param k the information bits of a codeword; 0 for no code
 * @param n the bits that are sent for it
 */
public record CodeSpec(String spec, int k, int n) implements Serializable {
  private static final int MOST_BITS = 1 << 20;
  private static final int DIGEST_DIGITS = 16;

  private static final Option<Long> K =
      Option.integer("k", 0, 0, MOST_BITS, "information bits, with any CRC");
  private static final Option<Long> N = Option.integer("n", 0, 0, MOST_BITS, "bits sent");
  private static final Option<Double> RATE =
      Option.quantity(
          "rate",
          "",
          Double.NaN,
          0.01,
          1,
          "k/n, such as 1/2; with neither, the codeword fills the OFDM grid");

  /** Text, so that a spec without it is the one that results have stored. */
  private static final Option<String> GRAPH =
      Option.text("bg", "", "the 5G base graph, 1 or 2; by default k and the rate choose it");

  private static final Option<String> ALIST =
      Option.text("alist", "", "a file with the parity-check matrix of another code");
  private static final Option<String> DIGEST =
      Option.text("digest", "", "refuse an alist file whose SHA-256 starts otherwise");
  private static final Option<String> DECODER =
      Option.choice(
          "decoder",
          List.of("sum-product", "min-sum"),
          "sum-product (flooding), or min-sum (layered, with an offset)");
  private static final Option<Long> ITERATIONS =
      Option.integer("iterations", 20, 1, 10_000, "the most iterations");
  private static final Option<Boolean> EARLY_STOP =
      Option.flag("early-stop", true, "end a frame once all checks hold");
  private static final Option<String> POLYNOMIALS =
      Option.text("polynomials", "133-171", "octal, joined by -");
  private static final Option<String> NR_FIRST =
      Option.choice("interleaver", List.of("nr", "random", "none"), "nr, random or none");
  private static final Option<String> RANDOM_FIRST =
      Option.choice("interleaver", List.of("random", "nr", "none"), "random, nr or none");

  /** The kinds of code, with their options. */
  public static final Catalog<Provider> CATALOG =
      Catalog.<Provider>empty("code")
          .with(new Kind("none", "no channel code", List.of()))
          .with(
              new Kind(
                  "ldpc",
                  "the LDPC code of 5G NR, or any from an alist file",
                  List.of(
                      K, N, RATE, GRAPH, ALIST, DIGEST, DECODER, ITERATIONS, EARLY_STOP, NR_FIRST)))
          .with(
              new Kind(
                  "conv",
                  "a convolutional code with a tail of zeros, decoded by BCJR",
                  List.of(K, RATE, POLYNOMIALS, RANDOM_FIRST)));

  /**
   * Reads a spec, and opens no file. Its sizes are 0 where it needs {@link #completed} for them.
   */
  public static CodeSpec parse(String text) {
    Choice<Provider> choice = CATALOG.choose(text);
    int k = choice.options().get(K).intValue();
    int n = choice.options().get(N).intValue();
    if (choice.provider().name().equals("conv") && k > 0) {
      n = within(() -> new ConvolutionalCode(k, choice.options().get(POLYNOMIALS))).n();
    }
    return new CodeSpec(choice.resolved(), k, n);
  }

  /** Whether there is a code. */
  public boolean isCoded() {
    return !spec.equals("none");
  }

  /**
   * This spec with its sizes, and with the absolute path and the digest of its file if it has one.
   *
   * @param room the bits of the OFDM grid; 0 if there is none
   */
  public CodeSpec completed(int room) {
    CodeSpec whole = withSizes(room).withFile();
    double rate = CATALOG.choose(spec).options().get(RATE);
    boolean isConvolutional = Specs.name(spec).equals("conv");
    double own = isConvolutional ? 1.0 / shortest().streams : (double) whole.k / whole.n;
    if (Math.abs(own - rate) > (isConvolutional ? 0.005 : 1.0 / whole.n)) {
      throw new InvalidInputException(
          "code: its "
              + (isConvolutional ? "polynomials" : "sizes")
              + " give the rate "
              + (float) own
              + ", not "
              + (float) rate
              + "; leave out rate, or change them");
    }
    if (room > 0 && whole.n > room) {
      throw new InvalidInputException(
          "code: a codeword has "
              + whole.n
              + " bits, but the OFDM grid holds "
              + room
              + "; give only its rate, as in ldpc:rate=1/2, or take a larger grid");
    }
    return whole;
  }

  private ConvolutionalCode shortest() {
    return new ConvolutionalCode(1, CATALOG.choose(spec).options().get(POLYNOMIALS));
  }

  /** Works out the sizes that the rate and the grid leave no choice in. */
  private CodeSpec withSizes(int room) {
    Options given = CATALOG.choose(spec).options();
    double rate = given.get(RATE);
    Map<String, String> options = Specs.options(spec);
    if (Specs.name(spec).equals("conv") && k == 0 && room > 0) {
      options.put(K.name(), Integer.toString(fillingK(room)));
    } else if (Specs.name(spec).equals("ldpc")
        && !Double.isNaN(rate)
        && given.get(ALIST).isEmpty()) {
      long sent = n > 0 ? n : k > 0 ? Math.round(k / rate) : room;
      if (sent == 0) {
        throw new InvalidInputException(
            "code: a rate alone needs a grid to fill; add --ofdm, or a size such as n=1152");
      }
      long information = k > 0 ? k : Math.round(rate * (double) sent);
      if (k + n == 0 && information > NrLdpc.MOST_K) {
        throw new InvalidInputException(
            "code: filling the grid takes "
                + information
                + " information bits, but one 5G code block holds at most "
                + NrLdpc.MOST_K
                + "; take fewer subcarriers or symbols");
      }
      options.put(N.name(), Long.toString(sent));
      options.put(K.name(), Long.toString(information));
    }
    return parse(Specs.of(Specs.name(spec), options));
  }

  /**
   * The ways in which a user may have asked for its sizes, less the options that are varied. A
   * stored spec has both sizes, and does not say which of them followed from the rate.
   *
   * @param room the bits of the OFDM grid; 0 if there is none
   * @return nothing if the sizes follow from what is varied
   */
  public List<String> sizeForms(Predicate<String> isVaried, int room) {
    boolean isConvolutional = Specs.name(spec).equals("conv");
    List<String> sizes = new ArrayList<>();
    if (!isVaried.test(K.name())) {
      sizes.add("k=" + k);
    }
    if (!isVaried.test(N.name()) && !isConvolutional) {
      sizes.add("n=" + n);
    }
    boolean byRate = hasRate() && !isConvolutional;
    if (sizes.size() < (byRate ? 2 : 1)) {
      return List.of();
    }
    List<String> forms = new ArrayList<>(List.of(String.join(",", sizes)));
    if (byRate && isVaried.test(RATE.name())) {
      forms.addAll(sizes);
    }
    if (room > 0 && (isConvolutional ? k == fillingK(room) : byRate && n == room)) {
      forms.add("the whole grid");
    }
    return forms;
  }

  private int fillingK(int room) {
    return Math.max(1, room / shortest().streams - shortest().memory);
  }

  /** Whether a rate is given, which some of the sizes then follow from. */
  private boolean hasRate() {
    return !CATALOG.choose(spec).options().get(RATE).isNaN();
  }

  private CodeSpec withFile() {
    String file = CATALOG.choose(spec).options().get(ALIST);
    if (!isCoded() || (file.isEmpty() && k > 0 && n > 0)) {
      return this;
    }
    // With no file, this says which size is missing.
    Code code = build();
    Map<String, String> options = Specs.options(spec);
    options.put(K.name(), Integer.toString(code.k()));
    options.put(N.name(), Integer.toString(code.n()));
    options.put(ALIST.name(), Path.of(file).toAbsolutePath().normalize().toString());
    options.put(DIGEST.name(), Digests.of(List.of(Path.of(file))).substring(0, DIGEST_DIGITS));
    return parse(Specs.of(Specs.name(spec), options));
  }

  /** Its interleaver. */
  public Interleaver interleaver() {
    return Interleaver.valueOf(
        CATALOG.choose(spec).options().get(NR_FIRST).toUpperCase(Locale.ROOT));
  }

  /** Returns the code, or says why there is no such code. */
  public Code build() {
    Options options = CATALOG.choose(spec).options();
    return within(
        () -> {
          if (Specs.name(spec).equals("ldpc")) {
            return ldpc(options);
          }
          if (k == 0) {
            throw new InvalidInputException(
                "conv needs its number of information bits; write conv:k=500, say");
          }
          return new ConvolutionalCode(k, options.get(POLYNOMIALS));
        });
  }

  private Code ldpc(Options options) {
    LdpcCode.Decoding decoding =
        new LdpcCode.Decoding(
            options.get(DECODER).equals("min-sum"),
            options.get(ITERATIONS).intValue(),
            options.get(EARLY_STOP));
    if (options.get(ALIST).isEmpty()) {
      if (k == 0 || n == 0) {
        throw new InvalidInputException(
            "ldpc needs its sizes or a file; write ldpc:k=576,n=1152, say, or ldpc:alist=FILE");
      }
      String graph = options.get(GRAPH);
      return (graph.isEmpty()
              ? NrLdpc.of(k, n)
              : NrLdpc.of(k, n, (int) Numbers.whole(GRAPH.name(), graph, 1, 2)))
          .code(decoding);
    }
    if (!options.get(GRAPH).isEmpty()) {
      throw new InvalidInputException("bg is for the 5G code; leave out bg or alist");
    }
    Path file = Path.of(options.get(ALIST));
    String digest = Digests.of(List.of(file));
    Code code = AlistCodes.of(file, digest, n, decoding);
    if (!digest.startsWith(options.get(DIGEST))) {
      throw new InvalidInputException(
          file
              + " has changed: its digest is no longer "
              + options.get(DIGEST)
              + "; put it back, or build the experiment again");
    }
    if ((k != 0 && k != code.k()) || (n != 0 && n != code.n())) {
      throw new InvalidInputException(
          file + " has k=" + code.k() + " and n=" + code.n() + "; leave k and n out");
    }
    return code;
  }

  private static Code within(Supplier<Code> work) {
    try {
      return work.get();
    } catch (InvalidInputException e) {
      throw e.in("code");
    }
  }

  /** Its name in a title, with what differs from the usual: "LDPC (1152, 576), min-sum". */
  public String title(Predicate<String> isShown) {
    Choice<Provider> choice = CATALOG.choose(spec);
    Options options = choice.options();
    List<String> parts = new ArrayList<>();
    String name =
        Specs.name(spec).equals("conv")
            ? "convolutional"
            : options.get(ALIST).isEmpty() ? "5G LDPC" : "LDPC";
    parts.add(
        name
            + (!hasRate() && Stream.of(K, N, ALIST, POLYNOMIALS).map(Option::name).allMatch(isShown)
                ? " (" + n + ", " + k + ")"
                : ""));
    for (Option<?> option : choice.provider().options()) {
      Object value = options.get(option);
      if (isShown.test(option.name())
          && !List.of(K, N, DIGEST).contains(option)
          && (option.equals(POLYNOMIALS) || !value.equals(option.defaultValue()))) {
        boolean bare = List.of(DECODER, POLYNOMIALS, ALIST).contains(option);
        parts.add(
            option.equals(RATE)
                ? "rate " + Numbers.format(Math.rint(1000 * options.get(RATE)) / 1000)
                : (bare ? "" : option.name() + "=")
                    + value.toString().replaceFirst(".*[/\\\\]", ""));
      }
    }
    return String.join(", ", parts);
  }

  @Override
  public String toString() {
    return spec;
  }
}
