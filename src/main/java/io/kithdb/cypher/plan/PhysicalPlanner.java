package io.kithdb.cypher.plan;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.logical.CostModel;
import io.kithdb.cypher.logical.Demand;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.LogicalOperator;
import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.Filter;
import io.kithdb.cypher.logical.LogicalOperator.Sort;
import io.kithdb.cypher.logical.Multiplicity;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.SlotTable;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Statistics;
import io.kithdb.cypher.logical.Subplan;
import io.kithdb.cypher.logical.WrittenOrder;
import io.kithdb.cypher.plan.PipelineBuilder.Paging;
import io.kithdb.cypher.syntax.Mode;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.op.Collector;
import io.kithdb.engine.op.Materialize;
import io.kithdb.engine.op.SubPipeline;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns a logical plan into the engine's operators. It makes no choice that changes their order.
 */
final class PhysicalPlanner {
  /** The estimated time from which the last operators of a plan are worth sharing among threads. */
  static final double NANOS_TO_SHARE = 300_000;

  /** Each operator takes room on the stack, so past this many, filters in a row become one. */
  private static final int MAX_OPERATORS = 24;

  private final SlotTable slots;
  private final Statistics statistics;
  private final Mode mode;
  private final ExpressionPlanner expressions;
  private final PlanPrinter printer;

  PhysicalPlanner(SlotTable slots, Statistics statistics, Mode mode, boolean rowAtATime) {
    this.slots = slots;
    this.statistics = statistics;
    this.mode = mode;
    this.expressions = new ExpressionPlanner(this, slots, statistics, rowAtATime);
    this.printer = new PlanPrinter(slots);
  }

  SlotTable slots() {
    return slots;
  }

  Statistics statistics() {
    return statistics;
  }

  ExpressionPlanner expressions() {
    return expressions;
  }

  PipelineBuilder planStatement(Subplan plan, Facts start, boolean streams) {
    BitSet results = Slots.of(plan.results());
    PipelineBuilder pipeline = new PipelineBuilder(start, null, mode == Mode.PROFILE, streams);
    addAll(plan.root(), start, Demand.of(Multiplicity.LISTED, results), pipeline);
    Facts rows = plan.root().facts(start, statistics);
    if (!streams) {
      gatherIfCostly(pipeline, rows, new Materialize(results));
    } else if (pipeline.pendingNanos(rows) > NANOS_TO_SHARE && !pipeline.hasRelayed()) {
      pipeline.relay(results, Paging.ALL, rows);
    }
    return pipeline;
  }

  /** The operators of a plan that runs within the next operator of another, on its chunks. */
  PipelineBuilder planOnChunks(
      PlanNode root, Facts argument, Demand demand, PipelineBuilder outer) {
    PipelineBuilder inner = plan(root, argument, demand, outer);
    outer.nest(inner.lines());
    return inner;
  }

  SubPipeline toSubPipeline(PipelineBuilder inner, TextPosition at) {
    return new SubPipeline(inner.takeOperators(), slots.add("origin", Type.INTEGER), at);
  }

  PipelineBuilder plan(
      PlanNode root, Facts argument, Demand demand, @Nullable PipelineBuilder outer) {
    PipelineBuilder pipeline = new PipelineBuilder(argument, outer, mode == Mode.PROFILE, false);
    addAll(root, argument, demand, pipeline);
    return pipeline;
  }

  private void addAll(PlanNode root, Facts argument, Demand demand, PipelineBuilder pipeline) {
    statistics.checkCancelled();
    List<PlanNode> chain = ordered(root, argument).chain();
    Demand[] demands = demand.along(chain);
    for (int i = 0; i < chain.size(); i++) {
      PlanNode node = chain.get(i);
      LogicalOperator next = i + 1 < chain.size() ? chain.get(i + 1).operator() : null;
      OperatorPlanner place = new OperatorPlanner(this, node, pipeline, argument, demands[i], next);
      if (node.operator() instanceof Aggregate aggregate
          && !pipeline.runsOnChunks()
          && next instanceof Sort page
          && page.keys().isEmpty()) {
        place.addPaged(aggregate, page);
        i++;
      } else {
        place.add(node.operator());
      }
    }
  }

  /** The plan with every pattern that no rule has ordered in the order of writing. */
  private PlanNode ordered(PlanNode root, Facts argument) {
    PlanNode plan = PlanNode.ARGUMENT;
    for (PlanNode node : root.chain()) {
      plan =
          node.operator() instanceof Match match
              ? WrittenOrder.of(
                  match.graph(), plan, plan.facts(argument, statistics).bound(), slots)
              : node.withInput(plan);
    }
    List<PlanNode> chain = plan.chain();
    return chain.size() <= MAX_OPERATORS ? plan : withFewerFilters(chain);
  }

  private static PlanNode withFewerFilters(List<PlanNode> chain) {
    PlanNode plan = PlanNode.ARGUMENT;
    for (PlanNode node : chain) {
      if (node.operator() instanceof Filter later && plan.operator() instanceof Filter earlier) {
        plan =
            plan.withOperator(
                new Filter(
                    requireNonNull(
                        Exprs.and(List.of(earlier.condition(), later.condition()), earlier.at())),
                    earlier.at()));
      } else {
        plan = node.withInput(plan);
      }
    }
    return plan;
  }

  static void gatherIfCostly(PipelineBuilder pipeline, Facts rows, Collector collector) {
    if (pipeline.pendingNanos(rows) > NANOS_TO_SHARE) {
      pipeline.collect(
          collector,
          pipeline.describe("Gather", "", rows),
          Paging.ALL,
          rows,
          rows.nanos() + rows.rows() * CostModel.KEEP);
    }
  }

  /** A statement that only runs needs no description. */
  String details(LogicalOperator operator) {
    return mode == Mode.RUN ? "" : printer.details(operator);
  }
}
