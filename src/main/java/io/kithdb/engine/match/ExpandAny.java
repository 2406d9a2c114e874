package io.kithdb.engine.match;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.model.StoredRelationship;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Vector;
import java.util.List;

/** Gives each row the relationships of its near node along any routes, to nodes of some kinds. */
public record ExpandAny(HopSlots ends, List<Route> routes, NodeKinds wanted) implements Operator {
  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    Vector near = in.column(ends.near());
    Neighbours neighbours = new Neighbours(Walk.along(routes), worker);
    MatchBuffer matches = new MatchBuffer(in, worker, next, ends.far(), ends.relationship());
    for (int row = 0; row < in.size; row++) {
      if (near.node(row) != NONE) {
        neighbours.load(near.node(row), in, row);
        if (!addAll(row, neighbours, matches, worker)) {
          return false;
        }
      }
    }
    return matches.flush();
  }

  private boolean addAll(int row, Neighbours neighbours, MatchBuffer matches, Worker worker) {
    for (int i = 0; i < neighbours.size(); i++) {
      long far = neighbours.node(i);
      if (wanted.admits(worker.version(), far)) {
        Object relationship =
            ends.bindsRelationship()
                ? new StoredRelationship(worker.graph(), neighbours.relationship(i))
                : null;
        if (!matches.add(row, far, relationship)) {
          return false;
        }
      }
    }
    return true;
  }
}
