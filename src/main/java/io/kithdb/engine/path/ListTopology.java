package io.kithdb.engine.path;

import io.kithdb.column.Adjacency;
import io.kithdb.column.ListView;
import io.kithdb.column.RowDirectory;
import io.kithdb.engine.Bits;
import io.kithdb.engine.Work;
import io.kithdb.engine.match.Walk;
import io.kithdb.schema.Relation;
import io.kithdb.store.Version;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Stored lists within one table, whose rows are the nodes. Any thread may read them. */
public final class ListTopology implements Topology {
  private static final int STRIDE = NodeBuffer.STRIDE;

  private final Version version;
  private final Adjacency[] lists;

  /** For each of the lists, the place of its route. One that goes both ways has two. */
  private final int[] places;

  private final RowDirectory rows;
  private final GraphShape shape;

  /** The routes of the lists; null if they are undirected, and so need no ways. */
  private final @Nullable Walk walk;

  private final ListTopology reversed;

  /** Reads a relation that lists each edge under both its ends. */
  public ListTopology(Version version, Relation relation) {
    this(version, List.of(relation), null, null);
  }

  /** Reads the lists of a walk that {@link Walk#readsOnlyLists}. */
  ListTopology(Version version, Walk walk) {
    this(version, listsOf(walk), walk.isUndirected() ? null : walk, null);
  }

  private ListTopology(
      Version version,
      List<Relation> relations,
      @Nullable Walk walk,
      @Nullable ListTopology reversed) {
    this.version = version;
    this.lists = new Adjacency[relations.size()];
    for (int i = 0; i < lists.length; i++) {
      lists[i] = version.adjacency(relations.get(i));
    }
    this.rows = version.table(relations.get(0).target()).rows();
    this.walk = walk;
    this.places =
        walk == null
            ? IntArrays.EMPTY_ARRAY
            : IntStream.range(0, walk.routes().size())
                .flatMap(place -> walk.routes().get(place).lists().stream().mapToInt(any -> place))
                .toArray();
    this.shape = walk == null ? GraphShape.UNDIRECTED : GraphShape.of(walk);
    this.reversed =
        walk == null
            ? this
            : reversed != null
                ? reversed
                : new ListTopology(version, listsOf(walk.reversed()), walk.reversed(), this);
  }

  @Override
  public int nodeLimit() {
    return rows.rows();
  }

  @Override
  public int degree(int node) {
    int degree = 0;
    for (Adjacency each : lists) {
      degree += each.size(node);
    }
    return degree;
  }

  @Override
  public void appendNeighbours(int node, NodeBuffer out, Work work) {
    for (int i = 0; i < lists.length; i++) {
      ListView list = new ListView(lists[i], node, rows);
      int size = list.size();
      out.reserve(size);
      for (int from = 0; from < size; from += STRIDE) {
        int to = Math.min(size, from + STRIDE);
        list.copyTo(from, to, out.nodes, out.size + from);
        work.spend(to - from);
      }
      if (walk != null) {
        walk.markWays(places[i], out.nodes, out.size, out.size + size, out.ways, out.size);
      }
      out.size += size;
      work.spend(2);
    }
  }

  @Override
  public boolean touches(int node, Bits set, Work work) {
    for (Adjacency each : lists) {
      if (touches(new ListView(each, node, rows), set, work)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Topology reversed() {
    return reversed;
  }

  @Override
  public GraphShape shape() {
    return shape;
  }

  @Override
  public long relationship(int near, int far, int way) {
    return walk == null
        ? Topology.super.relationship(near, far, way)
        : walk.identity(version, near, far, way);
  }

  @Override
  public long storedEntries() {
    long entries = 0;
    for (Adjacency each : lists) {
      entries += each.entries();
    }
    return entries;
  }

  private static boolean touches(ListView list, Bits set, Work work) {
    int size = list.size();
    for (int from = 0; from < size; from += STRIDE) {
      int to = Math.min(size, from + STRIDE);
      for (int i = from; i < to; i++) {
        if (set.contains(list.get(i))) {
          work.spend(2 + i - from);
          return true;
        }
      }
      work.spend(to - from);
    }
    work.spend(2);
    return false;
  }

  private static List<Relation> listsOf(Walk walk) {
    return walk.routes().stream().flatMap(route -> route.lists().stream()).toList();
  }
}
