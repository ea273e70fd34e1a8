package mimosim.plugins.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mimosim.detector.InvalidInputException;

/**
 * What the first parameters of a script's function get. A name that people commonly use decides,
 * and any other name gets what belongs in its place. So {@code (H, y, points, sigma)} gets H first,
 * and the root of N0 last.
 *
 * @param order per parameter, the place of its argument in the usual order
 * @param noise the name of the parameter for the noise, if it asks for the other of the variance
 *     and the standard deviation; else empty
 */
record Signature(List<String> names, List<Integer> order, String noise) {
  /** An argument, and a pattern for its names in lower case with no underscores. */
  private record Role(String name, String pattern) {}

  private static final String Y = "(y|received|rxsignal|receivedsignal)(s|vec|batch)?";
  private static final String H = "(h|channel|channelmatrix)(s|mat|batch|hat|est)?";
  private static final String DEVIATION = "(noise|n)?(std|stddev|sd|sigma)(noise|[nvwz])?";
  private static final String VARIANCE =
      "(noise|n)?(var|variance|sigma(2|sq|sqr|squared))(noise|[nvwz])?|sigma[nvwz]2|noise(power|pow)";
  private static final String DENSITY = "n0|no";
  private static final String OTHER =
      "snr.*|e[bs]n[0o].*|(n|num|max)?(iters?|iterations|layers)|damping|seed|block|prior|options|opts";

  private static final List<Role> COMPLEX =
      List.of(
          new Role("y", Y),
          new Role("H", H),
          new Role("constellation", "const(ellation)?(points)?|points|alphabet"),
          new Role("noise_var", String.join("|", VARIANCE, DENSITY, DEVIATION)));

  private static final List<Role> REAL =
      List.of(
          new Role("A", "a|" + H),
          new Role("y", Y),
          new Role("lower", "lower(bounds?)?|lb|low?"),
          new Role("upper", "upper(bounds?)?|ub|hi(gh)?"),
          new Role("noise_std", String.join("|", VARIANCE, DEVIATION)));

  /** Takes a function's names, which may be more or fewer than its arguments. */
  static Signature of(String function, List<String> names) {
    boolean isReal = function.equals("solve");
    List<Role> roles = isReal ? REAL : COMPLEX;
    List<Integer> order = new ArrayList<>();
    String noise = "";
    for (int place = 0; place < roles.size(); place++) {
      String name = place < names.size() ? names.get(place) : "";
      String plain = name.toLowerCase(Locale.ROOT).replace("_", "");
      int role =
          IntStream.range(0, roles.size())
              .filter(i -> plain.matches(roles.get(i).pattern))
              .findFirst()
              .orElse(place);
      // In the real form, N0 could mean one variance or twice that.
      if (plain.matches(OTHER) || (isReal && plain.matches(DENSITY))) {
        throw refusal(
            "its parameter " + name + " stands in the place of " + roles.get(place).name, roles);
      }
      if (order.contains(role)) {
        throw refusal(
            "its parameters "
                + names.get(order.indexOf(role))
                + " and "
                + name
                + " would both get "
                + roles.get(role).name,
            roles);
      }
      order.add(role);
      noise = plain.matches(isReal ? VARIANCE : DEVIATION) ? name : noise;
    }
    return new Signature(names, order, noise);
  }

  private static InvalidInputException refusal(String cause, List<Role> roles) {
    return new InvalidInputException(
        cause
            + "; begin the parameters with "
            + roles.stream().map(Role::name).collect(Collectors.joining(", ")));
  }

  /** What a function of y and H gets for the noise. */
  double ofVariance(double variance) {
    return noise.isEmpty() ? variance : Math.sqrt(variance);
  }

  /** What a function of the real form gets for the noise. */
  double ofDeviation(double deviation) {
    return noise.isEmpty() ? deviation : deviation * deviation;
  }

  /** The names of those that get y and H. */
  List<String> ofSignal() {
    return IntStream.range(0, Math.min(names.size(), order.size()))
        .filter(place -> order.get(place) < 2)
        .mapToObj(names::get)
        .toList();
  }

  /** The order as digits, which a worker reads. */
  String digits() {
    return order.stream().map(String::valueOf).collect(Collectors.joining());
  }
}
