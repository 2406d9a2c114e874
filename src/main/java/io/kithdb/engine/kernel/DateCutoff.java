package io.kithdb.engine.kernel;

import io.kithdb.engine.vector.LongVector;
import io.kithdb.graph.DatedTable;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Window;
import io.kithdb.schema.NodeTable;
import org.jspecify.annotations.Nullable;

/**
 * The cutoff of a sort whose first key is a node's creation date. Lists are in date order, so the
 * step that finds those nodes reads only one end of each.
 */
public record DateCutoff(NodeTable table, boolean latestFirst) implements Cutoff {
  @Override
  public void set(Worker worker, long worstKey) {
    Bar bar = of(worker);
    bar.window = worstKey == bar.date ? bar.window : null;
    bar.date = worstKey;
  }

  /** The cutoff of one thread. */
  public Bar of(Worker worker) {
    return worker.state(
        this, Bar.class, () -> new Bar(this, (DatedTable) worker.graph().view(table)));
  }

  /** The worst date that a row may still have. */
  public static final class Bar {
    private final DateCutoff cutoff;
    private final DatedTable nodes;
    private long date = LongVector.NULL;
    private @Nullable Window window;

    private Bar(DateCutoff cutoff, DatedTable nodes) {
      this.cutoff = cutoff;
      this.nodes = nodes;
    }

    /** Whether a row with a date is too far back. */
    public boolean rulesOut(long other) {
      return date != LongVector.NULL && (cutoff.latestFirst ? other < date : other > date);
    }

    /** The part of a list that is no worse. */
    public Rows cut(Rows list) {
      if (date == LongVector.NULL) {
        return list;
      } else if (window == null) {
        window =
            cutoff.latestFirst
                ? nodes.createdBetween(date, DateUnit.FAR)
                : nodes.createdBetween(-DateUnit.FAR, date + 1);
      }
      return window.slice(list);
    }
  }
}
