package mimosim.cli.internal.bridge;

import java.io.StringWriter;
import java.util.Locale;
import mimosim.cli.internal.command.ProgressView;
import mimosim.simulation.internal.model.ProgressData;

/** A command's messages and progress, each sent to Python as it comes. */
final class Events extends StringWriter implements ProgressView {
  private final Pipe pipe;

  Events(Pipe pipe) {
    this.pipe = pipe;
  }

  @Override
  public void show(ProgressData progress) {
    String left = progress.describeTimeLeft().map(time -> ", " + time + " remaining").orElse("");
    show(
        progress.finishedPoints(),
        progress.points(),
        String.format(Locale.ROOT, "points, %,d vectors%s", progress.vectors(), left));
  }

  @Override
  public void show(long done, long total, String words) {
    pipe.write(Pipe.header().put("done", done).put("total", total).put("words", words));
  }

  @Override
  public void note(String message) {
    pipe.write(Pipe.header().put("note", message));
  }

  @Override
  public void flush() {
    if (getBuffer().length() > 0) {
      note(toString());
      getBuffer().setLength(0);
    }
  }

  @Override
  public void close() {}
}
