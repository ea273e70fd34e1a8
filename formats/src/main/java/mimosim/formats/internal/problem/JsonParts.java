package mimosim.formats.internal.problem;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mimosim.detector.internal.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * The keys of one JSON object that a problem may use; the others are passed over and take no
 * memory. A key may be in any letter case, but the exact one wins, since a file may well hold
 * another quantity named {@code a} or {@code Y}. A null counts as absent.
 */
final class JsonParts implements ProblemParts {
  private static final Map<String, String> NUMBERS =
      byKey(RealForm.NAMES, ComplexSystem.NUMBERS, List.of("received"));
  private static final Map<String, String> TEXTS =
      byKey(ComplexSystem.TEXTS, List.of("name", "axes", "seed"));

  private final Map<String, JsonValues> numbers = new HashMap<>();
  private final Map<String, String> texts = new HashMap<>();
  private @Nullable JsonParts extra;

  /** Reads the object that starts at the parser's current token. */
  JsonParts(JsonParser parser) throws IOException {
    Set<String> seen = new HashSet<>();
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      parser.nextToken();
      String plain = Names.normalise(key);
      String name = NUMBERS.getOrDefault(plain, TEXTS.get(plain));
      if (key.equals(ProblemJson.EXTRA) && parser.isExpectedStartObjectToken()) {
        extra = new JsonParts(parser);
      } else if (name != null && (seen.add(name) || key.equals(name))) {
        read(name, NUMBERS.containsKey(plain), parser);
      } else {
        parser.skipChildren();
      }
    }
  }

  private void read(String name, boolean numeric, JsonParser parser) throws IOException {
    numbers.remove(name);
    texts.remove(name);
    if (parser.hasToken(JsonToken.VALUE_NULL)) {
      return;
    }
    if (numeric) {
      numbers.put(name, new JsonValues(name, parser));
    } else if (parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT)) {
      texts.put(name, Double.toString(parser.getDoubleValue()));
    } else {
      texts.put(name, parser.getValueAsString(""));
      parser.skipChildren();
    }
  }

  @SafeVarargs
  private static Map<String, String> byKey(List<String>... lists) {
    Map<String, String> names = new HashMap<>();
    for (List<String> list : lists) {
      list.forEach(name -> names.put(Names.normalise(name), name));
    }
    return Map.copyOf(names);
  }

  /** What a saved problem keeps of its complex form. */
  Optional<ProblemParts> extra() {
    return Optional.ofNullable(extra);
  }

  @Override
  public boolean has(String name) {
    return numbers.containsKey(name) || texts.containsKey(name);
  }

  @Override
  public Values numbers(String name) {
    return requireNonNull(numbers.get(name)).values();
  }

  @Override
  public String text(String name) {
    return requireNonNull(texts.get(name));
  }
}
