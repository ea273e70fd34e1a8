package mimosim.simulation.internal.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import mimosim.detector.InvalidInputException;
import mimosim.formats.internal.io.TextFiles;
import mimosim.simulation.Stop;
import mimosim.simulation.internal.model.Axis;
import mimosim.simulation.internal.model.Parameter;
import mimosim.simulation.internal.model.ResultsData;
import mimosim.simulation.internal.settings.Settings;

/**
 * The content of {@code results.json}. Its keys are spelt out in the code that writes them, not
 * derived from Java names, because every later version must read what this one wrote.
 *
 * <p>The format can grow without a new number: a missing key means its default, and an unknown one
 * is kept. {@code needs} lists the settings that a reader must know to make sense of the counts. A
 * study lists its {@code cases}; the only case of a plain sweep stands at the top.
 */
public final class ResultsJson {
  public static final String FILE = "results.json";

  private static final int FORMAT = 2;
  private static final ObjectMapper JSON = new ObjectMapper();

  final ResultsData results;
  final List<CaseJson> cases;

  /** Those at the top. */
  final UnknownKeys unknown;

  ResultsJson(List<CaseJson> cases, int asked, boolean finished, UnknownKeys unknown) {
    results = new ResultsData(cases.stream().map(CaseJson::data).toList(), asked, finished);
    this.cases = cases;
    this.unknown = unknown;
  }

  /** Reads the results in a folder, or in a file like its {@code results.json}. */
  public static ResultsData load(Path path) {
    return read(Files.isDirectory(path) ? path.resolve(FILE) : path).results;
  }

  String format() {
    ObjectNode root =
        JSON.createObjectNode()
            .put("format", FORMAT)
            .put("version", Version.current())
            .put("finished", results.finished());
    root.set(
        "needs",
        ExperimentJson.json(
            results.cases().stream()
                .flatMap(one -> ExperimentJson.needs(one.experiment()).stream())
                .distinct()
                .toList()));
    if (results.axes().isEmpty()) {
      cases.get(0).write(root);
    } else {
      ArrayNode axes = root.putArray("vary");
      results
          .axes()
          .forEach(
              axis ->
                  axes.addObject()
                      .put("name", axis.name())
                      .set("sets", ExperimentJson.json(axis.parameters())));
      ArrayNode list = root.put("cases_of_last_sweep", results.asked()).putArray("cases");
      cases.forEach(one -> one.write(list.addObject()));
    }
    unknown.restore(root);
    return root.toPrettyString().replace("\r\n", "\n") + "\n";
  }

  static ResultsJson read(Path file) {
    String text = TextFiles.read(file);
    String novelty;
    try {
      Fields root = new Fields(JSON.readTree(text));
      long format = root.whole("format", 1, Long.MAX_VALUE);
      novelty =
          format > FORMAT
              ? "format " + format
              : root.texts("needs").stream()
                  .filter(setting -> !ExperimentJson.knows(setting))
                  .map(setting -> "the setting " + setting)
                  .findFirst()
                  .orElse("");
      if (novelty.isEmpty()) {
        return read(root, format);
      }
    } catch (JsonProcessingException e) {
      throw damaged(file, "it is not whole JSON");
    } catch (InvalidInputException e) {
      throw damaged(file, e.getMessage());
    }
    throw new InvalidInputException(
        file + " has " + novelty + ", from a later MimoSim than this one; upgrade to read it");
  }

  private static ResultsJson read(Fields root, long format) {
    List<Axis> axes =
        root.texts("needs").contains(Settings.VARY.name())
            ? root.objects("vary").stream()
                .map(
                    axis ->
                        new Axis(
                            axis.text("name"),
                            axis.texts("sets").stream().map(Parameter::parse).toList()))
                .toList()
            : List.of();
    List<CaseJson> cases = new ArrayList<>();
    Set<String> places = new HashSet<>();
    for (Fields node : axes.isEmpty() ? List.of(root) : root.objects("cases")) {
      CaseJson one = CaseJson.read(node, axes, format);
      if (!places.add(one.data().experiment().place())) {
        throw new InvalidInputException("it has a case twice");
      }
      if (!axes.isEmpty()) {
        one.unknown().keep(node);
      }
      cases.add(one);
    }
    int asked = axes.isEmpty() ? 1 : (int) root.whole("cases_of_last_sweep", 1, cases.size());
    boolean finished = root.has("finished") ? root.isTrue("finished") : looksFinished(cases);
    root.textOrNull("version");
    UnknownKeys unknown = new UnknownKeys();
    unknown.keep(root);
    return new ResultsJson(cases, asked, finished, unknown);
  }

  private static boolean looksFinished(List<CaseJson> cases) {
    return cases.stream()
        .flatMap(one -> one.data().curves().stream())
        .flatMap(curve -> curve.points().stream())
        .noneMatch(point -> point.stop() == Stop.UNFINISHED);
  }

  private static InvalidInputException damaged(Path file, String cause) {
    return new InvalidInputException(
        file
            + " is damaged or not from MimoSim ("
            + cause
            + "); restore it, or run the sweep again");
  }
}
