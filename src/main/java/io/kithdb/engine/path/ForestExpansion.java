package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;
import static java.util.Objects.requireNonNull;

import io.kithdb.column.Adjacency;
import io.kithdb.column.BulkLists;
import io.kithdb.column.ListView;
import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.match.Walk;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Selections;
import io.kithdb.schema.NodeTable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Walks up or down a key into its own table, for all the rows of a chunk at once. Such keys form a
 * forest, so every walk is a trail and no node is met twice. Each level is one pass whose cache
 * misses overlap, and a counting sort then brings the nodes of each row together.
 *
 * <p>If both ends are bound it climbs from the lower one, whichever that is.
 */
final class ForestExpansion {
  /** Rows whose trees have more nodes than this are taken in smaller groups. */
  private static final int MAX_NODES = 1 << 15;

  private static final int NODE_BYTES = 6 * NodeBuffer.ENTRY_BYTES;

  private final Span span;
  private final Route route;
  private final NodeTable table;
  private final Chunk in;
  private final Worker worker;
  private final int[] starts;

  /** The node at which the climb of each row must end, if both ends are bound. */
  private final int @Nullable [] goals;

  /** The nodes that were found, level by level, and the row of the chunk that each is for. */
  private final NodeBuffer found;

  private final NodeBuffer origins;
  private final IntArrayList levelEnds = new IntArrayList();

  /** The places of those nodes of a level that have children, and later the sorted places. */
  private final NodeBuffer places;

  private final NodeBuffer depths;

  /** It borrows its space. */
  ForestExpansion(Span span, Chunk in, Worker worker) {
    this.span = span;
    Route given = span.walk().routes().get(0);
    boolean turns = span.farIsBound() && given.key() == null;
    this.route = turns ? given.reversed() : given;
    this.table = route.nearTable();
    this.in = in;
    this.worker = worker;
    int[] nears = NodeVector.rowsOf(in.column(span.ends().near()), table);
    int[] fars = span.farIsBound() ? NodeVector.rowsOf(in.column(span.ends().far()), table) : null;
    this.starts = turns ? requireNonNull(fars) : nears;
    this.goals = turns ? nears : fars;
    this.found = NodeBuffer.borrow(worker.work());
    this.origins = NodeBuffer.borrow(worker.work());
    this.places = NodeBuffer.borrow(worker.work());
    this.depths = NodeBuffer.borrow(worker.work());
  }

  /** Whether a span is such a walk, and only its far nodes and lengths are read. */
  static boolean serves(Span span, Chunk in) {
    Walk walk = span.walk();
    if (span.ends().bindsRelationship()
        || !(walk.tests().isEmpty() || (walk.testsOnlyEnds() && !span.farIsBound()))
        || walk.routes().size() != 1
        || !walk.isForest()) {
      return false;
    }
    Route route = walk.routes().get(0);
    // A node of another table has no relationships here, but may match itself.
    boolean startsInTable =
        span.length().min() > 0
            || (in.column(span.ends().near()) instanceof NodeVector nodes
                && nodes.table == route.nearTable());
    return startsInTable
        && route.nearTable() == route.farTable()
        && (route.key() != null || route.lists().size() == 1);
  }

  boolean pushTo(ChunkSink next) {
    for (int from = 0, width = in.size; from < in.size; ) {
      int to = Math.min(in.size, from + width);
      if (!collect(from, to)) {
        width = Math.max(1, (to - from) / 4);
      } else if (emit(sortByOrigin(from, to), next)) {
        width = found.size < MAX_NODES / 4 ? Math.min(in.size, 2 * width) : width;
        from = to;
      } else {
        return false;
      }
    }
    return true;
  }

  /** Finds the levels of the rows {@code [from, to)}, unless several rows have too many nodes. */
  private boolean collect(int from, int to) {
    found.clear().reserve(to - from);
    origins.clear().reserve(to - from);
    for (int row = from; row < to; row++) {
      found.nodes[found.size] = starts[row];
      origins.nodes[found.size] = row;
      found.size += ~starts[row] >>> 31;
    }
    origins.size = found.size;
    levelEnds.clear();
    levelEnds.add(found.size);
    int most = to - from == 1 ? Integer.MAX_VALUE : MAX_NODES;
    for (int first = 0; first < found.size && levelEnds.size() <= span.length().max(); ) {
      int end = found.size;
      if (route.key() != null) {
        addParents(first, end);
      } else {
        addChildren(first, end, most);
      }
      worker.spend(4 + found.size - first);
      if (found.size > most) {
        return false;
      }
      worker.reserve(to - from == 1 ? (long) NODE_BYTES * found.size : 0);
      if (!span.walk().tests().isEmpty()) {
        dropFailing(first, end);
      }
      levelEnds.add(found.size);
      first = end;
    }
    return true;
  }

  private void addParents(int from, int to) {
    LongColumn keys = worker.version().column(requireNonNull(route.key())).values();
    found.reserve(to - from);
    origins.reserve(to - from);
    int[] nodes = found.nodes;
    int[] rows = origins.nodes;
    int size = to;
    for (int i = from; i < to; i++) {
      int parent = keys.getInt(nodes[i]);
      nodes[size] = parent;
      rows[size] = rows[i];
      size += parent != NONE && (goals == null || nodes[i] != goals[rows[i]]) ? 1 : 0;
    }
    found.size = size;
    origins.size = size;
  }

  private void addChildren(int from, int to, int most) {
    Adjacency lists = worker.version().adjacency(route.lists().get(0));
    RowDirectory order = worker.version().table(table).rows();
    places.clear().reserve(to - from);
    int[] parents = places.nodes;
    int count = BulkLists.sift(lists, found.nodes, from, to, parents, 0);
    int[] nodes = Selections.ints(found.nodes, parents, count, NONE);
    int[] rows = Selections.ints(origins.nodes, parents, count, NONE);
    int[] ends = new int[count];
    for (int next = 0; next < count && found.size <= most; ) {
      int room = lists.size(nodes[next]) + ListView.FEW;
      found.reserve(room);
      origins.reserve(room);
      int limit = Math.min(found.nodes.length, origins.nodes.length);
      int left =
          BulkLists.copy(
              lists,
              order,
              nodes,
              next,
              count,
              new BulkLists.Destination(found.nodes, null, found.size, limit, ends));
      BulkLists.mark(rows, ends, next, left, found.size, origins.nodes);
      found.size = ends[left - 1];
      origins.size = found.size;
      next = left;
    }
  }

  /**
   * Drops the nodes of the newest level whose step fails a test. The level before it is {@code
   * [from, to)}.
   */
  private void dropFailing(int from, int to) {
    LongColumn keys = worker.version().column(requireNonNull(route.link().key())).values();
    int size = to;
    for (int first = to, child = from; first < found.size; first += Chunk.ROWS) {
      int count = Math.min(Chunk.ROWS, found.size - first);
      int[] fars = Arrays.copyOfRange(found.nodes, first, first + count);
      int[] rows = Arrays.copyOfRange(origins.nodes, first, first + count);
      int[] nears = new int[count];
      for (int i = 0; i < count; i++) {
        if (route.key() == null) {
          nears[i] = keys.getInt(fars[i]);
        } else { // The parents are in the order of the nodes that have one.
          do {
            nears[i] = found.nodes[child++];
          } while (keys.getInt(nears[i]) == NONE);
        }
      }
      for (int i :
          span.walk()
              .passing(
                  in.select(rows, count),
                  new NodeVector(worker.graph(), table, nears, count),
                  new NodeVector(worker.graph(), table, fars, count),
                  worker)) {
        found.nodes[size] = fars[i];
        origins.nodes[size++] = rows[i];
      }
    }
    found.size = size;
    origins.size = size;
  }

  /** Sorts the places and depths of the matches, and returns their number. */
  private int sortByOrigin(int from, int to) {
    int min = span.length().min();
    if (min >= levelEnds.size()) {
      return 0;
    }
    // Nodes at which no trail may end go to one more row, which is not given out.
    for (int level = min; level < levelEnds.size(); level++) {
      if (goals != null
          || !span.wanted().containsAll(level == 0 ? NodeKinds.of(table) : route.yields())) {
        moveUnwanted(levelStart(level), levelEnds.getInt(level), to);
      }
    }
    int[] rows = origins.nodes;
    int[] next = new int[to - from + 2];
    for (int i = levelStart(min); i < found.size; i++) {
      next[rows[i] - from + 1]++;
    }
    for (int i = 1; i < next.length; i++) {
      next[i] += next[i - 1];
    }
    int matches = next[to - from];
    places.clear().reserve(found.size);
    depths.clear().reserve(found.size);
    for (int level = min; level < levelEnds.size(); level++) {
      for (int i = levelStart(level), end = levelEnds.getInt(level); i < end; i++) {
        int place = next[rows[i] - from]++;
        places.nodes[place] = i;
        depths.nodes[place] = level;
      }
    }
    return matches;
  }

  private void moveUnwanted(int from, int to, int row) {
    for (int i = from; i < to; i++) {
      int node = found.nodes[i];
      int origin = origins.nodes[i];
      boolean mayEnd =
          goals != null
              ? node == goals[origin]
              : span.wanted().admits(worker.version(), table, node);
      origins.nodes[i] = mayEnd ? origin : row;
    }
  }

  private int levelStart(int level) {
    return level == 0 ? 0 : levelEnds.getInt(level - 1);
  }

  private boolean emit(int matches, ChunkSink next) {
    for (int from = 0; from < matches; from += Chunk.ROWS) {
      int size = Math.min(Chunk.ROWS, matches - from);
      int[] nodes = new int[size];
      int[] rows = new int[size];
      for (int i = 0; i < size; i++) {
        nodes[i] = found.nodes[places.nodes[from + i]];
        rows[i] = origins.nodes[places.nodes[from + i]];
      }
      Chunk out = in.size == 1 ? in.repeat(0, size) : in.select(rows, size);
      if (goals == null) {
        out = out.with(span.ends().far(), new NodeVector(worker.graph(), table, nodes, size));
      }
      if (span.lengthSlot() != NONE) {
        long[] lengths = new long[size];
        for (int i = 0; i < size; i++) {
          lengths[i] = depths.nodes[from + i];
        }
        out = out.with(span.lengthSlot(), LongVector.integers(lengths));
      }
      worker.spend(size);
      if (!next.accept(out)) {
        return false;
      }
    }
    return true;
  }
}
