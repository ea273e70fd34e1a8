package mimosim.cli.internal.command;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mimosim.detector.Detection;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.problem.Prior;
import mimosim.detector.internal.problem.SoftOutput;
import mimosim.formats.internal.problem.ProblemFile;
import mimosim.plugins.internal.DetectorPool;
import mimosim.plugins.internal.PluginFault;
import mimosim.plugins.internal.Registry;
import mimosim.plugins.internal.Reply;
import mimosim.simulation.internal.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code mimosim solve}. */
@Command(
    name = "solve",
    modelTransformer = SettingFlags.OfSolving.class,
    description =
        "Solves min |y - Ax|^2 over the integers lower <= x <= upper, for each problem in a file.",
    footer = {
      "",
      "A problem is one JSON object per line; name and noise_std are optional:",
      "  {\"name\": \"p\", \"A\": [[1, 2.5]], \"y\": [4.4], \"lower\": [0, 0], \"upper\": [3, 3],"
          + " \"noise_std\": 0.1}",
      "A bound may be one number for all. A complex problem, with symbols on the grid of odd"
          + " integers:",
      "  {\"H_re\": [[1, 0.4]], \"H_im\": [[0, 0.3]], \"y_re\": [2.3], \"y_im\": [-1],"
          + " \"modulation\": \"16qam\"}",
      "Each answer is a line with name, x, objective, optimal, nodes, iterations and seconds, and"
          + " for",
      "a complex problem the symbols s_re and s_im. A plug-in may add counters."
    })
final class SolveCommand extends ProblemCommand {
  @Option(
      names = "--detector",
      paramLabel = "SPEC",
      description = "NAME or NAME:option=value,... (default ${DEFAULT-VALUE}). See 'mimosim list'.")
  String spec = Settings.DETECTOR.defaultValue().orElseThrow();

  @Option(
      names = "--soft",
      description =
          "Also give llr, the extrinsic ln P(0)/P(1) of each bit of a complex problem, which needs"
              + " noise_var and may have labelling and prior.")
  boolean soft;

  /** A problem's line of output, and what else is to be said of it. */
  private record Answer(String place, String line, boolean lacksNoise, boolean unproven) {}

  /** A plug-in's fault, with the place of the problem that it had. */
  private static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    Failure(String place, PluginFault fault) {
      super(place + ": " + fault.getMessage(), fault);
    }
  }

  private boolean toldOfNoise;

  @Override
  public Integer call() throws IOException {
    int threads =
        SettingFlags.given(spec(), null)
            .find(Settings.THREADS)
            .orElse(Runtime.getRuntime().availableProcessors());
    Registry registry = registry();
    String unprovenReason =
        registry.hasBudget(spec)
            ? "the search hit its budget, so the answer is unproven; raise max-nodes"
            : "the detector left its answer unproven";
    DetectorPool pool = new DetectorPool(registry, spec, threads);
    try (pool;
        ProblemFile problems = problems(soft)) {
      BatchDetector detector = pool.detector();
      if (soft && detector.soft().isEmpty()) {
        throw new InvalidInputException(
            spec
                + " gives hard decisions only; leave out --soft, or take one of "
                + SoftOutput.BUILT_IN);
      }
      problems.forEach(entry -> at(entry, () -> validate(entry, detector)));
      pool.forEachWhile(
          problems,
          (entry, own) -> at(entry, () -> answer(entry, own)),
          answer -> print(answer, unprovenReason));
      return ExitStatus.DONE;
    } catch (Failure e) {
      err().println("mimosim: " + spec + " failed on " + e.getMessage());
      return ExitStatus.FAILED;
    } catch (PluginFault e) {
      err().println("mimosim: " + spec + " failed: " + e.getMessage());
      return ExitStatus.FAILED;
    }
  }

  private static <T> T at(ProblemFile.Entry entry, Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException e) {
      throw e.in(entry.place());
    } catch (PluginFault e) {
      throw new Failure(entry.place(), e);
    }
  }

  private ProblemFile.Entry validate(ProblemFile.Entry entry, BatchDetector detector) {
    detector.admit(spec, entry.problem());
    if (entry.prior() != null) {
      detector.soft().orElseThrow().validate((MimoProblem) entry.problem());
    }
    return entry;
  }

  private static Answer answer(ProblemFile.Entry entry, BatchDetector detector) {
    Prior prior = entry.prior();
    // The work is that of the LLRs, if they are wanted. The decision is the same with or without
    // them.
    Reply reply =
        prior == null
            ? Reply.of(detector, entry.problem())
            : Reply.of(detector.soft().orElseThrow(), (MimoProblem) entry.problem(), prior);
    Detection work = reply.detection();
    Detection detection = prior == null ? work : Reply.of(detector, entry.problem()).detection();
    ObjectNode answer = JsonNodeFactory.instance.objectNode().put("name", entry.name());
    IntStream.of(detection.x()).forEach(answer.putArray("x")::add);
    answer
        .put("objective", entry.problem().objective(detection.x()))
        .put("optimal", detection.isOptimal() && !work.isCutShort())
        .put("nodes", work.nodes())
        .put("iterations", work.iterations())
        .put("seconds", (double) reply.nanos() / 1e9);
    if (prior != null) {
      DoubleStream.of(reply.llrs()).forEach(answer.putArray("llr")::add);
    }
    if (!work.counters().isEmpty()) {
      work.counters().forEach(answer.putObject("counters")::put);
    }
    boolean lacksNoise = false;
    if (entry.symbolic() && entry.problem() instanceof MimoProblem system) {
      addSymbols(answer, system, detection);
      lacksNoise = system.noiseVariance() == 0 && !detection.isOptimal();
    }
    boolean unproven = detection.isCutShort() || work.isCutShort();
    return new Answer(entry.place(), answer.toString(), lacksNoise, unproven);
  }

  /** Returns false once no one reads the output. */
  private boolean print(Answer answer, String unprovenReason) {
    if (answer.lacksNoise && !toldOfNoise) {
      toldOfNoise = true;
      notice(
          answer.place
              + ": noise_var is missing or 0, so the detector is told that there is no noise");
    }
    out().println(answer.line);
    if (answer.unproven) {
      notice(answer.place + ": " + unprovenReason);
    }
    return !out().checkError();
  }

  private static void addSymbols(ObjectNode answer, MimoProblem system, Detection detection) {
    ArrayNode re = answer.putArray("s_re");
    ArrayNode im = answer.putArray("s_im");
    Constellation constellation = system.constellation();
    for (int j = 0; j < system.tx(); j++) {
      int point = constellation.point(detection.x(), j);
      add(re, constellation.re(point));
      add(im, constellation.im(point));
    }
  }

  private static void add(ArrayNode parts, double part) {
    if (part == (int) part) {
      parts.add((int) part);
    } else {
      parts.add(part);
    }
  }
}
