package mimosim.simulation.internal.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import mimosim.detector.InvalidInputException;
import mimosim.simulation.internal.model.Estimate;
import mimosim.simulation.internal.model.Moments;
import mimosim.simulation.internal.model.PointData;
import mimosim.simulation.internal.model.Scores;
import mimosim.simulation.internal.settings.Estimator;
import mimosim.simulation.internal.settings.Settings;

/**
 * What pairwise sampling, cooling and its search for floors found at a point, each under its name
 * in {@code results.json}.
 */
final class EstimateJson {
  private static final List<Estimator> METHODS =
      List.of(Estimator.PAIRWISE, Estimator.COOLING, Estimator.SEARCH);

  private EstimateJson() {}

  static void write(PointData point, ObjectNode ofPoint) {
    write(point.estimator(), ofPoint);
    for (Estimator method : METHODS) {
      Estimate estimate = point.estimate(method);
      if (estimate.trials() > 0) {
        ObjectNode node =
            ofPoint
                .putObject(method.toString())
                .put("trials", estimate.trials())
                .put("scores", estimate.scores().count())
                .put("detections", estimate.detections())
                .put("unproven", estimate.unproven())
                .put("evidence", estimate.mark())
                .put("refuted", estimate.refuted());
        write(estimate.scores().ber(), node.putObject("ber"));
        write(estimate.scores().ser(), node.putObject("ser"));
        write(estimate.scores().ver(), node.putObject("ver"));
      }
    }
  }

  static void write(Estimator estimator, ObjectNode node) {
    if (estimator != Estimator.COUNT) {
      node.put("estimator", estimator.toString());
    }
  }

  private static void write(Moments moments, ObjectNode node) {
    node.put("sum", moments.sum())
        .put("squares", moments.squares())
        .put("largest", moments.largest());
  }

  static Estimator readEstimator(Fields node) {
    return node.has("estimator") ? node.choice("estimator", Estimator.values()) : Estimator.COUNT;
  }

  static Map<Estimator, Estimate> read(Fields ofPoint) {
    Estimator shown = readEstimator(ofPoint);
    if (shown == Estimator.RARE || shown == Estimator.SEARCH) {
      throw new InvalidInputException("a point's 'estimator' names no method");
    }
    return METHODS.stream()
        .filter(method -> ofPoint.has(method.toString()) || method == shown)
        .collect(
            Collectors.toUnmodifiableMap(
                method -> method, method -> readEstimate(ofPoint.object(method.toString()))));
  }

  private static Estimate readEstimate(Fields node) {
    long trials = node.whole("trials", 1, Settings.MAX_COUNT);
    long detections = node.whole("detections", trials, Long.MAX_VALUE);
    return new Estimate(
        trials,
        new Scores(
            node.whole("scores", trials, detections),
            moments(node.object("ber")),
            moments(node.object("ser")),
            moments(node.object("ver"))),
        detections,
        node.whole("unproven", 0, detections),
        (int) node.whole("evidence", 0, Integer.MAX_VALUE),
        node.isTrue("refuted"));
  }

  private static Moments moments(Fields node) {
    Moments moments = new Moments(node.real("sum"), node.real("squares"), node.real("largest"));
    if (moments.largest() < 0
        || moments.sum() < moments.largest()
        || moments.squares() < moments.largest() * moments.largest()) {
      throw new InvalidInputException("the sums of an estimate do not fit each other");
    }
    return moments;
  }
}
