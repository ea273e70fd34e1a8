package mimosim.simulation.internal.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mimosim.detector.internal.text.Names;
import mimosim.simulation.internal.model.Axis;
import org.jspecify.annotations.Nullable;

/** What a figure's x axis shows, and so which spots are joined to a line. */
interface Abscissa {
  /**
   * Reads {@code --x}. Without it, that is the SNR, unless only something else has several values.
   */
  static Abscissa of(@Nullable String name, Selection selection) {
    ResultSets sets = selection.sets;
    if (name == null) {
      Optional<Axis> longest =
          selection.axes.stream()
              .filter(axis -> Selection.values(selection.entries, axis).size() > 1)
              .max(Comparator.comparing(axis -> Selection.values(selection.entries, axis).size()));
      boolean alongSnr = !sets.metric.hasTarget() && (selection.spansSnr() || sets.hasTables());
      return alongSnr || longest.isEmpty()
          ? new SnrAbscissa(selection)
          : VariedAbscissa.of(longest.get(), selection);
    }
    if (Names.same(name, "snr") || Names.same(name, "snr_db")) {
      return new SnrAbscissa(selection);
    }
    // An option may share its name with a cost, as iterations does.
    boolean varied =
        sets.axes.stream()
            .flatMap(axis -> axis.parameters().stream())
            .anyMatch(parameter -> Names.same(parameter.name(), name));
    Optional<Metric> cost = Metric.cost(name, sets.counters()).filter(unused -> !varied);
    if (cost.isPresent()) {
      return new CostAbscissa(cost.get(), selection);
    }
    if (!varied && Names.same(name, "load")) {
      return VariedAbscissa.ofLoad(selection);
    }
    List<String> others =
        Stream.concat(Stream.of("snr", "load"), Metric.costs(sets.counters()).stream()).toList();
    return VariedAbscissa.of(AxisNames.find(name, sets, others), selection);
  }

  /** The curves, with whatever else this takes as varied. */
  Selection selection();

  /** Its name on the command line. */
  String name();

  Graph.Scale scale();

  /** The axes along which a curve's spots are joined. */
  List<Axis> along(Entry entry);

  /** Whether spots at different SNR values are joined. */
  boolean joinsSnr();

  /** Where a spot goes; NaN if it has no place. */
  double of(Spot spot);

  /** Whether a curve does not depend on x. */
  default boolean isLevel(Entry entry) {
    return false;
  }

  /** What follows a line's name, to say what stands beside its dots. */
  default String legend(Entry entry) {
    return "";
  }

  /** The dots of one line, in the order in which they are joined. */
  default List<Graph.Dot> dots(List<Spot> spots, Metric metric) {
    return spots.stream()
        .map(spot -> new Graph.Dot(of(spot), spot.y(), spot.caveatsOf().apply(metric), ""))
        .sorted(Comparator.comparing(Graph.Dot::x))
        .toList();
  }
}
