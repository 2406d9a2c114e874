package io.kithdb.engine.op;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives a hash join the table for the present values of its anchors, and builds it when they have
 * changed. Each thread keeps its last table. If the anchors seldom change, the threads share one.
 */
public final class JoinTables {
  private final JoinTable.Spec spec;
  private final BitSet anchors;
  private final int[] slots;
  private final boolean shared;

  /** The anchors are the slots that the build side reads. */
  public JoinTables(JoinTable.Spec spec, BitSet anchors, boolean shared) {
    this.spec = spec;
    this.anchors = anchors;
    this.slots = anchors.stream().toArray();
    this.shared = shared;
  }

  public BitSet anchors() {
    return anchors;
  }

  /** An operator that passes its rows on, once the table for the first of them is there. */
  public Operator builder() {
    return (in, worker, next) -> {
      if (worker.state(this, LatestTable.class, LatestTable::new).table == null) {
        tableFor(in, 0, worker);
      }
      return next.accept(in);
    };
  }

  JoinTable.Spec spec() {
    return spec;
  }

  /** The end of the rows that have the anchors of a given one. */
  int endOfRun(Chunk chunk, int from) {
    int end = chunk.size;
    for (int slot : slots) {
      Vector values = chunk.column(slot);
      int own = from + 1;
      while (own < end && values.repeats(own)) {
        own++;
      }
      end = own;
    }
    return end;
  }

  JoinTable tableFor(Chunk chunk, int row, Worker worker) {
    List<@Nullable Object> values = new ArrayList<>(slots.length);
    for (int slot : slots) {
      values.add(chunk.column(slot).get(row));
    }
    LatestTable own = worker.state(this, LatestTable.class, LatestTable::new);
    JoinTable table = own.tableFor(values);
    if (table == null && shared) {
      LatestTable common = worker.execution().shared(this, LatestTable.class, LatestTable::new);
      synchronized (common) {
        table = common.tableFor(values);
        table = table != null ? table : rebuild(common, values, chunk, row, worker);
      }
      own.remember(values, table);
    }
    return table != null ? table : rebuild(own, values, chunk, row, worker);
  }

  private JoinTable rebuild(
      LatestTable latest, List<@Nullable Object> values, Chunk chunk, int row, Worker worker) {
    if (latest.table != null) {
      latest.table.release();
      latest.table = null;
    }
    Vector[] columns = new Vector[slots.length];
    Arrays.setAll(columns, i -> chunk.column(slots[i]).repeat(row, 1));
    JoinTable table =
        JoinTable.build(
            spec, slots.length == 0 ? Chunk.UNIT : Chunk.UNIT.with(slots, columns), worker);
    latest.remember(values, table);
    return table;
  }

  private static final class LatestTable {
    private List<@Nullable Object> anchors = List.of();
    private @Nullable JoinTable table;

    @Nullable JoinTable tableFor(List<@Nullable Object> values) {
      if (table == null || !anchors.equals(values)) {
        return null;
      }
      // The very same objects are the quickest to compare next time.
      anchors = values;
      return table;
    }

    void remember(List<@Nullable Object> values, JoinTable built) {
      anchors = values;
      table = built;
    }
  }
}
