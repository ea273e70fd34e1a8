package mimosim.detector.internal.iadmm;

import java.util.List;
import mimosim.detector.Option;
import mimosim.detector.Options;

/**
 * The parameters of one IADMM run (Chang and Ma 2023, section 3.2): λ starts at αλ* and grows by τ
 * after every q iterations, for at most K iterations.
 */
record Schedule(double alpha, double tau, int q, int maxIterations) {
  /** The options that set a schedule, with a prefix to their names and the paper's defaults. */
  record Settings(Option<Double> alpha, Option<Double> tau, Option<Long> q, Option<Long> k) {
    static Settings of(String prefix, String use, double alpha, double tau, int q, int k) {
      return new Settings(
          Option.real(prefix + "alpha", alpha, 1e-6, 1e6, use + "lambda starts at alpha * lambda*"),
          Option.real(prefix + "tau", tau, 1, 1e3, use + "factor by which lambda grows"),
          Option.integer(
              prefix + "q", q, 1, 1_000_000, use + "iterations between growths of lambda"),
          Option.integer(prefix + "k", k, 1, 1_000_000, use + "most iterations, K"));
    }

    List<Option<?>> all() {
      return List.of(alpha, tau, q, k);
    }

    Schedule read(Options options) {
      return new Schedule(
          options.get(alpha),
          options.get(tau),
          options.get(q).intValue(),
          options.get(k).intValue());
    }
  }
}
