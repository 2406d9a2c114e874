package io.kithdb.engine.scalar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.cypher.check.Checker;
import io.kithdb.cypher.check.Clause;
import io.kithdb.cypher.check.Statement;
import io.kithdb.cypher.check.Vocabulary;
import io.kithdb.graph.CypherException;
import io.kithdb.graph.QueryAbortedException;
import java.time.Instant;
import java.util.Map;

/** Computes one expression without a planner, under limits that count instead of timing. */
final class Evaluation implements Guard {
  static final Instant NOW = Instant.parse("2012-06-30T12:34:56.789Z");

  private static final long MAX_TICKS = 2000;
  private static final long MAX_BYTES = 1 << 20;

  private long ticks;
  private long kept;

  static Object of(String expression) {
    return of(expression, Map.of(), false);
  }

  static Object of(String expression, Map<String, ?> parameters, boolean nullMatchesNull) {
    Statement statement = Checker.check("RETURN " + expression, Vocabulary.LENIENT);
    Clause.Projection clause =
        (Clause.Projection) statement.query().branches().get(0).clauses().get(0);
    Bindings bindings = statement.bind(parameters, NOW);
    return new ScalarCompiler(nullMatchesNull, expr -> null)
        .compile(clause.items().get(0).expr())
        .evaluate(new Frame(statement.slots().size(), bindings, new Evaluation(), null));
  }

  /** Checks lines of the form {@code expression => value}, or {@code => !part of the error}. */
  static void assertAll(String lines) {
    for (String line : lines.lines().toList()) {
      String[] sides = line.split(" => ");
      if (sides[1].startsWith("!")) {
        String message = assertThrows(CypherException.class, () -> of(sides[0]), line).getMessage();
        assertTrue(
            message.lines().findFirst().orElseThrow().contains(sides[1].substring(1)), message);
      } else {
        assertEquals(sides[1], String.valueOf(of(sides[0])), sides[0]);
      }
    }
  }

  @Override
  public void tick() {
    if (++ticks > MAX_TICKS) {
      throw new QueryAbortedException(QueryAbortedException.Reason.TIMEOUT, "time");
    }
  }

  @Override
  public void reserve(long bytes) {
    if (bytes > MAX_BYTES - kept) {
      throw new QueryAbortedException(QueryAbortedException.Reason.RESULT_TOO_LARGE, "memory");
    }
  }

  @Override
  public void retain(long bytes) {
    reserve(bytes);
    kept += bytes;
  }
}
