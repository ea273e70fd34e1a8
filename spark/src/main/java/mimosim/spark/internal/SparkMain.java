package mimosim.spark.internal;

import java.util.stream.Stream;

/** {@code mimosim sweep}, whose engine finds {@link SparkWorkers} in this jar. */
public final class SparkMain {
  private SparkMain() {}

  /** Takes the arguments of {@code mimosim sweep}. */
  public static void main(String[] args) {
    mimosim.cli.Main.main(
        Stream.concat(Stream.of("sweep"), Stream.of(args)).toArray(String[]::new));
  }
}
