package io.kithdb.engine.match;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.ListView;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.VectorPredicate;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.model.StoredNode;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Countable;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.op.Operators;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Relation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each row the relationships between two nodes that are both bound, which closes a cycle. */
public final class EdgeLookup implements Operator, Countable {
  /**
   * With more routes, few of them concern any one row, so those of relationship tables are not
   * tested in bulk.
   */
  private static final int MAX_BULK_ROUTES = 8;

  private final HopSlots ends;
  private final List<Route> routes;

  /** By route; null for one that is not simple, or is tested row by row. */
  private final List<@Nullable EdgeTest> tests = new ArrayList<>();

  /** The places of the routes between each two tables. */
  private final Long2ObjectMap<IntList> byTables = new Long2ObjectOpenHashMap<>();

  private final TextPosition at;

  public EdgeLookup(HopSlots ends, List<Route> routes, TextPosition at) {
    this.at = at;
    this.ends = ends;
    this.routes = List.copyOf(routes);
    for (Route route : routes) {
      byTables
          .computeIfAbsent(
              tablesOf(
                  StoredNode.identity(route.nearTable(), 0),
                  StoredNode.identity(route.farTable(), 0)),
              any -> new IntArrayList())
          .add(tests.size());
      boolean inBulk =
          route.isSimple() && (route.link().table() == null || routes.size() <= MAX_BULK_ROUTES);
      tests.add(inBulk ? new EdgeTest(ends, route) : null);
    }
  }

  @Override
  public @Nullable VectorExpr count() {
    if (routes.size() != 1) {
      return null;
    }
    return routes.get(0).isSimple()
        ? tests.get(0)
        : (in, worker) -> LongVector.integers(countEntries(in, worker));
  }

  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    EdgeTest only = routes.size() == 1 ? tests.get(0) : null;
    if (routes.size() == 1 && routes.get(0).link().isCounted()) {
      return Operators.keepCounted(in, countEntries(in, worker), true, at, next);
    } else if (only == null) {
      return pushAll(in, worker, next);
    }
    int[] kept = new int[in.size];
    int count = VectorPredicate.indexesOfTrue(only.test(in, worker), in.size, kept);
    if (count == 0) {
      return true;
    }
    Chunk out = in.keep(kept, count);
    if (ends.bindsRelationship()) {
      Route route = routes.get(0);
      int[] near = NodeVector.rowsOf(out.column(ends.near()), route.nearTable());
      int[] far = NodeVector.rowsOf(out.column(ends.far()), route.farTable());
      out = out.with(ends.relationship(), FollowKey.between(route, near, far, count, worker));
    }
    return next.accept(out);
  }

  /** For a route that is not simple, how often its lists hold one end under the other. */
  private long[] countEntries(Chunk in, Worker worker) {
    Route given = routes.get(0);
    boolean fromNear = given.backward() || given.link().edge() == null;
    Route listed = fromNear ? given : given.reversed();
    int[] owners =
        NodeVector.rowsOf(in.column(fromNear ? ends.near() : ends.far()), listed.nearTable());
    int[] members =
        NodeVector.rowsOf(in.column(fromNear ? ends.far() : ends.near()), listed.farTable());
    long[] counts = new long[in.size];
    for (Relation lists : listed.lists()) {
      for (int i = 0; i < in.size; i++) {
        ListView list = worker.version().list(lists, owners[i]);
        int first = list.indexOf(members[i]);
        int count = countRepeats(list, first);
        counts[i] += first != NONE && listed.isCounted() ? list.payload(first) : count;
        worker.spend(ListMembers.ENTRIES_PER_SEARCH + count);
      }
    }
    return counts;
  }

  /** The number of entries from an index on that have its row; 0 for -1. */
  private static int countRepeats(ListView list, int first) {
    int end = first;
    while (end != NONE && end < list.size() && list.get(end) == list.get(first)) {
      end++;
    }
    return end - first;
  }

  private boolean pushAll(Chunk in, Worker worker, ChunkSink next) {
    long[] @Nullable [] truths = new long[routes.size()][];
    for (int i = 0; i < truths.length; i++) {
      EdgeTest test = tests.get(i);
      truths[i] = test == null ? null : test.test(in, worker);
    }
    Vector nears = in.column(ends.near());
    Vector fars = in.column(ends.far());
    MatchBuffer matches = new MatchBuffer(in, worker, next, NONE, ends.relationship());
    for (int row = 0; row < in.size && matches.isOpen(); row++) {
      long near = nears.node(row);
      long far = fars.node(row);
      IntList places = byTables.getOrDefault(tablesOf(near, far), IntList.of());
      for (int j = 0; j < places.size() && matches.isOpen(); j++) {
        int i = places.getInt(j);
        Route route = routes.get(i);
        long[] known = truths[i];
        if (near == far && Walk.skipsLoops(routes, i)) {
          continue;
        }
        if (known == null) {
          addStored(route, near, far, row, matches, worker);
        } else if (known[row] == 1) {
          matches.addRelationship(
              row,
              NONE,
              ends.bindsRelationship()
                  ? route.identity(worker.version(), (int) near, (int) far, 0)
                  : NONE);
        }
      }
    }
    return matches.isOpen() && matches.flush();
  }

  private static long tablesOf(long near, long far) {
    return near >>> Integer.SIZE << Integer.SIZE | far >>> Integer.SIZE;
  }

  private static void addStored(
      Route route, long near, long far, int row, MatchBuffer matches, Worker worker) {
    Attribute key = route.link().key();
    if (key != null) {
      boolean isHeldNear = route.key() != null;
      if (worker.version().column(key).values().getInt((int) (isHeldNear ? near : far))
          == (int) (isHeldNear ? far : near)) {
        matches.addRelationship(
            row, NONE, route.identity(worker.version(), (int) near, (int) far, 0));
      }
      return;
    }
    for (Relation lists : route.lists()) {
      ListView list = worker.version().list(lists, (int) near);
      int first = list.indexOf((int) far);
      for (int i = first, end = first + countRepeats(list, first);
          i < end && matches.isOpen();
          i++) {
        matches.addRelationship(row, NONE, route.link().identity((int) list.payload(i)));
      }
      worker.spend(ListMembers.ENTRIES_PER_SEARCH);
    }
  }
}
