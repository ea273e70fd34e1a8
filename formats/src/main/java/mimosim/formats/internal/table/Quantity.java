package mimosim.formats.internal.table;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mimosim.detector.internal.text.Names;
import org.jspecify.annotations.Nullable;

/** What a column may hold against SNR, and the names that it goes by. */
enum Quantity {
  BER("bers?|p ?b|bep"),
  SER("sers?|p s|sep|sym(bol)? err(ors?)?"),
  VER("ver(?! \\d)"),
  FER(
      "fers?|blers?|(frame|block|packet) err(ors?)?|wer|cer|^per(?!"
          + " (user|antenna|stream|layer|survivor|tone))|per$|(block|packet|word|codeword)"
          + " ?err(or)? ?(rates?|ratio|prob\\w*)"),
  TIME(
      "(?<!space |real )(run|cpu|wall)?time(?!"
          + " (varying|domain))|seconds|secs?|elapsed|duration|(?<!low )latency"),
  NODES("nodes");

  /** A name run together with another word, as in berzf. */
  private static final Pattern RUN_TOGETHER =
      Pattern.compile("\\b(ber|ser|fer|bler)\\w|\\w(ber|ser|fer|bler)\\b");

  private static final Pattern MERE_WORDS =
      Pattern.compile(
          "\\b(\\w*(mber|[aeiuy]ber|[aiour]ser|[fnse]fer)s?|ber(rou|noulli|lekamp|g\\w*|t)|ser[iv]\\w+)\\b");

  private final Pattern names;

  Quantity(String names) {
    this.names = Pattern.compile("\\b(" + names + ")\\b");
  }

  /** The one that lower-case words name; of several error rates, the first. */
  static @Nullable Quantity in(String words) {
    Quantity first = null;
    int at = Integer.MAX_VALUE;
    for (Quantity quantity : values()) {
      Matcher name = quantity.names.matcher(words);
      if (name.find() && name.start() < at && (first == null || quantity.isErrorRate())) {
        first = quantity;
        at = quantity.isErrorRate() ? name.start() : at;
      }
    }
    Matcher joined =
        RUN_TOGETHER.matcher(MERE_WORDS.matcher(words.replace("mmse", "mmse ")).replaceAll(""));
    return first == null && joined.find()
        ? in(Objects.requireNonNullElse(joined.group(1), joined.group(2)))
        : first;
  }

  boolean isErrorRate() {
    return this != TIME && this != NODES;
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return Names.normalise(name());
  }
}
