package mimosim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mimosim.simulation.Results;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds this build against what each release counted, stored and offered. Never record it anew. */
class ReleaseTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  /** Sums of real numbers, whose last digits no release promises. */
  private static final Set<String> ROUNDED = Set.of("ber", "gmi");

  /** An interval may be corrected, and a time depends on the machine. */
  private static final String NO_COUNT = ".*_(low|high)|mean_seconds|warm";

  @TempDir Path folder;

  /** Part of a recorded file: a line "> HEAD", and the lines up to the next such. */
  record Section(Path release, String head, List<String> lines) {
    @Override
    public String toString() {
      return release.getFileName() + " " + head;
    }
  }

  static List<Section> sweeps() throws IOException {
    return sections("counts.txt");
  }

  static List<Section> commands() throws IOException {
    return sections("flags.txt");
  }

  static List<Section> tables() throws IOException {
    return sections("columns.txt");
  }

  /** Each is named after its experiment file in the release's inputs. */
  static List<Path> folders() throws IOException {
    List<Path> folders = new ArrayList<>();
    for (Path release : releases()) {
      try (Stream<Path> files = Files.list(release)) {
        files.filter(f -> Files.exists(f.resolve("results.json"))).sorted().forEach(folders::add);
      }
    }
    return folders;
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("sweeps")
  void everyDetectorCountsAsReleased(Section sweep) throws IOException {
    List<CSVRecord> released = Run.rows(String.join("\n", sweep.lines()));
    String detectors =
        released.stream()
            .map(row -> "--detector " + row.get("detector"))
            .distinct()
            .collect(Collectors.joining(" "));
    String flags =
        sweep.head().replaceAll("(path|file|alist)=", "$0" + sweep.release() + "/inputs/");

    Run.of("sweep", flags, detectors, "--out", folder).assertDone();

    assertSameCounts(rows(folder), released, released.get(0).getParser().getHeaderNames());
  }

  @ParameterizedTest
  @MethodSource("folders")
  void aReleasedFolderOpensWhole(Path released) throws IOException {
    Path copy = copy(released);
    Results results = Results.load(copy);

    assertThat(results.curves().stream().flatMap(curve -> curve.points().stream()))
        .map(p -> List.<Object>of(p.snrDb(), p.vectors(), (float) p.ber(), p.stop().toString()))
        .isEqualTo(
            rows(released).stream()
                .map(
                    row ->
                        List.<Object>of(
                            Double.valueOf(row.get("snr_db")),
                            Long.valueOf(row.get("vectors")),
                            Float.valueOf(row.get("ber")),
                            row.get("stop")))
                .toList());
    assertThat(results.isFinished()).isEqualTo(!is(released, "unfinished"));
    assertThat(results.curves().get(0).failure().isPresent()).isEqualTo(is(released, "failed"));
    Run.of("plot", copy, "--out", folder.resolve("ber.svg")).assertDone();
    Run.of("compare", copy).assertDone();
  }

  @ParameterizedTest
  @MethodSource("folders")
  void aReleasedFolderCarriesOnToTheCountsOfAFreshRun(Path released) throws Exception {
    Path resumed = copy(released);
    Path fresh = folder.resolve("fresh");
    Path experiment = released.resolveSibling("inputs/" + released.getFileName() + ".toml");

    Run run = Run.of("sweep", experiment, "--python", Tools.python(), "--out", resumed);

    assertThat(run.err()).contains("resuming").doesNotContain("recomputed");
    assertThat(run.status()).as(run.err()).isEqualTo(is(released, "failed") ? 1 : 0);
    assertThat(header(resumed)).startsWith(header(released).toArray(String[]::new));
    if (is(released, "failed")) {
      return;
    }
    Run.of("sweep", experiment, "--python", Tools.python(), "--out", fresh).assertDone();
    assertSameCounts(rows(resumed), rows(fresh), header(released));
    if (!is(released, "unfinished")) {
      assertSameCounts(rows(resumed), rows(released), header(released));
      // Even the times are as before, so nothing was counted again.
      assertThat(times(resumed)).isEqualTo(times(released));
    }
  }

  @Test
  void aFolderOfFormat1IsComparedAsIfIndependentAndSaysSo() throws IOException {
    Run run =
        Run.of(
                "compare",
                RELEASED.resolve("dcdbc68/finished"),
                "--baseline ml --snr 6 --detector ml --detector mmse --format csv")
            .assertDone();

    assertThat(run.err()).contains("not paired");
    assertThat(Run.rows(run.out()))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.get("vectors")).isEmpty();
              assertThat(Double.parseDouble(row.get("ratio_low")))
                  .isBetween(1.0, Double.parseDouble(row.get("ratio")));
            });
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("commands")
  void aReleasedCommandKeepsItsFlags(Section command) {
    String help = Run.of(command.head(), "--help").assertDone().out();

    assertThat(help.split("[\\s,=]+")).containsAll(command.lines());
  }

  @Test
  void aReleasedPartKeepsItsOptionsAndTheirDefaults() throws IOException {
    String list = Run.of("list").assertDone().out();
    List<List<String>> parts =
        Stream.of(list.split("\n  (?=\\S)")).map(part -> List.of(part.split("\\s+"))).toList();

    assertThat(sections("options.txt"))
        .isNotEmpty()
        .allSatisfy(
            released ->
                assertThat(parts)
                    .filteredOn(words -> words.get(0).equals(released.head()))
                    .anySatisfy(words -> assertThat(words).containsAll(released.lines())));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("tables")
  void newColumnsComeAfterTheReleasedOnes(Section table) {
    String command = table.head().replaceFirst(" ", " " + table.release() + "/");

    String header = Run.of(command).assertDone().out().lines().findFirst().orElseThrow();

    assertThat(header.split(",")).startsWith(table.lines().get(0).split(","));
  }

  private static void assertSameCounts(
      List<CSVRecord> actual, List<CSVRecord> expected, List<String> columns) {
    assertThat(actual).isNotEmpty().hasSameSizeAs(expected);
    for (int i = 0; i < actual.size(); i++) {
      for (String column : columns) {
        String now = withoutFolders(actual.get(i).get(column));
        String then = withoutFolders(expected.get(i).get(column));
        String cell = column + " of " + expected.get(i).toList();
        if (ROUNDED.contains(column) && !then.isEmpty()) {
          assertThat(Double.parseDouble(now))
              .as(cell)
              .isCloseTo(Double.parseDouble(then), withinPercentage(1e-4));
        } else if (!column.matches(NO_COUNT) && !isSpentOnCooling(expected.get(i), column)) {
          assertThat(now).as(cell).isEqualTo(then);
        }
      }
    }
  }

  /** The checks of a cooled estimate may take more detections, as long as the estimate stays. */
  private static boolean isSpentOnCooling(CSVRecord row, String column) {
    return column.matches("vectors|frames|mean_.*")
        && row.isMapped("estimator")
        && row.get("estimator").equals("cooling");
  }

  private static String withoutFolders(String cell) {
    return cell.replaceAll("[^=,]*/(?=[^/]*\\.[a-z]+)", "");
  }

  private static List<String> times(Path folder) throws IOException {
    return rows(folder).stream()
        .filter(row -> !isSpentOnCooling(row, "mean_seconds"))
        .map(row -> row.get("mean_seconds"))
        .toList();
  }

  private static boolean is(Path released, String state) {
    return released.toString().endsWith(state);
  }

  private static List<CSVRecord> rows(Path folder) throws IOException {
    return Run.rows(Files.readString(folder.resolve("results.csv")));
  }

  private static List<String> header(Path folder) throws IOException {
    return rows(folder).get(0).getParser().getHeaderNames();
  }

  private static List<Path> releases() throws IOException {
    return Files.readAllLines(RELEASED.resolve("commits")).stream().map(RELEASED::resolve).toList();
  }

  /** From every release that has the file. */
  private static List<Section> sections(String file) throws IOException {
    List<Section> sections = new ArrayList<>();
    for (Path release : releases()) {
      if (Files.exists(release.resolve(file))) {
        Stream.of(Files.readString(release.resolve(file)).split("(?m)^> "))
            .skip(1)
            .map(section -> section.lines().toList())
            .forEach(
                lines ->
                    sections.add(
                        new Section(release, lines.get(0), lines.subList(1, lines.size()))));
      }
    }
    return sections;
  }

  private Path copy(Path released) throws IOException {
    Path copy = Files.createDirectory(folder.resolve("copy"));
    try (Stream<Path> files = Files.list(released)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(file.getFileName()));
      }
    }
    return copy;
  }
}
