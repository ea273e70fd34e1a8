package mimosim.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import mimosim.simulation.Experiment;
import mimosim.simulation.Point;
import mimosim.simulation.Sweep;

/** Vectors per second of whole sweeps, in turns with the IT++ driver so that noise hits both. */
final class SweepRates {
  private static final int ROUNDS = 7;
  private static final double SECONDS = 1;

  private record Case(String detector, int rx, int tx, int order, int snrDb) {}

  private record Rate(double perSecond, double ber) {}

  private static final List<Case> CASES =
      List.of(
          new Case("mmse", 4, 4, 16, 10),
          new Case("ml", 4, 4, 16, 10),
          new Case("ml", 8, 8, 16, 4),
          new Case("mmse", 16, 16, 16, 8),
          new Case("mmse", 64, 16, 64, 0));

  private SweepRates() {}

  /** Takes the path of the IT++ driver. */
  public static void main(String[] args) throws IOException {
    System.out.println(
        "| case (rx×tx) | IT++ vectors/s | MimoSim vectors/s | ratio | two threads / one | IT++ BER"
            + " | MimoSim BER |\n"
            + "|---|--:|--:|--:|--:|--:|--:|");
    for (Case one : CASES) {
      long vectors = 20_000;
      for (int warmUp = 0; warmUp < 3; warmUp++) {
        vectors = (long) (SECONDS * ours(one, vectors, 1).perSecond());
      }
      List<Rate> theirs = new ArrayList<>();
      List<Rate> single = new ArrayList<>();
      List<Rate> both = new ArrayList<>();
      for (int round = 0; round < ROUNDS; round++) {
        theirs.add(itpp(args[0], one));
        single.add(ours(one, vectors, 1));
        both.add(ours(one, 2 * vectors, 2));
      }
      System.out.printf(
          Locale.ROOT,
          "| `%s` %d×%d %d-QAM, %d dB | %,.0f | %,.0f | %.1f | %.2f | %.2e | %.2e |%n",
          one.detector(),
          one.rx(),
          one.tx(),
          one.order(),
          one.snrDb(),
          median(theirs),
          median(single),
          median(single) / median(theirs),
          median(both) / median(single),
          theirs.get(0).ber(),
          single.get(0).ber());
    }
  }

  private static Rate ours(Case one, long vectors, int threads) {
    Experiment experiment =
        Experiment.builder()
            .rx(one.rx())
            .tx(one.tx())
            .modulation(one.order() + "qam")
            .snr(one.snrDb())
            .detector(one.detector())
            .errors(0)
            .maxVectors(vectors)
            .build();
    long start = System.nanoTime();
    Point point = Sweep.of(experiment).threads(threads).run().curves().get(0).points().get(0);
    return new Rate(1e9 * (double) vectors / (double) (System.nanoTime() - start), point.ber());
  }

  private static Rate itpp(String driver, Case one) throws IOException {
    List<String> command =
        Stream.of(driver, one.detector(), one.rx(), one.tx(), one.order(), one.snrDb(), SECONDS)
            .map(Object::toString)
            .toList();
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String[] words =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .strip()
            .split(" ", 2);
    return new Rate(Double.parseDouble(words[0]), Double.parseDouble(words[1]));
  }

  private static double median(List<Rate> rates) {
    return rates.stream().mapToDouble(Rate::perSecond).sorted().toArray()[rates.size() / 2];
  }
}
