package io.kithdb.engine.catalog;

import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.procedure.Invocation;
import io.kithdb.engine.procedure.Procedure;
import io.kithdb.engine.procedure.ProcedureSignature;
import io.kithdb.engine.procedure.UserFunction;
import io.kithdb.value.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;

/** SHOW FUNCTIONS, for the functions of the language, for the registered ones, or for both. */
public record FunctionListing(boolean listsBuiltIn, boolean listsRegistered) implements Procedure {
  private static final ProcedureSignature SIGNATURE =
      ProcedureSignature.of("SHOW FUNCTIONS", "")
          .output("name", Kind.STRING)
          .output("signature", Kind.STRING)
          .output("description", Kind.STRING)
          .output("isBuiltIn", Kind.BOOLEAN)
          .output("aggregating", Kind.BOOLEAN);

  @Override
  public ProcedureSignature signature() {
    return SIGNATURE;
  }

  @Override
  public void call(Invocation call) {
    List<ListedFunction> all = new ArrayList<>();
    for (Function function : EnumSet.complementOf(EnumSet.of(Function.IS_NORMALIZED))) {
      all.add(builtIn(function.spelling(), function.declaration(), false));
    }
    for (Aggregator function : Aggregator.values()) {
      all.add(builtIn(function.spelling(), function.declaration(), true));
    }
    all.add(builtIn("exists", "exists(ANY): BOOLEAN", false));
    all.add(builtIn("file", "file(): STRING", false));
    all.add(builtIn("linenumber", "linenumber(): INTEGER", false));
    for (UserFunction function : Extensions.of(call.graph()).functions().values()) {
      ProcedureSignature signature = function.signature();
      all.add(
          new ListedFunction(
              function.name(),
              signature.head() + " :: " + function.resultType(),
              signature.description(),
              false,
              false));
    }
    all.stream()
        .filter(each -> each.isBuiltIn() ? listsBuiltIn : listsRegistered)
        .sorted(Comparator.comparing(ListedFunction::name))
        .forEach(
            each ->
                call.emitRow(
                    each.name(),
                    each.signature(),
                    each.description(),
                    each.isBuiltIn(),
                    each.aggregates()));
  }

  private static ListedFunction builtIn(String name, String declaration, boolean aggregates) {
    return new ListedFunction(name, declaration.replace("): ", ") :: "), "", true, aggregates);
  }

  private record ListedFunction(
      String name, String signature, String description, boolean isBuiltIn, boolean aggregates) {}
}
