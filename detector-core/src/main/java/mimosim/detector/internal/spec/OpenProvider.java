package mimosim.detector.internal.spec;

import java.util.List;
import mimosim.detector.Provider;

/**
 * A provider whose options are known only once the user has named them, as with Python's {@code
 * **kwargs}.
 *
 * @param <P> the kind of provider
 */
public interface OpenProvider<P extends Provider> {
  /** This provider, with options of these names too if it takes any. */
  P accepting(List<String> names);
}
