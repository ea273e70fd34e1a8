package mimosim.simulation.internal.settings;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.detector.internal.text.Numbers;

/** {@code start:step:stop}, ends included, in decimal arithmetic so that 0:0.1:0.3 ends on 0.3. */
record Range(BigDecimal start, BigDecimal step, BigDecimal stop) {
  /** The most values of a range, or of a list of them. */
  static final int MOST = 1000;

  static Range parse(String name, String[] parts) {
    return new Range(
        Numbers.decimal("the start of " + name, parts[0]),
        Numbers.decimal("the step of " + name, parts[1]),
        Numbers.decimal("the stop of " + name, parts[2]));
  }

  static void requireFew(String name, double count) {
    if (count > MOST) {
      throw new InvalidInputException(
          name + " has more than " + MOST + " points; take a larger step");
    }
  }

  /** Its values, which must be some and not too many. The unit is for messages, as " dB". */
  List<BigDecimal> values(String name, String written, String unit) {
    if (count() == 0) {
      throw new InvalidInputException(
          name
              + " "
              + Names.quote(written)
              + " never reaches its stop; "
              + (swapped().count() > 1
                  ? "the order is start:step:stop, so " + swapped().advice(unit)
                  : "write start:step:stop, such as 0:2:20"));
    }
    requireFew(name, count());
    return IntStream.range(0, (int) count()).mapToObj(this::point).toList();
  }

  /** A warning if a valid range seems to be in Python's order. */
  Optional<String> warning(String name, String unit) {
    if (!seemsSwapped()) {
      return Optional.empty();
    }
    return Optional.of(
        name
            + " "
            + this
            + " is start:step:stop, which gives "
            + (count() == 1 ? "one point" : Numbers.format(count()) + " points")
            + " only; "
            + swapped().advice(unit));
  }

  /** The number of points; 0 if the steps lead away from the stop. */
  private double count() {
    BigDecimal span = stop.subtract(start);
    return step.signum() == 0 || step.signum() == -span.signum()
        ? 0
        : span.divideToIntegralValue(step).doubleValue() + 1;
  }

  private BigDecimal point(int index) {
    return start.add(step.multiply(BigDecimal.valueOf(index)));
  }

  /** What was meant if this is Python's start:stop:step. */
  private Range swapped() {
    return new Range(start, stop, step);
  }

  /** It has one point, or strides past a stop that is small enough to be a step, as -10:10:2. */
  private boolean seemsSwapped() {
    boolean missesStop = point((int) count() - 1).compareTo(stop) != 0;
    boolean strides = step.abs().compareTo(stop.add(stop).abs()) > 0;
    return swapped().count() > count() && (count() == 1 || (missesStop && strides));
  }

  private String advice(String unit) {
    return "for "
        + text(start)
        + " to "
        + text(stop)
        + unit
        + " in steps of "
        + text(step)
        + ", write "
        + this;
  }

  @Override
  public String toString() {
    return text(start) + ":" + text(step) + ":" + text(stop);
  }

  private static String text(BigDecimal value) {
    return Numbers.format(value.doubleValue());
  }
}
