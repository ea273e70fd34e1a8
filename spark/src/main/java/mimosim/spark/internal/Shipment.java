package mimosim.spark.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.UUID;
import mimosim.detector.internal.io.SafeFiles;
import mimosim.detector.internal.spec.Specs;
import mimosim.simulation.internal.engine.Models;
import mimosim.simulation.internal.model.Link;
import mimosim.simulation.internal.model.PluginFile;
import mimosim.simulation.internal.model.Setup;
import mimosim.simulation.internal.plugin.Interpreter;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * An experiment on its way to the executors, which need share no file system with the driver.
 *
 * @param plugins per plug-in's path, its files by their paths relative to its folder
 * @param dataFiles per channel file's path, the name under which Spark serves it
 * @param python the driver's interpreter, for plug-ins that name none
 */
record Shipment(
    String run,
    Setup setup,
    Broadcast<HashMap<String, HashMap<String, byte[]>>> plugins,
    Map<String, String> dataFiles,
    String python)
    implements Serializable {

  static Shipment send(JavaSparkContext spark, Models models) {
    Setup setup = models.setup();
    try {
      HashMap<String, HashMap<String, byte[]>> plugins = new HashMap<>();
      for (PluginFile plugin : setup.plugins()) {
        HashMap<String, byte[]> files = new HashMap<>();
        Path folder = requireNonNull(Path.of(plugin.path()).getParent());
        for (Path file : models.registry().parts(plugin)) {
          files.put(folder.relativize(file).toString(), Files.readAllBytes(file));
        }
        plugins.put(plugin.path(), files);
      }
      Map<String, String> dataFiles = new HashMap<>();
      for (String path : new TreeSet<>(Specs.paths(setup.link().channel()))) {
        Path file = servable(Path.of(path).toRealPath(), dataFiles.values());
        spark.addFile(file.toString());
        dataFiles.put(path, String.valueOf(file.getFileName()));
      }
      return new Shipment(
          UUID.randomUUID().toString(),
          setup,
          spark.broadcast(plugins),
          dataFiles,
          Interpreter.active());
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot send the experiment's files to Spark: " + SafeFiles.reason(e), e);
    }
  }

  /**
   * Spark serves a file by its name alone and reads its path as a URI, so an awkward one is copied.
   */
  private static Path servable(Path file, Collection<String> taken) throws IOException {
    if (file.toString().matches("[\\w./-]+")
        && !taken.contains(String.valueOf(file.getFileName()))) {
      return file;
    }
    Path copy =
        Files.createTempFile("mimosim", "-" + SafeFiles.name(String.valueOf(file.getFileName())));
    copy.toFile().deleteOnExit();
    return Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
  }

  /** Lays the files out on this executor, and loads the experiment from them. */
  Models unpack() throws IOException {
    List<PluginFile> local = new ArrayList<>();
    for (PluginFile plugin : setup.plugins()) {
      Path folder =
          Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "plugin")
              .toAbsolutePath();
      requireNonNull(plugins.value().get(plugin.path()))
          .forEach((name, content) -> SafeFiles.write(folder.resolve(name), content));
      String interpreter =
          plugin.python() == null && Files.isExecutable(Path.of(python)) ? python : plugin.python();
      local.add(
          PluginFile.of(
              folder.resolve(String.valueOf(Path.of(plugin.path()).getFileName())),
              interpreter,
              plugin.timeout()));
    }
    Link link = setup.link();
    String channel = Specs.mapPaths(link.channel(), path -> SparkFiles.get(dataFiles.get(path)));
    return Models.reload(
        new Setup(
            new Link(
                link.rx(),
                link.tx(),
                link.modulation(),
                link.labelling(),
                channel,
                link.channelDigest(),
                link.csiError(),
                link.snrType(),
                link.seed()),
            setup.snrDb(),
            setup.detectors(),
            setup.errors(),
            setup.maxVectors(),
            setup.minBer(),
            local));
  }
}
