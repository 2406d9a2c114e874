package io.kithdb.engine.scalar;

import io.kithdb.Kith;
import io.kithdb.cypher.check.Checker;
import io.kithdb.cypher.check.Statement;
import io.kithdb.cypher.check.Vocabulary;
import io.kithdb.cypher.plan.Options;
import io.kithdb.cypher.plan.Program;
import java.time.Duration;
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

  /** The rows of a text. */
  public List<List<Object>> rows(String text) {
    return rows(Checker.check(text, Vocabulary.LENIENT), Map.of(), false);
  }

  @Override
  public void close() {
    kith.close();
  }
}
