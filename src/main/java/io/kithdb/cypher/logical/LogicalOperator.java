package io.kithdb.cypher.logical;

import io.kithdb.cypher.check.Clause.SortKey;
import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.RowCount;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.engine.procedure.Procedure;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a node of a plan does. Those that read the graph are {@link PatternOperator}s. */
public interface LogicalOperator {
  /** This operator with each of its outermost expressions replaced. */
  default LogicalOperator map(UnaryOperator<Expr> rewrite) {
    return this;
  }

  /** Its outermost expressions. */
  default List<Expr> expressions() {
    List<Expr> found = new ArrayList<>();
    map(
        expr -> {
          found.add(expr);
          return expr;
        });
    return found;
  }

  /** The slots that it reads other than in its expressions and its bodies. */
  default BitSet reads() {
    return new BitSet();
  }

  /** The slots that it is sure to bind anew. */
  default BitSet binds() {
    return new BitSet();
  }

  /** The plans that it runs, other than those in its expressions. */
  default List<PlanNode> bodies() {
    return List.of();
  }

  /** This operator with other {@link #bodies}. */
  default LogicalOperator withBodies(List<PlanNode> bodies) {
    return this;
  }

  /** Whether it treats each row by itself. */
  default boolean isStreaming() {
    return true;
  }

  /** Some values by their slots, each rewritten. */
  private static Map<Integer, Expr> mapValues(
      Map<Integer, Expr> values, UnaryOperator<Expr> rewrite) {
    Map<Integer, Expr> mapped = new LinkedHashMap<>();
    values.forEach((slot, value) -> mapped.put(slot, rewrite.apply(value)));
    return mapped;
  }

  private static List<SortKey> mapKeys(List<SortKey> keys, UnaryOperator<Expr> rewrite) {
    return keys.stream()
        .map(key -> new SortKey(rewrite.apply(key.expr()), key.descending()))
        .toList();
  }

  /** See {@link PlanNode#ARGUMENT}. */
  record Argument() implements LogicalOperator {}

  /** Keeps the rows for which a condition is true. */
  record Filter(Expr condition, TextPosition at) implements LogicalOperator {
    @Override
    public Filter map(UnaryOperator<Expr> rewrite) {
      return new Filter(rewrite.apply(condition), at);
    }
  }

  /** Binds slots to values, which do not read each other. The other variables stay. */
  record Project(Map<Integer, Expr> values) implements LogicalOperator {
    @Override
    public Project map(UnaryOperator<Expr> rewrite) {
      return new Project(mapValues(values, rewrite));
    }

    @Override
    public BitSet binds() {
      return Slots.of(values.keySet());
    }
  }

  /** Gives a row for each item of a list. */
  record Unwind(Expr list, int slot) implements LogicalOperator {
    @Override
    public Unwind map(UnaryOperator<Expr> rewrite) {
      return new Unwind(rewrite.apply(list), slot);
    }

    @Override
    public BitSet binds() {
      return Slots.of(slot);
    }
  }

  /** Gives each row the rows of a procedure, with a slot for each of its columns. */
  record CallProcedure(
      Procedure procedure, List<Expr> arguments, List<Integer> slots, TextPosition at)
      implements LogicalOperator {
    @Override
    public CallProcedure map(UnaryOperator<Expr> rewrite) {
      return new CallProcedure(procedure, arguments.stream().map(rewrite).toList(), slots, at);
    }

    @Override
    public BitSet binds() {
      return Slots.of(slots);
    }
  }

  /** Lets each row stand for a number of equal rows, and drops it if that is 0. */
  record Weigh(Expr count, TextPosition at) implements LogicalOperator {
    @Override
    public Weigh map(UnaryOperator<Expr> rewrite) {
      return new Weigh(rewrite.apply(count), at);
    }
  }

  /**
   * Drops the rows whose groups cannot be among the first of the sort that follows.
   *
   * @param most the greatest count that a group of the row can reach
   */
  record CountBound(Expr most) implements LogicalOperator {
    @Override
    public CountBound map(UnaryOperator<Expr> rewrite) {
      return new CountBound(rewrite.apply(most));
    }
  }

  /**
   * Groups rows, which without calls is DISTINCT. Only the keys, the calls' results and the
   * argument's variables are bound after it.
   *
   * @param orders for the slot of a {@code collect}, the order of its items and how many it keeps
   */
  record Aggregate(
      Map<Integer, Expr> keys, List<AggregateCall> calls, Map<Integer, CollectOrder> orders)
      implements LogicalOperator {
    public Aggregate(Map<Integer, Expr> keys, List<AggregateCall> calls) {
      this(keys, calls, Map.of());
    }

    /** Groups by some variables. */
    public static Aggregate by(BitSet variables, List<AggregateCall> calls) {
      Map<Integer, Expr> keys = new LinkedHashMap<>();
      variables.stream().forEach(slot -> keys.put(slot, new Expr.Variable(slot)));
      return new Aggregate(keys, calls);
    }

    public Aggregate withKeys(Map<Integer, Expr> others) {
      return new Aggregate(others, calls, orders);
    }

    public Aggregate withCalls(List<AggregateCall> others) {
      return new Aggregate(keys, others, orders);
    }

    /** The keys that are variables of the input. */
    public BitSet keyVariables() {
      BitSet slots = new BitSet();
      keys.forEach((slot, key) -> slots.set(slot, key.equals(new Expr.Variable(slot))));
      return slots;
    }

    /** Whether a row that comes twice gives what it would if it came once. */
    public boolean ignoresRepeats() {
      return calls.stream()
          .allMatch(
              call ->
                  call.distinct()
                      || call.function() == Aggregator.MIN
                      || call.function() == Aggregator.MAX);
    }

    /** Whether a result shows the order of the input. */
    public boolean collectsInOrder() {
      return calls.stream().anyMatch(call -> call.function() == Aggregator.COLLECT);
    }

    @Override
    public Aggregate map(UnaryOperator<Expr> rewrite) {
      Map<Integer, CollectOrder> mapped = new LinkedHashMap<>();
      orders.forEach(
          (slot, order) ->
              mapped.put(slot, new CollectOrder(mapKeys(order.keys, rewrite), order.limit)));
      return new Aggregate(
          mapValues(keys, rewrite),
          calls.stream()
              .map(
                  call ->
                      new AggregateCall(
                          call.slot(),
                          call.function(),
                          call.distinct(),
                          call.arguments().stream().map(rewrite).toList(),
                          call.at()))
              .toList(),
          mapped);
    }

    @Override
    public BitSet binds() {
      BitSet slots = Slots.of(keys.keySet());
      calls.forEach(call -> slots.set(call.slot()));
      return slots;
    }

    @Override
    public boolean isStreaming() {
      return false;
    }
  }

  /** The order of a {@code collect}'s items, of which only the first are kept. */
  record CollectOrder(List<SortKey> keys, int limit) {}

  /**
   * An aggregation of which no group spans two rows of the input, so that each row's results are
   * grouped by themselves. The input's variables stay bound, and stand for the keys that are left
   * out.
   *
   * @param body the operators from the input to the aggregation, all of them streaming
   */
  record PartitionedAggregate(PlanNode body, Aggregate aggregate) implements LogicalOperator {
    @Override
    public PartitionedAggregate map(UnaryOperator<Expr> rewrite) {
      return new PartitionedAggregate(body, aggregate.map(rewrite));
    }

    @Override
    public List<PlanNode> bodies() {
      return List.of(body);
    }

    @Override
    public PartitionedAggregate withBodies(List<PlanNode> bodies) {
      return new PartitionedAggregate(bodies.get(0), aggregate);
    }
  }

  /**
   * ORDER BY, SKIP and LIMIT, any of which may be missing. Equal rows keep their order.
   *
   * @param distinctRows if not 0, only the rows up to that many different ones will be read
   */
  record Sort(
      List<SortKey> keys, @Nullable RowCount skip, @Nullable RowCount limit, int distinctRows)
      implements LogicalOperator {
    @Override
    public Sort map(UnaryOperator<Expr> rewrite) {
      return new Sort(mapKeys(keys, rewrite), skip, limit, distinctRows);
    }

    public boolean hasPaging() {
      return skip != null || limit != null;
    }

    /** The limit if it is a literal, and otherwise -1. */
    public long literalLimit() {
      return limit != null
              && limit.expr() instanceof Expr.Literal literal
              && literal.value() instanceof Long rows
          ? rows
          : -1;
    }

    @Override
    public boolean isStreaming() {
      return false;
    }
  }

  /**
   * Runs plans for each row, one after the other, and adds their results to it: CALL and UNION.
   *
   * @param results the slots that each branch fills by position
   * @param batched whether the only branch runs for a whole chunk of rows at once
   */
  record Apply(
      List<Subplan> branches, List<Integer> imports, List<Integer> results, boolean batched)
      implements LogicalOperator {
    /** A call of one plan, whose columns keep their slots. */
    public static Apply of(Subplan branch, List<Integer> imports) {
      return new Apply(List.of(branch), imports, branch.results(), false);
    }

    @Override
    public BitSet binds() {
      return Slots.without(Slots.of(results), Slots.of(imports));
    }

    @Override
    public List<PlanNode> bodies() {
      return branches.stream().map(Subplan::root).toList();
    }

    @Override
    public BitSet reads() {
      return Slots.of(imports);
    }

    @Override
    public Apply withBodies(List<PlanNode> bodies) {
      List<Subplan> replaced =
          IntStream.range(0, bodies.size())
              .mapToObj(i -> branches.get(i).withRoot(bodies.get(i)))
              .toList();
      return new Apply(replaced, imports, results, batched);
    }
  }

  /** Gives each row the results of a body, or else one row in which the new variables are null. */
  record OptionalApply(PlanNode body, TextPosition at) implements LogicalOperator {
    @Override
    public List<PlanNode> bodies() {
      return List.of(body);
    }

    @Override
    public OptionalApply withBodies(List<PlanNode> bodies) {
      return new OptionalApply(bodies.get(0), at);
    }
  }

  /**
   * Gives each row the rows of another plan that have equal keys, from a hash table.
   *
   * @param anchors the only variables of the input that the build side reads. It runs anew whenever
   *     they change, and so once if there are none
   * @param buildKeys the slots of the build side that the probe keys must equal
   */
  record HashJoin(
      JoinKind kind,
      PlanNode build,
      BitSet anchors,
      List<Expr> probeKeys,
      List<Integer> buildKeys,
      TextPosition at)
      implements LogicalOperator {
    @Override
    public HashJoin map(UnaryOperator<Expr> rewrite) {
      return new HashJoin(
          kind, build, anchors, probeKeys.stream().map(rewrite).toList(), buildKeys, at);
    }

    @Override
    public BitSet reads() {
      return anchors;
    }

    @Override
    public List<PlanNode> bodies() {
      return List.of(build);
    }

    @Override
    public HashJoin withBodies(List<PlanNode> bodies) {
      return new HashJoin(kind, bodies.get(0), anchors, probeKeys, buildKeys, at);
    }
  }

  /** What a join makes of the rows that match. */
  enum JoinKind {
    /** A row for each, with its variables. */
    INNER,
    /** One row that stands for them all. */
    COUNT,
    /** One row if there is any. */
    SEMI
  }
}
