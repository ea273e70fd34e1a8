package mimosim.simulation.internal.store;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Numbers;
import mimosim.simulation.internal.model.Axis;
import mimosim.simulation.internal.model.CaseData;
import mimosim.simulation.internal.model.CurveData;
import mimosim.simulation.internal.model.DetectorData;
import mimosim.simulation.internal.model.ExperimentData;

/**
 * One case in {@code results.json}.
 *
 * @param channelHashes a hash of each of the channel model's first matrices; none in format 1
 */
record CaseJson(CaseData data, List<Integer> channelHashes, UnknownKeys unknown) {
  void write(ObjectNode node) {
    ExperimentJson.write(data.experiment(), node.putObject("experiment"), unknown);
    node.set("channel_evidence", ExperimentJson.json(channelHashes));
    ArrayNode curves = node.putArray("curves");
    data.curves().forEach(curve -> CurveJson.write(curve, curves.addObject(), unknown));
    unknown.restore(node);
  }

  static CaseJson read(Fields node, List<Axis> axes, long format) {
    UnknownKeys unknown = new UnknownKeys();
    Fields settings = node.object("experiment");
    ExperimentData experiment = ExperimentJson.read(settings, axes, unknown);
    unknown.keep(settings, "experiment");
    List<CurveData> curves =
        node.objects("curves").stream()
            .map(curve -> CurveJson.read(curve, experiment, format == 1, unknown))
            .toList();
    Set<String> labels = curves.stream().map(CurveData::label).collect(Collectors.toSet());
    if (labels.size() < curves.size()
        || labels.contains("")
        || !labels.containsAll(experiment.detectors().stream().map(DetectorData::label).toList())) {
      throw new InvalidInputException("its curves do not fit its experiment");
    }
    List<Integer> channelHashes =
        node.texts("channel_evidence").stream()
            .map(hash -> (int) Numbers.whole("channel_evidence", hash, 0, Integer.MAX_VALUE))
            .toList();
    return new CaseJson(new CaseData(experiment, curves), channelHashes, unknown);
  }

  /** This case in a study with other axes. */
  CaseJson with(List<Axis> axes) {
    return new CaseJson(
        new CaseData(data.experiment().with(axes), data.curves()), channelHashes, unknown);
  }
}
