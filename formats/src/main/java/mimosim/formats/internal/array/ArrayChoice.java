package mimosim.formats.internal.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;

/** Settles which of a file's arrays the user means, and joins parts that are stored apart. */
final class ArrayChoice {
  private static final int LISTED = 12;

  private final Variables variables;
  private final String advice;

  /** Takes the advice on how to choose among several arrays. */
  ArrayChoice(Variables variables, String advice) {
    this.variables = variables;
    this.advice = advice;
  }

  /** An array, or a pair of parts under the name that they share. */
  private record Candidate(Variable variable, List<String> parts) {
    String label() {
      return String.join(" with ", parts);
    }
  }

  /** Reads what a name means: an array, a pair of parts, or the array in a struct or file. */
  NumericArray read(String name) throws IOException {
    if (!variables.areNamed()) {
      return Variables.read(variables.find(""), "");
    }
    String path = name.strip().replaceAll("^/+|/+$", "");
    if (path.isEmpty()) {
      return choose(variables.all(), "it");
    }
    if (variables.lookUp(path) == null) {
      for (Candidate candidate : candidates(variables.all())) {
        if (Names.same(candidate.variable().name(), path)) {
          return Variables.read(candidate.variable().value(), path);
        }
      }
    }
    Node node = variables.find(path);
    if (node instanceof Node.Struct) {
      return choose(Variables.under(node, path), path);
    }
    NumericArray array = Variables.read(node, path);
    return array.isComplex() ? array : array.noting(ofLonePart(path));
  }

  private List<String> ofLonePart(String path) throws IOException {
    return candidates(variables.all()).stream()
        .map(Candidate::parts)
        .filter(
            parts -> parts.size() == 2 && parts.stream().anyMatch(part -> Names.same(part, path)))
        .map(
            parts ->
                path
                    + " was read alone, but looks like one of two parts. To join them, write real="
                    + parts.get(0)
                    + ",imag="
                    + parts.get(1)
                    + " instead of variable.")
        .toList();
  }

  private NumericArray choose(List<Variable> all, String holder) throws IOException {
    List<Candidate> arrays = candidates(all);
    List<Variable> unread = all.stream().filter(variable -> !variable.isNumeric()).toList();
    List<Candidate> likely = arrays.stream().filter(one -> one.variable().longAxes() > 0).toList();
    List<Candidate> outer = likely.stream().filter(one -> !one.variable().nested()).toList();
    Candidate chosen = null;
    if (arrays.size() == 1 && unread.isEmpty()) {
      chosen = arrays.get(0);
    } else if (likely.size() == 1 || outer.size() == 1) {
      Candidate first = (outer.size() == 1 ? outer : likely).get(0);
      Variable array = first.variable();
      boolean standsOut =
          (array.isComplex() || array.longAxes() > 1)
              && likely.stream()
                  .noneMatch(one -> !one.equals(first) && rivals(one.variable(), array));
      chosen = standsOut ? first : null;
    }
    if (chosen == null) {
      throw undecided(holder, arrays, unread);
    }
    List<String> others = new ArrayList<>(all.stream().map(Variable::name).toList());
    others.removeAll(chosen.parts());
    return Variables.read(chosen.variable().value(), chosen.label())
        .noting(
            others.isEmpty()
                ? List.of()
                : List.of("read " + chosen.label() + ", and passed over " + listed(others) + "."));
  }

  /** Whether an array in a struct or cell looks as much like the data as one outside does. */
  private static boolean rivals(Variable inner, Variable outer) {
    return Comparator.comparing(Variable::isComplex)
            .thenComparing(Variable::longAxes)
            .thenComparing(Variable::size)
            .compare(inner, outer)
        >= 0;
  }

  private InvalidInputException undecided(
      String holder, List<Candidate> arrays, List<Variable> unread) {
    String labels = listed(arrays.stream().map(Candidate::label).toList());
    String reasons =
        unread.stream()
            .limit(LISTED)
            .map(one -> ". " + one.name() + " is " + ((Node.Other) one.value()).what())
            .collect(Collectors.joining());
    if (arrays.isEmpty()) {
      return new InvalidInputException(holder + " holds no array of numbers" + reasons);
    }
    String held =
        arrays.size() > 1
            ? "several arrays (" + labels + ")"
            : labels
                + " ("
                + NumericArray.describe(arrays.get(0).variable().shape())
                + "), which may not be what you mean";
    return new InvalidInputException(holder + " holds " + held + "; " + advice + reasons);
  }

  private static String listed(List<String> names) {
    return String.join(", ", names.subList(0, Math.min(LISTED, names.size())))
        + (names.size() > LISTED ? " and " + (names.size() - LISTED) + " more" : "");
  }

  private static List<Candidate> candidates(List<Variable> all) {
    List<Variable> arrays = all.stream().filter(Variable::isNumeric).toList();
    Map<Integer, Candidate> candidates = new TreeMap<>();
    for (int i = 0; i < arrays.size(); i++) {
      candidates.put(i, new Candidate(arrays.get(i), List.of(arrays.get(i).name())));
    }
    List<PartNames.Pair> pairs =
        PartNames.pairs(
            arrays.stream().map(Variable::name).toList(),
            (one, other) ->
                !arrays.get(one).isComplex()
                    && !arrays.get(other).isComplex()
                    && arrays.get(one).shape().equals(arrays.get(other).shape()));
    for (PartNames.Pair pair : pairs) {
      candidates.remove(pair.imaginary());
      candidates.put(
          pair.real(), paired(pair.stem(), arrays.get(pair.real()), arrays.get(pair.imaginary())));
    }
    return List.copyOf(candidates.values());
  }

  private static Candidate paired(String stem, Variable re, Variable im) {
    String notice = "joined " + re.name() + " and " + im.name() + " as real and imaginary parts.";
    Node.Source<NumericArray> values =
        () ->
            join(
                    Variables.read(re.value(), re.name()),
                    re.name(),
                    Variables.read(im.value(), im.name()),
                    im.name())
                .noting(List.of(notice));
    return new Candidate(
        new Variable(stem, new Node.Numeric(re.shape(), true, values), re.nested()),
        List.of(re.name(), im.name()));
  }

  static NumericArray join(NumericArray re, String reName, NumericArray im, String imName) {
    if (re.isComplex() || im.isComplex()) {
      throw new InvalidInputException(
          (re.isComplex() ? reName : imName)
              + " is complex, so it is no part; read it with variable");
    }
    if (!re.shape().equals(im.shape())) {
      throw new InvalidInputException(
          reName
              + " is "
              + re.describe()
              + " and "
              + imName
              + " is "
              + im.describe()
              + "; the two parts must have one shape");
    }
    return re.plusImaginary(im);
  }
}
