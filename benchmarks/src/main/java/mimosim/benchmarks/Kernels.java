package mimosim.benchmarks;

import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import mimosim.channel.SnrType;
import mimosim.channel.internal.fading.ChannelProviders;
import mimosim.channel.internal.link.Frames;
import mimosim.channel.internal.link.Link;
import mimosim.channel.internal.link.Modulation;
import mimosim.detector.Detectors;
import mimosim.detector.internal.box.BoxProblem;
import mimosim.detector.internal.box.NormalEquations;
import mimosim.detector.internal.box.PivotedQr;
import mimosim.detector.internal.box.Presolve;
import mimosim.detector.internal.box.SortedCholesky;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.problem.Decisions;
import mimosim.detector.internal.tree.BoxSearch;
import mimosim.detector.internal.tree.ClosestPoint;
import mimosim.detector.internal.tree.Incumbent;
import mimosim.detector.internal.tree.NodeBudget;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The kernels on 8 × 12 16-QAM at 10 dB, per vector, in turn on too many for branch prediction. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class Kernels {
  private static final int RX = 8;
  private static final int TX = 12;
  private static final int M = 2 * RX;
  private static final int N = 2 * TX;
  private static final int COUNT = 256;
  private static final Modulation MODULATION = Modulation.QAM16;
  private static final double NOISE = MODULATION.noiseVariance(10, SnrType.EBN0, TX);

  private final Link link =
      new Link(RX, TX, MODULATION, ChannelProviders.create("rayleigh", RX, TX), 1);
  private final Frames frames = new Frames(RX, TX, MODULATION.constellation(), COUNT);
  private final Batch batch = frames.received;
  private final Decisions decisions = new Decisions(N, COUNT);
  private final BatchDetector mmse = (BatchDetector) Detectors.create("mmse");
  private final BoxProblem[] problems = new BoxProblem[COUNT];
  private final BoxProblem scratch = new BoxProblem(M, N);
  private final NormalEquations normal = new NormalEquations(M, N);
  private final SortedCholesky cholesky = new SortedCholesky(N);
  private final PivotedQr qr = new PivotedQr(N);
  private final ClosestPoint closest = new ClosestPoint(M, N, 1);
  private final BoxSearch search = new BoxSearch(N);
  private final Incumbent best = new Incumbent(N);
  private final NodeBudget budget = new NodeBudget();
  private final double[] noiseStd = new double[COUNT];
  private final double[] ridge = new double[N];
  private final double[] midpoint = DoubleStream.generate(() -> 1.5).limit(N).toArray();
  private final double[] x = new double[N];
  private final double[][] z = new double[N][N];
  private final int[] integers = new int[N];
  private int turn;

  /** Draws the problems. */
  public Kernels() {
    frames.select(LongStream.range(0, COUNT).toArray(), COUNT, NOISE);
    link.transmit(frames);
    for (int i = 0; i < COUNT; i++) {
      Presolve presolve = new Presolve(M, N);
      problems[i] = presolve.load(batch.get(i), false);
      noiseStd[i] = presolve.noiseStd();
    }
  }

  private BoxProblem next() {
    turn = (turn + 1) % COUNT;
    budget.reset(Long.MAX_VALUE);
    return problems[turn];
  }

  @Benchmark
  @OperationsPerInvocation(COUNT)
  public void drawInBatch() {
    link.transmit(frames);
  }

  @Benchmark
  @OperationsPerInvocation(COUNT)
  public void mmseInBatch() {
    mmse.detect(batch, decisions);
  }

  @Benchmark
  public void pivotedQr() {
    scratch.copyOf(next(), M, N);
    qr.reduce(scratch, integers);
  }

  @Benchmark
  public void factor() {
    BoxProblem problem = next();
    normal.form(problem);
    normal.mmseRidge(problem, noiseStd[turn], ridge);
    cholesky.factor(normal, problem, ridge);
  }

  @Benchmark
  public void factorAndLll() {
    factor();
    cholesky.reduce(z, 0.99);
  }

  @Benchmark
  public boolean factorAndBoxSearch() {
    factor();
    best.clear(N);
    search.load(cholesky.triangle, N);
    return search.search(0, best.cost, best, budget);
  }

  @Benchmark
  public boolean closestPoint() {
    BoxProblem problem = next();
    closest.newMatrix();
    return closest.solve(problem, noiseStd[turn] / problem.symbolStd(), midpoint, x, budget);
  }
}
