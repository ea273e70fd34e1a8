package mimosim.channel.internal.fading;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;

/** What an axis of a channel file's array runs over. */
enum ArrayAxis {
  COUNT,
  RX,
  TX,
  /** The real and then the imaginary part. */
  PART;

  /** Reads a list such as {@code count-rx-tx}. */
  static List<ArrayAxis> parse(String named) {
    List<ArrayAxis> axes =
        Stream.of(named.split("[^A-Za-z]+", -1))
            .filter(axis -> !axis.isEmpty())
            .map(axis -> Names.<ArrayAxis>find("axis", axis, List.of(values()), ArrayAxis::word))
            .toList();
    if (Collections.frequency(axes, PART) > 1) {
      throw new InvalidInputException("axes names part twice; one axis holds both parts");
    }
    return axes;
  }

  static String join(List<ArrayAxis> axes, String separator) {
    return axes.stream().map(ArrayAxis::word).collect(Collectors.joining(separator));
  }

  private String word() {
    return Names.normalise(name());
  }
}
