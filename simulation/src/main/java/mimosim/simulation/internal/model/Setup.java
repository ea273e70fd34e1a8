package mimosim.simulation.internal.model;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fully resolved experiment, as plain values.
 *
 * @param snrDb rising
 * @param errors the wrong vectors at which a point ends; 0 for no target
 * @param minBer a curve ends after its first point below this
 */
public record Setup(
    Link link,
    List<Double> snrDb,
    List<Contender> detectors,
    long errors,
    long maxVectors,
    double minBer,
    List<PluginFile> plugins)
    implements Serializable {
  /** The most vectors or errors; it keeps a count of bits within a long. */
  public static final long MAX_COUNT = 100_000_000_000_000L;

  /**
   * One detector.
   *
   * @param label as the user wrote it
   * @param spec with every option spelt out; null for a detector given as code
   * @param digest of its plug-in's code; empty if it has none
   */
  public record Contender(String label, @Nullable String spec, String digest)
      implements Serializable {}

  /** The wrong vectors at which a point ends, with no target as a number never reached. */
  public long errorTarget() {
    return errors == 0 ? Long.MAX_VALUE : errors;
  }
}
