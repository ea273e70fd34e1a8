package mimosim.cli.internal.command;

import mimosim.simulation.internal.model.ProgressData;

/** Where a command shows how far it is, and its messages in between. */
public interface ProgressView extends AutoCloseable {
  /** Called a few times a second. */
  void show(ProgressData progress);

  /** The same, for so many vectors of a fixed number. */
  void show(long done, long total, String things);

  /** Shows a message without spoiling the progress. */
  void note(String message);

  @Override
  default void close() {}
}
