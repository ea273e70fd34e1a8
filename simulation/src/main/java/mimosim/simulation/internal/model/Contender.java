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
public record Contender(String label, @Nullable String spec, Fingerprint fingerprint, boolean hard)
    implements Serializable {
  /** One that is not known to be hard. */
  public Contender(String label, @Nullable String spec, Fingerprint fingerprint) {
    this(label, spec, fingerprint, false);
  }

  /** What follows its name in figures and tables. */
  public String mark() {
    return hard ? " (hard decisions)" : "";
  }

  /** The label without the options that some knobs stand for. */
  public String without(Collection<Knob> knobs) {
    String rest = label;
    for (Knob knob : knobs) {
      if (spec != null && knob.reaches(spec)) {
        rest = knob.strip(rest, Specs.options(spec).keySet());
      }
    }
    return rest;
  }

  /** Whether it comes from a plug-in, and so holds a thread or a process while it runs. */
  public boolean isPlugin() {
    return fingerprint.isOfPlugin();
  }
}
