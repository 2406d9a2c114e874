package io.kithdb.engine.kernel;

import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.graph.DatedTable;
import io.kithdb.graph.Window;
import io.kithdb.schema.NodeTable;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Comparisons of a node's creation date, as a {@link Window}. Tables and lists are in date order,
 * so a window is found by bisection and no other date is read.
 */
public final class DateRange {

  private final NodeTable table;
  private final List<Bound> bounds;
  private final boolean constant;

  /** The dates that satisfy all the bounds, which are constant if they read no variable. */
  public DateRange(NodeTable table, List<Bound> bounds, boolean constant) {
    this.table = table;
    this.bounds = List.copyOf(bounds);
    this.constant = constant;
  }

  /** The window for each row of a chunk. */
  public IntFunction<Window> open(Chunk chunk, Worker worker) {
    if (constant) {
      Window window =
          worker.state(this, Window.class, () -> window(limits(Chunk.UNIT, worker), 0, worker));
      return row -> window;
    }
    Vector[] limits = limits(chunk, worker);
    @Nullable Window[] windows = new Window[chunk.size];
    return row -> {
      Window known = row > 0 && Kernel.allRepeat(limits, row) ? windows[row - 1] : null;
      Window window = known != null ? known : window(limits, row, worker);
      windows[row] = window;
      return window;
    };
  }

  /** Whether the node in a slot lies in the window. */
  public VectorPredicate holdsFor(int slot) {
    return (chunk, worker) -> {
      int[] rows = NodeVector.rowsOf(chunk.column(slot), table);
      IntFunction<Window> windows = open(chunk, worker);
      long[] truths = new long[chunk.size];
      for (int i = 0; i < truths.length; i++) {
        truths[i] = rows[i] < 0 ? LongVector.NULL : windows.apply(i).indicator(rows[i]);
      }
      return truths;
    };
  }

  private Vector[] limits(Chunk chunk, Worker worker) {
    long mark = worker.inFlight().mark();
    Vector[] limits = new Vector[bounds.size()];
    for (int i = 0; i < limits.length; i++) {
      limits[i] = bounds.get(i).value().evaluate(chunk, worker);
    }
    worker.inFlight().releaseTo(mark);
    return limits;
  }

  private Window window(Vector[] limits, int row, Worker worker) {
    long from = -DateUnit.FAR;
    long to = DateUnit.FAR;
    for (int i = 0; i < limits.length; i++) {
      Object limit = limits[i].get(row);
      Bound bound = bounds.get(i);
      if (limit == null || !bound.unit.isComparable(limit, worker.graph().model())) {
        to = -DateUnit.FAR;
        break;
      }
      from = Math.max(from, bound.unit.first(bound.comparison, limit));
      to = Math.min(to, bound.unit.end(bound.comparison, limit));
    }
    return ((DatedTable) worker.graph().view(table)).createdBetween(from, Math.max(from, to));
  }

  /** That the date, in some unit, compares so with a value. The comparison is not {@code <>}. */
  public record Bound(Comparison comparison, VectorExpr value, DateUnit unit) {}
}
