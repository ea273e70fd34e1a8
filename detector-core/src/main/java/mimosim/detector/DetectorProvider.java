package mimosim.detector;

/**
 * Gives a detector its name and options. Found through {@link java.util.ServiceLoader}: list the
 * class in {@code META-INF/services/mimosim.detector.DetectorProvider}.
 */
public interface DetectorProvider extends Provider {
  /** Returns a new detector. Called once per worker thread, possibly from several at once. */
  Detector create(Options options);
}
