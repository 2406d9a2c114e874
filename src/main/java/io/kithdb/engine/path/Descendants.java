package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.match.HopSlots;
import io.kithdb.engine.match.Walk;
import io.kithdb.engine.model.Length;
import io.kithdb.engine.model.Link;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.Route;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.vector.Chunk;
import java.util.List;

/**
 * Gives each row its near node, and every node from which the keys of a link lead to it.
 *
 * @param link a key into its own table
 */
public record Descendants(HopSlots slots, Link link) implements Operator {
  private static final Length ANY = new Length(0, Length.UNBOUNDED);

  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    Trails down =
        worker.state(
            this,
            Trails.class,
            () -> {
              Walk walk = Walk.along(List.of(Route.of(link, true, false, NodeKinds.ANY)));
              return new Trails(new Span(slots, walk, ANY, false, NodeKinds.ANY, false, NONE));
            });
    return down.push(in, worker, next);
  }
}
