package mimosim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import mimosim.detector.ComplexForm;
import mimosim.detector.Detection;
import mimosim.detector.Detector;
import mimosim.detector.InvalidInputException;
import mimosim.simulation.Experiment;
import mimosim.simulation.Sweep;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads files that NumPy, SciPy and h5py wrote. */
class ChannelFileTest {
  @TempDir static Path data;

  @BeforeAll
  static void writeFiles() throws Exception {
    Tools.run(Tools.python(), "src/test/python/write_arrays.py", data);
  }

  private static Experiment.Builder on(String spec) {
    return Experiment.builder()
        .rx(3)
        .tx(2)
        .modulation("16qam")
        .snr(2)
        .errors(0)
        .maxVectors(3000)
        .detector("mmse")
        .detector("ml")
        .channel(
            spec.contains(":") ? spec.replace("@", data + "/") : "file:path=" + data + "/" + spec);
  }

  private static List<Long> errors(String spec) {
    return Sweep.of(on(spec).build()).onNotice(notice -> {}).run().curves().stream()
        .map(curve -> curve.points().get(0).bitErrors())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "c8.npy",
        "fortran.npy",
        "big.npy",
        "last.npy,axes=rx-tx-count",
        "last.npy,axes=rx,tx,count",
        "four.npy,axes=tx-count-rx-count",
        "one.npz",
        "two.npz,variable=H",
        "v5.mat",
        "v7.mat,variable=H",
        "v73.mat",
        "chunked.mat",
        "plain.h5",
        "numpy.csv",
        "spaces.txt",
        "matlab.csv",
        "bom.csv",
        "utf16.csv",
        "german.csv",
        "lines.csv,axes=count-tx-rx"
      })
  void everyFormGivesTheSameCounts(String spec) {
    assertThat(errors(spec)).isEqualTo(errors("c16.npy")).doesNotContain(0L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"real.npy", "real.mat", "real73.mat"})
  void soDoesASingleRealMatrix(String spec) {
    assertThat(errors(spec)).isEqualTo(errors("real.csv"));
  }

  @Test
  void eachMatrixComesOncePerRoundAndWhole() throws IOException {
    List<String> seen = new CopyOnWriteArrayList<>();
    Detector spy =
        problem -> {
          ComplexForm h = problem.complex().orElseThrow();
          seen.add(h.hRe(2, 1) + (h.hIm(2, 1) < 0 ? "" : "+") + h.hIm(2, 1) + "i");
          return Detection.of(new int[4]);
        };
    Sweep.of(on("v73.mat").maxVectors(7).detector("spy", () -> spy).build()).run();
    List<String> lines = Files.readAllLines(data.resolve("matlab.csv"));
    assertThat(seen)
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, 7).mapToObj(i -> lines.get(3 * i + 2).split(",", 2)[1]).toList());
  }

  @Test
  void pathLossAndReuseAreToldAndPowerCanBeNormalised(@TempDir Path folder) throws IOException {
    Files.copy(data.resolve("faint.npy"), folder.resolve("h.npy"));
    Path file =
        Files.writeString(
            folder.resolve("e.toml"), "channel = \"file:path=h.npy\"\nsnr = 0\nout = \"out\"");
    Run run = Run.of("sweep", file).assertDone();
    assertThat(run.out()).startsWith("3 rx x 2 tx");
    assertThat(run.err()).contains("normalise=mean", "7 matrices were reused");
    assertThat(errors("faint.npy,normalize=mean")).isEqualTo(errors("c16.npy,normalise=mean"));
    Files.copy(
        data.resolve("c16.npy"), folder.resolve("h.npy"), StandardCopyOption.REPLACE_EXISTING);
    Run.of("sweep", file).assertRefused("channel file");
  }

  @Test
  void aCorrelationMatrixFromAFileEqualsItsCoefficient() {
    assertThat(errors("kronecker:rx-file=@psi.npy"))
        .isEqualTo(errors("kronecker:rx=0.5j"))
        .isNotEqualTo(errors("kronecker:rx=-0.5j"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          last.npy                          | name the axes
          four.npy                          | ambiguous
          lines.csv                         | ambiguous
          two.npz                           | several arrays (H, other)
          two.npz,variable=othre            | Did you mean 'other'?
          nan.npy                           | matrix 5
          objects.npy                       | no plain numbers
          missing.npy                       | no such file
          kronecker:rx-file=@skew.npy       | not Hermitian
          kronecker:rx-file=@indefinite.npy | not positive semidefinite
          kronecker:tx-file=@psi.npy        | 2 antennas need 2 x 2
          """)
  void whatCannotBeReadForSureIsRefused(String spec, String message) {
    assertThatThrownBy(() -> on(spec).build())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"c16.npy", "two.npz", "v5.mat", "v7.mat", "v73.mat", "chunked.mat"})
  void aFileCutShortIsRefused(String name) throws IOException {
    byte[] whole = Files.readAllBytes(data.resolve(name));
    Path cut = Files.write(data.resolve("cut-" + name), Arrays.copyOf(whole, whole.length / 2));
    Run.of("sweep --channel", Path.of("file:variable=H,path=" + cut)).assertRefused(cut.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"problem.npz", "problem.mat", "problem73.mat"})
  void solveReadsAProblemFromVariables(String name) {
    assertThat(Run.of("solve", data.resolve(name)).assertDone().out())
        .contains("\"x\":[2,1],\"objective\":0.0625,");
  }
}
