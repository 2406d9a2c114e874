package io.kithdb.engine.match;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.ListView;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.VectorPredicate;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.model.StoredRelationship;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Countable;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.op.Operators;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each row the relationships between two nodes that are both bound, which closes a cycle. */
public final class EdgeLookup implements Operator, Countable {
  private final HopSlots ends;
  private final List<Route> routes;
  private final List<EdgeTest> tests;
  private final TextPosition at;

  public EdgeLookup(HopSlots ends, List<Route> routes, TextPosition at) {
    this.at = at;
    this.ends = ends;
    this.routes = List.copyOf(routes);
    this.tests =
        routes.stream()
            .filter(route -> route.link().isSimple())
            .map(route -> new EdgeTest(ends, route))
            .toList();
  }

  @Override
  public @Nullable VectorExpr count() {
    if (routes.size() != 1) {
      return null;
    }
    return routes.get(0).link().isSimple()
        ? tests.get(0)
        : (in, worker) -> LongVector.integers(countEntries(in, worker));
  }

  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    if (routes.size() != 1) {
      return pushAll(in, worker, next);
    } else if (!routes.get(0).link().isSimple()) {
      return Operators.keepCounted(in, countEntries(in, worker), true, at, next);
    }
    int[] kept = new int[in.size];
    int count = VectorPredicate.indexesOfTrue(tests.get(0).test(in, worker), in.size, kept);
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

  /** For a link that is not simple, how often its lists hold one end under the other. */
  private long[] countEntries(Chunk in, Worker worker) {
    Route given = routes.get(0);
    boolean fromNear = given.backward() || given.link().isShortcut();
    Route listed = fromNear ? given : given.reversed();
    int[] owners =
        NodeVector.rowsOf(in.column(fromNear ? ends.near() : ends.far()), listed.nearTable());
    int[] members =
        NodeVector.rowsOf(in.column(fromNear ? ends.far() : ends.near()), listed.farTable());
    long[] counts = new long[in.size];
    for (int i = 0; i < in.size; i++) {
      ListView list = worker.version().list(listed.lists().get(0), owners[i]);
      int first = list.indexOf(members[i]);
      int end = first;
      while (end != NONE && end < list.size() && list.get(end) == members[i]) {
        end++;
      }
      counts[i] = first != NONE && listed.isCounted() ? list.payload(first) : (long) end - first;
      worker.spend(ListMembers.ENTRIES_PER_SEARCH + end - first);
    }
    return counts;
  }

  private boolean pushAll(Chunk in, Worker worker, ChunkSink next) {
    List<long[]> truths = tests.stream().map(test -> test.test(in, worker)).toList();
    Vector near = in.column(ends.near());
    Vector far = in.column(ends.far());
    MatchBuffer matches = new MatchBuffer(in, worker, next, NONE, ends.relationship());
    for (int row = 0; row < in.size; row++) {
      for (int i = 0; i < routes.size(); i++) {
        if (truths.get(i)[row] == 1) {
          long identity = routes.get(i).identity((int) near.node(row), (int) far.node(row));
          if (!matches.add(row, NONE, new StoredRelationship(worker.graph(), identity))) {
            return false;
          }
        }
      }
    }
    return matches.flush();
  }
}
