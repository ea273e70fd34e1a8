package mimosim.plots.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mimosim.detector.internal.text.Names;
import mimosim.simulation.internal.analysis.Graph;
import mimosim.simulation.internal.analysis.Graph.Dot;
import mimosim.simulation.internal.analysis.Graph.Kind;
import mimosim.simulation.internal.analysis.Graph.Line;
import mimosim.simulation.internal.analysis.Graph.Scale;
import mimosim.simulation.internal.analysis.Graph.Spacing;
import mimosim.simulation.internal.analysis.Metric.Reading;
import mimosim.simulation.internal.settings.GivenSettings;
import mimosim.simulation.internal.settings.Setting;
import mimosim.simulation.internal.settings.Settings;

/** Small graphs and looks for tests. */
final class Graphs {
  static final Scale SNR = new Scale("Eb/N0 (dB)", Spacing.LINEAR, List.of());
  static final Scale BER = new Scale("Bit error rate", Spacing.LOG, List.of());

  private Graphs() {}

  /** From settings such as {@code bars=false}. */
  static Look look(String... settings) {
    Map<Setting<?>, List<String>> flags = new HashMap<>();
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      flags
          .computeIfAbsent(
              Names.<Setting<?>>find(
                  "setting", parts[0], Settings.of(Setting.Role.FIGURE), Setting::name),
              unused -> new ArrayList<>())
          .add(parts[1]);
    }
    return Look.of(new GivenSettings(null, flags));
  }

  static Graph rates(Line... lines) {
    return new Graph("The system", SNR, BER, List.of(lines));
  }

  /** The text is its title and every label. */
  static Graph saying(String text) {
    return new Graph(
        text,
        new Scale(text, Spacing.LINEAR, List.of(new Graph.Tick(0, text))),
        new Scale(text, Spacing.LOG, List.of()),
        List.of(new Line(text, Kind.MEASURED, 0, 0, List.of(dot(0, 0.1)))));
  }

  static Line curve(int detector, int variant, Dot... dots) {
    return new Line(
        "d" + detector + "v" + variant, Kind.MEASURED, detector, variant, List.of(dots));
  }

  static Line line(Kind kind, Dot... dots) {
    return new Line(Names.normalise(kind.name()), kind, 0, 0, List.of(dots));
  }

  static Dot dot(double x, double y) {
    return dot(x, y, y, y);
  }

  static Dot dot(double x, double y, double low, double high) {
    return new Dot(x, new Reading(y, low, high, false), List.of(), "");
  }

  static Dot bound(double x, double y) {
    return new Dot(x, new Reading(y, 0, y, true), List.of(), "");
  }
}
