package mimosim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mimosim.simulation.Curve;
import mimosim.simulation.Results;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Points form a curve only if they differ in nothing but the SNR and what is varied. */
@Timeout(300)
class IdentityTest {
  private static final String FIXED = "--snr 4 --errors 0 --max-vectors 300";

  /** A matched filter with a threshold. The hidden file is read by no name that MimoSim knows. */
  private static final String PLUGIN =
      """
      import java.nio.file.*;
      import java.util.List;
      import mimosim.detector.*;
      public class Mine implements DetectorProvider {
        static final Option<Double> BIAS = Option.real("bias", 0, 0, 9, "");
        public String name() { return "mine"; }
        public String summary() { return ""; }
        public List<Option<?>> options() { return List.of(BIAS); }
        static double hidden() {
          try { return Double.parseDouble(Files.readString(Path.of("%s"))); }
          catch (Exception e) { throw new IllegalStateException(e); }
        }
        public Detector create(Options options) {
          double bar = %d + hidden() + options.get(BIAS);
          return problem -> {
            int[] x = new int[problem.columns()];
            double[][] a = problem.a();
            for (int j = 0; j < x.length; j++) {
              double sum = 0;
              for (int i = 0; i < a.length; i++) sum += a[i][j] * problem.y()[i];
              x[j] = sum > a.length / 4.0 * bar ? problem.upper(j) : problem.lower(j);
            }
            return Detection.of(x);
          };
        }
      }
      """;

  @TempDir Path home;
  private Path project;

  @BeforeEach
  void createProject() throws IOException {
    project = Files.createDirectory(home.resolve("project"));
    writePlugin(0);
    writeHidden(0);
    writeCorrelation(0);
    for (String name : List.of("a", "b", "c")) {
      writeChannel(name, name.hashCode());
    }
  }

  private void writePlugin(int version) throws IOException {
    Files.writeString(
        project.resolve("Mine.java"), PLUGIN.formatted(home.resolve("hidden"), version));
  }

  private void writeHidden(int version) throws IOException {
    Files.writeString(home.resolve("hidden"), Integer.toString(version));
  }

  private void writeCorrelation(int version) throws IOException {
    Files.writeString(project.resolve("r.csv"), "1,0.%1$d\n0.%1$d,1\n".formatted(version % 10));
  }

  private void writeChannel(String name, long seed) throws IOException {
    Random random = new Random(seed);
    Path file = project.resolve(name + ".csv");
    Files.createDirectories(file.getParent());
    Files.write(
        file,
        Stream.generate(
                () ->
                    Stream.generate(
                            () ->
                                String.format(
                                    Locale.ROOT,
                                    "%.3f%+.3fj",
                                    random.nextGaussian(),
                                    random.nextGaussian()))
                        .limit(4)
                        .collect(Collectors.joining(",")))
            .limit(5)
            .toList());
  }

  private String[] command(String flags, Path out) {
    return Run.words("sweep", flags.replace("@", project + "/"), "--out", out);
  }

  private Run sweep(String flags) {
    return Run.of((Object[]) command(flags, project.resolve("study")));
  }

  /** The wrong bits of each row, by its detector and varied values. */
  private static Map<List<String>, String> errors(Path folder) throws IOException {
    return Run.rows(Files.readString(folder.resolve("results.csv"))).stream()
        .filter(row -> !row.get("stop").equals("unfinished"))
        .collect(
            Collectors.toMap(
                row ->
                    Stream.of("detector", "rx", "tx", "channel", "mine.bias")
                        .filter(row::isMapped)
                        .map(column -> row.get(column).replaceAll("=[^,]*/", "="))
                        .toList(),
                row -> row.get("bit_errors")));
  }

  private Map<List<String>, String> stored() throws IOException {
    return errors(project.resolve("study"));
  }

  private Map<List<String>, String> fresh(String flags) throws IOException {
    Path out = Files.createTempDirectory(home, "fresh");
    Run.of((Object[]) command(flags, out)).assertDone();
    return errors(out);
  }

  private void moveProject(boolean keepOld) throws IOException {
    Path target = Files.createTempDirectory(home, "place").resolve("project");
    try (Stream<Path> files = Files.walk(project)) {
      for (Path file : files.toList()) {
        Files.copy(file, target.resolve(project.relativize(file)));
      }
    }
    if (!keepOld) {
      Files.move(project, Files.createTempDirectory(home, "gone").resolve("project"));
    }
    project = target;
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "tx=2 | tx=3, true",
    "tx=2 | tx=3, false",
    "mine.bias=0 | mine.bias=1, true",
    "mine.bias=0 | mine.bias=1, false"
  })
  void aChangedDetectorDoesNotJoinItsFormerPoints(String values, boolean inSource)
      throws IOException {
    String flags = FIXED + " --plugin @Mine.java --detector mine --detector zf --vary ";
    String[] steps = values.split(" \\| ", -1);
    sweep(flags + steps[0]).assertDone();
    if (inSource) {
      writePlugin(1);
    } else {
      writeHidden(1);
    }

    assertThat(sweep(flags + steps[1]).assertDone().err()).contains("has changed", "superseded");

    assertThat(stored().keySet()).filteredOn(key -> key.contains("mine")).hasSize(1);
    assertThat(fresh(flags + steps[0] + steps[1].replaceFirst(".*=", ",")))
        .containsAllEntriesOf(stored())
        .hasSize(stored().size() + 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --code ldpc:k=200,rate=1/2 --vary rx=4           | --code ldpc:k=40,rate=1/2 --vary rx=5       | k=200,n=400, not k=40,n=80
          --code ldpc:k=40 --vary code.rate=1/2            | --code ldpc:k=60 --vary code.rate=1/3       | k=40
          --code ldpc:k=40 --vary code.rate=1/2            | --code ldpc:k=40 --vary code.rate=1/3       |
          --code ldpc:n=96 --vary code.rate=1/2            | --code ldpc:n=96 --vary code.rate=1/3       |
          --code ldpc:rate=1/2 --vary code.k=40            | --code ldpc:rate=1/2 --vary code.k=60       |
          --code conv --ofdm subcarriers=12 --vary tx=1    | --code conv --ofdm subcarriers=12 --vary tx=2 |
          --code ldpc:rate=1/2 --ofdm subcarriers=12 --vary tx=1 | --code ldpc:rate=1/2 --ofdm subcarriers=12 --vary tx=2 |
          --channel rayleigh:real=true --vary modulation=bpsk | --channel rayleigh:real=true --vary modulation=qpsk |
          --channel kronecker:rx=0.5 --vary channel.tx=0   | --channel kronecker:rx=0.6 --vary channel.tx=0.1 | rx=0.5
          """)
  void aStudyGrowsOnlyByWhatIsVariedAndWhatFollowsFromIt(
      String first, String second, String difference) throws IOException {
    String flags = "--snr 0 --detector mmse --max-frames 2 ";
    sweep(flags + first).assertDone();

    Run run = sweep(flags + second);

    if (difference == null) {
      assertThat(run.assertDone().err()).doesNotContain("aside", "mix");
      assertThat(Run.counts(project.resolve("study"))).hasSize(2);
    } else {
      run.assertRefused(difference);
    }
  }

  @Test
  void aCaseKeepsItsOtherCurvesWhenTheLastSweepsArePutAside() throws IOException {
    String flags = FIXED + " --plugin @Mine.java --detector ";
    sweep(flags + "zf --vary tx=1").assertDone();
    sweep(flags + "mine --vary tx=1").assertDone();
    writePlugin(1);

    sweep(flags + "mine --vary tx=2").assertDone();

    assertThat(Results.load(project.resolve("study")).curves())
        .map(Curve::detector)
        .containsExactly("mine", "zf");
  }

  @Test
  void aChangedCorrelationFileIsNoticedWhileTheOtherEndIsVaried() throws IOException {
    String flags =
        FIXED + " --rx 2 --detector zf --channel kronecker:rx-file=@r.csv --vary channel.tx=";
    sweep(flags + "0,0.1").assertDone();
    sweep(flags + "0.2").assertDone();
    writeCorrelation(9);

    sweep(flags + "0.3").assertRefused("its channel rx-file was different");
    assertThat(stored()).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStudyOfFilesMovesAndRefusesOneThatWasEdited(boolean copied) throws IOException {
    String flags =
        FIXED
            + " --rx 2 --tx 2 --detector zf --channel file:axes=count-rx-tx,path=@a.csv --vary"
            + " channel.path=@a.csv,@b.csv";
    sweep(flags).assertDone();
    Map<List<String>, String> before = stored();
    moveProject(copied);
    assertThat(sweep(flags).assertDone().err()).contains("resuming");
    assertThat(stored()).isEqualTo(before);

    moveProject(copied);
    writeChannel("b", 7);
    sweep(flags).assertRefused("its channel file was different");
  }

  @Test
  void anEditedConstellationThatIsVariedIsRefused() throws IOException {
    String flags = FIXED + " --detector zf --vary modulation=qpsk,file:path=@points.csv";
    Files.writeString(project.resolve("points.csv"), "1.0+0j\n-1.0+0j\n");
    sweep(flags).assertDone();
    Files.writeString(project.resolve("points.csv"), "1.0+0j\n0.0+1j\n");

    sweep(flags).assertRefused("its constellation file was different");
  }

  @Test
  void valuesWithOneShortNameKeepTheirOwnCurves() throws IOException {
    writeChannel("near/h", 1);
    writeChannel("far/h", 2);
    String flags =
        "--snr 0,4 --errors 20 --rx 2 --tx 2 --detector zf --channel"
            + " file:axes=count-rx-tx,path=@a.csv --vary channel.path=";
    sweep(flags + "@near/h.csv").assertDone();
    sweep(flags + "@far/h.csv").assertDone();

    assertThat(legend(project.resolve("study")))
        .containsExactlyInAnyOrder("zf, channel.path=near/h.csv", "zf, channel.path=far/h.csv");
  }

  @Test
  void codesWithOneTitleKeepTheirOwnCurves() throws IOException {
    sweep(
            "--snr -6,-4 --max-frames 5 --detector mmse --vary"
                + " code=ldpc:k=40,rate=1/2,ldpc:k=80,rate=1/2")
        .assertDone();

    assertThat(legend(project.resolve("study")))
        .containsExactly("mmse, code=ldpc:k=40,n=80", "mmse, code=ldpc:k=80,n=160");
  }

  @Test
  void foldersOfTwoVersionsAreNotJoined() throws IOException {
    String flags = FIXED + " --plugin @Mine.java --detector mine --vary tx=";
    Run.of((Object[]) command(flags + "1,2", home.resolve("old"))).assertDone();
    Run.of((Object[]) command(flags + "3,4", home.resolve("same"))).assertDone();
    writePlugin(1);
    Run.of((Object[]) command(flags + "3,4", home.resolve("new"))).assertDone();

    assertThat(legend(home.resolve("old"), home.resolve("same"))).containsExactly("mine");
    assertThat(legend(home.resolve("old"), home.resolve("new")))
        .containsExactly("mine (old)", "mine (new)");
  }

  private List<String> legend(Path... folders) throws IOException {
    Path figure = home.resolve("figure.tex");
    Run.of(
            "plot",
            Stream.of(folders).map(Path::toString).collect(Collectors.joining(" ")),
            "--out",
            figure)
        .assertDone();
    return Pattern.compile("addlegendentry\\{(.*)}")
        .matcher(Files.readString(figure))
        .results()
        .map(entry -> entry.group(1))
        .toList();
  }

  /** The release made these folders, in two sweeps each. */
  @ParameterizedTest
  @CsvSource({"plugin, plug-in that has changed", "code, k=200", "correlation, rx-file"})
  void aReleasedFolderThatMixesPointsSaysSo(String name, String cause) throws IOException {
    Path released = Path.of("src/test/resources/released/c8622fb/mixed", name);

    for (String command : List.of("compare", "plot --out " + home.resolve("figure.svg"))) {
      assertThat(Run.of(command, released).assertDone().err()).contains("mix points", cause);
    }
    assertThat(legend(released))
        .map(label -> label.replaceFirst("\\w+ ", ""))
        .containsExactly("(version 1)", "(version 2)");
  }

  @Test
  void aReleasedFolderThatMixesPointsCarriesOn() throws IOException {
    Files.copy(
        Path.of("src/test/resources/released/c8622fb/mixed/code/results.json"),
        Files.createDirectory(project.resolve("study")).resolve("results.json"));

    Run run =
        sweep("--snr -4 --detector mmse --max-frames 9 --code ldpc:k=40,rate=1/2 --vary rx=5,6");

    assertThat(run.assertDone().err()).contains("resuming", "mix points");
    assertThat(stored()).hasSize(3);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aFolderThatGrowsByRandomStepsHasTheCountsOfAFreshRun(int seed) throws Exception {
    Random random = new Random(seed);
    boolean ofFiles = seed % 2 == 0;
    String flags =
        FIXED
            + " --rx 2 --plugin @Mine.java --detector mine --detector zf "
            + (ofFiles
                ? "--tx 2 --channel file:axes=count-rx-tx,path=@a.csv --vary channel.path="
                : "--channel kronecker:rx-file=@r.csv --vary tx=");
    List<String> values = ofFiles ? List.of("@a.csv", "@b.csv", "@c.csv") : List.of("1", "2", "3");
    sweep(flags + values.get(0) + " --vary mine.bias=0").assertDone();
    for (int step = 1; step <= 10; step++) {
      int value = random.nextInt(3);
      String next =
          flags
              + values.get(value)
              + (random.nextBoolean() ? "," + values.get((value + 1) % 3) : "")
              + " --vary mine.bias="
              + random.nextInt(2);
      int kind = random.nextInt(8);
      switch (kind) {
        case 0 -> writePlugin(step % 3);
        case 1 -> writeHidden(step % 3);
        case 2 -> {
          writeChannel("abc".substring(value, value + 1), step);
          writeCorrelation(step);
        }
        case 3, 4 -> moveProject(/* keepOld= */ kind == 3);
        case 5 -> kill(next);
        default -> {}
      }
      Set<List<String>> before = stored().keySet();
      Run run = sweep(next);
      if (kind == 2 && run.status() != 0) {
        run.assertRefused("was different");
        run = sweep(next + " --overwrite");
      }

      assertThat(run.assertDone().err()).doesNotContain("mix points");
      assertThat(fresh(flags + String.join(",", values) + " --vary mine.bias=0,1"))
          .as("step %d, of kind %d", step, kind)
          .containsAllEntriesOf(stored());
      if (kind > 2) {
        assertThat(stored().keySet()).containsAll(before);
      }
    }
  }

  /** Kills a sweep that would time its points for hours, once it has saved. */
  private void kill(String flags) throws Exception {
    Path saved = project.resolve("study/results.csv");
    FileTime before = Files.getLastModifiedTime(saved);
    String endless = flags + " --timing 1h";
    Process process =
        Tools.mimosim(home.resolve("log"), (Object[]) command(endless, project.resolve("study")))
            .start();
    Tools.await(() -> !process.isAlive() || !Files.getLastModifiedTime(saved).equals(before));
    assertThat(process.isAlive()).as(Files.readString(home.resolve("log"))).isTrue();
    process.destroyForcibly().waitFor();
  }
}
