package mimosim.formats.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mimosim.detector.InvalidInputException;
import mimosim.detector.Problem;
import mimosim.detector.internal.limits.Limits;
import mimosim.detector.internal.problem.Constellation;
import mimosim.detector.internal.problem.MimoProblem;
import mimosim.detector.internal.problem.Prior;
import mimosim.detector.internal.text.Numbers;

/**
 * A problem given as the H and y of y = Hs + v, a modulation and, optionally, noise_var, labelling
 * and prior. H and y are complex arrays, or each a pair of real ones such as H_re and H_im.
 */
final class ComplexSystem {
  private static final List<String> RE = List.of("_re", "_real", "_r");
  private static final List<String> IM = List.of("_im", "_imag", "_i");

  static final List<String> TEXTS = List.of("modulation", "labelling");
  static final List<String> NUMBERS =
      Stream.of(spellings("H"), spellings("y"), List.of("noise_var", "prior"))
          .flatMap(List::stream)
          .toList();
  private static final List<String> MATRIX = spellings("H");

  private final Values h;
  private final Values y;
  private final Constellation constellation;
  private final double noiseVariance;

  /** Checks the sizes, before any copy of H is made. */
  ComplexSystem(
      ProblemParts variables, ProblemFile.Modulations modulations, Consumer<String> remarks) {
    Values matrix = joined(variables, "H");
    y = joined(variables, "y").asVector();
    h = matrix.asMatrix(y.rows());
    y.requireLength(h.rows(), "one per row of H, which is rx x tx");
    Numbers.wholeInRange("the number of rows of H", h.rows(), 1, Limits.MAX_ANTENNAS);
    Numbers.wholeInRange("the number of columns of H", h.columns(), 1, Limits.MAX_ANTENNAS);
    if (!variables.has("modulation")) {
      throw missing("modulation, as text such as '16qam',");
    }
    constellation =
        modulations.labels(labelling(variables), variables.text("modulation")).constellation;
    boolean noisy = variables.has("noise_var");
    noiseVariance = noisy ? variables.numbers("noise_var").asNumber() : 0;
    Numbers.inRange("noise_var", noiseVariance, 0, Limits.MAX_MAGNITUDE);

    if (!constellation.isReal() && !(h.isComplex() || y.isComplex())) {
      remarks.accept(
          "H and y have no imaginary parts; if they are stored apart, name them H_im and y_im");
    }
  }

  private static String labelling(ProblemParts variables) {
    return variables.has("labelling") ? variables.text("labelling") : "";
  }

  /** Reads what soft output needs, and refuses a problem that can have none. */
  static Prior prior(Problem problem, ProblemParts variables, ProblemFile.Modulations modulations) {
    if (!(problem instanceof MimoProblem system)) {
      throw new InvalidInputException(
          "a real problem has no bits, so it has no LLRs; give H, y, modulation and noise_var, or"
              + " leave out --soft");
    }
    if (system.noiseVariance() == 0) {
      throw new InvalidInputException("LLRs depend on the noise; give a noise_var above 0");
    }
    Prior prior =
        Prior.none(
            modulations.labels(labelling(variables), system.constellation().toString()),
            system.tx());
    if (variables.has("prior")) {
      Values given = variables.numbers("prior").asVector();
      given.requireLength(prior.llrs.length, "one LLR per bit of each transmit antenna");
      for (int i = 0; i < prior.llrs.length; i++) {
        prior.llrs[i] = Numbers.clip(given.re().at(i, 0), Limits.MAX_LLR);
        if (Double.isNaN(prior.llrs[i]) || given.isComplex()) {
          throw new InvalidInputException(
              "entry "
                  + (i + 1)
                  + " of prior must be a real number; write 0 for a bit of which nothing is known");
        }
      }
    }
    return prior;
  }

  /** A real problem may carry the H that it came from, and a complex one some other a. */
  static boolean isIn(ProblemParts variables) {
    boolean real = variables.has("A") && (variables.has("lower") || variables.has("upper"));
    return !real && MATRIX.stream().anyMatch(variables::has);
  }

  static InvalidInputException missing(String name) {
    return new InvalidInputException(
        name + " is missing; a problem needs A, y, lower and upper, or else H, y and modulation");
  }

  Problem load() {
    return new MimoProblem(stacked(h), stacked(y), constellation, noiseVariance, 0);
  }

  static List<String> spellings(String name) {
    return Stream.of(List.of(""), RE, IM).flatMap(List::stream).map(end -> name + end).toList();
  }

  private static Values joined(ProblemParts variables, String name) {
    List<String> re = present(variables, name, RE);
    List<String> im = present(variables, name, IM);
    if (variables.has(name)) {
      re.add(0, name);
    }
    if (re.size() > 1 || im.size() > 1) {
      throw new InvalidInputException(
          name
              + " is given twice, as "
              + String.join(" and ", re.size() > 1 ? re : im)
              + "; keep one");
    }
    if (re.isEmpty()) {
      throw missing(im.isEmpty() ? name : name + "_re");
    }
    Values first = variables.numbers(re.get(0));
    if (!im.isEmpty()) {
      return paired(name, first, variables.numbers(im.get(0)));
    }
    if (!variables.has(name)) {
      throw new InvalidInputException(
          re.get(0)
              + " has no "
              + name
              + "_im beside it; add that, or name it "
              + name
              + " if it is all there is");
    }
    return first;
  }

  private static List<String> present(ProblemParts variables, String name, List<String> endings) {
    return endings.stream()
        .map(ending -> name + ending)
        .filter(variables::has)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static Values paired(String name, Values re, Values im) {
    if (re.isComplex() || im.isComplex()) {
      throw new InvalidInputException(
          re.name()
              + " and "
              + im.name()
              + " must both be real; or give one complex "
              + name
              + " alone");
    }
    boolean vectors = name.equals("y");
    Values one = vectors ? re.asVector() : re;
    Values other = vectors ? im.asVector() : im;
    if (one.rows() != other.rows() || one.columns() != other.columns()) {
      throw new InvalidInputException(
          re.name()
              + " is "
              + re.describe()
              + " but "
              + im.name()
              + " is "
              + im.describe()
              + "; give them one shape");
    }
    return new Values(name, one.rows(), one.columns(), one.flat(), one.re(), other.re());
  }

  /** The columns of [Re; Im], one after another. */
  private static double[] stacked(Values values) {
    int rows = values.rows();
    double[] entries = new double[2 * rows * values.columns()];
    for (int j = 0; j < values.columns(); j++) {
      for (int i = 0; i < rows; i++) {
        double re = values.re().at(i, j);
        double im = values.im().at(i, j);
        double size = Math.max(Math.abs(re), Math.abs(im));
        if (Double.isNaN(size) || size > Limits.MAX_MAGNITUDE) {
          throw new InvalidInputException(
              "entry "
                  + (values.columns() == 1 ? String.valueOf(i + 1) : (j + 1) + " of row " + (i + 1))
                  + " of "
                  + values.name()
                  + " must be a finite number of magnitude at most "
                  + Numbers.format(Limits.MAX_MAGNITUDE)
                  + ", not "
                  + Numbers.format(size));
        }
        entries[2 * rows * j + i] = re;
        entries[2 * rows * j + rows + i] = im;
      }
    }
    return entries;
  }
}
