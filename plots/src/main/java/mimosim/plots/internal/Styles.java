package mimosim.plots.internal;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;

/** Colours, markers and dashes that keep curves apart in print and for colour-blind readers. */
final class Styles {
  /** The palette of Okabe and Ito, less its yellow, which is too faint on white. */
  private static final int[] COLOURS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0x000000, 0xE69F00, 0x56B4E9
  };

  private static final float[][] DASHES = {{7, 3}, {2, 2.5f}, {8, 2.5f, 2, 2.5f}, {4, 4}, {12, 3}};
  private static final float LINE_WIDTH = 1.4f;
  private static final float SHARED_DASH = 7;

  private Styles() {}

  static Color colour(int curve) {
    return new Color(COLOURS[curve % COLOURS.length]);
  }

  /** An outline about the origin. There are eight, so that 56 curves differ in colour or marker. */
  static Shape marker(int curve, double radius) {
    return switch (curve % 8) {
      case 0 -> new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
      case 1 -> polygon(4, 1.25 * radius, 1, 45);
      case 2 -> polygon(3, 1.3 * radius, 1, 0);
      case 3 -> polygon(4, 1.25 * radius, 1, 0);
      case 4 -> polygon(3, 1.3 * radius, 1, 180);
      case 5 -> polygon(10, 1.45 * radius, 0.5, 0);
      case 6 -> polygon(3, 1.3 * radius, 1, 90);
      default -> polygon(3, 1.3 * radius, 1, 270);
    };
  }

  /** The line of a curve. Curves that coincide take turns along the line, so that each shows. */
  static Stroke line(List<Trace> traces, int curve) {
    Trace trace = traces.get(curve);
    long twins = traces.stream().filter(trace::coincides).count();
    long turn = traces.subList(0, curve).stream().filter(trace::coincides).count();
    if (turn > 0) {
      float[] dash = {SHARED_DASH, SHARED_DASH * (float) (twins - 1)};
      return dashed(dash, SHARED_DASH * (float) (twins - turn));
    }
    return curve == 0 || twins > 1
        ? new BasicStroke(LINE_WIDTH)
        : dashed(DASHES[(curve - 1) % DASHES.length], 0);
  }

  /** The line in the legend, which is too short to show a curve's turn among many. */
  static Stroke sample(List<Trace> traces, int curve) {
    boolean takesTurns = traces.subList(0, curve).stream().anyMatch(traces.get(curve)::coincides);
    return takesTurns ? dashed(new float[] {SHARED_DASH, 2}, 0) : line(traces, curve);
  }

  private static Stroke dashed(float[] dash, float phase) {
    return new BasicStroke(
        LINE_WIDTH, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dash, phase);
  }

  /** Every second corner lies at {@code inner} times the radius, which makes a star. */
  private static Shape polygon(int corners, double radius, double inner, double degrees) {
    Path2D path = new Path2D.Double();
    for (int i = 0; i < corners; i++) {
      double angle = Math.toRadians(degrees + 360.0 * i / corners);
      double reach = i % 2 == 0 ? radius : inner * radius;
      if (i == 0) {
        path.moveTo(reach * Math.sin(angle), -reach * Math.cos(angle));
      } else {
        path.lineTo(reach * Math.sin(angle), -reach * Math.cos(angle));
      }
    }
    path.closePath();
    return path;
  }
}
