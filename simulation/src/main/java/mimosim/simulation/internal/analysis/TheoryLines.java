package mimosim.simulation.internal.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.simulation.internal.chain.Chain;
import mimosim.simulation.internal.model.ExperimentData;
import mimosim.simulation.internal.settings.Settings;
import mimosim.simulation.internal.theory.Theory;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;

/** Draws the formulas of {@link Theory} for the systems of a figure's own lines. */
final class TheoryLines {
  /** A line against SNR reaches so far past the points, for axes that the user widens. */
  private static final double MARGIN_DB = 20;

  private static final int STEPS = 240;
  private static final double WIDEST_DB = 200;

  private final Abscissa x;
  private final Metric metric;

  /** The spots of all detectors, by what else tells their lines apart. */
  private final Map<String, List<Spot>> groups = new LinkedHashMap<>();

  TheoryLines(Abscissa x, Collection<List<Spot>> lines, Function<Spot, String> nameOf) {
    this.x = x;
    metric = x.selection().sets.metric;
    for (List<Spot> line : lines) {
      String name =
          x.selection()
              .qualified(nameOf.apply(line.get(0)), line.stream().map(Spot::entry).toList());
      groups.computeIfAbsent(name.strip(), unused -> new ArrayList<>()).addAll(line);
    }
  }

  /** The lines of the theories that a user named. */
  List<Graph.Line> of(List<String> names) {
    List<Theory> theories =
        names.stream()
            .flatMap(list -> Stream.of(list.split(",", -1)))
            .map(name -> Names.find("theory", name, List.of(Theory.values()), Object::toString))
            .distinct()
            .toList();
    if (!theories.isEmpty() && !metric.isRate()) {
      throw new InvalidInputException(
          "theory gives error rates, not " + metric + "; leave out --theory");
    }
    if (!theories.isEmpty() && !x.selection().sets.hasFolders()) {
      throw new InvalidInputException(
          "theory needs the system of a result folder, which a table does not give; name one");
    }
    List<Graph.Line> lines = new ArrayList<>();
    for (Theory theory : theories) {
      // A formula may not depend on what is varied.
      Map<List<Graph.Dot>, String> distinct = new LinkedHashMap<>();
      groups.forEach(
          (name, spots) ->
              distinct.merge(dots(theory, spots), name, (one, other) -> one + "; " + other));
      int variant = 0;
      for (Map.Entry<List<Graph.Dot>, String> line : distinct.entrySet()) {
        String label =
            theory.label()
                + (distinct.size() == 1
                    ? ""
                    : (line.getValue().startsWith("(") ? " " : ", ") + line.getValue());
        lines.add(
            new Graph.Line(
                label, Graph.Kind.THEORY, theories.indexOf(theory), variant++, line.getKey()));
      }
    }
    return lines;
  }

  private List<Graph.Dot> dots(Theory theory, List<Spot> spots) {
    Map<Double, Double> values = new TreeMap<>();
    if (x instanceof SnrAbscissa) {
      DoubleUnaryOperator rate = curve(theory, spots.get(0).entry());
      List<Double> snr = x.selection().snrValues();
      double from = snr.get(0) - MARGIN_DB;
      double step = (snr.get(snr.size() - 1) + MARGIN_DB - from) / STEPS;
      IntStream.rangeClosed(0, STEPS)
          .forEach(i -> values.put(from + i * step, rate.applyAsDouble(from + i * step)));
    } else {
      if (x instanceof CostAbscissa
          && spots.stream()
                  .map(spot -> List.of(spot.entry().experiment().settings(), spot.snrDb()))
                  .distinct()
                  .count()
              > 1) {
        throw new InvalidInputException(
            "theory has no "
                + x.name()
                + ", so it is drawn against that for one system and SNR only; pick one with --snr"
                + " and --where");
      }
      for (Spot spot : spots) {
        if (!Double.isNaN(x.of(spot))) {
          values.computeIfAbsent(x.of(spot), unused -> at(curve(theory, spot.entry()), spot));
        }
      }
    }
    return values.entrySet().stream()
        .filter(dot -> metric.hasTarget() ? !dot.getValue().isNaN() : dot.getValue() > 0)
        .map(
            dot -> new Graph.Dot(dot.getKey(), Metric.Reading.plain(dot.getValue()), List.of(), ""))
        .toList();
  }

  private double at(DoubleUnaryOperator rate, Spot spot) {
    if (!metric.hasTarget()) {
      return rate.applyAsDouble(spot.snrDb());
    }
    boolean crosses =
        rate.applyAsDouble(-WIDEST_DB) > metric.target()
            && rate.applyAsDouble(WIDEST_DB) < metric.target();
    return crosses
        ? new BisectionSolver(1e-4)
            .solve(100, snr -> rate.applyAsDouble(snr) - metric.target(), -WIDEST_DB, WIDEST_DB)
        : Double.NaN;
  }

  /** The rate against the SNR of the figure's convention. */
  private DoubleUnaryOperator curve(Theory theory, Entry entry) {
    ExperimentData experiment = entry.experiment();
    double shift =
        ResultSets.shift(experiment, experiment.get(Settings.SNR_TYPE), x.selection().sets.snrType);
    try {
      return theory.curve(new Chain(experiment), metric.rate()).compose(snr -> snr - shift);
    } catch (InvalidInputException e) {
      String place =
          x.selection().qualified(x.selection().place(entry, List.of()), List.of(entry)).strip();
      throw place.isEmpty() ? e : e.in("at " + place);
    }
  }
}
