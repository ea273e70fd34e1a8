package mimosim.simulation.internal.settings;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.detector.internal.text.Numbers;

/** The values of {@link FigureSettings}, and how they are read. */
public final class FigureValues {
  /** The ends of an axis. */
  public record Limits(double low, double high) {}

  /**
   * A figure's size.
   *
   * @param unit in, cm, mm, pt or px
   */
  public record Size(double width, double height, String unit) {
    /** One column of a two-column journal, and as high as the figure needs. */
    public static final Size COLUMN = new Size(3.5, 0, "in");
  }

  /** Where the legend stands. The corners are inside the axes. */
  public enum LegendPlace {
    BELOW,
    OUTSIDE,
    UPPER_LEFT,
    UPPER_RIGHT,
    LOWER_LEFT,
    LOWER_RIGHT,
    NONE
  }

  /** The shapes of points, in the order in which curves take them. */
  public enum Marker {
    CIRCLE,
    SQUARE,
    TRIANGLE,
    DIAMOND,
    TRIANGLE_DOWN,
    STAR,
    TRIANGLE_RIGHT,
    CROSS,
    TRIANGLE_LEFT,
    PLUS,
    PENTAGON,
    NONE
  }

  /** The colours that have a name. All but the last two are of Okabe and Ito's palette. */
  public enum Colour {
    BLUE(0x0072B2),
    RED(0xD55E00),
    GREEN(0x009E73),
    PINK(0xCC79A7),
    BLACK(0x000000),
    ORANGE(0xE69F00),
    SKY(0x56B4E9),
    PURPLE(0x6A3D9A),
    GREY(0x808080);

    private final int rgb;

    Colour(int rgb) {
      this.rgb = rgb;
    }

    public int rgb() {
      return rgb;
    }
  }

  private static final Pattern SIZE =
      Pattern.compile("([\\d.]+) ?(?:in|cm|mm|pt|px)? ?[x×] ?([\\d.]+) ?(in|cm|mm|pt|px)?");

  private FigureValues() {}

  static Limits limits(String name, String text) {
    double[] ends =
        Stream.of(text.split("[:,]", -1))
            .mapToDouble(end -> Numbers.real(name, end, -1e30, 1e30))
            .toArray();
    if (ends.length != 2
        || ends[1] - ends[0] < Math.max(1e-31, 1e-6 * (Math.abs(ends[0]) + Math.abs(ends[1])))) {
      throw new InvalidInputException(
          name + " must be LOW:HIGH with LOW below HIGH, not " + Names.quote(text));
    }
    return new Limits(ends[0], ends[1]);
  }

  static Size size(String name, String text) {
    if (Names.same(text, "column")) {
      return Size.COLUMN;
    }
    Matcher parts = SIZE.matcher(Names.normalise(text));
    if (!parts.matches()) {
      throw new InvalidInputException(
          name
              + " must be column, or such as 6x4in, 12x9cm or 1600x1200px, not "
              + Names.quote(text));
    }
    double width = Numbers.real("the width", parts.group(1), 0.1, 1e5);
    double height = Numbers.real("the height", parts.group(2), width / 5, width * 5);
    // A bare size is in pixels, unless it is too small for that.
    return new Size(
        width, height, parts.group(3) != null ? parts.group(3) : width < 50 ? "in" : "px");
  }

  static LegendPlace legendPlace(String name, String text) {
    // Matplotlib writes "lower left".
    return find(name, text.strip().replace(' ', '-'), LegendPlace.values());
  }

  static List<Marker> markers(String name, String text) {
    return Stream.of(text.split(",", -1))
        .map(item -> find(name.replaceFirst("s$", ""), item, Marker.values()))
        .toList();
  }

  static List<Integer> colours(String name, String text) {
    return Stream.of(text.split(",", -1)).map(item -> colour(name, item.strip())).toList();
  }

  private static int colour(String name, String text) {
    if (text.matches("#?\\p{XDigit}{6}")) {
      return Integer.parseInt(text.replace("#", ""), 16);
    }
    try {
      return find("colour", text.replace("gray", "grey"), Colour.values()).rgb();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          e.getMessage() + " Or give " + name + " as six hex digits, such as #0072B2.");
    }
  }

  private static <T extends Enum<T>> T find(String kind, String text, T[] values) {
    return Names.find(kind, text, List.of(values), value -> Names.normalise(value.name()));
  }
}
