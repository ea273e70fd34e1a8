package mimosim.detector;

import java.util.List;

/** Something that users choose by {@code name} or {@code name:option=value,option=value}. */
public interface Provider {
  /** The name. Users may type it in any letter case, and with - or _. */
  String name();

  /** One line for {@code mimosim list}. */
  String summary();

  /** The options that may follow the name. */
  default List<Option<?>> options() {
    return List.of();
  }
}
