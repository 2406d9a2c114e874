package io.kithdb.cypher;

import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.procedure.ProcedureSignature;
import io.kithdb.engine.procedure.UserFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A program's function as the engine calls it. */
record RegisteredFunction(
    ProcedureSignature signature, Function<? super RoutineCall, ? extends @Nullable Object> body)
    implements Routine, UserFunction {
  @Override
  public @Nullable Object apply(@Nullable Object[] arguments, StoredGraph graph, long memoryBytes) {
    RoutineCall call =
        new RoutineCall(signature, signature.complete(arguments), graph, memoryBytes);
    return call.output(0, call.<@Nullable Object>guard(() -> body.apply(call)));
  }
}
