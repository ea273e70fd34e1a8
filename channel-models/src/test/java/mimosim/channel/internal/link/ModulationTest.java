package mimosim.channel.internal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import mimosim.channel.Labelling;
import mimosim.channel.SnrType;
import mimosim.detector.internal.problem.Constellation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModulationTest {
  @ParameterizedTest
  @CsvSource({
    "qpsk,4qam",
    "16-QAM,16qam",
    "QAM16,16qam",
    "qam_1024,1024qam",
    "BPSK,bpsk",
    "64 qam,64qam",
    "8-PSK,8psk",
    "PAM4,4pam",
    "2pam,bpsk",
    "4x2qam,8qam",
    "4x4-QAM,16qam",
    "16x8qam,16x8qam"
  })
  void readsTheUsualSpellings(String name, String expected) {
    assertThat(Modulation.parse(name)).hasToString(expected);
  }

  @Test
  void refusesASizeThatItLacks() {
    assertThatThrownBy(() -> Modulation.parse("128qam"))
        .hasMessageContainingAll("'128qam'", "64qam", "file:path");
  }

  @Test
  void theCrossHasItsPublishedEnergyAndGrayPenalty() {
    Constellation cross = Modulation.parse("32qam").constellation();
    assertThat(cross.energy()).isEqualTo(20);
    assertThat(IntStream.range(0, 32).mapToObj(k -> List.of(cross.re(k), cross.im(k))))
        .doesNotHaveDuplicates()
        .allMatch(
            point ->
                Math.abs(point.get(0)) + Math.abs(point.get(1)) <= 8
                    && Math.abs(point.get(0)) <= 5
                    && Math.abs(point.get(1)) <= 5);
    assertThat(Constellations.neighbourBits(cross, Labelling.GRAY))
        .isCloseTo(7 / 6.0, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16, 32, 64})
  void pskGoesRoundTheUnitCircleWithGrayLabels(int size) {
    Constellation psk = Modulation.parse(size + "psk").constellation();
    for (int k = 0; k < size; k++) {
      assertThat(psk.re(k)).isCloseTo(Math.cos(2 * Math.PI * k / size), within(1e-15));
      assertThat(psk.im(k)).isCloseTo(Math.sin(2 * Math.PI * k / size), within(1e-15));
    }
    assertThat(Constellations.neighbourBits(psk, Labelling.GRAY)).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "QAM16,EBN0,0.025",
    "QAM16,ESN0,0.1",
    "QAM16,RX,0.6",
    "QAM4,EBN0,0.01",
    "BPSK,EBN0,0.01"
  })
  void noiseAt20DbWithSixAntennas(String name, SnrType type, double expected) {
    assertThat(Modulation.parse(name).noiseVariance(20, type, 6))
        .isCloseTo(expected, within(1e-15));
  }

  @Test
  void labelsFollowTheirTables() {
    int[] gray = {0b000, 0b001, 0b011, 0b010, 0b110, 0b111, 0b101, 0b100};
    for (int i = 0; i < 8; i++) {
      for (int j = 0; j < 8; j++) {
        assertThat(BitLabels.wrongBits(Labelling.GRAY, i ^ j))
            .isEqualTo(Integer.bitCount(gray[i] ^ gray[j]));
      }
    }
    assertThat(BitLabels.wrongBits(Labelling.NATURAL, 3 ^ 4)).isEqualTo(3);
  }
}
