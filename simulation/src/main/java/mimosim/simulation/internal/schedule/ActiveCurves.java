package mimosim.simulation.internal.schedule;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import mimosim.simulation.internal.worker.SliceRunner;

/**
 * The curves that take turns now. A large study lets the others wait, since every thread keeps a
 * detector for each curve that it serves, and a plug-in's may be a process of a gigabyte.
 */
final class ActiveCurves {

  private final List<CurveState> active = new ArrayList<>();
  private final List<CurveState> waiting;

  ActiveCurves(List<CurveState> curves) {
    waiting = new ArrayList<>(curves);
    admit();
  }

  /** Lets in waiting curves for those that are done. */
  void refresh() {
    if (active.removeIf(CurveState::isDone)) {
      admit();
    }
  }

  private void admit() {
    long plugins = active.stream().filter(curve -> curve.detector.isPlugin()).count();
    for (Iterator<CurveState> next = waiting.iterator();
        next.hasNext() && active.size() < SliceRunner.MOST_CURVES; ) {
      CurveState curve = next.next();
      boolean plugin = curve.detector.isPlugin();
      if (curve.isDone()) {
        next.remove();
      } else if (!plugin || plugins < SliceRunner.MOST_PLUGINS) {
        next.remove();
        active.add(curve);
        plugins += plugin ? 1 : 0;
      }
    }
  }

  /** None of them is done, and there are none only if none waits either. */
  List<CurveState> active() {
    return active;
  }

  List<CurveState> waiting() {
    return waiting;
  }
}
