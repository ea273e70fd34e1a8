package mimosim.simulation.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.detector.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values of a JSON object, refusing any of the wrong type, and notes the keys asked for.
 */
final class Fields {
  private final JsonNode node;
  private final Set<String> asked = new HashSet<>();

  Fields(JsonNode node) {
    this.node = node;
  }

  /** The entries that nothing has asked for, which must be another version's or the user's own. */
  ObjectNode rest() {
    ObjectNode rest = JsonNodeFactory.instance.objectNode();
    node.forEachEntry(rest::set);
    return rest.remove(asked);
  }

  boolean has(String key) {
    asked.add(key);
    return node.hasNonNull(key);
  }

  boolean isTrue(String key) {
    return has(key) && get(key, JsonNode::isBoolean, "true or false").booleanValue();
  }

  String text(String key) {
    return get(key, JsonNode::isTextual, "text").asText();
  }

  @Nullable String textOrNull(String key) {
    return has(key) ? text(key) : null;
  }

  String textOrEmpty(String key) {
    return has(key) ? text(key) : "";
  }

  /** A number, a text, or a list of them, as a user would write it after a flag. */
  String asWritten(String key) {
    JsonNode value = get(key, one -> one.isArray() || one.isValueNode(), "a value");
    return value.isArray() ? String.join(",", texts(key)) : value.asText();
  }

  double real(String key) {
    return Numbers.real(
        key,
        get(key, JsonNode::isNumber, "a number").asText(),
        -Double.MAX_VALUE,
        Double.MAX_VALUE);
  }

  long whole(String key, long min, long max) {
    return Numbers.whole(key, get(key, JsonNode::isNumber, "a number").asText(), min, max);
  }

  /** A whole number that is the least allowed if it is missing. */
  long atLeast(String key, long min, long max) {
    return has(key) ? whole(key, min, max) : min;
  }

  <T> T choice(String key, T[] values) {
    return Names.find(key, text(key), List.of(values), Object::toString);
  }

  Fields object(String key) {
    return new Fields(get(key, JsonNode::isObject, "an object"));
  }

  List<Fields> objects(String key) {
    return get(key, JsonNode::isArray, "a list").valueStream().map(Fields::new).toList();
  }

  List<Fields> objectsOrNone(String key) {
    return has(key) ? objects(key) : List.of();
  }

  /** The items of a list; none if it is missing. */
  List<String> texts(String key) {
    return has(key)
        ? get(key, JsonNode::isArray, "a list").valueStream().map(JsonNode::asText).toList()
        : List.of();
  }

  /** The texts in an object, by their keys; none if it is missing. */
  Map<String, String> textsByKey(String key) {
    Map<String, String> texts = new TreeMap<>();
    if (has(key)) {
      object(key).node.forEachEntry((name, value) -> texts.put(name, value.asText()));
    }
    return texts;
  }

  private JsonNode get(String key, Predicate<JsonNode> fits, String kind) {
    asked.add(key);
    JsonNode value = node.path(key);
    if (!fits.test(value)) {
      throw new InvalidInputException(
          "'" + key + "' " + (value.isMissingNode() ? "is missing" : "is not " + kind));
    }
    return value;
  }
}
