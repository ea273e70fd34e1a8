package mimosim.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mimosim.channel.internal.fading.ChannelProviders;
import mimosim.channel.internal.link.Frames;
import mimosim.channel.internal.link.Link;
import mimosim.channel.internal.link.Modulation;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Option;
import mimosim.detector.Provider;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.spec.Choice;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every channel owes a sweep. To be tested here, a channel need only be registered. */
class ChannelContractTest {
  private static final Modulation MODULATION = Modulation.QAM16;
  private static final int[] ANTENNAS = {1, 2, 4, 17};

  private final Path folder;

  ChannelContractTest(@TempDir Path folder) {
    this.folder = folder;
  }

  static Stream<String> names() {
    return ChannelProviders.catalog().providers().stream().map(Provider::name);
  }

  private record Case(String spec, int rx, int tx) {
    Link link(long seed) {
      return new Link(rx, tx, MODULATION, ChannelProviders.create(spec, rx, tx), seed);
    }

    int[] room() {
      return new int[2 * tx];
    }
  }

  /** The sizes that a channel takes. It may refuse the others, but only as invalid input. */
  private List<Case> cases(String name) {
    List<Case> cases = new ArrayList<>();
    String refusal = "";
    for (int rx : ANTENNAS) {
      for (int tx : ANTENNAS) {
        Case size = new Case(spec(name, rx, tx), rx, tx);
        try {
          size.link(1);
          cases.add(size);
        } catch (InvalidInputException e) {
          refusal = e.getMessage();
          assertThat(refusal).isNotBlank();
        }
      }
    }
    assertThat(cases)
        .withFailMessage(
            "%s refuses every size (%s). In ChannelContractTest, add a rule for the option that it"
                + " needs to spec(), or its size to ANTENNAS.",
            name, refusal)
        .isNotEmpty();
    return cases;
  }

  /** The defaults, except that an option named path gets a file of matrices that fit. */
  private String spec(String name, int rx, int tx) {
    List<Option<?>> options = ChannelProviders.catalog().choose(name).provider().options();
    boolean needsPath = options.stream().anyMatch(option -> option.name().equals("path"));
    return needsPath ? name + ":path=" + matrices(rx, tx) : name;
  }

  /** Seven matrices, one below another, whose entries have a power of 1. */
  private Path matrices(int rx, int tx) {
    Random random = new Random(1);
    List<String> rows = new ArrayList<>();
    for (int row = 0; row < 7 * rx; row++) {
      rows.add(
          random
              .doubles(tx, 0, Math.PI)
              .mapToObj(phase -> Math.cos(phase) + "+" + Math.sin(phase) + "j")
              .collect(Collectors.joining(",")));
    }
    try {
      return Files.write(folder.resolve(rx + "x" + tx + ".csv"), rows);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void aFrameDependsOnTheSeedAndItsNumberAlone(String name) {
    List<Long> numbers = new ArrayList<>(List.of(0L, 1L, 2L, 3L, 7L, 99L, 1000L, 1L << 40));
    for (Case size : cases(name)) {
      Link used = size.link(5);
      Frames frames = new Frames(size.rx, size.tx, MODULATION.constellation(), 10);
      for (int count : new int[] {3, numbers.size(), 1}) {
        Collections.shuffle(numbers, new Random(count));
        frames.select(numbers.stream().mapToLong(Long::longValue).toArray(), count, 0.5);
        used.transmit(frames);
        for (int lane = 0; lane < count; lane++) {
          MimoProblem fresh = size.link(5).transmit(numbers.get(lane), 0.5, size.room());
          MimoProblem batched = frames.received.get(lane);
          assertThat(batched.entries()).as("H of %s", size).isEqualTo(fresh.entries());
          assertThat(batched.received()).as("y of %s", size).isEqualTo(fresh.received());
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void itsEntriesAreFiniteAndOfMeanPowerOne(String name) {
    for (Case size : cases(name)) {
      // Enough that even one Rayleigh gain for the whole matrix is within four deviations.
      int count = 1600;
      Frames frames = new Frames(size.rx, size.tx, MODULATION.constellation(), count);
      frames.select(LongStream.range(0, count).toArray(), count, 1);
      size.link(6).transmit(frames);
      double energy =
          Stream.of(frames.received.h)
              .flatMapToDouble(lanes -> DoubleStream.of(lanes).limit(count))
              .map(part -> part * part)
              .sum();
      assertThat(energy).as("energy of %s", size).isFinite();
      // A channel with no interference, as the identity, has its power on the diagonal alone.
      int paths =
          isDiagonal(frames.received.get(0)) ? Math.min(size.rx, size.tx) : size.rx * size.tx;
      assertThat(energy / count / paths).as("power of %s", size).isCloseTo(1, within(0.1));
    }
  }

  private static boolean isDiagonal(MimoProblem problem) {
    for (int r = 0; r < problem.rx(); r++) {
      for (int t = 0; t < problem.tx(); t++) {
        if (r != t && (problem.hRe(r, t) != 0 || problem.hIm(r, t) != 0)) {
          return false;
        }
      }
    }
    return true;
  }

  @ParameterizedTest
  @MethodSource("names")
  void itLeavesTheSymbolsAndTheNoiseAsOtherChannelsHaveThem(String name) {
    for (Case size : cases(name)) {
      Link link = size.link(7);
      // With H = 0, what is received is the noise, of which the SNR sets only the scale.
      Link silent = new Link(size.rx, size.tx, MODULATION, (random, h) -> {}, 7);
      for (long frame = 0; frame < 5; frame++) {
        int[] sent = size.room();
        int[] expected = size.room();
        MimoProblem problem = link.transmit(frame, 1, sent);
        MimoProblem noise = silent.transmit(frame, 4, expected);
        assertThat(link.transmit(frame, 4, size.room()).entries())
            .as("H of %s at another SNR", size)
            .isEqualTo(problem.entries());
        assertThat(sent).as("symbols of %s", size).isEqualTo(expected);
        assertThat(problem.seed()).isEqualTo(noise.seed());
        double[] residual = problem.y();
        for (int i = 0; i < residual.length; i++) {
          for (int j = 0; j < sent.length; j++) {
            residual[i] -= problem.a(i, j) * sent[j];
          }
        }
        assertThat(residual)
            .as("noise of %s", size)
            .containsExactly(DoubleStream.of(noise.y()).map(v -> v / 2).toArray(), within(1e-9));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void itDescribesItselfAndItsSpecReadsBack(String name) {
    Choice<ChannelProvider> choice = ChannelProviders.catalog().choose(spec(name, 2, 2));
    assertThat(choice.provider().summary()).isNotBlank();
    assertThat(ChannelProviders.catalog().choose(choice.resolved()).resolved())
        .isEqualTo(choice.resolved());
  }
}
