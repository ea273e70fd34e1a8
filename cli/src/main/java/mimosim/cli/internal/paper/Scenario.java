package mimosim.cli.internal.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import mimosim.channel.SnrType;
import mimosim.channel.internal.fading.ChannelProviders;
import mimosim.channel.internal.link.Link;
import mimosim.channel.internal.link.Modulation;
import mimosim.detector.Problem;
import mimosim.detector.internal.text.Numbers;

/** A family of random problems from section 5.1 of Chang and Ma (2023). */
public interface Scenario {
  /** A problem, and the point that was sent. */
  @SuppressWarnings("ArrayRecordComponent") // Instances are never compared.
  record Instance(Problem problem, int[] sent) {}

  /** A short name for tables. */
  String name();

  /** Draws the first so many instances of a seed. */
  List<Instance> draw(long seed, int count);

  /** Example 1: a 15 × 20 normal matrix, unknowns from 0 to u, noise of deviation σ. */
  record Real(int u, double sigma) implements Scenario {
    private static final int ROWS = 15;
    private static final int COLUMNS = 20;

    @Override
    public String name() {
      return "u=" + u + " sigma=" + Numbers.format(sigma);
    }

    @Override
    public List<Instance> draw(long seed, int count) {
      // Random's algorithm is fixed by its specification, so every JDK draws the same instances.
      Random random = new Random(seed);
      return Stream.generate(() -> draw(random)).limit(count).toList();
    }

    private Instance draw(Random random) {
      double[][] a = new double[ROWS][COLUMNS];
      double[] y = new double[ROWS];
      int[] sent = new int[COLUMNS];
      int[] upper = new int[COLUMNS];
      Arrays.setAll(sent, j -> random.nextInt(u + 1));
      Arrays.fill(upper, u);
      for (int i = 0; i < ROWS; i++) {
        y[i] = sigma * random.nextGaussian();
        for (int j = 0; j < COLUMNS; j++) {
          a[i][j] = random.nextGaussian();
          y[i] += a[i][j] * sent[j];
        }
      }
      return new Instance(Problem.of(a, y, new int[COLUMNS], upper, sigma), sent);
    }
  }

  /** Example 2: a MIMO system with the same exponential correlation at both ends. */
  record Mimo(int rx, int tx, Modulation modulation, double correlation, double ebN0Db)
      implements Scenario {
    @Override
    public String name() {
      return rx
          + "x"
          + tx
          + " "
          + modulation.title()
          + (correlation > 0 ? " correlated " : " ")
          + Numbers.format(ebN0Db)
          + " dB";
    }

    @Override
    public List<Instance> draw(long seed, int count) {
      String channel =
          correlation > 0 ? "kronecker:rx=" + correlation + ",tx=" + correlation : "rayleigh";
      Link link = new Link(rx, tx, modulation, ChannelProviders.create(channel, rx, tx), seed);
      double noiseVariance = modulation.noiseVariance(ebN0Db, SnrType.EBN0, tx);
      List<Instance> instances = new ArrayList<>();
      for (int t = 0; t < count; t++) {
        int[] sent = new int[link.unknowns()];
        instances.add(new Instance(link.transmit(t, noiseVariance, sent), sent));
      }
      return instances;
    }
  }
}
