package mimosim.detector.internal.spec;

import java.util.List;
import mimosim.detector.Option;
import mimosim.detector.Provider;

/** Holds the name, summary and options of a provider. */
public abstract class AbstractProvider implements Provider {
  private final String name;
  private final String summary;
  private final List<Option<?>> options;

  protected AbstractProvider(String name, String summary, List<Option<?>> options) {
    this.name = name;
    this.summary = summary;
    this.options = List.copyOf(options);
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String summary() {
    return summary;
  }

  @Override
  public final List<Option<?>> options() {
    return options;
  }
}
