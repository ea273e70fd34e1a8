package mimosim.simulation.internal.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Numbers;
import mimosim.simulation.internal.model.Axis;
import mimosim.simulation.internal.model.Parameter;

/** A setting or an option, as a figure's x axis. */
final class VariedAbscissa implements Abscissa {
  private static final int MOST_TICKS = 10;

  private final Selection selection;
  private final String name;
  private final String label;
  private final List<Axis> along;
  private final Function<Entry, String> valueOf;
  private final List<String> values;
  private final boolean numeric;

  private VariedAbscissa(
      Selection selection,
      String name,
      String label,
      Set<Parameter> parameters,
      Function<Entry, String> valueOf) {
    this.selection = selection;
    this.name = name;
    this.label = label;
    this.valueOf = valueOf;
    along =
        selection.axes.stream()
            .filter(
                axis ->
                    axis.parameters().stream()
                        .anyMatch(one -> parameters.stream().anyMatch(one::overlaps)))
            .toList();
    values =
        selection.entries.stream()
            .map(valueOf)
            .filter(value -> !value.isEmpty())
            .distinct()
            .toList();
    if (values.isEmpty()) {
      throw new InvalidInputException(
          "none of the curves picked has the option " + name + "; pick one that has");
    }
    if (values.size() == 1) {
      selection.sets.notice.accept(
          "all curves have the same " + name + "; sweep with --vary, or name more folders");
    }
    numeric = values.stream().allMatch(AxisNames::isNumber);
  }

  static VariedAbscissa of(Axis axis, Selection selection) {
    Selection whole = selection.with(axis);
    return new VariedAbscissa(
        whole,
        axis.name(),
        Captions.axis(axis, selection.entries.get(0).experiment()),
        Set.copyOf(axis.parameters()),
        entry ->
            AxisNames.isNumber(entry.value(axis)) ? entry.value(axis) : whole.caption(entry, axis));
  }

  /** Transmit antennas per receive antenna. Lines run along tx, unless only rx differs. */
  static VariedAbscissa ofLoad(Selection selection) {
    boolean txDiffers =
        selection.entries.stream().map(entry -> entry.experiment().tx()).distinct().count() > 1;
    Axis axis = AxisNames.find(txDiffers ? "tx" : "rx", selection.sets, List.of());
    return new VariedAbscissa(
        selection.with(axis),
        "load",
        "Load (transmit per receive antenna)",
        Set.copyOf(axis.parameters()),
        entry -> Numbers.format((double) entry.experiment().tx() / entry.experiment().rx()));
  }

  @Override
  public Selection selection() {
    return selection;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Graph.Scale scale() {
    List<Graph.Tick> ticks =
        values.stream()
            .map(value -> new Graph.Tick(place(value), numeric ? Captions.value(value) : value))
            .sorted(Comparator.comparing(Graph.Tick::at))
            .toList();
    double[] places = ticks.stream().mapToDouble(Graph.Tick::at).toArray();
    boolean log =
        numeric
            && places[0] > 0
            && evenness(DoubleStream.of(places).map(Math::log).toArray()) > 1.5 * evenness(places);
    boolean own =
        !numeric
            || (ticks.size() <= MOST_TICKS
                && values.stream().allMatch(value -> value.matches(log ? ".{1,6}" : "\\d{1,6}")));
    return new Graph.Scale(
        label, log ? Graph.Spacing.LOG : Graph.Spacing.LINEAR, own ? ticks : List.of());
  }

  /** The least step of some rising values, over their range. */
  private static double evenness(double[] places) {
    return IntStream.range(1, places.length)
            .mapToDouble(i -> places[i] - places[i - 1])
            .min()
            .orElse(0)
        / (places[places.length - 1] - places[0]);
  }

  private double place(String value) {
    return value.isEmpty()
        ? Double.NaN
        : numeric ? Double.parseDouble(value) : values.indexOf(value);
  }

  @Override
  public List<Axis> along(Entry entry) {
    return along;
  }

  @Override
  public boolean joinsSnr() {
    return false;
  }

  @Override
  public double of(Spot spot) {
    return place(valueOf.apply(spot.entry()));
  }

  @Override
  public boolean isLevel(Entry entry) {
    return valueOf.apply(entry).isEmpty();
  }
}
