package mimosim.formats.internal.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mimosim.detector.InvalidInputException;
import mimosim.detector.internal.text.Names;
import mimosim.detector.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Lists the arrays in a file and finds one by its path, such as {@code /test/H}, {@code ch.coeff}
 * or {@code data{2}.user.channel}. A field of several structs means that field of each.
 */
final class Variables {
  private static final int MAX_DEPTH = 16;

  /** How many cells are looked at, to tell a stack from a list of different things. */
  private static final int SAMPLE = 16;

  private static final Pattern INDEX = Pattern.compile("[({]([\\d\\s,]+)[)}]");

  private final Node root;
  private @Nullable List<Variable> all;

  Variables(Node root) {
    this.root = root;
  }

  /** Whether the format has names at all. */
  boolean areNamed() {
    return root instanceof Node.Struct;
  }

  List<Variable> all() throws IOException {
    if (all == null) {
      all = under(root, "");
    }
    return all;
  }

  /** The arrays in a value of the given name, and what else the user may take for one. */
  static List<Variable> under(Node node, String name) throws IOException {
    List<Variable> found = new ArrayList<>();
    collect(node, name, false, MAX_DEPTH, found);
    return found;
  }

  private static void collect(
      Node node, String name, boolean nested, int depth, List<Variable> found) throws IOException {
    if (depth == 0) {
      found.add(
          new Variable(name, new Node.Other("nested deeply (name what is in it)", true), true));
    } else if (node instanceof Node.Struct struct) {
      boolean inside = !name.isEmpty() && struct.separator().equals(".");
      for (Map.Entry<String, Node.Source<Node>> field : struct.fields().entrySet()) {
        String path = (name.isEmpty() ? "" : name + struct.separator()) + field.getKey();
        collect(field.getValue().get(), path, nested || inside, depth - 1, found);
      }
    } else if (node instanceof Node.CellArray cells) {
      if (cells.count() <= SAMPLE && !areAlike(cells)) {
        for (int i = 0; i < cells.count(); i++) {
          collect(cells.cells().get(i), name + "{" + (i + 1) + "}", true, depth - 1, found);
        }
      } else {
        collect(together(cells, name), name, true, depth - 1, found);
      }
    } else if (!(node instanceof Node.Other other) || other.mayBeMeant()) {
      found.add(new Variable(name, node, nested));
    }
  }

  private static boolean areAlike(Node.CellArray cells) throws IOException {
    Set<Object> kinds = new HashSet<>();
    for (int i = 0; i < cells.count(); i++) {
      Node cell = cells.cells().get(i);
      kinds.add(
          cell instanceof Node.Numeric array
              ? array.shape()
              : cell instanceof Node.Struct struct ? struct.fields().keySet() : cell.getClass());
    }
    return kinds.size() == 1;
  }

  /** Cells as one value: a stack if they hold arrays, a struct of cell arrays if structs. */
  private static Node together(Node.CellArray cells, String name) throws IOException {
    Node first = inner(cells.cells().get(0), name);
    if (first instanceof Node.Numeric array) {
      return CellStack.of(array, cells.count(), i -> inner(cells.cells().get(i), name), name);
    }
    if (!(first instanceof Node.Struct struct)) {
      return first instanceof Node.Other other && other.mayBeMeant()
          ? new Node.Other("a cell array whose first cell is " + other.what(), true)
          : first;
    }
    Map<String, Node.Source<Node>> fields = new LinkedHashMap<>();
    for (String field : struct.fields().keySet()) {
      Node.Elements values =
          i -> {
            Node.Source<Node> value =
                inner(cells.cells().get(i), name) instanceof Node.Struct one
                    ? one.fields().get(field)
                    : null;
            return value == null ? new Node.Other("missing", true) : value.get();
          };
      fields.put(field, () -> new Node.CellArray(cells.shape(), values));
    }
    return new Node.Struct(fields, ".");
  }

  private static Node inner(Node node, String name) throws IOException {
    return node instanceof Node.CellArray cells ? together(cells, name) : node;
  }

  /** The value at a path. */
  Node find(String path) throws IOException {
    Node node = lookUp(path);
    if (node == null) {
      throw areNamed()
          ? Names.unknown("variable", path, all().stream().limit(50).map(Variable::name).toList())
          : new InvalidInputException(
              "it holds one array with no name, so there is no "
                  + Names.quote(path)
                  + "; if an axis holds the parts, name it, as in axes=count-rx-tx-part");
    }
    return node;
  }

  /** The same, or null if there is none. */
  @Nullable Node lookUp(String path) throws IOException {
    return follow(root, path.strip(), 0);
  }

  private static @Nullable Node follow(Node node, String path, int from) throws IOException {
    String name = path.substring(0, from);
    String rest = path.substring(from).replaceFirst("^[./]+", "");
    int start = path.length() - rest.length();
    if (rest.isEmpty()) {
      return inner(node, name);
    }
    if (node instanceof Node.Other other) {
      throw unreadable(name, other);
    }
    Matcher index = INDEX.matcher(rest);
    if (index.lookingAt()) {
      return follow(cell(node, name, index.group(1)), path, start + index.end());
    }
    if (inner(node, name) instanceof Node.Struct struct) {
      // A name may itself hold a dot, so the longest is tried first.
      for (int end = rest.length(); end > 0; end--) {
        Node.Source<Node> field =
            end == rest.length() || "./({".indexOf(rest.charAt(end)) >= 0
                ? field(struct, rest.substring(0, end))
                : null;
        if (field != null) {
          return follow(field.get(), path, start + end);
        }
      }
    }
    // Other programs show Octave's variable H as the HDF5 dataset H/value.
    return path.regionMatches(true, from, "/value", 0, 6) ? follow(node, path, from + 6) : null;
  }

  private static Node.@Nullable Source<Node> field(Node.Struct struct, String typed) {
    return struct.fields().containsKey(typed)
        ? struct.fields().get(typed)
        : struct.fields().entrySet().stream()
            .filter(field -> Names.same(field.getKey(), typed))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse(null);
  }

  /** As in MATLAB, subscripts count from 1, and the last runs over all remaining axes. */
  private static Node cell(Node node, String name, String subscripts) throws IOException {
    if (node instanceof Node.Numeric) {
      throw new InvalidInputException(
          name + " is no cell array and takes no index; leave that out");
    }
    Node.CellArray cells =
        node instanceof Node.CellArray array
            ? array
            : new Node.CellArray(List.of(1L, 1L), i -> node);
    String[] parts = subscripts.split(",", -1);
    long index = 0;
    long stride = 1;
    for (int axis = 0; axis < parts.length; axis++) {
      long size =
          axis < parts.length - 1 && axis < cells.shape().size()
              ? cells.shape().get(axis)
              : cells.count() / stride;
      String what = "the index of " + name + " (" + NumericArray.describe(cells.shape()) + ")";
      index += stride * (Numbers.whole(what, parts[axis].strip(), 1, size) - 1);
      stride *= size;
    }
    return cells.cells().get((int) index);
  }

  /** Reads a value that must be an array. */
  static NumericArray read(Node node, String name) throws IOException {
    if (node instanceof Node.Numeric array) {
      return array.values().get();
    }
    throw unreadable(
        name, node instanceof Node.Other other ? other : new Node.Other("a struct or group", true));
  }

  private static InvalidInputException unreadable(String name, Node.Other other) {
    return new InvalidInputException(
        (name.isEmpty() ? "it" : name) + " is " + other.what() + "; an array of numbers is needed");
  }
}
