package mimosim.simulation.internal.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mimosim.detector.internal.spec.Numbers;
import mimosim.detector.internal.spec.Specs;
import mimosim.simulation.internal.model.Link;
import mimosim.simulation.internal.model.Setup;

/** Tells whether a new sweep gives again, or carries further, all that a stored one counted. */
final class SetupDifference {
  private SetupDifference() {}

  /** Names what the stored sweep has that the new one would lose; empty if nothing. */
  static List<String> losses(Setup stored, Setup fresh) {
    List<String> losses = new ArrayList<>();
    JsonNode link = settings(fresh.link());
    for (Map.Entry<String, JsonNode> setting : settings(stored.link()).properties()) {
      String was = setting.getValue().asText();
      String now = link.path(setting.getKey()).asText();
      if (!was.equals(now)) {
        losses.add(changed(setting.getKey(), was, now));
      }
    }
    if (losses.isEmpty() && !stored.link().channelDigest().equals(fresh.link().channelDigest())) {
      losses.add("its channel file or channel plug-in was different, or has changed since");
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

  /** Says why a detector's stored counts cannot be mixed with new ones, if they cannot. */
  static Optional<String> changeOf(String label, Setup stored, Setup fresh) {
    Setup.Contender was = contender(stored, label);
    Setup.Contender now = contender(fresh, label);
    if (was.spec() == null || now.spec() == null) {
      return Optional.of("is given as code, which may have changed");
    }
    if (!was.digest().equals(now.digest())) {
      return Optional.of("comes from a plug-in that has changed");
    }
    return was.spec().equals(now.spec())
        ? Optional.empty()
        : Optional.of("has defaults that have changed");
  }

  private static Setup.Contender contender(Setup setup, String label) {
    return setup.detectors().stream()
        .filter(one -> one.label().equals(label))
        .findFirst()
        .orElseThrow();
  }

  /** A channel file is known by its content, so that a run can move to another machine. */
  private static ObjectNode settings(Link link) {
    ObjectNode node = ResultsJson.toJson(link);
    node.remove("channel-digest");
    return link.channelDigest().isEmpty()
        ? node
        : node.put("channel", Specs.mapPaths(link.channel(), path -> "FILE"));
  }

  private static String changed(String key, String was, String now) {
    return "its " + key + " is " + was + ", not " + now;
  }
}
