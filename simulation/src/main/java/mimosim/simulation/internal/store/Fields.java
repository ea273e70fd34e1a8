package mimosim.simulation.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Predicate;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.spec.Names;
import mimosim.detector.internal.spec.Numbers;
import org.jspecify.annotations.Nullable;

/** Reads the values of a JSON object, refusing any that is missing or of the wrong type. */
record Fields(JsonNode node) {
  boolean has(String key) {
    return node.hasNonNull(key);
  }

  String text(String key) {
    return get(key, JsonNode::isTextual, "text").asText();
  }

  @Nullable String textOrNull(String key) {
    return has(key) ? text(key) : null;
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

  long count(String key) {
    return whole(key, 0, Long.MAX_VALUE);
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

  List<Double> reals(String key) {
    return get(
            key,
            list -> list.isArray() && list.valueStream().allMatch(JsonNode::isNumber),
            "a list of numbers")
        .valueStream()
        .map(JsonNode::doubleValue)
        .toList();
  }

  private JsonNode get(String key, Predicate<JsonNode> fits, String kind) {
    JsonNode value = node.path(key);
    if (!fits.test(value)) {
      throw new InvalidInputException(
          "'" + key + "' " + (value.isMissingNode() ? "is missing" : "is not " + kind));
    }
    return value;
  }
}
