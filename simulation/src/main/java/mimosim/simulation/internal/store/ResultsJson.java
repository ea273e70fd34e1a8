package mimosim.simulation.internal.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import mimosim.channel.Labelling;
import mimosim.channel.SnrType;
import mimosim.channel.internal.Modulation;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.io.TextFiles;
import mimosim.simulation.Stop;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.model.Link;
import mimosim.simulation.internal.model.Outcome;
import mimosim.simulation.internal.model.PluginFile;
import mimosim.simulation.internal.model.Setup;
import mimosim.simulation.internal.model.SnrPoints;
import mimosim.simulation.internal.model.Tally;

/**
 * Writes and reads {@code results.json}. Keys are spelt out here, not derived from Java names,
 * because every later version must read what this one wrote.
 */
public final class ResultsJson {
  public static final String FILE = "results.json";

  private static final int FORMAT = 1;
  private static final ObjectMapper JSON = new ObjectMapper();

  private ResultsJson() {}

  static String format(Outcome outcome) {
    ObjectNode root =
        JSON.createObjectNode()
            .put("format", FORMAT)
            .put("version", Version.current())
            .put("finished", outcome.isFinished());
    root.set("experiment", toJson(outcome.setup()));
    ArrayNode curves = root.putArray("curves");
    for (Outcome.Series series : outcome.curves()) {
      ObjectNode curve = curves.addObject().put("detector", series.label());
      ArrayNode points = curve.putArray("points");
      series.points().forEach(point -> points.add(toJson(point)));
      Failure failure = series.failure();
      if (failure != null) {
        curve
            .putObject("failure")
            .put("snr_db", failure.snrDb())
            .put("vector", failure.vector())
            .put("suspects", failure.suspects())
            .put("message", failure.message());
      }
    }
    return root.toPrettyString().replace("\r\n", "\n") + "\n";
  }

  /** The settings of a link, by the names of their flags. */
  static ObjectNode toJson(Link link) {
    return JSON.createObjectNode()
        .put("rx", link.rx())
        .put("tx", link.tx())
        .put("modulation", link.modulation().toString())
        .put("labelling", link.labelling().toString())
        .put("channel", link.channel())
        .put("channel-digest", link.channelDigest())
        .put("csi-error", link.csiError())
        .put("snr-type", link.snrType().toString())
        .put("seed", link.seed());
  }

  private static ObjectNode toJson(Setup setup) {
    ObjectNode node = toJson(setup.link());
    setup.snrDb().forEach(node.putArray("snr")::add);
    ArrayNode detectors = node.putArray("detector");
    setup
        .detectors()
        .forEach(
            one ->
                detectors
                    .addObject()
                    .put("label", one.label())
                    .put("spec", one.spec())
                    .put("digest", one.digest()));
    ArrayNode plugins = node.putArray("plugin");
    for (PluginFile plugin : setup.plugins()) {
      plugins
          .addObject()
          .put("path", plugin.path())
          .put("python", plugin.python())
          .put("timeout_ms", plugin.timeout().toMillis());
    }
    return node.put("errors", setup.errors())
        .put("max-vectors", setup.maxVectors())
        .put("min-ber", setup.minBer());
  }

  private static ObjectNode toJson(Outcome.Count point) {
    Tally tally = point.tally();
    return JSON.createObjectNode()
        .put("snr_db", point.snrDb())
        .put("vectors", tally.vectors())
        .put("bit_errors", tally.bitErrors())
        .put("squared_bit_errors", tally.squaredBitErrors())
        .put("symbol_errors", tally.symbolErrors())
        .put("vector_errors", tally.vectorErrors())
        .put("unproven", tally.unproven())
        .put("nodes", tally.nodes())
        .put("nanoseconds", tally.nanos())
        .put("stop", point.stop().toString());
  }

  /** Reads a stored sweep. */
  public static Outcome read(Path file) {
    String text = TextFiles.read(file);
    long format;
    try {
      Fields root = new Fields(JSON.readTree(text));
      format = root.whole("format", 1, Long.MAX_VALUE);
      if (format == FORMAT) {
        Setup setup = readSetup(root.object("experiment"));
        return new Outcome(setup, readCurves(root, setup));
      }
    } catch (JsonProcessingException e) {
      throw damaged(file, "it is not whole JSON");
    } catch (InvalidInputException e) {
      throw damaged(file, e.getMessage());
    }
    throw new InvalidInputException(
        file
            + " has format "
            + format
            + ", from a later MimoSim than this one; upgrade to read it");
  }

  /** A run carries on from these, so they must be counts that the stored experiment can give. */
  private static List<Outcome.Series> readCurves(Fields root, Setup setup) {
    List<Outcome.Series> curves =
        root.objects("curves").stream().map(curve -> readSeries(curve, setup.link())).toList();
    boolean fit =
        curves.stream()
                .map(Outcome.Series::label)
                .toList()
                .equals(setup.detectors().stream().map(Setup.Contender::label).toList())
            && curves.stream()
                .flatMap(curve -> curve.points().stream())
                .allMatch(
                    point ->
                        setup.snrDb().contains(point.snrDb())
                            && point.tally().vectors() <= setup.maxVectors()
                            && point.tally().vectorErrors() <= setup.errorTarget());
    if (!fit) {
      throw new InvalidInputException("its curves do not fit its experiment");
    }
    return curves;
  }

  private static InvalidInputException damaged(Path file, String cause) {
    return new InvalidInputException(
        file
            + " is damaged or not from MimoSim ("
            + cause
            + "); restore it, or run the sweep again");
  }

  private static Setup readSetup(Fields node) {
    Link link =
        new Link(
            (int) node.whole("rx", 1, Link.MAX_ANTENNAS),
            (int) node.whole("tx", 1, Link.MAX_ANTENNAS),
            Modulation.parse(node.text("modulation")),
            node.choice("labelling", Labelling.values()),
            node.text("channel"),
            node.text("channel-digest"),
            node.real("csi-error"),
            node.choice("snr-type", SnrType.values()),
            node.whole("seed", Long.MIN_VALUE, Long.MAX_VALUE));
    return new Setup(
        link,
        SnrPoints.of(node.reals("snr")),
        node.objects("detector").stream()
            .map(
                one ->
                    new Setup.Contender(
                        one.text("label"), one.textOrNull("spec"), one.text("digest")))
            .toList(),
        node.count("errors"),
        node.count("max-vectors"),
        node.real("min-ber"),
        node.objects("plugin").stream()
            .map(
                one ->
                    new PluginFile(
                        one.text("path"),
                        one.textOrNull("python"),
                        Duration.ofMillis(one.count("timeout_ms"))))
            .toList());
  }

  private static Outcome.Series readSeries(Fields curve, Link link) {
    Failure failure = null;
    if (curve.has("failure")) {
      Fields node = curve.object("failure");
      failure =
          new Failure(
              node.real("snr_db"),
              node.count("vector"),
              (int) node.whole("suspects", 1, Integer.MAX_VALUE),
              node.text("message"));
    }
    return new Outcome.Series(
        curve.text("detector"),
        curve.objects("points").stream().map(point -> readCount(point, link)).toList(),
        failure);
  }

  private static Outcome.Count readCount(Fields point, Link link) {
    long vectors = point.whole("vectors", 1, Setup.MAX_COUNT);
    long wrong = point.whole("vector_errors", 0, vectors);
    long bitErrors = point.whole("bit_errors", wrong, wrong * link.bitsPerVector());
    long mostSquares = (long) Math.ceil((double) bitErrors * link.bitsPerVector());
    Tally tally =
        new Tally(
            vectors,
            bitErrors,
            point.whole("squared_bit_errors", bitErrors, mostSquares),
            point.whole("symbol_errors", wrong, wrong * link.tx()),
            wrong,
            point.whole("unproven", 0, vectors),
            point.count("nodes"),
            point.count("nanoseconds"));
    return new Outcome.Count(point.real("snr_db"), tally, point.choice("stop", Stop.values()));
  }
}
