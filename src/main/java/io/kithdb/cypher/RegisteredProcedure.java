package io.kithdb.cypher;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.procedure.Invocation;
import io.kithdb.engine.procedure.Procedure;
import io.kithdb.engine.procedure.ProcedureSignature;
import io.kithdb.value.ValueException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A program's procedure as the engine calls it. */
record RegisteredProcedure(
    ProcedureSignature signature,
    Function<? super RoutineCall, ? extends Stream<? extends List<?>>> body)
    implements Routine, Procedure {
  @Override
  public boolean isDeterministic() {
    return false;
  }

  @Override
  public double estimateRows(StoredGraph graph) {
    return 10;
  }

  @Override
  public void call(Invocation invocation) {
    @Nullable Object[] arguments = new Object[signature.arguments().size()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = invocation.argument(i);
    }
    RoutineCall call =
        new RoutineCall(
            signature, arguments, invocation.graph(), invocation.worker().budget().limit());
    Stream<? extends List<?>> rows =
        call.guard(() -> requireNonNull(body.apply(call), "its stream is null"));
    try (StreamCloser unused =
        () ->
            call.guard(
                () -> {
                  rows.close();
                  return rows;
                })) {
      Iterator<? extends List<?>> remaining = call.guard(rows::iterator);
      boolean isWanted = true;
      while (isWanted && call.guard(remaining::hasNext)) {
        invocation.worker().tick();
        @Nullable Object[] row =
            values(
                call.guard(() -> requireNonNull(remaining.next(), "a row is null").toArray()),
                call);
        isWanted = row.length == 0 || invocation.emitRow(row);
      }
    }
    invocation.worker().tick();
  }

  private @Nullable Object[] values(@Nullable Object[] row, RoutineCall call) {
    if (row.length != signature.outputs().size()) {
      throw new ValueException(
          signature.name()
              + " gave a row of "
              + row.length
              + " values for the columns "
              + signature.outputNames());
    }
    @Nullable Object[] values = new Object[row.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = call.output(i, row[i]);
    }
    return values;
  }

  /** Closes the body's stream, and so keeps a failure there from hiding an earlier one. */
  private interface StreamCloser extends AutoCloseable {
    @Override
    void close();
  }
}
