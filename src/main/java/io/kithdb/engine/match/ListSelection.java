package io.kithdb.engine.match;

import io.kithdb.column.LongColumn;
import io.kithdb.engine.kernel.DateCutoff;
import io.kithdb.engine.kernel.DateRange;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.Route;
import io.kithdb.graph.Rows;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Which entries of its lists an expansion takes. Any part may be missing.
 *
 * @param dates those of the far nodes
 * @param cutoff by which a later sort rules far nodes out
 * @param leading how many of one list that sort can keep
 * @param intersection another list that a far node must be in
 */
public record ListSelection(
    @Nullable DateRange dates,
    @Nullable DateCutoff cutoff,
    @Nullable Leading leading,
    @Nullable Intersection intersection) {
  /** The first rows of a sort by creation date, which takes the lists' entries as they are. */
  public record Leading(
      ToLongFunction<Worker> skip, ToLongFunction<Worker> limit, boolean latestFirst) {
    int rows(Worker worker) {
      return (int)
          Math.min(
              Integer.MAX_VALUE,
              Math.min(skip.applyAsLong(worker), Integer.MAX_VALUE)
                  + Math.min(limit.applyAsLong(worker), Integer.MAX_VALUE));
    }

    /** So many entries from one end of a list, and those that tie with the last of them. */
    Rows of(Rows list, int rows, LongColumn dates) {
      int size = list.size();
      if (rows >= size || rows == 0) {
        return list;
      }
      long last = dates.get(list.get(latestFirst ? size - rows : rows - 1));
      int taken = rows;
      while (taken < size && dates.get(list.get(latestFirst ? size - taken - 1 : taken)) == last) {
        taken++;
      }
      return latestFirst ? list.slice(size - taken, size) : list.slice(0, taken);
    }
  }

  /** The list, along a route, of the node in a slot. */
  public record Intersection(int anchor, Route route) {}
}
