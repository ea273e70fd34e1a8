package mimosim.plugins.internal;

import java.io.Serializable;
import java.util.Map;
import java.util.Optional;

/**
 * What can be told of a detector or channel model without running it.
 *
 * @param digest of a plug-in's own files, or of a channel's data; empty if it has none
 * @param files a digest of each file that an option names or the user lists
 */
public record Fingerprint(String digest, Map<String, String> files) implements Serializable {
  public static final Fingerprint NONE = new Fingerprint("", Map.of());

  /** The length of a plug-in's digest. That of a channel goes on with one of the files it names. */
  public static final int PLUGIN_DIGITS = 64;

  private static final String OPTION = "option ";

  /** Whether it is that of code from a plug-in's file. */
  public boolean isOfPlugin() {
    return digest.length() >= PLUGIN_DIGITS;
  }

  /** The name under which the file of an option is listed. */
  static String nameOf(String option) {
    return OPTION + option;
  }

  /** The option that names one of the files, if any does. */
  public static Optional<String> optionOf(String file) {
    return file.startsWith(OPTION) ? Optional.of(file.split(" ", -1)[1]) : Optional.empty();
  }

  /** Whether nothing is known to differ. A file that only one side knows says nothing. */
  public boolean matches(Fingerprint other) {
    return digest.equals(other.digest)
        && files.entrySet().stream()
            .allMatch(
                file ->
                    other
                        .files
                        .getOrDefault(file.getKey(), file.getValue())
                        .equals(file.getValue()));
  }
}
