package mimosim.formats.internal.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the name of a column says about it, however it is spelt: Eb/N0, EbNo_dB or $E_b/N_0$. */
final class Heading {
  private static final Pattern MARKUP = Pattern.compile("\\\\(math|text)[a-z]*|\\\\rm");
  private static final Pattern WORD_GAP =
      Pattern.compile(
          "[^\\p{L}\\d]+|(?<=[a-z]{2})(?=[A-Z])|(?<=BER|SER|FER|SNR)(?=\\p{L})|(?<=\\p{L})(?=\\d)");
  private static final Pattern SPELT_OUT =
      Pattern.compile("\\b(?=(.))(bit|sym|symbol|vector|frame) ?err(or)? ?(rates?|ratio|prob\\w*)");
  private static final Pattern PERCENT = Pattern.compile("(?i)(?<!\\d ?)%|per ?cent|(?<![a-z])pct");
  private static final Pattern FACTOR =
      Pattern.compile("[x×*(\\[] ?(?:1[eE]|10\\^\\{?|10(?=−))[-−+]?0?(\\d{1,2})");

  /** Words that say what a column holds, rather than whose it is. */
  private static final String GENERIC =
      "e ?[bs] ?(over )?n ?[0o]|snrs?|d ?b|in|[xy]|bers?|sers?|ver|mean|avg|average";

  private static final Map<String, Pattern> COMPILED = new ConcurrentHashMap<>();

  final String text;
  final @Nullable Quantity quantity;

  /** In lower case, with single spaces, and with ber for "bit error rate". */
  private final String words;

  private final String plain;

  Heading(String text) {
    this.text = text;
    plain = MARKUP.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC)).replaceAll("");
    String spaced = WORD_GAP.matcher(plain).replaceAll(" ").replaceAll(" +", " ").strip();
    words = SPELT_OUT.matcher(spaced.toLowerCase(Locale.ROOT)).replaceAll("$1er");
    quantity = Quantity.in(words);
  }

  private static Pattern anyOf(String alternatives) {
    return COMPILED.computeIfAbsent(
        alternatives, any -> Pattern.compile("(?<!\\S)(" + any + ")(?!\\S)"));
  }

  /** Whether any of these words, given as a regular expression, is in the name. */
  boolean has(String alternatives) {
    return anyOf(alternatives).matcher(words).find();
  }

  /** Whether the name is one of these, and no more. */
  boolean is(String alternatives) {
    return anyOf(alternatives).matcher(words).matches();
  }

  /** The words that are left of the name without these. */
  String without(String alternatives) {
    return anyOf(alternatives).matcher(words).replaceAll("").replaceAll(" +", " ").strip();
  }

  /** Whose column it is: zf for both snr_zf and BER (ZF). */
  String owner() {
    return without(GENERIC);
  }

  boolean isSnr() {
    return quantity == null
        && (words.contains("snr")
            || !conventions().isEmpty()
            || is("d ?b|(sinr|cnr|[sc] n)( .*)?|signal to noise.*"));
  }

  /** Whether it names the SNR or, as plotting programs do, the x axis. */
  boolean isAxis() {
    return isSnr() || is("x");
  }

  /** Whether it may stand for the SNR, in a table where no name surely does. */
  boolean mayBeSnr() {
    return quantity == null
        && (is("x( .*)?|.* x( \\d+)?")
            || (has("d ?b")
                && !has("k|sir|inr|loss|gain|offset|error|n?mse|evm|noise|back ?off|[io]bo")));
  }

  /** The conventions of SNR that it mentions, by their names on the command line. */
  List<String> conventions() {
    return Stream.of(
            has("\\w*ebn ?[0o]\\w*|e ?b ?(over |to )?n ?[0o](d ?b)?|snr per bit") ? "ebn0" : "",
            has("\\w*esn ?0\\w*|esno\\w*|e ?s ?(over |to )?n ?[0o](d ?b)?|snr per symbol")
                ? "esn0"
                : "",
            has("snr per (rx|receive) antenna") ? "rx" : "")
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** Whether an SNR is a plain ratio, not in dB. */
  boolean isLinear() {
    return has("lin|linear") && !has("d ?b");
  }

  boolean isLogarithm() {
    return is("(.* )?(log 10|lg)( .*)?|log (ber|ser|ver)( .*)?");
  }

  /** The power of ten of the unit: −2 for per cent. */
  int exponent() {
    if (quantity == Quantity.TIME) {
      return has("ms") ? -3 : has("[uμ]s") ? -6 : has("ns") ? -9 : 0;
    }
    // "BER (×10⁻³)" and "BER × 10³" both head a 1 that stands for 0.001.
    Matcher factor = FACTOR.matcher(plain);
    if (quantity != null && factor.find()) {
      return -Integer.parseInt(factor.group(1));
    }
    return PERCENT.matcher(plain).find() ? -2 : 0;
  }

  /** Whether a program made the name up: Var1, Column 2, Unnamed: 0. */
  boolean isAnonymous() {
    return text.isEmpty() || is("(var|v|col|column|unnamed) \\d+|index");
  }
}
