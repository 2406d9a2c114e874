package io.kithdb.engine.kernel;

import io.kithdb.batch.Bits;
import io.kithdb.engine.value.Equality;
import io.kithdb.engine.value.ListValue;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.schema.NodeTable;
import it.unimi.dsi.fastutil.ints.IntArrays;
import org.jspecify.annotations.Nullable;

/** IN, for nodes. A list that enough rows in a row share is made a set of its nodes' rows. */
final class InList implements Kernel {
  /** The items that are put into a set in the time of one search of a list. */
  private static final int ITEMS_PER_SEARCH = 32;

  /** Fewer rows are not worth a set. */
  private static final int MIN_ROWS = 16;

  @Override
  public @Nullable Vector apply(Vector[] operands, Worker worker) {
    if (!(operands[0] instanceof NodeVector nodes) || nodes.size < MIN_ROWS) {
      return null;
    }
    Members members = worker.state(this, Members.class, Members::new);
    long[] truths = new long[nodes.size];
    for (int from = 0, to; from < nodes.size; from = to) {
      to = Kernel.endOfRun(operands[1], from);
      if (!(operands[1].get(from) instanceof ListValue list)) {
        return null;
      } else if (members.load(list, nodes.table, to - from, worker)) {
        members.test(nodes.rows, from, to, truths);
      } else {
        search(list, nodes, from, to, truths);
      }
      worker.spend(Math.min(list.size(), ITEMS_PER_SEARCH * (to - from)));
    }
    return LongVector.booleans(truths);
  }

  private static void search(ListValue list, NodeVector nodes, int from, int to, long[] truths) {
    for (int i = from; i < to; i++) {
      Boolean found = Equality.in(nodes.get(i), list);
      truths[i] = found == null ? LongVector.NULL : found ? 1 : 0;
    }
  }

  /** The rows of one table that the last list held. */
  private static final class Members {
    private Bits set = new Bits(0);
    private int[] rows = IntArrays.EMPTY_ARRAY;
    private @Nullable ListValue source;
    private @Nullable NodeTable table;
    private long ifAbsent;
    private long ifNull;

    /** Returns whether the set now holds a list, which it does if that pays for some searches. */
    @SuppressWarnings("ReferenceEquality")
    boolean load(ListValue list, NodeTable wanted, int searches, Worker worker) {
      if (list == source && wanted == table) {
        return true;
      } else if (list.size() > ITEMS_PER_SEARCH * searches) {
        return false;
      }
      for (int row : rows) {
        set.remove(row);
      }
      set = wanted == table ? set : new Bits(worker.graph().view(wanted).rowLimit());
      rows = NodeVector.rowsOf(list, wanted);
      for (int row : rows) {
        set.add(row);
      }
      ifAbsent = rows.length < list.size() && list.contains(null) ? LongVector.NULL : 0;
      ifNull = list.isEmpty() ? 0 : LongVector.NULL;
      source = list;
      table = wanted;
      return true;
    }

    void test(int[] tested, int from, int to, long[] truths) {
      for (int i = from; i < to; i++) {
        truths[i] = tested[i] < 0 ? ifNull : set.contains(tested[i]) ? 1 : ifAbsent;
      }
    }
  }
}
