package mimosim.cli.internal.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import mimosim.channel.Labelling;
import mimosim.channel.internal.link.BitLabels;
import mimosim.detector.Detection;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.plugins.internal.Reply;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** One solver's answers and times on the instances of one case. */
final class SolverTiming {
  private static final int WARM_UP_INSTANCES = 50;

  final String solver;
  final DescriptiveStatistics seconds = new DescriptiveStatistics();
  private final List<Scenario.Instance> instances;
  private final List<Detection> answers = new ArrayList<>();

  /** Warms the solver up on other instances, then times it on this thread. */
  SolverTiming(
      PaperSettings settings, String solver, Scenario scenario, List<Scenario.Instance> instances) {
    this.solver = solver;
    this.instances = instances;
    BatchDetector detector = settings.registry().create(solver);
    try {
      List<Scenario.Instance> others = scenario.draw(~settings.seed(), WARM_UP_INSTANCES);
      long end = System.nanoTime() + settings.warmUp().toNanos();
      for (int i = 0; i == 0 || System.nanoTime() < end; i++) {
        detector.detect(others.get(i % others.size()).problem());
      }
      for (Scenario.Instance instance : instances) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException();
        }
        Reply reply = Reply.of(detector, instance.problem());
        answers.add(reply.detection());
        seconds.addValue((double) reply.nanos() / 1e9);
      }
    } finally {
      detector.close();
    }
  }

  double meanNodes() {
    return answers.stream().mapToLong(Detection::nodes).average().orElseThrow();
  }

  long unproven() {
    return answers.stream().filter(Detection::isCutShort).count();
  }

  double[] residuals() {
    return IntStream.range(0, answers.size())
        .mapToDouble(i -> instances.get(i).problem().objective(answers.get(i).x()))
        .toArray();
  }

  /** With natural labels, as in the paper. */
  double ber() {
    long wrong = 0;
    long bits = 0;
    for (int i = 0; i < answers.size(); i++) {
      Scenario.Instance instance = instances.get(i);
      for (int j = 0; j < instance.sent().length; j++) {
        wrong += BitLabels.wrongBits(Labelling.NATURAL, instance.sent()[j] ^ answers.get(i).x(j));
        bits += Integer.bitCount(instance.problem().upper(j));
      }
    }
    return (double) wrong / (double) bits;
  }

  /** The number of instances on which another solver found a better point. */
  long beatenBy(List<SolverTiming> solvers) {
    double[] own = residuals();
    List<double[]> others = solvers.stream().map(SolverTiming::residuals).toList();
    return IntStream.range(0, own.length)
        .filter(i -> others.stream().anyMatch(other -> other[i] < own[i] * (1 - 1e-9)))
        .count();
  }
}
