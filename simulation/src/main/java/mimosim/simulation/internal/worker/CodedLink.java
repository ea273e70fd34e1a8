package mimosim.simulation.internal.worker;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import mimosim.coding.internal.Word;
import mimosim.simulation.internal.link.Study;
import mimosim.simulation.internal.model.ErrorSample;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.settings.Feedback;
import mimosim.simulation.internal.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Detects and decodes some frames side by side, and compares their information bits with what was
 * sent. With several passes the decoder's LLRs are the detector's next priors (Hochwald and ten
 * Brink 2003), and the decoder starts afresh each time. A frame that it has settled takes no
 * further pass. Vectors are drawn again for each pass, which is cheap and needs no memory.
 *
 * <p>B. M. Hochwald and S. ten Brink, "Achieving near-capacity on a multiple-antenna channel", IEEE
 * Transactions on Communications 51(3), 389–399, 2003.
 */
final class CodedLink implements BackEnd {
  /** Some vectors of a frame, in neighbouring lanes of a batch. */
  private record Run(Receiver.Frame frame, int vector, int lane, int length) {}

  private final FrontEnd front;
  private final ErrorCounter counter;
  private final Receiver receiver;
  private final BooleanSupplier wanted;
  private final int[] order;
  private final int vectorsPerFrame;
  private final int passes;
  private final boolean feedsPosterior;

  /** The information bits of one sheaf of frames. */
  private long[] information = {};

  private long sheaf = -1;
  private @Nullable Failure failure;

  CodedLink(
      Study.Member curve,
      FrontEnd front,
      ErrorCounter counter,
      Receiver receiver,
      BooleanSupplier wanted) {
    this.front = front;
    this.counter = counter;
    this.receiver = receiver;
    this.wanted = wanted;
    ExperimentData experiment = curve.models().experiment();
    order = receiver.coding.order;
    vectorsPerFrame = experiment.framing().vectors();
    // A hard detector takes no prior, so its passes would all be the same.
    passes = curve.detectorData().hard() ? 1 : experiment.get(Settings.PASSES);
    feedsPosterior = experiment.get(Settings.FEEDBACK) == Feedback.POSTERIOR;
  }

  @Override
  public @Nullable Failure advance(boolean warm) {
    long most = counter.slice.size() - counter.frames();
    List<Receiver.Frame> group =
        receiver.frames.subList(0, (int) Math.min(receiver.frames.size(), most));
    for (int i = 0; i < group.size(); i++) {
      group.get(i).number = counter.slice.frame(counter.frames() + i);
      group.get(i).count.clear();
    }
    List<Receiver.Frame> open = group;
    for (int pass = 1; pass <= passes && !open.isEmpty(); pass++) {
      if (!detect(open, pass > 1)) {
        return null;
      }
      open = beforeFailure(open);
      receiver.decoder.decode(open.stream().map(frame -> frame.word).toList(), pass < passes);
      open = open.stream().filter(frame -> !frame.word.settled).toList();
    }
    for (Receiver.Frame frame : beforeFailure(group)) {
      if (warm) {
        counter.timeWarm(vectorsPerFrame, frame.count.nanos);
      }
      if (counter.wantsMore()) {
        compare(frame);
      }
    }
    return counter.wantsMore() ? failure : null;
  }

  /** These go on, so that the failure which stands is that of the earliest frame, in any pass. */
  private List<Receiver.Frame> beforeFailure(List<Receiver.Frame> frames) {
    Failure met = failure;
    return met == null
        ? frames
        : frames.stream().filter(frame -> frame.number < met.vector() / vectorsPerFrame).toList();
  }

  /** Gives the frames their LLRs, up to any failure. Returns false if they are no longer wanted. */
  private boolean detect(List<Receiver.Frame> frames, boolean withPrior) {
    long all = (long) frames.size() * vectorsPerFrame;
    for (long done = 0; done < all; ) {
      if (!wanted.getAsBoolean()) {
        return false;
      }
      List<Run> runs = new ArrayList<>();
      int lanes = 0;
      do {
        int vector = (int) (done % vectorsPerFrame);
        Run run =
            new Run(
                frames.get((int) (done / vectorsPerFrame)),
                vector,
                lanes,
                Math.min(vectorsPerFrame - vector, front.numbers.length - lanes));
        runs.add(run);
        lanes += run.length;
        done += run.length;
      } while (done < all && lanes < front.numbers.length && !front.wholeBatches);
      front.bits.clearPrior();
      runs.forEach(run -> ask(run, withPrior));
      front.detect(lanes);
      runs.forEach(this::take);
      if (front.failure != null) {
        failure = front.failure;
        break;
      }
    }
    return true;
  }

  private void ask(Run run, boolean withPrior) {
    for (int i = 0; i < run.length; i++) {
      front.numbers[run.lane + i] = run.frame.number * vectorsPerFrame + run.vector + i;
    }
    front.bits.hasPrior = withPrior;
    double[][] prior = front.bits.prior;
    Word word = run.frame.word;
    for (int bit = 0; withPrior && bit < prior.length; bit++) {
      for (int i = 0, place = run.vector * prior.length + bit;
          i < run.length && place < order.length;
          i++, place += prior.length) {
        prior[bit][run.lane + i] =
            word.extrinsic[order[place]] + (feedsPosterior ? word.llrs[order[place]] : 0);
      }
    }
  }

  private void take(Run run) {
    double[][] extrinsic = front.bits.extrinsic;
    float[] llrs = run.frame.word.llrs;
    for (int bit = 0; bit < extrinsic.length; bit++) {
      double[] lanes = extrinsic[bit];
      for (int i = 0, place = run.vector * extrinsic.length + bit;
          i < run.length && place < order.length;
          i++, place += extrinsic.length) {
        llrs[order[place]] = (float) lanes[run.lane + i];
      }
    }
    long nanosEach = front.nanosEach();
    for (int i = 0; i < run.length; i++) {
      run.frame.count.addWork(front.decisions, run.lane + i, nanosEach);
    }
  }

  private void compare(Receiver.Frame frame) {
    if (sheaf != frame.number / Long.SIZE) {
      sheaf = frame.number / Long.SIZE;
      information = receiver.coding.information(sheaf);
    }
    int shift = (int) (frame.number % Long.SIZE);
    byte[] decided = frame.word.decided;
    for (int i = 0; i < decided.length; i++) {
      if (((information[i] >>> shift) & 1) != decided[i]) {
        frame.count.bitErrors++;
        frame.count.hash = ErrorSample.hash(frame.count.hash, i);
      }
    }
    counter.add(frame.count, 1);
  }
}
