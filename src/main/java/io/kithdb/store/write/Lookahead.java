package io.kithdb.store.write;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.Threshold;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Change;
import io.kithdb.schema.Edge;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.Schema;
import io.kithdb.store.StoredTable;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * What a long list of changes will ask of the large tables and of the lists, answered before the
 * first is applied. A change waits for each of its cache misses in turn, whereas these overlap, on
 * all workers. The answers hold for one version, without what a draft has gathered on top of it.
 */
final class Lookahead {
  /** Fewer changes than this gain nothing. */
  static final int MIN_CHANGES = Threshold.LOOKAHEAD_CHANGES.value();

  private static final int SLICE_CHANGES = Threshold.LOOKAHEAD_SLICE_CHANGES.value();

  private static final IdSlots PASSED = new IdSlots();

  private final Version version;
  private final List<? extends Change> changes;

  /** A slice is dropped once its changes are applied, since the heap is fullest after the last. */
  private final IdSlots[] slices;

  private final boolean[] edgeExists;
  private int change;

  /** The slots {@code [slot, end)} of the change at hand are those not yet asked for. */
  private int slot;

  private int end;

  Lookahead(Version version, List<? extends Change> changes, Workers workers) {
    this.version = version;
    this.changes = changes;
    this.slices = new IdSlots[(changes.size() + SLICE_CHANGES - 1) / SLICE_CHANGES];
    this.edgeExists = new boolean[changes.size()];
    workers.forEach(slices.length, (worker, slice) -> slices[slice] = answer(slice));
  }

  /** Goes on to the next change. */
  void moveTo(int index) {
    if (index >= SLICE_CHANGES) {
      slices[index / SLICE_CHANGES - 1] = PASSED;
    }
    int[] starts = slices[index / SLICE_CHANGES].starts;
    change = index;
    slot = starts[index % SLICE_CHANGES];
    end = starts[index % SLICE_CHANGES + 1];
  }

  /** {@link StoredTable#find} in a version. It is fast when asked in the order of the slots. */
  int find(Version base, NodeType type, long id) {
    IdSlots slice = slices[change / SLICE_CHANGES];
    if (base == version
        && slot < end
        && slice.types.getInt(slot) == type.number()
        && slice.ids.getLong(slot) == id) {
      return slice.rows[slot++];
    }
    return base.table(type.table()).find(type, id);
  }

  /**
   * {@link Version#hasEdge}. An end that was removed and added again has a new row, for which the
   * answer about its old row does not hold.
   */
  boolean hasEdge(Version base, Edge edge, int from, int to) {
    IdSlots slice = slices[change / SLICE_CHANGES];
    int first = slice.starts[change % SLICE_CHANGES];
    boolean isKnown =
        base == version
            && changes.get(change) instanceof Change.AddEdge
            && slice.rows[first] == from
            && slice.rows[first + 1] == to;
    return isKnown ? edgeExists[change] : base.hasEdge(edge, from, to);
  }

  private IdSlots answer(int number) {
    int from = number * SLICE_CHANGES;
    int count = Math.min(changes.size() - from, SLICE_CHANGES);
    IdSlots slice = new IdSlots();
    for (int i = 0; i < count; i++) {
      slice.ask(changes.get(from + i), version.schema());
      slice.starts[i + 1] = slice.ids.size();
    }
    slice.findAll(version);
    for (int i = 0; i < count; i++) {
      int first = slice.starts[i];
      edgeExists[from + i] =
          changes.get(from + i) instanceof Change.AddEdge edge
              && version.hasEdge(edge.edge(), slice.rows[first], slice.rows[first + 1]);
    }
    return slice;
  }

  /** A slot for each id that some changes name, in the order in which {@link Inserts} asks. */
  private static final class IdSlots {
    /** The first slot of each change, and then the number of slots. */
    final int[] starts = new int[SLICE_CHANGES + 1];

    final IntArrayList types = new IntArrayList(4 * SLICE_CHANGES);
    final LongArrayList ids = new LongArrayList(4 * SLICE_CHANGES);
    int[] rows = IntArrays.EMPTY_ARRAY;

    void ask(Change change, Schema schema) {
      if (change instanceof Change.AddEdge edge) {
        ask(edge.edge().from(), edge.fromId());
        ask(edge.toType(), edge.toId());
      } else if (change instanceof Change.AddNode node) {
        ask(node.type().table().anyType(), node.id());
        for (Attribute key : schema.keys(node.type().table())) {
          if (node.values().has(key)) {
            ask(key.reference().target(), node.values().number(key));
          }
        }
        for (int i = 0; i < node.links().size(); i++) {
          ask(node.links().get(i).edge().to(), node.links().get(i).toId());
        }
      }
    }

    private void ask(NodeType type, long id) {
      types.add(type.number());
      ids.add(id);
    }

    void findAll(Version version) {
      rows = new int[ids.size()];
      BitSet present = new BitSet();
      for (int slot = 0; slot < rows.length; slot++) {
        present.set(types.getInt(slot));
      }
      for (int number = present.nextSetBit(0);
          number >= 0;
          number = present.nextSetBit(number + 1)) {
        NodeType type = requireNonNull(version.schema().typeNumbered(number));
        findAll(version.table(type.table()), type);
      }
    }

    private void findAll(StoredTable table, NodeType type) {
      int[] slots = new int[rows.length];
      int count = 0;
      for (int slot = 0; slot < rows.length; slot++) {
        slots[count] = slot;
        count += types.getInt(slot) == type.number() ? 1 : 0;
      }
      long[] wanted = new long[count];
      Arrays.setAll(wanted, i -> ids.getLong(slots[i]));
      int[] found = table.rows().findAll(wanted);
      for (int i = 0; i < count; i++) {
        rows[slots[i]] = found[i] != NONE && table.isOf(type, found[i]) ? found[i] : NONE;
      }
    }
  }
}
