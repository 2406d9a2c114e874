package io.kithdb.cypher.plan;

import io.kithdb.cypher.check.Statement;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.Probe;
import io.kithdb.cypher.logical.SlotTable;
import io.kithdb.cypher.logical.Statistics;
import io.kithdb.cypher.logical.Subplan;
import io.kithdb.cypher.logical.Translator;
import io.kithdb.cypher.rule.Optimizer;
import io.kithdb.cypher.rule.Rule;
import io.kithdb.engine.model.GraphModel;
import io.kithdb.engine.model.StoredGraph;
import io.kithdb.engine.op.PhysicalPlan;
import io.kithdb.engine.scalar.Bindings;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * A plan that can run, with what it assumes. It keeps nothing of the graph alive.
 *
 * @param fired the rules that changed it
 * @param scale the sizes of the graph, by {@link Statistics#scaleOf}
 * @param probes what each look at the graph found
 * @param model that of the schema that it was made for, which is the only one that it can run on
 */
record PreparedPlan(
    PhysicalPlan plan,
    List<PlanLine> lines,
    int slotCount,
    Options options,
    List<Rule> fired,
    long scale,
    Map<Probe, Double> probes,
    GraphModel model,
    boolean callsRoutines) {
  static PreparedPlan of(
      Statement statement, BitSet imports, StoredGraph graph, Bindings bindings, Options options) {
    SlotTable slots = new SlotTable(statement);
    Statistics statistics =
        new Statistics(
            graph, bindings, bindings.parameters().size() == statement.parameters().size());
    Facts start = imports.isEmpty() ? new Facts() : new Facts().asArgument(imports, 1);

    Optimizer optimizer = new Optimizer(slots, statistics);
    Subplan logical =
        optimizer.optimize(
            Translator.translate(statement.query(), slots, graph.model()), start, options.rules());
    PipelineBuilder physical =
        new PhysicalPlanner(slots, statistics, statement.mode(), options.rowAtATime())
            .planStatement(logical, start, options.streams());
    return new PreparedPlan(
        physical.toPlan(),
        physical.lines(),
        slots.size(),
        options,
        optimizer.fired(),
        Statistics.scaleOf(graph.version()),
        statistics.probes(),
        graph.model(),
        statement.callsRoutines());
  }

  /**
   * Whether it may fail on a row that the text never leads to, so that a guarded plan should then
   * be tried. None is, if that would call a program's own code again.
   */
  boolean isSpeculative() {
    return !callsRoutines && fired.stream().anyMatch(Rule::isSpeculative);
  }

  /** Whether planning afresh would start from the same schema and the same figures. */
  boolean suits(StoredGraph graph, Bindings bindings, Options wanted) {
    if (model != graph.model()
        || !options.rules().equals(wanted.rules())
        || options.rowAtATime() != wanted.rowAtATime()
        || options.streams() != wanted.streams()
        || scale != Statistics.scaleOf(graph.version())) {
      return false;
    }
    for (Map.Entry<Probe, Double> probe : probes.entrySet()) {
      if (probe.getKey().measure(graph, bindings) != probe.getValue()) {
        return false;
      }
    }
    return true;
  }
}
