package mimosim.detector.internal.limits;

/** The largest problems and systems that are taken. */
public final class Limits {
  /** Keeps twice the width of a box within an int. */
  public static final int MAX_BOUND = 500_000_000;

  /** The most rows or columns; kernels keep several n × n workspaces. */
  public static final int MAX_SIZE = 4096;

  /** Keeps every squared residual finite. */
  public static final double MAX_MAGNITUDE = 1e120;

  /** The most antennas at either end. */
  public static final int MAX_ANTENNAS = 1024;

  /** A larger LLR is taken for this one, beside which sums still keep six decimals. */
  public static final double MAX_LLR = 1e9;

  private Limits() {}
}
