package mimosim.plugins.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import mimosim.detector.Detector;
import mimosim.detector.DetectorProvider;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Option;
import mimosim.detector.Options;
import mimosim.detector.internal.spec.AbstractProvider;
import mimosim.detector.internal.spec.OpenProvider;
import mimosim.detector.internal.text.Names;

/** A Python or MATLAB-language file as a detector, with the options that its worker describes. */
final class ScriptProvider extends AbstractProvider
    implements DetectorProvider, OpenProvider<DetectorProvider> {
  /** A file, how to run it, and what the worker says of it. */
  record Script(
      Path file,
      Interpreter interpreter,
      Duration timeout,
      JsonNode description,
      Map<String, Signature> functions) {
    boolean defines(String function) {
      return functions.containsKey(function);
    }
  }

  private static final String UNSET = "";

  private final Script script;

  private ScriptProvider(String name, Script script, List<Option<?>> options) {
    super(
        name,
        script.description().path("summary").asText().isEmpty()
            ? script.interpreter().name() + " plug-in"
            : script.description().path("summary").asText(),
        options);
    this.script = script;
  }

  /** Imports the file once, to learn what it defines. */
  static ScriptProvider load(String name, Path file, Interpreter interpreter, Duration timeout) {
    JsonNode description;
    try (Worker worker = new Worker(interpreter)) {
      description = worker.load(request(file), timeout);
    }
    if (description.path("functions").isEmpty()) {
      throw new InvalidInputException(
          "it defines no detector; define detect(y, H, constellation, noise_var), detect_soft with"
              + " a fifth argument prior, or solve(A, y, lower, upper, noise_std)");
    }
    List<Option<?>> options = new ArrayList<>();
    description
        .path("options")
        .properties()
        .forEach(entry -> options.add(option(entry.getKey(), entry.getValue())));
    Map<String, Signature> functions = new TreeMap<>();
    for (Map.Entry<String, JsonNode> function : description.path("functions").properties()) {
      List<String> names = function.getValue().valueStream().map(JsonNode::asText).toList();
      functions.put(function.getKey(), Signature.of(function.getKey(), names));
    }
    return new ScriptProvider(
        name, new Script(file, interpreter, timeout, description, functions), options);
  }

  /** Tells of what may not mean to the interpreter, or to MimoSim, what it does to its author. */
  List<String> notices() {
    Set<String> notices = new LinkedHashSet<>();
    script
        .functions()
        .forEach(
            (function, signature) -> {
              boolean isReal = function.equals("solve");
              if (!signature.noise().isEmpty()) {
                notices.add(
                    name()
                        + " gets "
                        + (isReal
                            ? "the variance of one real entry of the noise"
                            : "the square root of N0")
                        + " for its parameter "
                        + signature.noise()
                        + ", as that name asks");
              }
              if (!isReal) {
                notices.addAll(script.interpreter().warnings(script.file(), signature.ofSignal()));
              }
            });
    return List.copyOf(notices);
  }

  /** The file, and the modules and data that it takes from its folder. */
  List<Path> files() {
    return script.interpreter().files(script.file(), script.description());
  }

  private static ObjectNode request(Path file) {
    ObjectNode request = Worker.JSON.createObjectNode().put("file", file.toString());
    request.putObject("typed");
    request.putObject("untyped");
    return request;
  }

  private static Option<?> option(String name, JsonNode value) {
    if (value.isBoolean()) {
      return Option.flag(name, value.booleanValue(), "");
    }
    // A default of 1 does not rule out 0.5, so whole numbers are read as reals too.
    if (value.isNumber()
        && Math.abs(value.doubleValue()) < (value.isIntegralNumber() ? 1e15 : Double.MAX_VALUE)) {
      return Option.real(name, value.doubleValue(), -Double.MAX_VALUE, Double.MAX_VALUE, "");
    }
    boolean plain = value.isTextual() && value.asText().matches("[^,\\s]*");
    return Option.text(name, plain ? value.asText() : UNSET, "");
  }

  @Override
  public DetectorProvider accepting(List<String> names) {
    List<Option<?>> options = new ArrayList<>(options());
    if (script.description().path("open").asBoolean()) {
      names.stream()
          .map(name -> name.strip().replace('-', '_'))
          .distinct()
          .sorted()
          .filter(name -> options().stream().noneMatch(option -> Names.same(option.name(), name)))
          .forEach(name -> options.add(Option.text(name, UNSET, "")));
    }
    return new ScriptProvider(name(), script, options);
  }

  @Override
  public Detector create(Options values) {
    ObjectNode request = request(script.file());
    ObjectNode typed = request.withObjectProperty("typed");
    for (Option<?> option : options()) {
      String key = option.name();
      Object value = values.get(option);
      JsonNode declared = script.description().path("options").path(key);
      if (value instanceof Boolean flag) {
        typed.put(key, flag);
      } else if (value instanceof Double real
          && declared.isIntegralNumber()
          && real.longValue() == real) {
        typed.put(key, real.longValue());
      } else if (value instanceof Double real) {
        typed.put(key, real);
      } else if (!value.equals(UNSET)) {
        (declared.isTextual() ? typed : request.withObjectProperty("untyped"))
            .put(key, value.toString());
      } else if (script
          .description()
          .path("required")
          .valueStream()
          .anyMatch(name -> name.asText().equals(key))) {
        throw new InvalidInputException(
            "detector "
                + name()
                + " has no default for "
                + key
                + "; write "
                + name()
                + ":"
                + key
                + "=VALUE");
      }
    }
    return new ScriptDetector(name(), script, request);
  }
}
