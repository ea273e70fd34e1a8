package mimosim.plots;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import mimosim.plots.internal.FigureFiles;
import mimosim.plots.internal.Page;
import mimosim.plots.internal.Plot;
import mimosim.simulation.Results;

/** A figure of BER against SNR. */
public final class Figure {
  private final Plot plot;

  private Figure(Plot plot) {
    this.plot = plot;
  }

  /** Returns the figure of a sweep's curves. */
  public static Figure of(Results results) {
    return new Figure(Plot.of(results));
  }

  /**
   * Writes the figure.
   *
   * @param file its name ends in {@code .png}, {@code .svg}, {@code .pdf} or, for pgfplots, {@code
   *     .tex}
   * @throws UncheckedIOException if the file cannot be written
   */
  public void save(Path file) {
    FigureFiles.save(plot, Page.standard(plot), file);
  }
}
