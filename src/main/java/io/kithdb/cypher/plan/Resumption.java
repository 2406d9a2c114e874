package io.kithdb.cypher.plan;

import io.kithdb.engine.vector.MemoryBudget;
import io.kithdb.value.Keys;
import io.kithdb.value.ListValue;
import io.kithdb.value.ValueSizes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Goes on with a stream whose plan has failed on a row that the text never leads to. The plan that
 * takes its place gives rows in another order, so it first learns which have been handed on.
 *
 * <p>Under a LIMIT the new plan may give other rows altogether. So a row waits until the new plan
 * has given more rows than have been handed on, and the total is that plan's.
 */
final class Resumption {
  private final Map<Object, Integer> handedOn = new HashMap<>();
  private final Deque<@Nullable Object[]> waiting = new ArrayDeque<>();
  private final MemoryBudget.Lease lease;

  /** The rows that have been handed on, less those that the new plan has given. */
  private long ahead;

  Resumption(long memoryBytes) {
    this.lease = new MemoryBudget(memoryBytes).lease();
  }

  /**
   * Notes the first rows of the failed plan as it runs again, up to a number. Returns whether more
   * are due.
   */
  boolean recall(List<@Nullable Object[]> rows, long count) {
    for (@Nullable Object[] row : rows.subList(0, (int) Math.min(rows.size(), count - ahead))) {
      ListValue values = ListValue.wrap(row);
      lease.take(ValueSizes.CONTAINER + ValueSizes.of(values));
      handedOn.merge(Keys.of(values), 1, Integer::sum);
      ahead++;
    }
    return ahead < count;
  }

  /** The rows to hand on, now that the new plan has given some more. */
  List<@Nullable Object[]> due(List<@Nullable Object[]> rows) {
    List<@Nullable Object[]> due = new ArrayList<>();
    for (@Nullable Object[] row : rows) {
      Object key = Keys.of(ListValue.wrap(row));
      if (handedOn.containsKey(key)) {
        handedOn.computeIfPresent(key, (any, times) -> times == 1 ? null : times - 1);
      } else {
        waiting.add(row);
      }
      for (ahead--; ahead < 0 && !waiting.isEmpty(); ahead++) {
        due.add(waiting.remove());
      }
    }
    return due;
  }
}
