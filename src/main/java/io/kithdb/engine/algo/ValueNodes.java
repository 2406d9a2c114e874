package io.kithdb.engine.algo;

import io.kithdb.value.Keys;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Nodes that are any values of a query, numbered as they first appear. Values that DISTINCT takes
 * as one are one node.
 */
final class ValueNodes implements NodeSpace {
  /** What the map and the list take for a node, beside the value that the query holds. */
  private static final int NODE_BYTES = 64;

  private final AlgorithmRun run;
  private final Map<Object, Integer> numbers = new HashMap<>();
  private final List<Object> values = new ArrayList<>();

  ValueNodes(AlgorithmRun run) {
    this.run = run;
  }

  /** The number of a value, which becomes a node if it is none yet. */
  int add(Object value) {
    return numbers.computeIfAbsent(
        Keys.of(value),
        key -> {
          run.reserve(NODE_BYTES);
          values.add(value);
          return values.size() - 1;
        });
  }

  @Override
  public int count() {
    return values.size();
  }

  @Override
  public int number(@Nullable Object value) {
    return numbers.getOrDefault(Keys.of(value), -1);
  }

  @Override
  public Object value(int number) {
    return values.get(number);
  }
}
