package io.kithdb.engine.match;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.Adjacency;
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
import io.kithdb.engine.vector.RelationshipVector;
import io.kithdb.engine.vector.Selections;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Window;
import io.kithdb.schema.NodeTable;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gives each row the entries of its near node's lists, or a selection of them.
 *
 * @param route one with lists in the store
 * @param partnerSlot the slot for the node that the lists hold beside each entry, or -1
 */
public record ExpandLists(HopSlots ends, Route route, int partnerSlot, ListSelection selection)
    implements Operator, Countable {
  /** Fewer rows have too few cache misses to overlap. */
  private static final int MIN_ROWS_TO_PREFETCH = 8;

  /** The first chunk of a single row's entries is small, since the next step may want only one. */
  private static final int FIRST_ROWS = 64;

  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    int[] near = NodeVector.rowsOf(in.column(ends.near()), route.nearTable());
    int[] listed = new int[in.size];
    int count = withLists(near, listed, worker);
    ListOpener lists = new ListOpener(in, worker);
    Output out = new Output(in, near, worker, next);
    for (int place = 0; place < count; place++) {
      int row = listed[place];
      for (int i = 0; i < route.lists().size(); i++) {
        if (!out.add(row, lists.open(i, near[row], row))) {
          return false;
        }
      }
    }
    worker.spend(in.size);
    return out.flush();
  }

  /** The lengths of the lists, of which it reads no entry. */
  @Override
  public @Nullable VectorExpr count() {
    if (route.checksDirection() || selection.intersection() != null) {
      return null;
    }
    return (in, worker) -> {
      int[] near = NodeVector.rowsOf(in.column(ends.near()), route.nearTable());
      ListOpener opener = selection.dates() == null ? null : new ListOpener(in, worker);
      long[] degrees = new long[in.size];
      for (int i = 0; i < route.lists().size(); i++) {
        Adjacency lists = worker.version().adjacency(route.lists().get(i));
        for (int row = 0; row < in.size; row++) {
          degrees[row] +=
              opener == null ? lists.size(near[row]) : opener.open(i, near[row], row).size();
        }
      }
      worker.spend(in.size);
      return LongVector.integers(degrees);
    };
  }

  /**
   * Writes the indexes of the nodes that have a list, and returns their number. Most messages have
   * no likes or replies, so this takes no branch. It then fetches the lists into the cache.
   */
  private int withLists(int[] near, int[] indexes, Worker worker) {
    Adjacency first = worker.version().adjacency(route.lists().get(0));
    int always = route.lists().size() > 1 ? 1 : 0;
    int[] nodes = new int[indexes.length];
    int count = 0;
    for (int row = 0; row < indexes.length; row++) {
      indexes[count] = row;
      nodes[count] = near[row];
      count += always | ListView.presence(first, near[row]);
    }
    for (int i = 0; count >= MIN_ROWS_TO_PREFETCH && i < route.lists().size(); i++) {
      Prefetch.lists(worker.version().adjacency(route.lists().get(i)), nodes, 0, count);
    }
    return count;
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

    ListView open(int list, int node, int row) {
      if (windows == null && bar == null && leadingRows == 0) {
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

  /** Lays lists end to end, and cuts them into chunks. */
  private final class Output {
    private final Chunk in;
    private final int[] near;
    private final Worker worker;
    private final ChunkSink next;
    private final boolean withPayloads = ends.bindsRelationship() && route.hasPayloads();
    private final int @Nullable [] anchors;
    private int[] origins = IntArrays.EMPTY_ARRAY;
    private int[] partners = IntArrays.EMPTY_ARRAY;
    private int[] rows = IntArrays.EMPTY_ARRAY;
    private long[] payloads = LongArrays.EMPTY_ARRAY;
    private int size;
    private int most;

    Output(Chunk in, int[] near, Worker worker, ChunkSink next) {
      this.in = in;
      this.near = near;
      this.worker = worker;
      this.next = next;
      ListSelection.Intersection other = selection.intersection();
      this.anchors =
          other == null
              ? null
              : NodeVector.rowsOf(in.column(other.anchor()), other.route().nearTable());
      this.most = in.size == 1 ? FIRST_ROWS : Chunk.ROWS;
    }

    boolean add(int origin, ListView list) {
      if (list.isFew()
          && !withPayloads
          && partnerSlot == NONE
          && anchors == null
          && size + ListView.FEW <= rows.length) {
        list.copyFewTo(rows, size);
        for (int i = 0; i < ListView.FEW; i++) {
          origins[size + i] = origin;
        }
        size += list.size();
        return true;
      }
      for (int from = 0, count; from < list.size(); from += count) {
        // An intersection keeps few entries, so it flushes before there is room for only a few.
        if (most - size < Math.min(list.size() - from, most / 8) && !flush()) {
          return false;
        }
        count = Math.min(list.size() - from, most - size);
        if (size + count > rows.length) {
          grow(size + (ListView.FEW + count) * (in.size - origin));
        }
        list.copyTo(from, from + count, rows, size);
        if (withPayloads) {
          list.copyPayloadsTo(from, from + count, payloads, size);
        } else if (partnerSlot != NONE) {
          list.copyPayloadsTo(from, from + count, partners, size);
        }
        int end = anchors == null ? size + count : intersect(anchors[origin], size + count);
        for (; size < end; size++) {
          origins[size] = origin;
        }
      }
      return true;
    }

    /** Keeps those of the newest entries that a node's list holds too, and returns their end. */
    private int intersect(int anchor, int end) {
      Route other = requireNonNull(selection.intersection()).route();
      ListMembers members = ListMembers.of(other, worker);
      worker.spend(end - size);
      if (members.load(other, anchor, end - size, worker)) {
        return members.retain(rows, size, end);
      }
      ListView list = worker.version().list(other.lists().get(0), anchor);
      int kept = size;
      for (int i = size; i < end; i++) {
        rows[kept] = rows[i];
        kept += list.indexOf(rows[i]) == NONE ? 0 : 1;
      }
      return kept;
    }

    boolean flush() {
      if (size == 0) {
        return true;
      }
      worker.spend(size);
      Chunk out = in.size == 1 ? in.repeat(0, size) : in.select(origins, size);
      int[] far = FollowKey.follow(route.keysToFollow(), rows, size, worker);
      out = out.with(ends.far(), new NodeVector(worker.graph(), route.farTable(), far, size));
      if (partnerSlot != NONE) {
        NodeTable table =
            route.partnerKeys().get(route.partnerKeys().size() - 1).reference().target().table();
        out = out.with(partnerSlot, new NodeVector(worker.graph(), table, partners, size));
      }
      if (ends.bindsRelationship()) {
        int[] nears = Selections.ints(near, origins, size, NONE);
        long[] identities = FollowKey.between(route, nears, rows, size, worker).identities;
        long[] read = withPayloads ? payloads : null;
        out =
            out.with(
                ends.relationship(),
                new RelationshipVector(worker.graph(), identities, read, size));
      }
      out = route.checksDirection() ? pointingRight(out) : out;
      origins = IntArrays.EMPTY_ARRAY;
      partners = IntArrays.EMPTY_ARRAY;
      rows = IntArrays.EMPTY_ARRAY;
      payloads = LongArrays.EMPTY_ARRAY;
      size = 0;
      most = Math.min(Chunk.ROWS, 4 * most);
      return out.size == 0 || next.accept(out);
    }

    /** The entries of a mutual link whose relationship points the way of the route. */
    private Chunk pointingRight(Chunk entries) {
      int[] kept = new int[size];
      int count = 0;
      for (int i = 0; i < size; i++) {
        kept[count] = i;
        count += route.allows(worker.version(), near[origins[i]], rows[i]) ? 1 : 0;
      }
      return entries.keep(kept, count);
    }

    private void grow(int expected) {
      int length = Math.min(most, Math.max(expected, 2 * rows.length));
      origins = Arrays.copyOf(origins, length);
      rows = Arrays.copyOf(rows, length);
      partners = partnerSlot == NONE ? partners : Arrays.copyOf(partners, length);
      payloads = withPayloads ? Arrays.copyOf(payloads, length) : payloads;
    }
  }
}
