package mimosim.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.Detectors;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Problem;
import mimosim.detector.internal.problem.Answers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code mimosim solve}. */
@Command(
    name = "solve",
    description =
        "Solves min |y - Ax|^2 over the integers lower <= x <= upper, for each problem in a file.",
    footer = {
      "",
      "A problem is one JSON object per line; name and noise_std are optional:",
      "  {\"name\": \"p\", \"A\": [[1, 2.5]], \"y\": [4.4], \"lower\": [0, 0], \"upper\": [3, 3],"
          + " \"noise_std\": 0.1}",
      "Each answer is a line with name, x, objective, optimal, nodes, iterations and seconds."
    })
final class SolveCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      description = "The problems, as JSON Lines; - for standard input.")
  Path file = Path.of("-");

  @Option(
      names = "--detector",
      paramLabel = "SPEC",
      description = "NAME or NAME:option=value,... (default ${DEFAULT-VALUE}). See 'mimosim list'.")
  String spec = Settings.DEFAULT_DETECTOR;

  @Override
  public Integer call() throws IOException {
    Detector detector = Detectors.create(spec);
    List<ProblemFile.Entry> entries = ProblemFile.read(file);
    for (ProblemFile.Entry entry : entries) {
      try {
        detector.validate(entry.problem());
      } catch (InvalidInputException e) {
        throw e.in(entry.place());
      }
    }
    for (ProblemFile.Entry entry : entries) {
      Problem problem = entry.problem();
      long start = System.nanoTime();
      Detection detection = Answers.requireInBox(problem, detector.detect(problem));
      double seconds = (double) (System.nanoTime() - start) / 1e9;
      ObjectNode answer = JsonNodeFactory.instance.objectNode().put("name", entry.name());
      IntStream.of(detection.x()).forEach(answer.putArray("x")::add);
      answer
          .put("objective", problem.objective(detection.x()))
          .put("optimal", detection.isOptimal())
          .put("nodes", detection.nodes())
          .put("iterations", detection.iterations())
          .put("seconds", seconds);
      out().println(answer);
      if (out().checkError()) {
        break;
      }
      if (detection.isCutShort()) {
        err()
            .println(
                "mimosim: "
                    + entry.place()
                    + ": the search hit its budget, so the answer is unproven; raise max-nodes");
      }
    }
    return Main.DONE;
  }
}
