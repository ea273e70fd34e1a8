package mimosim.simulation.internal.schedule;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import mimosim.detector.internal.spec.Specs;
import mimosim.formats.internal.io.SafeFiles;
import mimosim.plugins.internal.PluginFile;
import mimosim.simulation.internal.link.Models;
import mimosim.simulation.internal.link.Study;
import mimosim.simulation.internal.model.DetectorData;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.settings.Settings;
import mimosim.simulation.internal.worker.SliceRunner;

/**
 * An experiment on its way to other machines, which need share no file system with this one. Each
 * lays the files out under a folder of its own as they lie here, so that a plug-in finds its data
 * by the same relative paths.
 *
 * @param files per absolute path here, the name under which the file was sent
 * @param links per plug-in that is a link, the file that it leads to
 * @param workingFolder which a path in an option may be relative to
 * @param python the interpreter here, for plug-ins that name none
 */
public record Shipment(
    String run,
    List<ExperimentData> cases,
    Map<String, String> files,
    Map<String, String> links,
    String workingFolder,
    String python)
    implements Serializable {

  /** Sends a file, and returns the name to fetch it by. */
  public interface Courier {
    String send(Path file) throws IOException;
  }

  /** Sends the files of a scheduler's experiment. */
  public static Shipment send(Scheduler scheduler, Courier courier) {
    Set<Path> needed = new TreeSet<>();
    for (Models models : scheduler.study.cases()) {
      ExperimentData experiment = models.experiment();
      List<String> specs =
          experiment.detectors().stream().map(DetectorData::spec).filter(Objects::nonNull).toList();
      needed.addAll(models.registry().files(experiment.get(Settings.CHANNEL), specs));
      Specs.paths(experiment.get(Settings.CODE).spec()).forEach(file -> needed.add(Path.of(file)));
    }
    List<ExperimentData> cases = scheduler.study.experiments();
    Map<String, String> files = new HashMap<>();
    Map<String, String> links = new HashMap<>();
    try {
      for (PluginFile plugin : cases.get(0).plugins()) {
        Path file = Path.of(plugin.path());
        if (Files.isSymbolicLink(file)) {
          links.put(plugin.path(), file.toRealPath().toString());
          needed.remove(file);
          needed.add(file.toRealPath());
        }
      }
      for (Path file : needed) {
        files.put(file.toString(), courier.send(file.toRealPath()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot send the experiment's files: " + SafeFiles.reason(e), e);
    }
    return new Shipment(
        UUID.randomUUID().toString(),
        cases,
        files,
        links,
        Path.of("").toAbsolutePath().toString(),
        PluginFile.activePython());
  }

  /**
   * Lays the files out below a folder of this machine, and loads the experiment from them.
   *
   * @param fetch gives the place of a file that was sent, by its name
   */
  public Supplier<SliceRunner> unpack(Path scratch, UnaryOperator<String> fetch)
      throws IOException {
    Path root = Files.createTempDirectory(scratch, "mimosim").toRealPath();
    for (Map.Entry<String, String> file : files.entrySet()) {
      Path place = makeRoom(under(root, file.getKey()));
      Path served = Path.of(fetch.apply(file.getValue())).toRealPath();
      try {
        Files.createLink(place, served);
      } catch (IOException | UnsupportedOperationException noLinks) {
        Files.copy(served, place);
      }
    }
    for (Map.Entry<String, String> link : links.entrySet()) {
      Files.createSymbolicLink(makeRoom(under(root, link.getKey())), under(root, link.getValue()));
    }
    Study study = Study.reload(cases.stream().map(one -> relocated(one, root)).toList());
    return () -> new SliceRunner(study);
  }

  private ExperimentData relocated(ExperimentData experiment, Path root) {
    return new ExperimentData(
        experiment
            .settings()
            .with(Settings.CHANNEL, relocated(experiment.get(Settings.CHANNEL), root))
            .withText(Settings.CODE, relocated(experiment.get(Settings.CODE).spec(), root)),
        experiment.channel(),
        experiment.detectors().stream().map(detector -> relocated(detector, root)).toList(),
        experiment.plugins().stream().map(plugin -> relocated(plugin, root)).toList(),
        experiment.axes());
  }

  private PluginFile relocated(PluginFile plugin, Path root) {
    return PluginFile.of(
        under(root, plugin.path()),
        plugin.python() == null && Files.isExecutable(Path.of(python)) ? python : plugin.python(),
        plugin.timeout(),
        // An empty folder is not sent.
        plugin.data().stream().map(path -> under(root, path)).filter(Files::exists).toList());
  }

  private DetectorData relocated(DetectorData detector, Path root) {
    String spec = detector.spec();
    return new DetectorData(
        detector.label(), spec == null ? null : relocated(spec, root), detector.fingerprint());
  }

  /** A spec whose options name this machine's copies of the files. */
  private String relocated(String spec, Path root) {
    return Specs.mapValues(
        spec,
        (option, value) -> {
          try {
            String path = Path.of(workingFolder).resolve(value).normalize().toString();
            return files.containsKey(path) ? under(root, path).toString() : value;
          } catch (InvalidPathException noPath) {
            return value;
          }
        });
  }

  private static Path under(Path root, String path) {
    return root.resolve(path.replaceFirst("^([A-Za-z]):", "$1").replaceFirst("^[/\\\\]+", ""));
  }

  private static Path makeRoom(Path file) throws IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    return file;
  }
}
