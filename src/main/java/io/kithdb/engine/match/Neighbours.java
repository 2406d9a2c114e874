package io.kithdb.engine.match;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.ListView;
import io.kithdb.column.LongColumn;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.RelationshipVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.engine.vector.Vectors;
import io.kithdb.schema.NodeTable;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** The relationships of one node, of any links and to any tables. It is loaded again and again. */
public final class Neighbours {
  private final Walk walk;
  private final Worker worker;

  /** For each route, the table of its near nodes, and the identity of row 0 of its far ones. */
  private final NodeTable[] nearTables;

  private final long[] farTables;

  /**
   * The routes from each table, as a chain: the first by the table's ordinal, and the next after
   * each. So a node costs nothing for the routes of other tables.
   */
  private final int[] firstRoutes;

  private final int[] nextRoutes;
  private int[] rows = IntArrays.EMPTY_ARRAY;
  private long[] nodes = LongArrays.EMPTY_ARRAY;

  /** For each relationship, its way in the walk. Few need an identity. */
  private int[] ways = IntArrays.EMPTY_ARRAY;

  /**
   * What the lists hold beside each far node, if it may be read: a relationship's row, or the date
   * or year that the one list has.
   */
  private long[] payloads = LongArrays.EMPTY_ARRAY;

  private final boolean readsPayloads;
  private final boolean readsDeclaredPayloads;
  private boolean hasReadRow;
  private int near;
  private long nearNode;
  private int size;

  /** The flag says whether most of the relationships will be asked for. */
  public Neighbours(Walk walk, boolean listsRelationships, Worker worker) {
    this.walk = walk;
    this.worker = worker;
    this.nearTables = new NodeTable[walk.routes().size()];
    this.farTables = new long[nearTables.length];
    boolean isTested =
        walk.tests().stream().anyMatch(test -> !test.ofNode() && test.slot() != NONE);
    this.readsDeclaredPayloads =
        isTested && nearTables.length == 1 && walk.routes().get(0).hasPayloads();
    this.readsPayloads =
        readsDeclaredPayloads
            || ((isTested || listsRelationships)
                && walk.routes().stream().anyMatch(Route::carriesRows));
    this.firstRoutes = new int[worker.version().dynamic().schema().tables().size()];
    this.nextRoutes = new int[nearTables.length];
    Arrays.fill(firstRoutes, NONE);
    for (int way = nearTables.length - 1; way >= 0; way--) {
      nearTables[way] = walk.routes().get(way).nearTable();
      nextRoutes[way] = firstRoutes[nearTables[way].ordinal()];
      firstRoutes[nearTables[way].ordinal()] = way;
      farTables[way] = StoredNode.identity(walk.routes().get(way).farTable(), 0);
    }
  }

  public int size() {
    return size;
  }

  /** The identity of a far node. */
  public long node(int index) {
    return nodes[index];
  }

  public long relationship(int index) {
    Route route = walk.routes().get(nearTables.length == 1 ? 0 : ways[index] % nearTables.length);
    return readsPayloads && route.carriesRows()
        ? route.link().identity((int) payloads[index])
        : walk.identity(worker.version(), near, (int) nodes[index], ways[index]);
  }

  /** The way of a relationship in the walk. */
  public int way(int index) {
    return ways[index];
  }

  /** Whether any test so far has read a variable of its row, so that another row may differ. */
  public boolean hasReadRow() {
    return hasReadRow;
  }

  /** About how many entries loading a node would read. Lists that the store lacks count whole. */
  public int degree(long node) {
    long entries = 0;
    for (int way = firstRoute(node); way != NONE; way = nextRoutes[way]) {
      Route route = walk.routes().get(way);
      entries +=
          route.key() != null ? 1 : route.lacksIndex() ? route.link().count(worker.version()) : 0;
      for (int i = 0; i < route.lists().size(); i++) {
        entries += worker.version().adjacency(route.lists().get(i)).size((int) node);
      }
    }
    return (int) Math.min(entries, Integer.MAX_VALUE);
  }

  /** Reads a node's relationships. The walk's tests read the variables of a row of a chunk. */
  public void load(long node, Chunk chunk, int chunkRow) {
    size = 0;
    near = (int) node;
    nearNode = node;
    for (int way = firstRoute(node); way != NONE; way = nextRoutes[way]) {
      Route route = walk.routes().get(way);
      // A comment has a forum in its column, but is not contained in it.
      if (route.key() == null || route.near().admits(worker.version(), nearTables[way], near)) {
        add(way, read(route));
      }
    }
    worker.spend(4 + size);
    for (int i = 0; i < walk.tests().size(); i++) {
      keep(walk.tests().get(i), chunk, chunkRow);
    }
  }

  private int firstRoute(long node) {
    return node == NONE ? NONE : firstRoutes[(int) (node >>> Integer.SIZE)];
  }

  /** Puts a node's far rows into {@link #rows}, and returns their number. */
  private int read(Route route) {
    if (route.key() != null) {
      reserve(1);
      rows[0] = worker.version().column(route.key()).values().getInt(near);
      return rows[0] == NONE ? 0 : 1;
    }
    int count = 0;
    if (route.lacksIndex()) {
      ReverseLists lists = ReverseLists.of(route, worker);
      reserve(lists.end(near) - lists.start(near));
      for (int position = lists.start(near); position < lists.end(near); position++) {
        rows[count++] = lists.row(position);
      }
    }
    for (int i = 0; i < route.lists().size(); i++) {
      ListView list = worker.version().list(route.lists().get(i), near);
      reserve(count + list.size());
      list.copyTo(0, list.size(), rows, count);
      if (readsDeclaredPayloads || (readsPayloads && route.carriesRows())) {
        list.copyPayloadsTo(0, list.size(), payloads, size + count);
      }
      count += list.size();
    }
    return count;
  }

  private void add(int place, int count) {
    Route route = walk.routes().get(place);
    for (int i = 0; i < count; i++) {
      nodes[size + i] = farTables[place] | rows[i];
    }
    walk.markWays(place, rows, 0, count, ways, size);
    int end = size;
    if (route.checksDirection()) {
      LongColumn ids = worker.version().table(nearTables[place]).rows().ids();
      long own = ids.get(near);
      for (int i = 0; i < count; i++) {
        move(size + i, end);
        end += (own < ids.get(rows[i])) != route.backward() ? 1 : 0;
      }
    } else if (Walk.skipsLoops(walk.routes(), place)) {
      for (int i = 0; i < count; i++) {
        move(size + i, end);
        end += rows[i] == near ? 0 : 1;
      }
    } else {
      end += count;
    }
    size = end;
  }

  private void move(int from, int to) {
    nodes[to] = nodes[from];
    ways[to] = ways[from];
    if (readsPayloads) {
      payloads[to] = payloads[from];
    }
  }

  private void keep(Walk.Test test, Chunk chunk, int chunkRow) {
    int kept = 0;
    for (int from = 0; from < size; from += Chunk.ROWS) {
      int count = Math.min(Chunk.ROWS, size - from);
      Chunk outer = chunk.repeat(chunkRow, count);
      Chunk subjects =
          outer.withLazy(
              slot -> slot >= 0,
              slot -> {
                hasReadRow = true;
                return outer.find(slot);
              });
      int passed = test.select(withSubjects(test, subjects, from), rows, worker);
      for (int i = 0; i < passed; i++, kept++) {
        move(from + rows[i], kept);
      }
      worker.spend(count);
    }
    size = kept;
  }

  /** Adds what a test reads of the relationships from one on. */
  private Chunk withSubjects(Walk.Test test, Chunk rest, int from) {
    Chunk all = rest;
    if (test.slot() != NONE) {
      all =
          all.with(
              test.slot(),
              test.ofNode() ? nodeVector(from, rest.size) : relationshipVector(from, rest.size));
    }
    if (test.near() != NONE) {
      all =
          all.withShared(
              test.near(),
              new NodeVector(
                  worker.graph(),
                  StoredNode.tableOf(worker.version(), nearNode),
                  new int[] {near},
                  1));
    }
    return test.far() == NONE ? all : all.with(test.far(), nodeVector(from, rest.size));
  }

  private Vector nodeVector(int from, int count) {
    return Vectors.ofNodes(worker.graph(), nodes, from, count);
  }

  private Vector relationshipVector(int from, int count) {
    long[] identities = new long[count];
    for (int i = 0; i < count; i++) {
      identities[i] = relationship(from + i);
    }
    long[] own = readsDeclaredPayloads ? Arrays.copyOfRange(payloads, from, from + count) : null;
    return new RelationshipVector(worker.graph(), identities, own, count);
  }

  private void reserve(int more) {
    if (size + more > rows.length) {
      worker.reserve((readsPayloads ? 24L : 16L) * (size + more));
      rows = IntArrays.grow(rows, size + more);
      nodes = Arrays.copyOf(nodes, rows.length);
      ways = Arrays.copyOf(ways, rows.length);
      payloads = readsPayloads ? Arrays.copyOf(payloads, rows.length) : payloads;
    }
  }
}
