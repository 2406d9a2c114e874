package io.kithdb.server.explorer;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.Cypher;
import io.kithdb.cypher.CypherResult;
import io.kithdb.cypher.check.Checker;
import io.kithdb.cypher.check.Vocabulary;
import io.kithdb.cypher.plan.ZonedRow;
import io.kithdb.cypher.syntax.Mode;
import io.kithdb.cypher.syntax.Parser;
import io.kithdb.cypher.syntax.Tree;
import io.kithdb.frontend.Assignments;
import io.kithdb.graph.Query;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A statement with values for its parameters. */
record CypherQuestion(
    ExploredGraph graph,
    Cypher statement,
    Map<String, @Nullable Object> values,
    Mode mode,
    boolean writes)
    implements PageQuestion {
  /** Checks a text, and reads its parameters as the command line reads them. */
  static CypherQuestion of(ExploredGraph graph, String text, Map<String, String> parameters) {
    Cypher prepared = graph.preparer().apply(text);
    Tree tree = Parser.parse(text);
    boolean writes =
        tree.mode() != Mode.EXPLAIN && Checker.check(text, Vocabulary.LENIENT).query().writes();
    if (writes && !graph.writes()) {
      throw new IllegalArgumentException(
          "this statement writes, and the explorer only reads; start it on a database with --write");
    }
    Map<String, @Nullable Object> values = new HashMap<>();
    for (String name : prepared.parameters()) {
      String given = parameters.getOrDefault(name, "");
      if (!given.isEmpty()) {
        values.put(name, graph.assignments().parse(name, given));
      } else if (tree.mode() != Mode.EXPLAIN) {
        throw new IllegalArgumentException("the parameter $" + name + " has no value");
      }
    }
    return new CypherQuestion(
        graph, Assignments.bind(prepared, values), values, tree.mode(), writes);
  }

  @Override
  public List<String> columns() {
    return statement.columns();
  }

  /**
   * A read ends at the first row that is declined. A write and a profile go on, for their counts.
   */
  @Override
  public Aftermath run(Predicate<List<?>> taker) {
    Query<CypherResult> streamed =
        statement.forEach(
            row -> {
              if (!taker.test(requireNonNull(row.as(ZonedRow.class)).values())
                  && !writes
                  && mode == Mode.RUN) {
                throw new EnoughRows();
              }
            });
    try {
      CypherResult result =
          writes ? graph.db().execute(streamed, graph.timeout()) : graph.read(streamed);
      return new Aftermath(
          result.plan(),
          result.notifications(),
          result.counts().isEmpty() ? "" : result.counts().toString());
    } catch (EnoughRows e) {
      return new Aftermath(List.of(), hintsOfPlan(), "");
    }
  }

  /** A run that was cut short has no result to ask for hints, but its plan has the same ones. */
  private List<CypherResult.Notification> hintsOfPlan() {
    return graph
        .read(Assignments.bind(graph.preparer().apply("EXPLAIN\n" + statement), values))
        .notifications()
        .stream()
        .map(hint -> new CypherResult.Notification(hint.message(), hint.line() - 1, hint.column()))
        .toList();
  }

  private static final class EnoughRows extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }
}
