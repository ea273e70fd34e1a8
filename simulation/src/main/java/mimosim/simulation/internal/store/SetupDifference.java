package mimosim.simulation.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import mimosim.detector.internal.spec.Numbers;
import mimosim.simulation.internal.model.Setup;

/** Tells whether a new sweep gives again, or carries further, all that a stored one counted. */
final class SetupDifference {
  private SetupDifference() {}

  /** Names what the stored sweep has that the new one would lose; empty if nothing. */
  static List<String> losses(Setup stored, Setup fresh) {
    List<String> losses = new ArrayList<>();
    JsonNode link = ResultsJson.toJson(fresh.link());
    for (Map.Entry<String, JsonNode> setting : ResultsJson.toJson(stored.link()).properties()) {
      String was = setting.getValue().asText();
      String now = link.path(setting.getKey()).asText();
      if (!was.equals(now)) {
        losses.add(changed(setting.getKey(), was, now));
      }
    }
    for (Setup.Contender detector : stored.detectors()) {
      if (fresh.detectors().stream().noneMatch(other -> other.label().equals(detector.label()))) {
        losses.add("it has detector " + detector.label());
      }
    }
    List<String> dropped =
        stored.snrDb().stream()
            .filter(db -> !fresh.snrDb().contains(db))
            .map(Numbers::format)
            .toList();
    if (!dropped.isEmpty()) {
      losses.add("it has snr " + String.join(",", dropped));
    }
    if (stored.errorTarget() > fresh.errorTarget()) {
      losses.add(
          changed(
              "errors", Numbers.formatWhole(stored.errors()), Numbers.formatWhole(fresh.errors())));
    }
    if (stored.maxVectors() > fresh.maxVectors()) {
      losses.add(
          changed(
              "max-vectors",
              Numbers.formatWhole(stored.maxVectors()),
              Numbers.formatWhole(fresh.maxVectors())));
    }
    if (stored.minBer() < fresh.minBer()) {
      losses.add(
          changed("min-ber", Numbers.format(stored.minBer()), Numbers.format(fresh.minBer())));
    }
    return losses;
  }

  private static String changed(String key, String was, String now) {
    return "its " + key + " is " + was + ", not " + now;
  }
}
