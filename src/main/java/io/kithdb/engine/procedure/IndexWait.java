package io.kithdb.engine.procedure;

import io.kithdb.schema.SchemaRule;
import io.kithdb.value.Kind;
import io.kithdb.value.Spelling;
import io.kithdb.value.Texts;
import io.kithdb.value.ValueException;
import java.util.List;

/**
 * The procedures with which a script for Neo4j waits for its indexes. An index is ready when its
 * statement returns, so they only check a name.
 */
public record IndexWait(boolean isForOne) implements Procedure {
  public static final List<IndexWait> ALL = List.of(new IndexWait(true), new IndexWait(false));

  @Override
  public ProcedureSignature signature() {
    ProcedureSignature start =
        isForOne
            ? ProcedureSignature.of(
                    "db.awaitIndex",
                    "Returns at once if there is such an index, which is always ready.")
                .argument("indexName", Kind.STRING)
            : ProcedureSignature.of(
                "db.awaitIndexes", "Returns at once, since indexes are always ready.");
    return start.optional("timeOutSeconds", Kind.INTEGER, 300L);
  }

  @Override
  public void call(Invocation call) {
    if (!isForOne) {
      return;
    }
    if (!(call.argument(0) instanceof String name)) {
      throw new ValueException("the name of the index may not be null");
    }
    List<String> known =
        call.graph().model().whole().rules().stream()
            .filter(rule -> rule.kind().hasIndex() || rule.isFullText())
            .map(SchemaRule::name)
            .toList();
    if (!known.contains(name)) {
      throw new ValueException(
          "there is no index " + Texts.quote(name) + Spelling.hintOrAll(name, known));
    }
  }
}
