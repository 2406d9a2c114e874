package io.kithdb.cypher.plan;

import io.kithdb.cypher.check.Statement;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.op.PhysicalPlan;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A plan, with what it assumes.
 *
 * @param mayFailEarly whether it may fail on a row that the text never leads to
 * @param scale the sizes of the graph, by {@link Estimates#scaleOf}
 * @param probes what each look at a named node found
 */
record Prepared(
    PhysicalPlan plan,
    List<Note> notes,
    int slotCount,
    Strategy strategy,
    boolean mayFailEarly,
    long scale,
    Map<Probe, Double> probes) {
  static Prepared of(
      Statement statement,
      StoredGraph graph,
      Map<String, @Nullable Object> parameters,
      Strategy strategy) {
    Estimates estimates = new Estimates(graph, parameters);
    try (Planning planning = new Planning(statement, estimates, strategy)) {
      Pipeline pipeline = QueryPlanner.planStatement(planning, statement.query());
      long scale = Estimates.scaleOf(graph.version());
      return new Prepared(
          pipeline.toPlan(),
          pipeline.notes(),
          planning.slotCount(),
          strategy,
          planning.mayFailEarly(),
          scale,
          estimates.probes());
    }
  }

  /** Whether planning afresh would start from the same figures. Any plan gives the same rows. */
  boolean suits(StoredGraph graph, Map<String, @Nullable Object> parameters, Strategy wanted) {
    if (strategy != wanted || scale != Estimates.scaleOf(graph.version())) {
      return false;
    }
    for (Map.Entry<Probe, Double> probe : probes.entrySet()) {
      if (probe.getKey().measure(graph, parameters) != probe.getValue()) {
        return false;
      }
    }
    return true;
  }
}
