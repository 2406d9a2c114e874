package io.kithdb.engine.scalar;

import io.kithdb.Kith;
import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.check.Checker;
import io.kithdb.cypher.check.Statement;
import io.kithdb.cypher.check.Vocabulary;
import io.kithdb.cypher.plan.Options;
import io.kithdb.cypher.plan.Program;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Runs statements that need no data. */
public final class EmptyGraph implements AutoCloseable {
  private static final long BUDGET = 8 << 20;

  private final Kith kith = Kith.builder().threads(1).empty();

  /** The rows of a statement, by the plain plan or the optimised one. */
  public List<List<Object>> rows(Statement statement, Map<String, ?> parameters, boolean plain) {
    Program program = Program.of(statement, false);
    return kith
        .query(
            graph ->
                program.run(
                    program.see(graph),
                    parameters,
                    plain ? Options.plain(BUDGET) : Options.optimized(BUDGET)),
            Duration.ofMinutes(1))
        .rows()
        .stream()
        .map(Arrays::asList)
        .toList();
  }

  /** The rows of a text. One that writes gets a database of its own. */
  public List<List<Object>> rows(String text) {
    Statement statement = Checker.check(text, Vocabulary.LENIENT);
    if (!statement.query().writes()) {
      return rows(statement, Map.of(), false);
    }
    try (Kith own = Kith.builder().threads(1).withoutSchema().empty()) {
      return own
          .execute(Cypher.prepare(text).withMemoryBudget(BUDGET), Duration.ofMinutes(1))
          .rows()
          .stream()
          .<List<Object>>map(ArrayList::new)
          .toList();
    }
  }

  @Override
  public void close() {
    kith.close();
  }
}
