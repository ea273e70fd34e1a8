package mimosim.simulation.internal.store;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.simulation.Stop;
import mimosim.simulation.internal.model.CurveData;
import mimosim.simulation.internal.model.DetectorData;
import mimosim.simulation.internal.model.ErrorSample;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.model.Information;
import mimosim.simulation.internal.model.PointData;
import mimosim.simulation.internal.model.Tally;
import mimosim.simulation.internal.settings.Settings;

/** One of the {@code curves} of {@code results.json}. */
final class CurveJson {
  /** A point's unknown keys may be counts, and a later version must know how far they go. */
  private static final String AS_OF = "other_keys_as_of_vectors";

  private static final Pattern WRONG_FRAME = Pattern.compile("(\\d{1,15}):([0-9a-f]{1,4})");

  private CurveJson() {}

  static void write(CurveData curve, ObjectNode node, UnknownKeys unknown) {
    ExperimentJson.write(curve.detector(), node.put("detector", curve.label()));
    ArrayNode points = node.putArray("points");
    for (PointData point : curve.points()) {
      ObjectNode entry = points.addObject();
      write(point, entry);
      unknown.restore(entry, "curve", curve.label(), point.snrDb());
    }
    List<Failure> failures = curve.failures();
    for (int i = 0; i < failures.size(); i++) {
      write(
          failures.get(i),
          i == 0
              ? node.putObject("failure")
              : node.withArrayProperty("other_failures").addObject());
    }
    unknown.restore(node, "curve", curve.label());
  }

  private static void write(PointData point, ObjectNode node) {
    Tally tally = point.tally();
    node.put("snr_db", point.snrDb())
        .put("vectors", tally.vectors())
        .put("bit_errors", tally.bitErrors())
        .put("squared_bit_errors", tally.squaredBitErrors())
        .put("symbol_errors", tally.symbolErrors())
        .put("vector_errors", tally.vectorErrors())
        .put("unproven", tally.unproven())
        .put("nodes", tally.nodes())
        .put("nanoseconds", tally.nanos())
        .put("stop", point.stop().toString());
    if (tally.frames() != tally.vectors() || tally.frameErrors() != tally.vectorErrors()) {
      node.put("frame_errors", tally.frameErrors());
    }
    InformationJson.write(tally.information(), node);
    CostJson.write(point, node);
    EstimateJson.write(point, node);
    if (point.provisional()) {
      node.put("provisional", true);
    }
    node.put("evidence_covers", point.errorSample().covered())
        .put(
            "evidence",
            point.errorSample().wrong().stream()
                .map(frame -> frame.number() + ":" + Integer.toHexString(frame.mark()))
                .collect(Collectors.joining(" ")));
    ErrorMapJson.write(point.errors(), node);
  }

  private static void write(Failure failure, ObjectNode node) {
    node.put("snr_db", failure.snrDb())
        .put("vector", failure.vector())
        .put("suspects", failure.suspects())
        .put("message", failure.message());
    EstimateJson.write(failure.estimator(), node);
    if (failure.isOfChannel()) {
      node.put("channel", failure.channel());
    }
  }

  /**
   * Reads a curve.
   *
   * @param ranAhead whether it is of format 1, which does not say which points are provisional
   */
  static CurveData read(
      Fields node, ExperimentData experiment, boolean ranAhead, UnknownKeys unknown) {
    String label = node.text("detector");
    DetectorData own = ExperimentJson.readDetector(label, node);
    // Format 1 has the detector in the experiment only.
    DetectorData detector =
        experiment.detectors().stream()
            .filter(listed -> own.spec() == null && listed.label().equals(label))
            .findFirst()
            .orElse(own);
    List<PointData> points = new ArrayList<>();
    boolean inDoubt = false;
    for (Fields entry : node.objects("points")) {
      PointData point = readPoint(entry, experiment, inDoubt);
      if (!points.isEmpty() && point.snrDb() <= points.get(points.size() - 1).snrDb()) {
        throw new InvalidInputException("the points of " + label + " do not rise in SNR");
      }
      points.add(point);
      inDoubt |= ranAhead && experiment.get(Settings.MIN_BER) > 0 && !point.isComplete();
      ObjectNode rest = entry.rest();
      if (!rest.isEmpty() && !rest.has(AS_OF)) {
        rest.put(AS_OF, point.tally().vectors());
      }
      unknown.keep(rest, "curve", label, point.snrDb());
    }
    List<Failure> failures =
        Stream.concat(
                node.has("failure") ? Stream.of(node.object("failure")) : Stream.empty(),
                node.objectsOrNone("other_failures").stream())
            .map(CurveJson::readFailure)
            .toList();
    unknown.keep(node, "curve", label);
    return new CurveData(detector, points, failures);
  }

  /** A run carries on from a point, so it must hold counts that the experiment can give. */
  private static PointData readPoint(Fields node, ExperimentData experiment, boolean inDoubt) {
    int perFrame = experiment.framing().vectors();
    long vectors = node.whole("vectors", perFrame, Settings.MAX_COUNT + perFrame);
    if (vectors % perFrame != 0) {
      throw new InvalidInputException("'vectors' is no whole number of frames");
    }
    long frames = vectors / perFrame;
    long wrong =
        node.whole(
            experiment.hasFrames() && node.has("frame_errors") ? "frame_errors" : "vector_errors",
            0,
            frames);
    long raw = experiment.isCoded() ? 0 : wrong;
    long wrongVectors = node.whole("vector_errors", raw, raw * perFrame);
    long bitErrors = node.whole("bit_errors", wrong, wrong * experiment.bitsPerFrame());
    long mostSquares = (long) Math.ceil((double) bitErrors * experiment.bitsPerFrame());
    Tally tally =
        new Tally(
            frames,
            wrong,
            vectors,
            bitErrors,
            node.whole("squared_bit_errors", bitErrors, mostSquares),
            node.whole("symbol_errors", wrongVectors, wrongVectors * experiment.tx()),
            wrongVectors,
            node.atLeast("unproven", 0, vectors * experiment.get(Settings.PASSES)),
            node.atLeast("nodes", 0, Long.MAX_VALUE),
            node.atLeast("nanoseconds", 0, Long.MAX_VALUE),
            CostJson.readCounters(node, vectors),
            experiment.get(Settings.GMI) ? InformationJson.read(node) : Information.NONE);
    return new PointData(
        node.real("snr_db") + 0.0,
        tally,
        readErrorSample(node, frames),
        ErrorMapJson.read(node, tally),
        CostJson.readWarm(node),
        EstimateJson.read(node),
        EstimateJson.readEstimator(node),
        node.choice("stop", Stop.values()),
        node.isTrue("provisional") || inDoubt);
  }

  private static ErrorSample readErrorSample(Fields node, long frames) {
    long covered = node.atLeast("evidence_covers", 0, frames);
    if (!node.has("evidence") || covered == 0) {
      return ErrorSample.NONE;
    }
    List<ErrorSample.WrongFrame> wrong = new ArrayList<>();
    long last = -1;
    for (String word : node.text("evidence").split(" ", -1)) {
      Matcher parts = WRONG_FRAME.matcher(word);
      long number = parts.matches() ? Long.parseLong(parts.group(1)) : -1;
      if (number > last && number < frames && wrong.size() < ErrorSample.MOST_WRONG) {
        wrong.add(new ErrorSample.WrongFrame(number, Integer.parseInt(parts.group(2), 16)));
        last = number;
      } else if (!word.isEmpty()) {
        throw new InvalidInputException("'evidence' does not fit its point");
      }
    }
    return new ErrorSample(covered, wrong);
  }

  private static Failure readFailure(Fields node) {
    return new Failure(
        node.real("snr_db"),
        node.whole("vector", 0, Long.MAX_VALUE),
        (int) node.atLeast("suspects", 1, Integer.MAX_VALUE),
        node.textOrNull("channel"),
        node.text("message"),
        EstimateJson.readEstimator(node),
        "");
  }
}
