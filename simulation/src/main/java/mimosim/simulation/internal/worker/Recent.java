package mimosim.simulation.internal.worker;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** What one thread has made and used last, up to a number. Any thread may close it. */
final class Recent<K, V> {
  private final int capacity;
  private final Function<K, V> maker;
  private final Consumer<V> closer;
  private final Map<K, V> kept = new ConcurrentHashMap<>();

  /** The least recently used comes first. */
  private final Set<K> order = new LinkedHashSet<>();

  Recent(int capacity, Function<K, V> maker, Consumer<V> closer) {
    this.capacity = capacity;
    this.maker = maker;
    this.closer = closer;
  }

  V get(K key) {
    order.remove(key);
    if (order.size() >= capacity) {
      discard(order.iterator().next());
    }
    order.add(key);
    return kept.computeIfAbsent(key, maker);
  }

  void discard(K key) {
    order.remove(key);
    V value = kept.remove(key);
    if (value != null) {
      closer.accept(value);
    }
  }

  void close() {
    kept.values().forEach(closer);
  }
}
