package mimosim.formats.internal.problem;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Problem;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.problem.Prior;
import mimosim.detector.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Writes a problem as a line for {@code solve}, and recovers the complex form from such a line. */
final class ProblemJson {
  /** The key for what the real form does not hold. */
  static final String EXTRA = "mimosim";

  private ProblemJson() {}

  /** The line, with its newline. */
  static String format(String name, Problem problem, @Nullable Prior prior) {
    ObjectNode node = JsonNodeFactory.instance.objectNode().put("name", name);
    if (problem instanceof MimoProblem mimo && !mimo.constellation().isBox()) {
      putComplex(mimo, node);
    } else {
      putReal(problem, node);
    }
    if (prior != null) {
      DoubleStream.of(prior.llrs)
          .forEach(node.put("labelling", prior.labels.name).putArray("prior")::add);
    }
    return node + "\n";
  }

  private static void putComplex(MimoProblem system, ObjectNode node) {
    ArrayNode hRe = node.putArray("H_re");
    ArrayNode hIm = node.putArray("H_im");
    for (int r = 0; r < system.rx(); r++) {
      ArrayNode re = hRe.addArray();
      ArrayNode im = hIm.addArray();
      for (int t = 0; t < system.tx(); t++) {
        re.add(system.hRe(r, t));
        im.add(system.hIm(r, t));
      }
    }
    IntStream.range(0, system.rx()).mapToDouble(system::yRe).forEach(node.putArray("y_re")::add);
    IntStream.range(0, system.rx()).mapToDouble(system::yIm).forEach(node.putArray("y_im")::add);
    node.put("modulation", system.constellation().toString())
        .put("noise_var", system.noiseVariance());
  }

  private static void putReal(Problem problem, ObjectNode node) {
    ArrayNode rows = node.putArray("A");
    Stream.of(problem.a()).forEach(row -> DoubleStream.of(row).forEach(rows.addArray()::add));
    DoubleStream.of(problem.y()).forEach(node.putArray("y")::add);
    IntStream.range(0, problem.columns()).map(problem::lower).forEach(node.putArray("lower")::add);
    IntStream.range(0, problem.columns()).map(problem::upper).forEach(node.putArray("upper")::add);
    problem.noiseStd().ifPresent(std -> node.put("noise_std", std));
    if (problem instanceof MimoProblem mimo) {
      ObjectNode extra =
          node.putObject(EXTRA)
              .put("axes", mimo.constellation().axes())
              .put("noise_var", mimo.noiseVariance())
              .put("seed", mimo.seed());
      DoubleStream.of(mimo.received()).forEach(extra.putArray("received")::add);
    }
  }

  /**
   * Returns the complex system that a line came from, unless its real form has been edited since.
   */
  static Problem withComplexForm(ProblemParts extra, Problem real) {
    try {
      return Stream.of("axes", "received", "noise_var").allMatch(extra::has)
          ? restore(extra, real)
          : real;
    } catch (InvalidInputException edited) {
      return real;
    }
  }

  private static Problem restore(ProblemParts extra, Problem real) {
    int axes = (int) Numbers.whole("axes", extra.text("axes"), 1, 2);
    Values stored = extra.numbers("received").asVector();
    int m = real.rows();
    if (m % 2 != 0
        || real.columns() % axes != 0
        || stored.rows() != m
        || IntStream.range(0, real.columns())
            .anyMatch(j -> real.upper(j) < 1 || real.upper(j) > 31)) {
      return real;
    }
    double[] h = new double[m * real.columns() / axes];
    Arrays.setAll(h, i -> real.a(i % m, i / m) / 2);
    double[] received = new double[m];
    Arrays.setAll(received, i -> stored.re().at(i, 0));
    Problem mimo =
        new MimoProblem(
            h,
            received,
            Constellation.rectangle(
                real.upper(0) + 1, axes == 1 ? 1 : real.upper(real.columns() - 1) + 1),
            extra.numbers("noise_var").asNumber(),
            extra.has("seed")
                ? Numbers.whole("seed", extra.text("seed"), Long.MIN_VALUE, Long.MAX_VALUE)
                : 0);
    boolean same =
        Arrays.deepEquals(mimo.a(), real.a())
            && Arrays.equals(mimo.y(), real.y())
            && mimo.noiseStd().equals(real.noiseStd())
            && IntStream.range(0, real.columns())
                .allMatch(j -> real.lower(j) == 0 && real.upper(j) == mimo.upper(j));
    return same ? mimo : real;
  }
}
