package mimosim.detector.internal.rounding;

/** Rounding as Chang and Ma (2023) define it: to the nearest integer, ties toward zero. */
public final class Rounding {
  private Rounding() {}

  /** Rounds, then clips to the interval from lower to upper. */
  public static int project(double value, int lower, int upper) {
    int nearest = (int) Math.copySign(Math.ceil(Math.abs(value) - 0.5), value);
    return Math.max(lower, Math.min(upper, nearest));
  }
}
