package mimosim.cli.internal.bridge;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import mimosim.cli.internal.command.MimosimCommand;
import mimosim.cli.internal.command.Shutdown;
import mimosim.detector.internal.spec.Catalog;
import mimosim.simulation.internal.model.ResultsData;
import mimosim.simulation.internal.schedule.Workers;
import mimosim.simulation.internal.settings.GivenSettings;
import mimosim.simulation.internal.settings.Setting;
import mimosim.simulation.internal.settings.Settings;
import mimosim.simulation.internal.store.ResultsCsv;
import mimosim.simulation.internal.store.ResultsJson;

/**
 * The Python package's way into the engine. It answers requests until Python closes the pipe or
 * ends. Both sides are of one version, so their messages are no API.
 */
public final class Bridge {
  private static final long WATCH_MILLIS = 200;

  private final Pipe pipe = new Pipe();
  private final ArrayDetection detection = new ArrayDetection();

  private volatile boolean runsCommand;

  private Bridge() {}

  /** Takes no arguments. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    // What a plug-in prints must not get among the messages.
    System.setOut(System.err);
    Optional<ProcessHandle> parent = ProcessHandle.current().parent();
    Bridge bridge = new Bridge();
    bridge.exitAfter(
        () -> {
          // A child that Python has forked may keep the pipe open.
          while (ProcessHandle.current().parent().equals(parent)) {
            Thread.sleep(WATCH_MILLIS);
          }
          return parent;
        });
    Shutdown.exitAfter(bridge::serve);
  }

  /** Ends the program once a wait is over in any way. Only a command has something to save. */
  private void exitAfter(Callable<?> wait) {
    Thread thread =
        new Thread(
            () -> {
              new FutureTask<>(wait).run();
              if (runsCommand) {
                System.exit(0);
              }
              Runtime.getRuntime().halt(0);
            },
            "mimosim-watch");
    thread.setDaemon(true);
    thread.start();
  }

  private int serve() {
    try {
      while (true) {
        Pipe.Message request = pipe.read();
        if (request.header().has("command")) {
          return run(
              request
                  .header()
                  .path("command")
                  .valueStream()
                  .map(JsonNode::asText)
                  .toArray(String[]::new));
        }
        answer(request);
      }
    } catch (IOException closed) {
      return 0;
    }
  }

  private void answer(Pipe.Message request) {
    JsonNode header = request.header();
    ObjectNode reply = Pipe.header().put("status", 0);
    byte[] data = new byte[0];
    try {
      if (header.has("detect")) {
        data = detection.detect(header, request.data(), reply);
      } else if (header.has("table")) {
        ResultsData results = ResultsJson.load(Path.of(header.path("table").asText()));
        reply.put("out", ResultsCsv.format(results));
        results.mixedCurves().forEach(reply.putArray("warnings")::add);
      } else {
        describe(header.path("experiment"), reply);
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      StringWriter message = new StringWriter();
      reply
          .put("status", MimosimCommand.report(e, new PrintWriter(message)))
          .put("note", message.toString());
    }
    pipe.write(reply, data);
  }

  /**
   * The names of the detectors and of a figure's settings, and any folder of an experiment file.
   */
  private static void describe(JsonNode experiment, ObjectNode reply) {
    ArrayNode detectors = reply.putArray("detectors");
    Catalog.detectors().providers().forEach(provider -> detectors.add(provider.name()));
    ArrayNode looks = reply.putArray("looks");
    Settings.of(Setting.Role.FIGURE).forEach(setting -> looks.add(setting.name()));
    if (experiment.isTextual()) {
      new GivenSettings(Path.of(experiment.asText()), Map.of())
          .find(Settings.OUT)
          .ifPresent(folder -> reply.put("out", folder.toString()));
    }
  }

  /** A command has the process to itself. Python interrupts it by closing the pipe. */
  private int run(String[] args) {
    runsCommand = true;
    exitAfter(pipe::read);
    StringWriter out = new StringWriter();
    Events events = new Events(pipe);
    int status =
        MimosimCommand.run(
            args,
            Workers::local,
            new PrintWriter(out),
            new PrintWriter(events, true),
            () -> events);
    pipe.write(Pipe.header().put("status", status).put("out", out.toString()));
    return status;
  }
}
