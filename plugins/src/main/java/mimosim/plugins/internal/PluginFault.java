package mimosim.plugins.internal;

import java.time.Duration;
import mimosim.detector.internal.text.Numbers;

/** A plug-in misbehaved. The message says how, with the plug-in's own traceback if it has one. */
public final class PluginFault extends RuntimeException {
  private enum Kind {
    ON_ONE_VECTOR,
    ON_ANY_VECTOR,
    HANG
  }

  private final Kind kind;

  /** A fault on one vector. */
  public PluginFault(String message) {
    this(message, Kind.ON_ONE_VECTOR);
  }

  private PluginFault(String message, Kind kind) {
    super(message);
    this.kind = kind;
  }

  static PluginFault death(String how) {
    return ofBatch("it died: " + how);
  }

  static PluginFault ofBatch(String message) {
    return new PluginFault(message, Kind.ON_ANY_VECTOR);
  }

  /** Whether the plug-in could not say which vector of a batch it was at. */
  public boolean isOfBatch() {
    return kind != Kind.ON_ONE_VECTOR;
  }

  static PluginFault hang(Duration timeout, String where) {
    return new PluginFault(
        "it hung: no answer within "
            + Numbers.format((double) timeout.toMillis() / 1000)
            + " s. If it is only slow, raise --plugin-timeout."
            + where,
        Kind.HANG);
  }

  /** Whether the plug-in ran out of time, so that trying it again would be slow. */
  public boolean isHang() {
    return kind == Kind.HANG;
  }
}
