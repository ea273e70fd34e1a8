package mimosim.formats.internal.problem;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Problem;
import mimosim.detector.internal.problem.Labels;
import mimosim.detector.internal.problem.Prior;
import mimosim.detector.internal.text.Names;
import mimosim.formats.internal.array.ArrayFile;
import mimosim.formats.internal.io.TextFiles;
import org.jspecify.annotations.Nullable;

/**
 * A file of problems: JSON objects one after another, a list of them, or arrays with one problem or
 * a stack of them. It holds one problem in memory at a time, and is read again for each pass over
 * them.
 */
public final class ProblemFile implements AutoCloseable {
  /**
   * A problem, and where it stands for messages.
   *
   * @param symbolic whether it was given as H, y and a modulation, and so asks for symbols
   * @param prior only if LLRs are wanted
   */
  public record Entry(
      String name, String place, Problem problem, boolean symbolic, @Nullable Prior prior) {}

  /**
   * Knows the names of modulations and labellings, and refuses any other. An empty labelling is the
   * usual one.
   */
  public interface Modulations {
    Labels labels(String labelling, String modulation);
  }

  /** NaN is let through, so that the complaint can name the entry that holds it. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(
              StreamReadFeature.STRICT_DUPLICATE_DETECTION,
              StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .build();

  private static final String FORM =
      "write one object per line, with A, y, lower and upper, or with H_re, H_im, y_re, y_im and"
          + " modulation";

  private final Path file;
  private final String stem;
  private final Modulations modulations;
  private final boolean soft;
  private final Consumer<String> notices;
  private final Set<String> remarked = new HashSet<>();

  /** Null for an array file. */
  private final @Nullable Rereadable json;

  /** An array file's variables, once they are unpacked. */
  private @Nullable ArrayParts arrays;

  /** How many problems the first pass found. What is appended later has not been checked. */
  private long count = Long.MAX_VALUE;

  /**
   * Opens a file, or standard input for {@code -}.
   *
   * @param soft whether LLRs are wanted, so that each problem needs a prior
   * @param notices told once of each kind of thing that is passed over or looks wrong
   */
  public ProblemFile(Path file, Modulations modulations, boolean soft, Consumer<String> notices) {
    this.soft = soft;
    this.file = file;
    stem = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    this.modulations = modulations;
    this.notices = notices;
    try {
      json = ArrayFile.isBinary(file) ? null : new Rereadable(file);
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
  }

  /** One problem as a line of such a file, with its newline. */
  public static String line(String name, Problem problem) {
    return line(name, problem, null);
  }

  /** The same, with any prior. */
  public static String line(String name, Problem problem, @Nullable Prior prior) {
    return ProblemJson.format(name, problem, prior);
  }

  /** Hands on each problem in turn. */
  public void forEach(Consumer<Entry> action) {
    forEachWhile(
        entry -> {
          action.accept(entry);
          return true;
        });
  }

  /** Hands on each problem in turn, until the action returns false. */
  public void forEachWhile(Predicate<Entry> action) {
    if (json == null) {
      ArrayParts parts = arrays();
      long problem = 0;
      while (problem < parts.count() && action.test(entry(parts, problem))) {
        problem++;
      }
      return;
    }
    try (JsonParser parser = JSON.createParser(json.open())) {
      long done = 0;
      while (done < count) {
        Entry entry = next(parser, json.name(), done + 1);
        if (entry == null) {
          count = done;
        } else if (action.test(entry)) {
          done++;
        } else {
          return;
        }
      }
    } catch (IOException e) {
      throw TextFiles.unreadable(file, e);
    }
    if (count == 0) {
      throw new InvalidInputException(json.name() + " holds no problem; " + FORM);
    }
  }

  @Override
  public void close() throws IOException {
    if (json != null) {
      json.close();
    }
  }

  /** Only sizes are judged here, so that a lack of memory is not taken for damage to the file. */
  private ArrayParts arrays() {
    if (arrays == null) {
      arrays =
          ArrayFile.use(
              file,
              open -> {
                ArrayParts parts = new ArrayParts(open, remarks(file.toString()));
                // It unpacks every variable that a problem needs.
                Supplier<Entry> unused = sized(stem, file.toString(), parts);
                return parts;
              });
    }
    return arrays;
  }

  private Entry entry(ArrayParts parts, long problem) {
    stopIfInterrupted();
    parts.select(problem);
    boolean alone = parts.count() == 1;
    String place = alone ? file.toString() : file + ", problem " + (problem + 1);
    try {
      return withPrior(sized(alone ? stem : stem + "-" + (problem + 1), place, parts).get(), parts);
    } catch (InvalidInputException e) {
      throw e.in(place);
    }
  }

  private static void stopIfInterrupted() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  private Consumer<String> remarks(String place) {
    return remark -> {
      if (remarked.add(remark)) {
        notices.accept(place + ": " + remark);
      }
    };
  }

  /** Judges a problem by its sizes, and returns what loads it. */
  private Supplier<Entry> sized(String name, String place, ProblemParts variables) {
    if (!ComplexSystem.isIn(variables)) {
      RealForm real = new RealForm(variables);
      return () -> new Entry(name, place, real.load(), false, null);
    }
    ComplexSystem system = new ComplexSystem(variables, modulations, remarks(place));
    if (!soft && variables.has("prior")) {
      remarks(place).accept("prior is used with --soft only; here all symbols are equally likely");
    }
    return () -> new Entry(name, place, system.load(), true, null);
  }

  private Entry withPrior(Entry entry, ProblemParts variables) {
    return soft
        ? new Entry(
            entry.name,
            entry.place,
            entry.problem,
            entry.symbolic,
            ComplexSystem.prior(entry.problem, variables, modulations))
        : entry;
  }

  /** The next problem, in or out of a list; null at the end. */
  private @Nullable Entry next(JsonParser parser, String source, long number) throws IOException {
    stopIfInterrupted();
    int line = 0;
    try {
      JsonToken token = parser.nextToken();
      while (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
        token = parser.nextToken();
      }
      if (token == null) {
        return null;
      }
      line = parser.currentTokenLocation().getLineNr();
      if (token != JsonToken.START_OBJECT) {
        throw new InvalidInputException(
            source + ", line " + line + ": this is no problem; " + FORM);
      }
      return entry(new JsonParts(parser), source + ", line " + line, number);
    } catch (JsonProcessingException e) {
      throw invalidJson(e, source, line);
    }
  }

  private Entry entry(JsonParts keys, String line, long number) {
    String name = keys.has("name") ? keys.text("name") : "problem-" + number;
    String place = keys.has("name") ? line + " (" + Names.quote(name) + ")" : line;
    try {
      Entry entry = sized(name, place, keys).get();
      return withPrior(
          keys.extra()
              .filter(extra -> !entry.symbolic())
              .map(
                  extra ->
                      new Entry(
                          name,
                          place,
                          ProblemJson.withComplexForm(extra, entry.problem()),
                          false,
                          null))
              .orElse(entry),
          keys);
    } catch (InvalidInputException e) {
      throw e.in(place);
    }
  }

  /** The line is that on which the problem starts, or 0 between problems. */
  private static InvalidInputException invalidJson(
      JsonProcessingException e, String source, int line) {
    JsonLocation at = e.getLocation();
    int fault = at == null ? line : at.getLineNr();
    String where = line == 0 || fault == line ? "line " + fault : "lines " + line + " to " + fault;
    String cause =
        String.valueOf(e.getOriginalMessage())
            .replaceFirst("(?s)( \\(start marker|: was expecting|, from `|: expected).*", "");
    return new InvalidInputException(
        source + ", " + where + ": not valid JSON (" + cause + "); " + FORM);
  }
}
