package mimosim.cli.internal.paper;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import mimosim.detector.InvalidInputException;
import mimosim.formats.internal.io.SafeFiles;
import mimosim.formats.internal.io.TextFiles;
import mimosim.plots.internal.FigureFiles;
import mimosim.plots.internal.Look;
import mimosim.simulation.internal.store.Version;
import org.apache.commons.csv.CSVFormat;

/** Runs the paper's experiments into a folder. The report keeps those of earlier runs there. */
public final class Reproduction {
  public static final List<String> NAMES =
      List.of("table1", "figure1", "table2", "table3", "table4", "table5", "table6");
  public static final String REPORT = "report.md";

  private static final String HEADING =
      """
      # Chang and Ma (2023), reproduced

      A cell is ours ± its standard error, with the paper's value in brackets. **Bold** marks a value
      more than three standard errors, of both samples together, from the paper's. The paper's times
      come from another machine, so only their pattern compares; "× ml" is a mean time over that of `ml`.
      """;

  private Reproduction() {}

  /** Runs the named experiments, saving and showing each as it ends, and returns any faults. */
  public static List<String> run(
      List<String> names,
      PaperSettings settings,
      Path folder,
      boolean overwrite,
      Consumer<String> show) {
    settings.extras().forEach(spec -> settings.registry().detectors().choose(spec));
    Map<String, String> parts = readReport(folder);
    for (String name : names) {
      boolean exists = parts.containsKey(name) || Files.exists(folder.resolve(name + ".csv"));
      if (!overwrite
          && exists
          && !parts.getOrDefault(name, "").startsWith(marker(name, settings))) {
        throw new InvalidInputException(
            folder
                + " holds a "
                + name
                + " from other settings. Choose another folder with --out, or add --overwrite to"
                + " replace it.");
      }
    }
    if (!overwrite
        && parts.isEmpty()
        && Files.exists(folder.resolve(REPORT))
        && !TextFiles.read(folder.resolve(REPORT)).equals(HEADING)) {
      throw new InvalidInputException(
          folder
              + " holds another "
              + REPORT
              + ". Choose another folder with --out, or add --overwrite to replace it.");
    }
    // Better to learn now than after an hour that the folder cannot be written.
    writeReport(folder, parts);
    List<String> faults = new ArrayList<>();
    for (String name : NAMES.stream().filter(names::contains).toList()) {
      Section section = run(name, settings);
      section.paragraph(
          settings.instances()
              + " instances, seed "
              + settings.seed()
              + ", MimoSim "
              + Version.current()
              + ".");
      CSVFormat csv = CSVFormat.DEFAULT;
      SafeFiles.write(
          folder.resolve(name + ".csv"),
          section.rows.stream()
              .map(row -> csv.format(row.toArray()) + "\n")
              .collect(Collectors.joining()));
      parts.put(name, marker(name, settings) + section.markdown());
      writeReport(folder, parts);
      show.accept(section.markdown());
      section.figures.forEach(
          (file, graph) -> FigureFiles.save(graph, Look.USUAL, folder.resolve(file)));
      faults.addAll(section.faults);
    }
    return faults;
  }

  private static Section run(String name, PaperSettings settings) {
    return switch (name) {
      case "table1" -> Table1.run(settings);
      case "figure1" -> Figure1.run(settings);
      case "table2" -> TimeTable.table2(settings);
      case "table3" -> TimeTable.mimo(settings, name, 8, 12, 0);
      case "table4" -> TimeTable.mimo(settings, name, 12, 16, 0);
      case "table5" -> TimeTable.mimo(settings, name, 8, 12, 0.9);
      default -> TimeTable.mimo(settings, name, 12, 16, 0.9);
    };
  }

  /** A comment before each part of the report says what settings it came from. */
  private static String marker(String name, PaperSettings settings) {
    String extras =
        NAMES.indexOf(name) < NAMES.indexOf("table3")
            ? ""
            : settings.extras().stream().map(spec -> " " + spec).collect(Collectors.joining());
    return "\n<!-- "
        + name
        + " instances="
        + settings.instances()
        + " seed="
        + settings.seed()
        + extras
        + " -->";
  }

  private static Map<String, String> readReport(Path folder) {
    SafeFiles.requireFolderOrNothing(folder);
    Map<String, String> parts = new HashMap<>();
    if (Files.exists(folder.resolve(REPORT))) {
      for (String part : TextFiles.read(folder.resolve(REPORT)).split("(?=\n<!-- )", -1)) {
        NAMES.stream()
            .filter(name -> part.startsWith("\n<!-- " + name + " "))
            .forEach(name -> parts.put(name, part));
      }
    }
    return parts;
  }

  private static void writeReport(Path folder, Map<String, String> parts) {
    SafeFiles.write(
        folder.resolve(REPORT),
        HEADING
            + NAMES.stream()
                .map(name -> parts.getOrDefault(name, ""))
                .collect(Collectors.joining()));
  }
}
