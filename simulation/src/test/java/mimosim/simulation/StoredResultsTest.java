package mimosim.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import mimosim.detector.Detectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredResultsTest {
  @TempDir Path folder;

  private static Experiment.Builder small() {
    return Experiment.builder()
        .rx(2)
        .tx(2)
        .channel("kronecker:rx=0.5")
        .snr(0, 7.5)
        .errors(20)
        .detector("iadmm:alpha=0.5,q=1");
  }

  @Test
  void areEnoughToRedrawAndToRepeat() {
    Results results = Sweep.of(small().seed(Long.MIN_VALUE).build()).saveTo(folder).run();
    Results loaded = Results.load(folder);
    assertThat(Counts.of(loaded)).isEqualTo(Counts.of(results));
    assertThat(Counts.of(Sweep.of(loaded.experiment()).run())).isEqualTo(Counts.of(results));
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("results.csv", "results.json");
  }

  @Test
  void theCsvHasTheAgreedColumnsInAnyLocale() throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      Sweep.of(small().detector("=1+1", () -> Detectors.create("zf")).build()).saveTo(folder).run();
    } finally {
      Locale.setDefault(before);
    }
    List<String> lines = Files.readAllLines(folder.resolve("results.csv"));
    assertThat(lines.get(0))
        .isEqualTo(
            "detector,snr_db,vectors,bits,bit_errors,ber,ber_low,ber_high,symbol_errors,ser,vector_errors,ver,unproven,mean_nodes,mean_seconds,stop");
    assertThat(lines.get(2)).matches("\"iadmm:alpha=0.5,q=1\",7.5(,[-.e\\d]+){13},errors");
    assertThat(lines.get(3)).startsWith("'=1+1,0,");
  }

  @Test
  void anotherExperimentIsRefusedWithTheDifferenceNamed() throws IOException {
    Sweep.of(small().build()).saveTo(folder).run();
    String stored = Files.readString(folder.resolve("results.json"));
    Map.of(
            "seed is 1, not 2",
            small().seed(2),
            "rx is 2, not 3",
            small().rx(3),
            "snr 7.5",
            small().snr(0),
            "errors is 20, not 5",
            small().errors(5))
        .forEach(
            (difference, other) ->
                assertThatThrownBy(() -> Sweep.of(other.build()).saveTo(folder))
                    .hasMessageContaining(difference));
    assertThat(folder.resolve("results.json")).hasContent(stored);
    Sweep.of(small().seed(2).build()).overwrite(folder).run();
    assertThat(Results.load(folder).experiment().seed()).isEqualTo(2);
  }

  @Test
  void foreignDamagedAndLaterFilesAreLeftAlone() throws IOException {
    Files.writeString(folder.resolve("results.csv"), "mine");
    assertThatThrownBy(() -> Sweep.of(small().build()).saveTo(folder))
        .hasMessageContaining("no results.json");
    Files.writeString(folder.resolve("results.json"), "{\"format\": 1, \"exper");
    assertThatThrownBy(() -> Sweep.of(small().build()).saveTo(folder))
        .hasMessageContaining("damaged");
    Files.writeString(folder.resolve("results.json"), "{\"format\": 99}");
    assertThatThrownBy(() -> Sweep.of(small().build()).saveTo(folder))
        .hasMessageContaining("later MimoSim");
    assertThat(folder.resolve("results.csv")).hasContent("mine");
  }
}
