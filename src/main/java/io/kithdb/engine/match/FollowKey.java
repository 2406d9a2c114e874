package io.kithdb.engine.match;

import io.kithdb.column.LongColumn;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.NodeVector;
import io.kithdb.engine.vector.RelationshipVector;
import io.kithdb.engine.vector.Vector;
import io.kithdb.schema.Attribute;
import java.util.List;

/** Gives each row the node that a key of its near node names, and drops it if there is none. */
public record FollowKey(HopSlots ends, Route route) implements Operator {
  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    Vector given = in.column(ends.near());
    int[] near = NodeVector.rowsOf(given, route.nearTable());
    List<Attribute> keys = route.keysToFollow();
    LongColumn first = worker.version().column(keys.get(0)).values();
    int[] reached =
        given instanceof NodeVector nodes && nodes.rows == near
            ? nodes.readInts(first)
            : NodeVector.read(first, near, in.size);
    int[] far = follow(keys.subList(1, keys.size()), reached, in.size, worker);
    worker.spend(in.size);
    Chunk out = in.with(ends.far(), new NodeVector(worker.graph(), route.farTable(), far, in.size));
    if (ends.bindsRelationship()) {
      out = out.with(ends.relationship(), between(route, near, far, in.size, worker));
    }
    if (!NodeVector.anyNull(far, in.size)) {
      return next.accept(out);
    }
    int[] kept = new int[in.size];
    int count = 0;
    for (int i = 0; i < in.size; i++) {
      kept[count] = i;
      count += far[i] < 0 ? 0 : 1;
    }
    return count == 0 || next.accept(out.keep(kept, count));
  }

  /**
   * The rows that some keys lead to, one after the other, from some rows; -1 where one is missing.
   */
  static int[] follow(List<Attribute> keys, int[] rows, int count, Worker worker) {
    int[] reached = rows;
    for (int i = 0; i < keys.size(); i++) {
      reached = NodeVector.read(worker.version().column(keys.get(i)).values(), reached, count);
    }
    return reached;
  }

  /** The relationships between pairs of rows. That of a pair which has none means nothing. */
  static RelationshipVector between(Route route, int[] near, int[] far, int count, Worker worker) {
    long[] identities = route.identities(worker.version(), near, far, count);
    return new RelationshipVector(worker.graph(), identities, null, count);
  }
}
