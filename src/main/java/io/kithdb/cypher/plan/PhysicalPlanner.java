package io.kithdb.cypher.plan;

import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.logical.CostModel;
import io.kithdb.cypher.logical.Demand;
import io.kithdb.cypher.logical.Facts;
import io.kithdb.cypher.logical.LogicalOperator;
import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.Apply;
import io.kithdb.cypher.logical.LogicalOperator.CountBound;
import io.kithdb.cypher.logical.LogicalOperator.Filter;
import io.kithdb.cypher.logical.LogicalOperator.HashJoin;
import io.kithdb.cypher.logical.LogicalOperator.JoinKind;
import io.kithdb.cypher.logical.LogicalOperator.OptionalApply;
import io.kithdb.cypher.logical.LogicalOperator.PartitionedAggregate;
import io.kithdb.cypher.logical.LogicalOperator.Project;
import io.kithdb.cypher.logical.LogicalOperator.Sort;
import io.kithdb.cypher.logical.LogicalOperator.Unwind;
import io.kithdb.cypher.logical.LogicalOperator.Weigh;
import io.kithdb.cypher.logical.Multiplicity;
import io.kithdb.cypher.logical.PatternOperator;
import io.kithdb.cypher.logical.PatternOperator.Match;
import io.kithdb.cypher.logical.PatternOperator.ShortestPath;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.SlotTable;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Statistics;
import io.kithdb.cypher.logical.Subplan;
import io.kithdb.cypher.logical.Subplans;
import io.kithdb.cypher.logical.WrittenOrder;
import io.kithdb.cypher.plan.PipelineBuilder.Paging;
import io.kithdb.cypher.syntax.Mode;
import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.CountCutoff;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.VectorPredicate;
import io.kithdb.engine.op.Collector;
import io.kithdb.engine.op.Countable;
import io.kithdb.engine.op.GroupTableFactory;
import io.kithdb.engine.op.HashAggregate;
import io.kithdb.engine.op.HashJoinProbe;
import io.kithdb.engine.op.JoinTable;
import io.kithdb.engine.op.JoinTables;
import io.kithdb.engine.op.Materialize;
import io.kithdb.engine.op.NestedLoop;
import io.kithdb.engine.op.Operator;
import io.kithdb.engine.op.Operators;
import io.kithdb.engine.op.OptionalMatch;
import io.kithdb.engine.op.PerRowAggregate;
import io.kithdb.engine.op.PerRowSort;
import io.kithdb.engine.op.SortSpec;
import io.kithdb.engine.op.SubPipeline;
import io.kithdb.engine.op.TopKSort;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.schema.NodeTable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a logical plan into the engine's operators. It makes no choice that changes their order.
 */
final class PhysicalPlanner {
  /** The estimated time from which the last operators of a plan are worth sharing among threads. */
  private static final double NANOS_TO_SHARE = 300_000;

  /** A join whose table is expected to be built no more often than this shares it among threads. */
  private static final double SHARED_BUILDS = 3;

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

  PipelineBuilder planStatement(Subplan plan, Facts start) {
    BitSet results = Slots.of(plan.results());
    PipelineBuilder pipeline =
        plan(plan.root(), start, Demand.of(Multiplicity.LISTED, results), null);
    gatherIfCostly(pipeline, plan.root().facts(start, statistics), new Materialize(results));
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

  private PipelineBuilder plan(
      PlanNode root, Facts argument, Demand demand, @Nullable PipelineBuilder outer) {
    statistics.checkCancelled();
    PipelineBuilder pipeline = new PipelineBuilder(argument, outer, mode == Mode.PROFILE);
    List<PlanNode> chain = ordered(root, argument).chain();
    Demand[] demands = demand.along(chain);
    for (int i = 0; i < chain.size(); i++) {
      PlanNode node = chain.get(i);
      LogicalOperator next = i + 1 < chain.size() ? chain.get(i + 1).operator() : null;
      Place place = new Place(node, pipeline, argument, demands[i], next);
      if (node.operator() instanceof Aggregate aggregate
          && !pipeline.runsOnChunks()
          && next instanceof Sort page
          && page.keys().isEmpty()) {
        place.aggregate(
            aggregate, place.site.paging(page, aggregate.calls().isEmpty()), " " + details(page));
        i++;
      } else {
        place.add(node.operator());
      }
    }
    return pipeline;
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

  private static void gatherIfCostly(PipelineBuilder pipeline, Facts rows, Collector collector) {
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
  private String details(LogicalOperator operator) {
    return mode == Mode.RUN ? "" : printer.details(operator);
  }

  private static GroupTableFactory tablesFor(Collection<Expr> keys, Facts rows) {
    NodeTable table = keys.size() == 1 ? rows.tableOf(keys.iterator().next()) : null;
    return table == null
        ? GroupTableFactory.ofValues(keys.size())
        : GroupTableFactory.ofNodes(table);
  }

  private static int[] slotsOf(Aggregate aggregate) {
    return IntStream.concat(
            aggregate.keys().keySet().stream().mapToInt(Integer::intValue),
            aggregate.calls().stream().mapToInt(AggregateCall::slot))
        .toArray();
  }

  /** One node of a plan, whose operator is added to a pipeline. */
  private final class Place {
    private final PlanNode node;
    private final PipelineBuilder pipeline;
    private final Demand demand;
    private final @Nullable LogicalOperator next;
    private final Facts input;
    private final Facts output;
    private final ExpressionPlanner.Site site;

    Place(
        PlanNode node,
        PipelineBuilder pipeline,
        Facts argument,
        Demand demand,
        @Nullable LogicalOperator next) {
      this.node = node;
      this.pipeline = pipeline;
      this.demand = demand;
      this.next = next;
      this.input = node.input().facts(argument, statistics);
      this.output = node.facts(argument, statistics);
      this.site =
          expressions.at(pipeline, node.operator() instanceof ShortestPath ? output : input);
    }

    void add(LogicalOperator operator) {
      if (operator instanceof PatternOperator pattern) {
        PatternPlanner planner = new PatternPlanner(site, demand, next, pipeline, statistics);
        Operator step = planner.plan(pattern);
        add(step, step instanceof Countable countable ? countable.count() : null);
      } else if (operator instanceof Filter filter) {
        add(
            Operators.filter(VectorPredicate.of(site.compile(filter.condition()), filter.at())),
            null);
      } else if (operator instanceof Project project) {
        add(
            Operators.project(
                project.values().keySet().stream().mapToInt(Integer::intValue).toArray(),
                site.compileAll(project.values().values())),
            null);
      } else if (operator instanceof Unwind unwind) {
        add(Operators.unwind(site.compile(unwind.list()), unwind.slot()), null);
      } else if (operator instanceof Weigh weigh) {
        VectorExpr count = site.compile(weigh.count());
        add(Operators.weigh(count, weigh.at()), count);
      } else if (operator instanceof CountBound bound) {
        CountCutoff cutoff = new CountCutoff(site.compile(bound.most()));
        pipeline.heed(cutoff, false);
        add(Operators.filter(cutoff), null);
      } else if (operator instanceof Aggregate aggregate) {
        aggregate(aggregate, Paging.ALL, "");
      } else if (operator instanceof Sort sort) {
        sort(sort);
      } else {
        addNested(operator, Subplans.argumentOf(operator, input));
      }
    }

    private void addNested(LogicalOperator operator, Facts argument) {
      PlanNode body = operator.bodies().get(0);
      Demand inner = Subplans.demandOn(operator, 0, demand);
      if (operator instanceof HashJoin join) {
        HashJoinProbe probe = join(join, argument, inner);
        add(probe, probe.count());
      } else if (operator instanceof OptionalApply optional) {
        SubPipeline match =
            toSubPipeline(planOnChunks(body, argument, inner, pipeline), optional.at());
        add(new OptionalMatch(match, Slots.without(output.bound(), input.bound())), null);
      } else if (operator instanceof PartitionedAggregate partitioned) {
        SubPipeline rows =
            toSubPipeline(planOnChunks(body, argument, inner, pipeline), TextPosition.NOWHERE);
        add(
            perRow(
                rows,
                partitioned.aggregate(),
                expressions.at(pipeline, body.facts(argument, statistics)),
                true),
            null);
      } else if (((Apply) operator).batched()) {
        List<Operator> steps = planOnChunks(body, argument, inner, pipeline).takeOperators();
        add((in, worker, sink) -> Operator.chain(steps, worker, sink).accept(in), null);
      } else {
        apply((Apply) operator, argument);
      }
    }

    private void apply(Apply apply, Facts argument) {
      List<NestedLoop.Branch> branches = new ArrayList<>();
      for (int i = 0; i < apply.branches().size(); i++) {
        Subplan branch = apply.branches().get(i);
        PipelineBuilder inner =
            plan(branch.root(), argument, Subplans.demandOn(apply, i, demand), null);
        pipeline.nest(inner.lines());
        branches.add(new NestedLoop.Branch(inner.toPlan(), branch.results()));
      }
      add(new NestedLoop(branches, apply.results()), null);
    }

    private HashJoinProbe join(HashJoin join, Facts argument, Demand inner) {
      PipelineBuilder build = plan(join.build(), argument, inner, null);
      Facts built = join.build().facts(argument, statistics);
      List<Expr> keys = join.buildKeys().stream().<Expr>map(Expr.Variable::new).toList();
      BitSet payload = Slots.common(Slots.without(output.bound(), input.bound()), demand.slots());
      boolean shared = argument.rows() <= SHARED_BUILDS;
      int weight = shared ? gather(build, built, join, keys, payload) : Chunk.WEIGHT;
      pipeline.nest(build.lines());
      JoinTables tables =
          new JoinTables(
              new JoinTable.Spec(
                  build.toPlan(),
                  join.buildKeys(),
                  tablesFor(keys, built),
                  payload.stream().toArray(),
                  weight,
                  join.kind() == JoinKind.INNER,
                  join.at()),
              join.anchors(),
              shared);
      if (shared) {
        pipeline.buildEarly(tables);
      }
      return new HashJoinProbe(
          tables, site.compileAll(join.probeKeys()), join.kind() == JoinKind.COUNT);
    }

    /** Lets all threads work on a costly build side, and returns the slot of its rows' weights. */
    private int gather(
        PipelineBuilder build, Facts built, HashJoin join, List<Expr> keys, BitSet payload) {
      if (join.kind() == JoinKind.INNER
          || keys.isEmpty()
          || build.pendingNanos(built) <= NANOS_TO_SHARE) {
        if (!built.isWeighted()) {
          gatherIfCostly(
              build, built, new Materialize(Slots.union(payload, Slots.of(join.buildKeys()))));
        }
        return Chunk.WEIGHT;
      }
      int count = join.kind() == JoinKind.COUNT ? slots.add("rows", Type.INTEGER) : Chunk.WEIGHT;
      Aggregate counts =
          Aggregate.by(
              Slots.of(join.buildKeys()),
              count == Chunk.WEIGHT
                  ? List.of()
                  : List.of(
                      new AggregateCall(count, Aggregator.COUNT, false, List.of(), join.at())));
      gatherIfCostly(build, built, hashAggregate(counts, expressions.at(build, built)));
      return count;
    }

    void aggregate(Aggregate aggregate, Paging paging, String pagingDetails) {
      if (pipeline.runsOnChunks()) {
        add(perRow(toSubPipeline(pipeline, TextPosition.NOWHERE), aggregate, site, false), null);
        return;
      }
      Collector grouping = hashAggregate(aggregate, site);
      pipeline.collect(
          grouping,
          pipeline.describe(
              PlanPrinter.name(aggregate), (details(aggregate) + pagingDetails).strip(), output),
          paging,
          input,
          output.nanos());
    }

    private Collector hashAggregate(Aggregate aggregate, ExpressionPlanner.Site rows) {
      return new HashAggregate(
          slotsOf(aggregate),
          rows.compileAll(aggregate.keys().values()),
          tablesFor(aggregate.keys().values(), rows.rows()),
          rows.aggregations(aggregate));
    }

    private Operator perRow(
        SubPipeline body,
        Aggregate aggregate,
        ExpressionPlanner.Site rows,
        boolean partitionsInput) {
      List<@Nullable NodeTable> tables = new ArrayList<>();
      aggregate.keys().values().forEach(key -> tables.add(rows.rows().tableOf(key)));
      return new PerRowAggregate(
          body,
          slotsOf(aggregate),
          rows.compileAll(aggregate.keys().values()),
          tables,
          rows.aggregations(aggregate),
          partitionsInput);
    }

    private void sort(Sort sort) {
      BitSet kept = Slots.without(Slots.common(demand.slots(), input.bound()), input.inherited());
      SortSpec order = site.order(sort.keys());
      Paging paging = site.paging(sort, sort.keys().isEmpty());
      if (pipeline.runsOnChunks()) {
        add(
            new PerRowSort(
                toSubPipeline(pipeline, TextPosition.NOWHERE),
                order,
                kept,
                paging.skip(),
                paging.limit()),
            null);
        return;
      }
      Collector sorting =
          sort.keys().isEmpty()
              ? new Materialize(kept)
              : new TopKSort(
                  order.keys(), order.descending(), kept, sort.distinctRows(), pipeline.cutoff());
      pipeline.collect(sorting, describe(), paging, input, output.nanos());
    }

    private void add(Operator operator, @Nullable VectorExpr count) {
      pipeline.add(operator, count, describe(), input);
    }

    private PlanLine describe() {
      return pipeline.describe(PlanPrinter.name(node.operator()), details(node.operator()), output);
    }
  }
}
