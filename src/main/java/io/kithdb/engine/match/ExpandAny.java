package io.kithdb.engine.match;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Countable;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.LongVector;
import io.kithdb.engine.vector.Vector;
import java.util.List;
import java.util.stream.IntStream;

/** Gives each row the relationships of its near node along any routes, to nodes of some kinds. */
public record ExpandAny(HopSlots ends, List<Route> routes, NodeKinds wanted)
    implements Operator, Countable {
  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    Vector near = in.column(ends.near());
    Neighbours neighbours = new Neighbours(Walk.along(routes), ends.bindsRelationship(), worker);
    boolean wantsAll = wantsAll();
    MatchBuffer matches = new MatchBuffer(in, worker, next, ends.far(), ends.relationship());
    for (int row = 0; row < in.size; row++) {
      if (near.node(row) != NONE) {
        neighbours.load(near.node(row), in, row);
        if (!addAll(row, neighbours, wantsAll, matches, worker)) {
          return false;
        }
      }
    }
    return matches.flush();
  }

  /** The lengths of the lists, where every entry counts. */
  @Override
  public VectorExpr count() {
    Walk walk = Walk.along(routes);
    boolean wantsAll = wantsAll();
    boolean measures =
        wantsAll
            && IntStream.range(0, routes.size())
                .allMatch(
                    i ->
                        !routes.get(i).lists().isEmpty()
                            && !routes.get(i).checksDirection()
                            && !Walk.skipsLoops(routes, i));
    return (in, worker) -> {
      Vector near = in.column(ends.near());
      Neighbours neighbours = new Neighbours(walk, false, worker);
      long[] counts = new long[in.size];
      for (int row = 0; row < in.size; row++) {
        if (near.node(row) != NONE && measures) {
          counts[row] = neighbours.degree(near.node(row));
          worker.spend(routes.size());
        } else if (near.node(row) != NONE) {
          neighbours.load(near.node(row), in, row);
          for (int i = 0; i < neighbours.size(); i++) {
            counts[row] += wantsAll || wanted.admits(worker.version(), neighbours.node(i)) ? 1 : 0;
          }
        }
      }
      return LongVector.integers(counts);
    };
  }

  private boolean wantsAll() {
    return routes.stream().allMatch(route -> wanted.containsAll(route.yields()));
  }

  private boolean addAll(
      int row, Neighbours neighbours, boolean wantsAll, MatchBuffer matches, Worker worker) {
    for (int i = 0; i < neighbours.size(); i++) {
      long far = neighbours.node(i);
      if ((wantsAll || wanted.admits(worker.version(), far))
          && !matches.addRelationship(
              row, far, ends.bindsRelationship() ? neighbours.relationship(i) : NONE)) {
        return false;
      }
    }
    return true;
  }
}
