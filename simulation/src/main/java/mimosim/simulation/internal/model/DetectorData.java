package mimosim.simulation.internal.model;

import java.io.Serializable;
import java.util.Collection;
import mimosim.detector.internal.spec.Specs;
import mimosim.plugins.internal.Fingerprint;
import org.jspecify.annotations.Nullable;

/**
 * One detector of an experiment.
 *
 * @param label as the user wrote it, with any varied options added
 * @param spec with every option spelt out; null for a detector given as code
 * @param hard whether the link wants LLRs, and it gives only hard decisions
 */
public record DetectorData(
    String label, @Nullable String spec, Fingerprint fingerprint, boolean hard)
    implements Serializable {
  /** One that is not known to be hard. */
  public DetectorData(String label, @Nullable String spec, Fingerprint fingerprint) {
    this(label, spec, fingerprint, false);
  }

  /** What follows its name in figures and tables. */
  public String mark() {
    return hard ? " (hard decisions)" : "";
  }

  /** The label without the options that some parameters stand for. */
  public String without(Collection<Parameter> parameters) {
    String rest = label;
    for (Parameter parameter : parameters) {
      if (spec != null && parameter.reaches(spec)) {
        rest = parameter.strip(rest, Specs.options(spec).keySet());
      }
    }
    return rest;
  }

  /** Whether it comes from a plug-in, and so holds a thread or a process while it runs. */
  public boolean isPlugin() {
    return fingerprint.isOfPlugin();
  }
}
