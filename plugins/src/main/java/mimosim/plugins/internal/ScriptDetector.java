package mimosim.plugins.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Problem;
import mimosim.detector.internal.limits.Limits;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.Labels;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.problem.SoftBits;
import mimosim.detector.internal.problem.SoftDecision;
import mimosim.detector.internal.problem.SoftOutput;
import mimosim.detector.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Sends problems to a worker, which it starts when first needed, and checks the answers. */
final class ScriptDetector implements PluginDetector {
  /** How far from a point an answer may lie: enough for single precision, far below a spacing. */
  private static final double TOLERANCE = 1e-3;

  private static final String SOFT_BATCH = "detect_soft_batch";

  private final String name;
  private final ScriptProvider.Script script;
  private final ObjectNode loadRequest;
  private volatile @Nullable Worker worker;
  private ByteBuffer buffer = ByteBuffer.allocate(0);

  ScriptDetector(String name, ScriptProvider.Script script, ObjectNode loadRequest) {
    this.name = name;
    this.script = script;
    this.loadRequest = loadRequest;
  }

  @Override
  public void validate(Problem problem) {
    if (!(problem instanceof MimoProblem) && !script.defines("solve")) {
      throw new InvalidInputException(
          name
              + " takes complex systems only, and this problem is a real one; "
              + script.interpreter().realFormAdvice()
              + " for it");
    }
    if (isSoftOnly() && problem.noiseStd().orElse(0) == 0) {
      throw new InvalidInputException(
          name + " gives LLRs, which depend on the noise; give a noise_var above 0");
    }
  }

  /** Its functions of y and H get the constellation, but solve gets a box. */
  @Override
  public boolean takesAnyPoints() {
    return isSoftOnly() || script.defines("detect") || script.defines("detect_batch");
  }

  private boolean isSoftOnly() {
    return Stream.of("detect", "detect_batch", "solve").noneMatch(script::defines);
  }

  @Override
  public Optional<SoftOutput> soft() {
    return script.defines("detect_soft") || script.defines(SOFT_BATCH)
        ? Optional.of(new PluginOutput(this, script.defines(SOFT_BATCH)))
        : Optional.empty();
  }

  @Override
  public boolean takesWholeBatches() {
    return script.defines(isSoftOnly() ? SOFT_BATCH : "detect_batch");
  }

  @Override
  public int lanes(int rx, int tx, Constellation constellation) {
    int wanted = script.description().path("batch_size").asInt();
    return wanted > 0
        ? Math.max(1, Math.min(wanted, (1 << 24) / (rx * (tx + 1))))
        : PluginDetector.super.lanes(rx, tx, constellation);
  }

  @Override
  public Reply ask(Problem problem) {
    validate(problem);
    List<Reply> replies = new ArrayList<>();
    if (problem instanceof MimoProblem mimo) {
      ask(Batch.of(mimo), null, replies);
    } else {
      converse(running -> replies.add(solve(running, problem)));
    }
    return replies.get(0);
  }

  @Override
  public void ask(Batch batch, @Nullable SoftBits bits, List<Reply> replies) {
    // With no hard function, the signs of its LLRs decide.
    SoftBits priors =
        bits == null && isSoftOnly()
            ? new SoftBits(Labels.gray(batch.constellation), batch.tx, batch.count)
            : bits;
    converse(
        running -> {
          if (priors != null || takesWholeBatches() || script.defines("detect")) {
            detect(running, batch.perLane(), priors, replies);
          } else {
            IntStream.range(0, batch.count)
                .forEach(lane -> replies.add(solve(running, batch.get(lane))));
          }
        });
  }

  private void converse(Consumer<Worker> exchange) {
    try {
      Worker running = worker;
      if (running == null) {
        running = new Worker(script.interpreter());
        worker = running;
        running.load(loadRequest, script.timeout());
      }
      exchange.accept(running);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private Reply solve(Worker running, Problem problem) {
    int m = problem.rows();
    int n = problem.columns();
    ByteBuffer data = room(m * n + m + 2 * n + 1);
    Stream.of(problem.a()).flatMapToDouble(DoubleStream::of).forEach(data::putDouble);
    DoubleStream.of(problem.y()).forEach(data::putDouble);
    IntStream.range(0, n).map(problem::lower).forEach(data::putDouble);
    IntStream.range(0, n).map(problem::upper).forEach(data::putDouble);
    data.putLong(problem.seed());
    Double noise =
        problem.noiseStd().isPresent()
            ? signature("solve").ofDeviation(problem.noiseStd().getAsDouble())
            : null;
    running.send(request("solve", m, n).put("noise", noise), data, script.timeout());
    WorkerAnswer answer = running.answer(script.timeout());
    int[] x = new int[n];
    for (int j = 0; j < n; j++) {
      double value = answer.entry(j);
      x[j] = (int) Math.max(problem.lower(j), Math.min(problem.upper(j), Math.rint(value)));
      if (!(Math.abs(value - x[j]) <= TOLERANCE)) {
        throw new PluginFault(
            "entry "
                + (j + script.interpreter().firstIndex())
                + " of the answer is "
                + value
                + ", not a whole number from "
                + problem.lower(j)
                + " to "
                + problem.upper(j));
      }
    }
    return answer.reply(0, x);
  }

  private void detect(Worker running, Batch batch, @Nullable SoftBits bits, List<Reply> replies) {
    int llrs = bits == null ? 0 : bits.prior.length;
    Constellation constellation = batch.constellation;
    ByteBuffer data =
        room((batch.h.length + batch.y.length + llrs + 1) * batch.count + 2 * constellation.size());
    DoubleBuffer doubles = data.asDoubleBuffer();
    Stream.of(batch.h, batch.y, bits == null ? new double[0][] : bits.prior)
        .flatMap(Stream::of)
        .forEach(entry -> doubles.put(entry, 0, batch.count));
    // A soft function gets the points in the order of their labels.
    for (int point :
        bits == null
            ? IntStream.range(0, constellation.size()).toArray()
            : bits.labels.pointsByLabel()) {
      doubles.put(constellation.re(point)).put(constellation.im(point));
    }
    data.position(Double.BYTES * doubles.position());
    data.asLongBuffer().put(batch.seeds, 0, batch.count);
    data.position(data.position() + Long.BYTES * batch.count);
    String hard = takesWholeBatches() ? "detect_batch" : "detect";
    String soft = script.defines(SOFT_BATCH) ? SOFT_BATCH : "detect_soft";
    String function = bits == null ? hard : soft;
    running.send(
        request(function, batch.rx, batch.tx)
            .put("llrs", llrs)
            .put("labelling", bits != null && constellation.isBox() ? bits.labels.name : "")
            .put("count", batch.count)
            .put("noise", signature(function).ofVariance(batch.noiseVariance)),
        data,
        script.timeout());
    for (int answered = 0; answered < batch.count; ) {
      WorkerAnswer answer = running.answer(script.timeout());
      for (int i = 0; i < answer.vectors(); i++, answered++) {
        replies.add(
            bits == null
                ? answer.reply(i, levels(answer, 2 * batch.tx * i, batch.tx, constellation))
                : softReply(answer, i, bits));
      }
    }
  }

  private Reply softReply(WorkerAnswer answer, int vector, SoftBits bits) {
    double[] llrs = new double[bits.prior.length];
    for (int i = 0; i < llrs.length; i++) {
      llrs[i] = Numbers.clip(answer.entry(vector * llrs.length + i), Limits.MAX_LLR);
      if (Double.isNaN(llrs[i])) {
        throw new PluginFault(
            "LLR " + (i + script.interpreter().firstIndex()) + " of the answer is NaN");
      }
    }
    Reply signs = answer.reply(vector, bits.labels.decide(llrs));
    return new Reply(new SoftDecision(signs.detection(), llrs), signs.nanos(), signs.ignored());
  }

  private int[] levels(WorkerAnswer answer, int start, int tx, Constellation constellation) {
    int[] x = new int[constellation.axes() * tx];
    for (int j = 0; j < tx; j++) {
      double re = answer.entry(start + 2 * j);
      double im = answer.entry(start + 2 * j + 1);
      int point = constellation.nearest(re, im);
      constellation.put(point, x, j);
      double scale = constellation.isBox() ? 1 : Math.sqrt(constellation.energy());
      if (!(Math.abs(re - constellation.re(point)) + Math.abs(im - constellation.im(point))
          <= TOLERANCE * scale)) {
        throw new PluginFault(
            "symbol "
                + (j + script.interpreter().firstIndex())
                + " of the answer is "
                + re
                + (im < 0 ? "" : "+")
                + im
                + "j, which is off the constellation; return points of the constellation argument");
      }
    }
    return x;
  }

  private Signature signature(String function) {
    return requireNonNull(script.functions().get(function));
  }

  private ObjectNode request(String call, int rows, int columns) {
    return Worker.JSON
        .createObjectNode()
        .put("call", call)
        .put("order", signature(call).digits())
        .put("rows", rows)
        .put("columns", columns);
  }

  private ByteBuffer room(int doubles) {
    if (buffer.capacity() < Double.BYTES * doubles) {
      buffer = ByteBuffer.allocate(Double.BYTES * doubles).order(ByteOrder.LITTLE_ENDIAN);
    }
    return buffer.clear();
  }

  @Override
  public void close() {
    Worker running = worker;
    worker = null;
    if (running != null) {
      running.close();
    }
  }
}
