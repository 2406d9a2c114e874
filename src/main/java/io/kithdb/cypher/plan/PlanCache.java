package io.kithdb.cypher.plan;

import io.kithdb.cypher.check.Statement;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.scalar.Bindings;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * The last plans of one statement. Threads may lose each other's additions, which are then made
 * again.
 */
final class PlanCache {
  private static final int MAX_PLANS = 16;

  private final Statement statement;
  private final BitSet imports;

  /** The latest first. */
  private volatile List<PreparedPlan> plans = List.of();

  /** The imports are the variables of the one row that the plans run for. */
  PlanCache(Statement statement, BitSet imports) {
    this.statement = statement;
    this.imports = imports;
  }

  PreparedPlan planFor(StoredGraph graph, Bindings bindings, Options options) {
    List<PreparedPlan> known = plans;
    for (PreparedPlan plan : known) {
      if (plan.suits(graph, bindings, options)) {
        return plan;
      }
    }
    PreparedPlan plan = PreparedPlan.of(statement, imports, graph, bindings, options);
    plans = Stream.concat(Stream.of(plan), known.stream()).limit(MAX_PLANS).toList();
    return plan;
  }
}
