package io.kithdb.cypher.plan;

import io.kithdb.cypher.check.Clause.SortKey;
import io.kithdb.cypher.check.Type;
import io.kithdb.cypher.logical.Demand;
import io.kithdb.cypher.logical.EarlierRows;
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
import io.kithdb.cypher.logical.PatternOperator;
import io.kithdb.cypher.logical.PatternOperator.ShortestPath;
import io.kithdb.cypher.logical.PlanNode;
import io.kithdb.cypher.logical.Slots;
import io.kithdb.cypher.logical.Statistics;
import io.kithdb.cypher.logical.Subplan;
import io.kithdb.cypher.logical.Subplans;
import io.kithdb.cypher.plan.PipelineBuilder.Paging;
import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.kernel.CountCutoff;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.kernel.VectorPredicate;
import io.kithdb.engine.op.CarriedRows;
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
import io.kithdb.engine.op.OperatorStats;
import io.kithdb.engine.op.Operators;
import io.kithdb.engine.op.OptionalMatch;
import io.kithdb.engine.op.PerRowAggregate;
import io.kithdb.engine.op.PerRowSort;
import io.kithdb.engine.op.ProcedureCall;
import io.kithdb.engine.op.SortSpec;
import io.kithdb.engine.op.SubPipeline;
import io.kithdb.engine.op.TopKSort;
import io.kithdb.engine.path.RegularPathSearch;
import io.kithdb.engine.vector.Chunk;
import io.kithdb.schema.NodeTable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds the engine's operators for one node of a plan to a pipeline. */
final class OperatorPlanner {
  /** A join whose table is expected to be built no more often than this shares it among threads. */
  private static final double SHARED_BUILDS = 3;

  private final PhysicalPlanner planner;
  private final Statistics statistics;
  private final PlanNode node;
  private final PipelineBuilder pipeline;
  private final Demand demand;
  private final @Nullable LogicalOperator next;
  private final Facts input;
  private final Facts output;
  private final ExpressionPlanner.Site site;

  OperatorPlanner(
      PhysicalPlanner planner,
      PlanNode node,
      PipelineBuilder pipeline,
      Facts argument,
      Demand demand,
      @Nullable LogicalOperator next) {
    this.planner = planner;
    this.statistics = planner.statistics();
    this.node = node;
    this.pipeline = pipeline;
    this.demand = demand;
    this.next = next;
    this.input = node.input().facts(argument, statistics);
    this.output = node.facts(argument, statistics);
    this.site =
        planner
            .expressions()
            .at(pipeline, node.operator() instanceof ShortestPath ? output : input);
  }

  void add(LogicalOperator operator) {
    if (operator instanceof PatternOperator pattern) {
      Operator step = new PatternPlanner(site, demand, next, pipeline, statistics).plan(pattern);
      add(step, step instanceof Countable countable ? countable.count() : null);
      if (step instanceof RegularPathSearch search
          && input.runs(Slots.of(search.span().ends().near())) <= Facts.ABOUT_ONE
          && pipeline.pendingNanos(output) > 2 * pipeline.pendingNanos(input)) {
        pipeline.keepUndivided();
      }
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
    } else if (operator instanceof LogicalOperator.CallProcedure call) {
      add(
          new ProcedureCall(
              call.procedure(), site.compileAll(call.arguments()), call.slots(), call.at()),
          null);
    } else if (operator instanceof EarlierRows earlier) {
      add(new CarriedRows(earlier.slots()), null);
    } else if (operator instanceof Weigh weigh) {
      VectorExpr count = site.compile(weigh.count());
      add(Operators.weigh(count, weigh.at()), count);
    } else if (operator instanceof CountBound bound) {
      CountCutoff cutoff = new CountCutoff(site.compile(bound.most()));
      pipeline.heed(cutoff, false);
      add(Operators.filter(cutoff), null);
    } else if (operator instanceof Aggregate distinct
        && streams()
        && distinct.calls().isEmpty()
        && !distinct.keys().isEmpty()
        && !input.isWeighted()
        && output.rows() > Chunk.ROWS) {
      streamDistinct(distinct);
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
          planner.toSubPipeline(
              planner.planOnChunks(body, argument, inner, pipeline), optional.at());
      add(new OptionalMatch(match, Slots.without(output.bound(), input.bound())), null);
    } else if (operator instanceof PartitionedAggregate partitioned) {
      SubPipeline rows =
          planner.toSubPipeline(
              planner.planOnChunks(body, argument, inner, pipeline), TextPosition.NOWHERE);
      add(
          perRow(
              rows,
              partitioned.aggregate(),
              planner.expressions().at(pipeline, body.facts(argument, statistics)),
              true),
          null);
    } else if (((Apply) operator).batched()) {
      List<Operator> steps = planner.planOnChunks(body, argument, inner, pipeline).takeOperators();
      add((in, worker, sink) -> Operator.chain(steps, worker, sink).accept(in), null);
    } else {
      apply((Apply) operator, argument);
    }
  }

  private void apply(Apply apply, Facts argument) {
    List<NestedLoop.InnerPlan> branches = new ArrayList<>();
    for (int i = 0; i < apply.branches().size(); i++) {
      Subplan branch = apply.branches().get(i);
      PipelineBuilder inner =
          planner.plan(branch.root(), argument, Subplans.demandOn(apply, i, demand), null);
      pipeline.nest(inner.lines());
      branches.add(new NestedLoop.InnerPlan(inner.toPlan(), branch.results()));
    }
    add(new NestedLoop(branches, apply.results()), null);
  }

  private HashJoinProbe join(HashJoin join, Facts argument, Demand inner) {
    PipelineBuilder build = planner.plan(join.build(), argument, inner, null);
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
        || build.pendingNanos(built) <= PhysicalPlanner.NANOS_TO_SHARE) {
      if (!built.isWeighted()) {
        PhysicalPlanner.gatherIfCostly(
            build, built, new Materialize(Slots.union(payload, Slots.of(join.buildKeys()))));
      }
      return Chunk.WEIGHT;
    }
    int count =
        join.kind() == JoinKind.COUNT ? planner.slots().add("rows", Type.INTEGER) : Chunk.WEIGHT;
    Aggregate counts =
        Aggregate.by(
            Slots.of(join.buildKeys()),
            count == Chunk.WEIGHT
                ? List.of()
                : List.of(new AggregateCall(count, Aggregator.COUNT, false, List.of(), join.at())));
    PhysicalPlanner.gatherIfCostly(
        build, built, hashAggregate(counts, planner.expressions().at(build, built)));
    return count;
  }

  /** Adds an aggregate together with the SKIP and LIMIT that follow it. */
  void addPaged(Aggregate aggregate, Sort page) {
    aggregate(aggregate, site.paging(page), " " + planner.details(page));
  }

  private void aggregate(Aggregate aggregate, Paging paging, String pagingDetails) {
    if (pipeline.runsOnChunks()) {
      add(
          perRow(planner.toSubPipeline(pipeline, TextPosition.NOWHERE), aggregate, site, false),
          null);
      return;
    }
    Collector grouping = hashAggregate(aggregate, site);
    pipeline.collect(
        grouping,
        pipeline.describe(
            PlanPrinter.name(aggregate),
            (planner.details(aggregate) + pagingDetails).strip(),
            output),
        paging,
        input,
        output.nanos());
  }

  /** Whether the operator's rows go on to the caller as they come. */
  private boolean streams() {
    return pipeline.streams() && demand.breaker() == null;
  }

  /** A few distinct rows are found faster by all threads, but many should not wait for the last. */
  private void streamDistinct(Aggregate distinct) {
    PlanLine line = describe();
    pipeline.add(
        Operators.project(slotsOf(distinct), site.compileAll(distinct.keys().values())),
        null,
        new PlanLine("", "", 0, List.of(), new OperatorStats()),
        input);
    pipeline.relay(distinct.binds(), Paging.ALL, input);
    pipeline.add(Operators.firstOfEach(distinct.binds()), null, line, input);
  }

  private Collector hashAggregate(Aggregate aggregate, ExpressionPlanner.Site rows) {
    return new HashAggregate(
        slotsOf(aggregate),
        rows.compileAll(aggregate.keys().values()),
        tablesFor(aggregate.keys().values(), rows.rows()),
        rows.aggregations(aggregate));
  }

  private Operator perRow(
      SubPipeline body, Aggregate aggregate, ExpressionPlanner.Site rows, boolean partitionsInput) {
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
    Paging paging = site.paging(sort);
    if (pipeline.runsOnChunks()) {
      add(
          new PerRowSort(
              planner.toSubPipeline(pipeline, TextPosition.NOWHERE),
              order,
              kept,
              paging.skip(),
              paging.limit()),
          null);
      return;
    }
    if (streams() && sort.keys().isEmpty()) {
      pipeline.relay(kept, paging, input);
      add((in, worker, sink) -> sink.accept(in), null);
      return;
    }
    Collector sorting = sort.keys().isEmpty() ? new Materialize(kept) : topK(sort, order, kept);
    pipeline.collect(sorting, describe(), paging, input, output.nanos());
  }

  private Collector topK(Sort sort, SortSpec order, BitSet kept) {
    TopKSort sorting =
        new TopKSort(
            order.keys(), order.descending(), kept, sort.distinctRows(), pipeline.cutoff());
    List<Expr> ties = sort.keys().stream().skip(1).map(SortKey::expr).toList();
    return ties.isEmpty() || !node.uses().isDeterministic()
        ? sorting
        : sorting.withLazyTies(Slots.readBy(ties));
  }

  private void add(Operator operator, @Nullable VectorExpr count) {
    pipeline.add(operator, count, describe(), input);
  }

  private PlanLine describe() {
    return pipeline.describe(
        PlanPrinter.name(node.operator()), planner.details(node.operator()), output);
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
}
