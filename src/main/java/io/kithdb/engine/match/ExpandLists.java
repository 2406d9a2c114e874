package io.kithdb.engine.match;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Adjacency;
import io.kithdb.column.BulkLists;
import io.kithdb.column.ListView;
import io.kithdb.column.Prefetch;
import io.kithdb.column.RowDirectory;
import io.kithdb.engine.kernel.DateCutoff;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Countable;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Selections;
import io.kithdb.engine.vector.Vector;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Window;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gives each row the entries of its near node's lists, or a selection of them.
 *
 * @param route one with lists in the store
 * @param partnerSlot the slot for the node that the lists hold beside each entry, or -1
 * @param asProperties whether only the relationship's property is read, and the lists hold it. A
 *     map with that one entry then stands for the relationship.
 */
public record ExpandLists(
    HopSlots ends, Route route, int partnerSlot, boolean asProperties, ListSelection selection)
    implements Operator, Countable {

  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    Vector given = in.column(ends.near());
    int[] near = NodeVector.rowsOf(given, route.nearTable());
    boolean isRun = given instanceof NodeVector run && run.rows == near && run.isRun();
    ListOpener lists = new ListOpener(in, worker);
    int[] listed = new int[in.size];
    int count = lists.sift(near, isRun, listed);
    int[] nodes = count == in.size ? near : Selections.ints(near, listed, count, NONE);
    lists.prefetch(nodes, isRun ? 0 : count);
    EntryBuffer out = new EntryBuffer(this, in, near, worker, next);
    boolean inBulk = lists.areWhole() && route.lists().size() == 1 && out.takesWholeLists();
    for (int place = 0; place < count; place++) {
      if (inBulk) {
        place = out.addFitting(lists.lists[0], lists.order, nodes, listed, place, count);
      }
      for (int i = 0; place < count && i < route.lists().size(); i++) {
        if (!out.add(listed[place], lists.open(i, nodes[place], listed[place]))) {
          return false;
        }
      }
    }
    worker.spend(in.size);
    return out.flush();
  }

  /** The lengths of the lists, of which it reads no entry, or the sizes of their intersections. */
  @Override
  public @Nullable VectorExpr count() {
    ListSelection.Intersection other = selection.intersection();
    if (route.checksDirection() || route.isCounted()) {
      return null;
    } else if (other != null) {
      return (in, worker) -> LongVector.integers(countCommon(in, other, worker));
    }
    return (in, worker) -> {
      int[] near = NodeVector.rowsOf(in.column(ends.near()), route.nearTable());
      ListOpener opener = selection.dates() == null ? null : new ListOpener(in, worker);
      long[] degrees = new long[in.size];
      for (int i = 0; i < route.lists().size(); i++) {
        Adjacency lists = worker.version().adjacency(route.lists().get(i));
        if (opener == null) {
          BulkLists.addSizes(lists, near, 0, in.size, degrees);
        }
        for (int row = 0; opener != null && row < in.size; row++) {
          degrees[row] += opener.open(i, near[row], row).size();
        }
      }
      worker.spend(in.size);
      return LongVector.integers(degrees);
    };
  }

  private long[] countCommon(Chunk in, ListSelection.Intersection other, Worker worker) {
    int[] near = NodeVector.rowsOf(in.column(ends.near()), route.nearTable());
    int[] anchors = NodeVector.rowsOf(in.column(other.anchor()), other.route().nearTable());
    ListMembers members = ListMembers.of(other.route(), worker);
    ListOpener lists = new ListOpener(in, worker);
    lists.prefetch(near, in.size);
    long[] counts = new long[in.size];
    for (int row = 0; row < in.size; row++) {
      for (int i = 0; i < route.lists().size(); i++) {
        counts[row] +=
            members.countIn(lists.open(i, near[row], row), other.route(), anchors[row], worker);
      }
    }
    return counts;
  }

  /** Opens lists, and cuts them down to the selected dates. */
  private final class ListOpener {
    private final Worker worker;
    private final @Nullable IntFunction<Window> windows;
    private final DateCutoff.@Nullable Bar bar;
    private final int leadingRows;
    private final RowDirectory order;
    private final Adjacency[] lists;

    ListOpener(Chunk in, Worker worker) {
      this.worker = worker;
      this.windows = selection.dates() == null ? null : selection.dates().open(in, worker);
      this.bar = selection.cutoff() == null || in.size == 1 ? null : selection.cutoff().of(worker);
      this.leadingRows = selection.leading() == null ? 0 : selection.leading().rows(worker);
      this.order = worker.version().table(route.lists().get(0).target()).rows();
      this.lists = new Adjacency[route.lists().size()];
      Arrays.setAll(lists, i -> worker.version().adjacency(route.lists().get(i)));
    }

    boolean areWhole() {
      return windows == null && bar == null && leadingRows == 0;
    }

    /** Writes the indexes of the nodes that may have a list, and returns their number. */
    int sift(int[] nodes, boolean isRun, int[] indexes) {
      if (lists.length == 1) {
        return isRun
            ? BulkLists.siftRun(lists[0], nodes[0], indexes.length, indexes)
            : BulkLists.sift(lists[0], nodes, 0, indexes.length, indexes, 0);
      }
      Arrays.setAll(indexes, row -> row);
      return indexes.length;
    }

    void prefetch(int[] nodes, int count) {
      for (int i = 0; count >= BulkLists.MIN_NODES_TO_SIFT && i < lists.length; i++) {
        Prefetch.lists(lists[i], nodes, 0, count);
      }
    }

    ListView open(int list, int node, int row) {
      if (areWhole()) {
        return new ListView(lists[list], node, order);
      }
      Rows rows = worker.graph().list(route.lists().get(list), node);
      rows = bar == null ? rows : bar.cut(rows);
      rows = windows == null ? rows : windows.apply(row).slice(rows);
      return (ListView)
          (selection.leading() == null
              ? rows
              : selection.leading().of(rows, leadingRows, order.dates()));
    }
  }
}
