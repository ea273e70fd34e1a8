package mimosim.plugins.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mimosim.detector.Detection;
import mimosim.detector.internal.limits.CounterRules;
import mimosim.detector.internal.text.Names;

/** What one call of a script's function returned, laid out as {@code mimosim_answers.py} says. */
final class WorkerAnswer {
  private static final int HEAD_BYTES = 5 * Double.BYTES + 2 * Integer.BYTES;

  private final ByteBuffer body;
  private final double seconds;
  private final boolean optimal;
  private final boolean unproven;
  private final double nodes;
  private final double iterations;
  private final int vectors;
  private final String[] keys;

  /** Where the values of the keys start. */
  private final int columns;

  WorkerAnswer(ByteBuffer body) {
    this.body = body;
    seconds = body.getDouble();
    optimal = body.getDouble() != 0;
    unproven = body.getDouble() != 0;
    nodes = body.getDouble();
    iterations = body.getDouble();
    vectors = body.getInt();
    int textBytes = body.getInt();
    int text = body.limit() - textBytes;
    keys =
        textBytes == 0
            ? new String[0]
            : new String(
                    body.array(), body.arrayOffset() + text, textBytes - 1, StandardCharsets.UTF_8)
                .split("\n", -1);
    columns = text - Double.BYTES * keys.length * vectors;
  }

  /** The number of vectors that the call decided. */
  int vectors() {
    return vectors;
  }

  /** One of the real numbers of the decisions. */
  double entry(int index) {
    return body.getDouble(HEAD_BYTES + Double.BYTES * index);
  }

  /** Joins a vector's checked decision with what was reported of it. */
  Reply reply(int vector, int[] x) {
    Detection detection =
        unproven ? Detection.cutShort(x) : optimal ? Detection.optimal(x) : Detection.of(x);
    if (nodes != 0 || iterations != 0) {
      detection =
          detection.withNodes(Math.round(nodes / vectors)).withIterations(Math.round(iterations));
    }
    List<String> ignored = keys.length == 0 ? List.of() : new ArrayList<>();
    for (int k = 0; k < keys.length; k++) {
      double value = body.getDouble(columns + Double.BYTES * (k * vectors + vector));
      switch (keys[k]) {
        case "nodes" -> detection = detection.withNodes(Math.round(value));
        case "iterations" -> detection = detection.withIterations(Math.round(value));
        default -> {
          Optional<String> obstacle =
              CounterRules.obstacle(keys[k], value, detection.counters().keySet());
          if (obstacle.isPresent()) {
            ignored.add(
                "key "
                    + Names.quote(keys[k])
                    + " is ignored, as it is no counter: "
                    + obstacle.get());
          } else {
            detection = detection.withCounter(keys[k], value);
          }
        }
      }
    }
    return new Reply(detection, Math.max(0, Math.round(1e9 * seconds / vectors)), ignored);
  }
}
