package mimosim.coding.internal;

import java.util.Arrays;
import java.util.List;
import mimosim.detector.internal.text.Numbers;

/**
 * The exact posterior of each bit of a convolutional code (Bahl et al. 1974). A branch from state s
 * to s′ has the probability α(s) γ β(s′), where γ is that of its output bits, and α and β sum the
 * paths before and after it.
 *
 * <p>L. R. Bahl, J. Cocke, F. Jelinek and J. Raviv, "Optimal decoding of linear codes for
 * minimizing symbol error rate", IEEE Transactions on Information Theory 20(2), 284–287, 1974.
 */
final class Bcjr implements Decoder {
  private static final int WORDS = 8;

  /** A probability in nats that a double still holds with room to spare. */
  private static final double RANGE = 600;

  private final ConvolutionalCode code;
  private final int states;

  /**
   * Any two states are memory + 1 steps apart, so no likely path underflows with inputs this large.
   */
  private final double clip;

  private final double[][] alpha;
  private final double[] gamma;

  /** e^(−LLR) of each bit. */
  private final double[] ratios;

  /** The probability of each output of one step. */
  private final double[] ofOutput;

  private double[] beta;
  private double[] earlier;

  Bcjr(ConvolutionalCode code) {
    this.code = code;
    states = 1 << code.memory;
    clip = RANGE / ((code.memory + 1) * code.streams);
    alpha = new double[code.k() + code.memory + 1][states];
    alpha[0][0] = 1;
    gamma = new double[1 << code.streams];
    ofOutput = new double[gamma.length];
    ratios = new double[code.n()];
    beta = new double[states];
    earlier = new double[states];
  }

  @Override
  public int words() {
    return WORDS;
  }

  @Override
  public void decode(List<Word> words, boolean feedback) {
    for (Word word : words) {
      Arrays.setAll(ratios, i -> StrictMath.exp(-Numbers.clip(word.llrs[i], clip)));
      forward();
      backward(word, feedback);
      word.settled = false;
    }
  }

  /** Sets γ for each output, with the likeliest at 1, times a scale. */
  private void weigh(int step, double scale) {
    gamma[0] = scale;
    for (int p = 0; p < code.streams; p++) {
      double ratio = ratios[step * code.streams + p];
      for (int output = 0; output < 1 << p; output++) {
        gamma[output | (1 << p)] = gamma[output] * Math.min(1, ratio);
        gamma[output] *= Math.min(1, 1 / ratio);
      }
    }
  }

  /**
   * A register holds the state after a step in its high bits, and the one before in its low ones.
   */
  private void forward() {
    int[] outputs = code.outputs;
    double total = 1;
    for (int step = 0; step + 1 < alpha.length; step++) {
      weigh(step, 1 / total);
      double[] from = alpha[step];
      double[] to = alpha[step + 1];
      total = 0;
      for (int state = 0; state < (step < code.k() ? states : states / 2); state++) {
        int register = 2 * state;
        int former = register & (states - 1);
        to[state] =
            from[former] * gamma[outputs[register]]
                + from[former + 1] * gamma[outputs[register + 1]];
        total += to[state];
      }
    }
  }

  private void backward(Word word, boolean feedback) {
    int[] outputs = code.outputs;
    Arrays.fill(beta, 0);
    beta[0] = 1;
    double total = 1;
    for (int step = alpha.length - 2; step >= 0; step--) {
      weigh(step, 1 / total);
      Arrays.fill(ofOutput, 0);
      double[] from = alpha[step];
      double zero = 0;
      double one = 0;
      total = 0;
      for (int state = 0; state < states; state++) {
        double afterZero = gamma[outputs[state]] * beta[state >> 1];
        double afterOne = gamma[outputs[states + state]] * beta[(states + state) >> 1];
        earlier[state] = afterZero + afterOne;
        total += earlier[state];
        zero += from[state] * afterZero;
        one += from[state] * afterOne;
        if (feedback) {
          ofOutput[outputs[state]] += from[state] * afterZero;
          ofOutput[outputs[states + state]] += from[state] * afterOne;
        }
      }
      if (step < code.k()) {
        word.decided[step] = (byte) (one > zero ? 1 : 0);
      }
      for (int p = 0; feedback && p < code.streams; p++) {
        word.extrinsic[step * code.streams + p] = extrinsic(step, p);
      }
      double[] spare = beta;
      beta = earlier;
      earlier = spare;
    }
  }

  private float extrinsic(int step, int p) {
    double zero = 0;
    double one = 0;
    for (int output = 0; output < ofOutput.length; output++) {
      zero += ((output >> p) & 1) == 0 ? ofOutput[output] : 0;
      one += ((output >> p) & 1) == 0 ? 0 : ofOutput[output];
    }
    return (float)
        Numbers.clip(StrictMath.log(zero / one * ratios[step * code.streams + p]), RANGE);
  }
}
