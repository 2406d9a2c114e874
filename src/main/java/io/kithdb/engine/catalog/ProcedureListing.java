package io.kithdb.engine.catalog;

import io.kithdb.engine.procedure.Invocation;
import io.kithdb.engine.procedure.Procedure;
import io.kithdb.engine.procedure.ProcedureSignature;
import io.kithdb.value.Kind;

/** SHOW PROCEDURES. No procedure writes. */
public record ProcedureListing() implements Procedure {
  private static final ProcedureSignature SIGNATURE =
      ProcedureSignature.of("SHOW PROCEDURES", "")
          .output("name", Kind.STRING)
          .output("description", Kind.STRING)
          .output("mode", Kind.STRING)
          .output("signature", Kind.STRING);

  @Override
  public ProcedureSignature signature() {
    return SIGNATURE;
  }

  @Override
  public void call(Invocation call) {
    Extensions.of(call.graph())
        .allProcedures()
        .forEach(
            (name, procedure) ->
                call.emitRow(
                    name,
                    procedure.signature().description(),
                    "READ",
                    procedure.signature().toString()));
  }
}
