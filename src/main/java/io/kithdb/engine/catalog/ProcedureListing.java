package io.kithdb.engine.catalog;

import io.kithdb.engine.procedure.Invocation;
import io.kithdb.engine.procedure.Procedure;
import io.kithdb.engine.procedure.ProcedureSignature;
import io.kithdb.value.JavaValues;
import io.kithdb.value.Kind;
import io.kithdb.value.ListValue;
import java.util.List;
import java.util.Map;

/** SHOW PROCEDURES. No procedure writes. */
public record ProcedureListing() implements Procedure {
  private static final ProcedureSignature SIGNATURE =
      ProcedureSignature.of("SHOW PROCEDURES", "")
          .output("name", Kind.STRING)
          .output("description", Kind.STRING)
          .output("mode", Kind.STRING)
          .output("signature", Kind.STRING)
          .output("argumentDescription", Kind.LIST)
          .output("returnDescription", Kind.LIST);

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
                    procedure.signature().toString(),
                    describe(procedure.signature().arguments()),
                    describe(procedure.signature().outputs())));
  }

  @Override
  public int hiddenOutputs() {
    return 2;
  }

  /** Arguments or outputs as maps with a name and a type. */
  static ListValue describe(List<ProcedureSignature.TypedName> parts) {
    return ListValue.copyOf(
        parts.stream()
            .map(
                part ->
                    JavaValues.exactly(Map.of("name", part.name(), "type", part.type().toString())))
            .toList());
  }
}
