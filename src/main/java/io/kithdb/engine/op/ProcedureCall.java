package io.kithdb.engine.op;

import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.ChunkSplitter;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.Worker;
import io.kithdb.engine.procedure.Procedure;
import io.kithdb.engine.vector.Chunk;
import java.util.List;

/** Gives each row the rows of a procedure, with a slot for each of its columns. */
public record ProcedureCall(
    Procedure procedure, List<VectorExpr> arguments, List<Integer> slots, TextPosition at)
    implements Operator {
  @Override
  public boolean push(Chunk in, Worker worker, ChunkSink next) {
    return ChunkSplitter.evaluate(
        arguments,
        in,
        worker,
        (piece, values) -> new ChunkInvocation(this, piece, worker, next).callForEach(values));
  }
}
