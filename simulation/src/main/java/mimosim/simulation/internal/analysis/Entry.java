package mimosim.simulation.internal.analysis;

import java.util.Collection;
import java.util.List;
import mimosim.simulation.internal.model.Axis;
import mimosim.simulation.internal.model.CurveData;
import mimosim.simulation.internal.model.ExperimentData;

/**
 * One curve of one case in one folder.
 *
 * @param samples by rising SNR
 */
record Entry(String folder, ExperimentData experiment, CurveData curve, List<Sample> samples) {
  /** Its value on an axis; empty where that does not apply. */
  String value(Axis axis) {
    return axis.value(experiment, curve.detector());
  }

  /** Its detector without the options that some axes vary. */
  String detector(Collection<Axis> without) {
    return curve.detector().without(Axis.parameters(without));
  }
}
