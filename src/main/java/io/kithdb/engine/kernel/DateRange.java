package io.kithdb.engine.kernel;

import static io.kithdb.engine.model.PropertyType.MILLIS_PER_DAY;
import static java.util.Objects.requireNonNull;

import io.kithdb.engine.expr.Comparison;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.graph.DatedTable;
import io.kithdb.graph.Window;
import io.kithdb.schema.NodeTable;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Comparisons of a node's creation date, as a {@link Window}. Tables and lists are in date order,
 * so a window is found by bisection and no other date is read.
 */
public final class DateRange {
  /** Later than any date, and far from overflowing. */
  static final long FAR = Long.MAX_VALUE / 2;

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
    long from = -FAR;
    long to = FAR;
    for (int i = 0; i < limits.length; i++) {
      Object limit = limits[i].get(row);
      Comparison comparison = bounds.get(i).comparison();
      boolean ofDay = bounds.get(i).ofDay();
      if (ofDay ? !(limit instanceof LocalDate) : !isComparable(limit, worker.graph().model())) {
        to = -FAR;
        break;
      }
      // A date is at least the limit from its ceiling on, and above it from just past its floor on.
      long ceiling = round(limit, true);
      long pastFloor = round(limit, false) + 1;
      if (!comparison.holds(-1)) {
        from = Math.max(from, comparison.holds(0) ? ceiling : pastFloor);
      }
      if (!comparison.holds(1)) {
        to = Math.min(to, comparison.holds(0) ? pastFloor : ceiling);
      }
    }
    return ((DatedTable) worker.graph().view(table)).createdBetween(from, Math.max(from, to));
  }

  private static boolean isComparable(@Nullable Object limit, GraphModel model) {
    return model.isInteractive()
        ? limit instanceof Number number && !Double.isNaN(number.doubleValue())
        : limit instanceof Instant;
  }

  private static long round(@Nullable Object limit, boolean up) {
    long millis;
    if (limit instanceof Instant time) {
      long seconds = Math.max(-FAR / 1000, Math.min(FAR / 1000, time.getEpochSecond()));
      millis = seconds * 1000 + (time.getNano() + (up ? 999_999 : 0)) / 1_000_000;
    } else if (limit instanceof LocalDate day) {
      // The first and the last millisecond of a day are both equal to it.
      long days = Math.max(-FAR / MILLIS_PER_DAY, Math.min(FAR / MILLIS_PER_DAY, day.toEpochDay()));
      millis = days * MILLIS_PER_DAY + (up ? 0 : MILLIS_PER_DAY - 1);
    } else if (limit instanceof Double real) {
      millis = (long) (up ? Math.ceil(real) : Math.floor(real));
    } else {
      millis = (Long) requireNonNull(limit);
    }
    return Math.max(-FAR, Math.min(FAR, millis));
  }

  /** That the date, or its day, compares so with a value. The comparison is not {@code <>}. */
  public record Bound(Comparison comparison, VectorExpr value, boolean ofDay) {}
}
