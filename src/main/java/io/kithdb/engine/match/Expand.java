package io.kithdb.engine.match;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Adjacency;
import io.kithdb.column.ListView;
import io.kithdb.column.Prefetch;
import io.kithdb.engine.kernel.DateCutoff;
import io.kithdb.engine.kernel.DateRange;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.RelationshipVector;
import io.kithdb.engine.vector.Selections;
import io.kithdb.graph.Rows;
import io.kithdb.graph.Window;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gives each row the entries of its near node's lists, or those of them that lie in a period.
 *
 * @param route one with lists in the store, and no direction to check
 * @param cutoff by which a later sort rules out far nodes
 */
public record Expand(
    HopSlots ends, Route route, @Nullable DateRange period, @Nullable DateCutoff cutoff)
    implements Operator {
  /** Fewer rows have too few cache misses to overlap. */
  private static final int MIN_ROWS_TO_PREFETCH = 8;

  /** The first chunk of a single row's entries is small, since the next step may want only one. */
  private static final int FIRST_ROWS = 64;

  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    int[] near = NodeVector.rowsOf(in.column(ends.near()), route.nearTable());
    int[] listed = new int[in.size];
    int count = withLists(near, listed, worker);
    IntFunction<Window> windows = period == null ? null : period.open(in, worker);
    DateCutoff.Bar bar = cutoff == null || in.size == 1 ? null : cutoff.of(worker);
    Output out = new Output(in, near, worker, next);
    for (int place = 0; place < count; place++) {
      int row = listed[place];
      for (int i = 0; i < route.lists().size(); i++) {
        if (!out.add(
            row, open(i, near[row], windows == null ? null : windows.apply(row), bar, worker))) {
          return false;
        }
      }
    }
    worker.spend(in.size);
    return out.flush();
  }

  /** The number of entries that each row would get. It reads none of them. */
  public VectorExpr degree() {
    return (in, worker) -> {
      int[] near = NodeVector.rowsOf(in.column(ends.near()), route.nearTable());
      IntFunction<Window> windows = period == null ? null : period.open(in, worker);
      long[] degrees = new long[in.size];
      for (int i = 0; i < route.lists().size(); i++) {
        Adjacency lists = worker.version().adjacency(route.lists().get(i));
        for (int row = 0; row < in.size; row++) {
          degrees[row] +=
              windows == null
                  ? lists.size(near[row])
                  : open(i, near[row], windows.apply(row), null, worker).size();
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

  private ListView open(
      int list, int node, @Nullable Window window, DateCutoff.@Nullable Bar bar, Worker worker) {
    if (window == null && bar == null) {
      return worker.version().list(route.lists().get(list), node);
    }
    Rows whole = worker.graph().list(route.lists().get(list), node);
    Rows leading = bar == null ? whole : bar.cut(whole);
    return (ListView) (window == null ? leading : window.slice(leading));
  }

  /** Lays lists end to end, and cuts them into chunks. */
  private final class Output {
    private final Chunk in;
    private final int[] near;
    private final Worker worker;
    private final ChunkSink next;
    private final boolean withPayloads = ends.bindsRelationship() && route.hasPayloads();
    private int[] origins = IntArrays.EMPTY_ARRAY;
    private int[] rows = IntArrays.EMPTY_ARRAY;
    private long[] payloads = LongArrays.EMPTY_ARRAY;
    private int size;
    private int most;

    Output(Chunk in, int[] near, Worker worker, ChunkSink next) {
      this.in = in;
      this.near = near;
      this.worker = worker;
      this.next = next;
      this.most = in.size == 1 ? FIRST_ROWS : Chunk.ROWS;
    }

    boolean add(int origin, ListView list) {
      if (list.isFew() && !withPayloads && size + ListView.FEW <= rows.length) {
        list.copyFewTo(rows, size);
        for (int i = 0; i < ListView.FEW; i++) {
          origins[size + i] = origin;
        }
        size += list.size();
        return true;
      }
      for (int from = 0, count; from < list.size(); from += count) {
        if (size == most && !flush()) {
          return false;
        }
        count = Math.min(list.size() - from, most - size);
        if (size + count > rows.length) {
          grow(size + (ListView.FEW + count) * (in.size - origin));
        }
        list.copyTo(from, from + count, rows, size);
        if (withPayloads) {
          list.copyPayloadsTo(from, from + count, payloads, size);
        }
        for (int end = size + count; size < end; size++) {
          origins[size] = origin;
        }
      }
      return true;
    }

    boolean flush() {
      if (size == 0) {
        return true;
      }
      worker.spend(size);
      Chunk out = in.size == 1 ? in.repeat(0, size) : in.select(origins, size);
      out = out.with(ends.far(), new NodeVector(worker.graph(), route.farTable(), rows, size));
      if (ends.bindsRelationship()) {
        int[] nears = Selections.ints(near, origins, size, NONE);
        long[] identities = FollowKey.between(route, nears, rows, size, worker).identities;
        long[] read = withPayloads ? payloads : null;
        out =
            out.with(
                ends.relationship(),
                new RelationshipVector(worker.graph(), identities, read, size));
      }
      origins = IntArrays.EMPTY_ARRAY;
      rows = IntArrays.EMPTY_ARRAY;
      payloads = LongArrays.EMPTY_ARRAY;
      size = 0;
      most = Math.min(Chunk.ROWS, 4 * most);
      return next.accept(out);
    }

    private void grow(int expected) {
      int length = Math.min(most, Math.max(expected, 2 * rows.length));
      origins = Arrays.copyOf(origins, length);
      rows = Arrays.copyOf(rows, length);
      payloads = withPayloads ? Arrays.copyOf(payloads, length) : payloads;
    }
  }
}
