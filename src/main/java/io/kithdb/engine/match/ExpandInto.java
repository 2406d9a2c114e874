package io.kithdb.engine.match;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.VectorPredicate;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.model.StoredRelationship;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each row the relationships between two nodes that are both bound, which closes a cycle. */
public final class ExpandInto implements Operator {
  private final HopSlots ends;
  private final List<Route> routes;
  private final List<EdgeTest> tests;

  public ExpandInto(HopSlots ends, List<Route> routes) {
    this.ends = ends;
    this.routes = List.copyOf(routes);
    this.tests = routes.stream().map(route -> new EdgeTest(ends, route)).toList();
  }

  /** Whether each row has the relationship, if there is only one route for it. */
  public @Nullable VectorPredicate asCondition() {
    return tests.size() == 1 ? tests.get(0) : null;
  }

  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    if (routes.size() != 1) {
      return pushAll(in, worker, next);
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
