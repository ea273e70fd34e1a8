package mimosim.simulation.internal.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mimosim.simulation.internal.model.Axis;

/**
 * A cost, as a figure's x axis. A line runs along its detector's varied option. If no option is
 * varied it runs along the SNR or, with one SNR, along the first varied setting.
 */
final class CostAbscissa implements Abscissa {
  private final Metric cost;
  private final Selection selection;
  private final boolean joinsSnr;
  private final List<Axis> axes;

  CostAbscissa(Metric cost, Selection selection) {
    this.cost = cost;
    this.selection = selection;
    List<Axis> options = selection.axes.stream().filter(Axis::isOfDetectors).toList();
    joinsSnr = options.isEmpty() && selection.spansSnr() && !selection.sets.metric.hasTarget();
    axes = options.isEmpty() && !joinsSnr ? selection.axes : options;
  }

  @Override
  public Selection selection() {
    return selection;
  }

  @Override
  public String name() {
    return cost.name();
  }

  @Override
  public Graph.Scale scale() {
    return new Graph.Scale(cost.label(selection.sets.snrType), Graph.Spacing.LOG, List.of());
  }

  @Override
  public List<Axis> along(Entry entry) {
    return axes.stream().filter(axis -> !entry.value(axis).isEmpty()).limit(1).toList();
  }

  @Override
  public boolean joinsSnr() {
    return joinsSnr;
  }

  @Override
  public double of(Spot spot) {
    double value = spot.costs().applyAsDouble(cost);
    return value > 0 ? value : Double.NaN;
  }

  @Override
  public List<Graph.Dot> dots(List<Spot> spots, Metric metric) {
    List<Spot> ordered = spots.stream().sorted(Comparator.comparing(this::rank)).toList();
    List<Graph.Dot> dots = new ArrayList<>();
    for (Spot spot : ordered) {
      List<Caveat> caveats =
          Stream.of(metric, cost)
              .map(spot.caveatsOf())
              .flatMap(List::stream)
              .distinct()
              .sorted()
              .toList();
      dots.add(new Graph.Dot(of(spot), spot.y(), caveats, note(spot)));
    }
    return dots;
  }

  /** Names keep the order in which they were run. */
  private double rank(Spot spot) {
    return along(spot.entry()).stream()
        .map(spot.entry()::value)
        .filter(AxisNames::isNumber)
        .mapToDouble(Double::parseDouble)
        .sum();
  }

  private String note(Spot spot) {
    return joinsSnr
        ? Captions.decibels(spot.snrDb())
        : along(spot.entry()).stream()
            .map(axis -> selection.caption(spot.entry(), axis))
            .collect(Collectors.joining());
  }

  @Override
  public String legend(Entry entry) {
    return along(entry).stream()
        .map(axis -> ", by " + axis.parameters().get(0).name())
        .collect(Collectors.joining());
  }
}
