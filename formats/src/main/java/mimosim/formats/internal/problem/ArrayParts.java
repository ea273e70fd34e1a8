package mimosim.formats.internal.problem;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import mimosim.detector.internal.limits.Limits;
import mimosim.detector.internal.text.Names;
import mimosim.detector.internal.text.Numbers;
import mimosim.formats.internal.array.ArrayFile;
import mimosim.formats.internal.array.NumericArray;

/**
 * The variables of an array file, as the parts of one of its problems. Each is judged by its
 * declared size before it is unpacked, and is unpacked once.
 */
final class ArrayParts implements ProblemParts {
  private final ArrayFile file;
  private final List<String> arrays;
  private final Map<String, String> texts = new HashMap<>();
  private final Map<String, Optional<String>> storedNames = new HashMap<>();
  private final Map<String, NumericArray> unpacked = new HashMap<>();
  private final Map<String, LongFunction<Values>> views = new HashMap<>();
  private final Stacking stacking;
  private long selected;

  ArrayParts(ArrayFile file, Consumer<String> remarks) throws IOException {
    this.file = file;
    arrays = file.names();
    for (String name : ComplexSystem.TEXTS) {
      file.text(name).ifPresent(text -> texts.put(name, text));
    }
    stacking = findStacking(remarks);
  }

  private Stacking findStacking(Consumer<String> remarks) throws IOException {
    boolean complex = ComplexSystem.isIn(this);
    Optional<String> matrix = firstOf(complex ? ComplexSystem.spellings("H") : List.of("A"));
    Optional<String> side = firstOf(complex ? ComplexSystem.spellings("y") : List.of("y"));
    if (matrix.isEmpty() || side.isEmpty()) {
      return Stacking.NONE;
    }
    List<Long> shape = file.shape(matrix.get());
    if (shape.size() != 3
        || Math.max(shape.get(1), Math.min(shape.get(0), shape.get(2))) > Limits.MAX_SIZE) {
      return Stacking.NONE;
    }
    boolean matlab = unpack(matrix.get()).origin() == NumericArray.Origin.MATLAB;
    return Stacking.of(matrix.get(), shape, file.shape(side.get()), matlab, remarks);
  }

  private Optional<String> firstOf(List<String> names) {
    return names.stream().flatMap(name -> stored(name).stream()).findFirst();
  }

  private Optional<String> stored(String name) {
    return storedNames.computeIfAbsent(
        name,
        unused ->
            arrays.stream().anyMatch(known -> Names.same(known, name))
                ? Optional.of(Names.<String>find("variable", name, arrays, known -> known))
                : Optional.empty());
  }

  private NumericArray unpack(String stored) throws IOException {
    NumericArray array = unpacked.get(stored);
    if (array == null) {
      array = file.read(stored);
      unpacked.put(stored, array);
    }
    return array;
  }

  /** The number of problems. */
  long count() {
    return stacking.count();
  }

  /** Moves to a problem, counted from 0. */
  void select(long problem) {
    selected = problem;
  }

  @Override
  public boolean has(String name) {
    return texts.containsKey(name) || stored(name).isPresent();
  }

  @Override
  public String text(String name) {
    String text = texts.get(name);
    return text != null ? text : Numbers.format(numbers(name).asNumber());
  }

  @Override
  public Values numbers(String name) {
    return views.computeIfAbsent(name, this::view).apply(selected);
  }

  private LongFunction<Values> view(String name) {
    String stored = stored(name).orElseThrow();
    try {
      List<Long> shape = file.shape(stored);
      int counting = stacking.axis(name, shape);
      List<Integer> own =
          IntStream.range(0, shape.size()).filter(axis -> axis != counting).boxed().toList();
      Values.requireWithinLimits(name, own.stream().map(shape::get).toList());
      NumericArray array = unpack(stored);
      return view(name, array, own, counting == Stacking.SHARED ? 0 : array.stride(counting));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Beyond two axes, those of length 1 are passed over, as in a batch of one.
   *
   * @param own the axes of one problem's part
   * @param step from that to the next problem's
   */
  private static LongFunction<Values> view(
      String name, NumericArray array, List<Integer> own, long step) {
    List<Long> shape = array.shape();
    List<Integer> axes =
        own.stream().filter(axis -> own.size() == 2 || shape.get(axis) > 1).toList();
    boolean flat = axes.size() < 2;
    int last = axes.size() - 1;
    long down = flat ? 0 : array.stride(axes.get(0));
    long across = last < 0 ? 0 : array.stride(axes.get(last));
    int rows = flat ? 1 : shape.get(axes.get(0)).intValue();
    int columns = last < 0 ? 1 : shape.get(axes.get(last)).intValue();
    return problem ->
        new Values(
            name,
            rows,
            columns,
            flat,
            (i, j) -> array.re(problem * step + i * down + j * across),
            (i, j) -> array.im(problem * step + i * down + j * across));
  }
}
