package mimosim.plots;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import mimosim.detector.InvalidInputException;
import mimosim.simulation.Results;
import mimosim.simulation.internal.store.SafeFiles;

/** A figure of BER against SNR. */
public final class Figure {
  private static final int WIDTH_POINTS = 640;
  private static final int HEIGHT_POINTS = 480;
  private static final int PIXELS_PER_POINT = 3;

  private final Results results;

  private Figure(Results results) {
    this.results = results;
  }

  /** Returns the figure of a sweep's curves. */
  public static Figure of(Results results) {
    return new Figure(results);
  }

  /**
   * Writes the figure.
   *
   * @param file its name ends in {@code .png}
   * @throws UncheckedIOException if the file cannot be written
   */
  public void save(Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new InvalidInputException("cannot save a figure as " + file + "; end the name in .png");
    }
    // Each further row of the legend gets room of its own, so that the curves keep theirs.
    int height = HEIGHT_POINTS + 16 * (results.curves().size() / 4);
    BufferedImage image =
        new BufferedImage(
            WIDTH_POINTS * PIXELS_PER_POINT, height * PIXELS_PER_POINT, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
    BerChart.of(results).draw(graphics, new Rectangle2D.Double(0, 0, WIDTH_POINTS, height));
    graphics.dispose();
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    SafeFiles.write(file, png.toByteArray());
  }
}
