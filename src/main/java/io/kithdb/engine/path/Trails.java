package io.kithdb.engine.path;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.match.MatchBuffer;
import io.kithdb.engine.op.ChunkSink;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.engine.vector.Vector;
import java.util.function.LongPredicate;

/** Gives each row every trail of a variable-length pattern. There can be exponentially many. */
public record Trails(Span span) implements Operator {
  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    Vector near = in.column(span.ends().near());
    TrailWalker walker = new TrailWalker(span.walk(), worker);
    MatchBuffer matches = span.matches(in, worker, next);
    boolean listed = span.ends().bindsRelationship();
    for (int i = 0; i < in.size; i++) {
      int row = i;
      LongPredicate mayEnd = span.mayEndAt(in, row, worker);
      LongPredicate visitor =
          node ->
              !mayEnd.test(node)
                  || matches.add(
                      row,
                      node,
                      listed ? span.value(walker.trail(), worker) : null,
                      walker.trail().size());
      if (near.node(row) != NONE
          && !walker.visit(near.node(row), span.length(), in, row, visitor)) {
        return false;
      }
    }
    return matches.flush();
  }
}
