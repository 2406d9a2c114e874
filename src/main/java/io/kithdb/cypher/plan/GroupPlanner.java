package io.kithdb.cypher.plan;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.kernel.CountCutoff;
import io.kithdb.engine.kernel.VectorExpr;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.op.Aggregation;
import io.kithdb.engine.op.Collector;
import io.kithdb.engine.op.GroupTableFactory;
import io.kithdb.engine.op.HashAggregate;
import io.kithdb.engine.op.Operators;
import io.kithdb.schema.NodeTable;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Plans an aggregation or DISTINCT. */
final class GroupPlanner {
  /** The estimated number of values of a key that is not a node. */
  private static final double USUAL_VALUES = 100;

  /** The most nodes for which an array with a place for each stays in the cache. */
  private static final double CACHED_PLACES = 1 << 17;

  private GroupPlanner() {}

  /**
   * Ends a stage with a grouping. A node stands for its id, and for every key that follows from it.
   *
   * @param leadsByCount whether only the groups with the greatest of some count will be kept
   * @return the keys that are left to compute for each group
   */
  static Map<Integer, Expr> plan(
      Pipeline pipeline,
      Map<Integer, Expr> written,
      List<AggregateCall> aggregates,
      Paging paging,
      boolean leadsByCount) {
    Planning planning = pipeline.planning();
    BitSet nodes = new BitSet();
    if (!planning.isPlain()) {
      written.values().forEach(key -> nodes.or(Slots.of(nodeIdentifiedBy(key, pipeline))));
    }
    Map<Integer, Expr> keys = new LinkedHashMap<>();
    Map<Integer, Expr> dependent = new LinkedHashMap<>();
    // The node that a grouping may be local to comes first.
    Slots.common(nodes, Slots.of(pipeline.scanned())).stream()
        .forEach(node -> keys.put(node, new Expr.Variable(node)));
    nodes.stream().forEach(node -> keys.put(node, new Expr.Variable(node)));
    written.forEach(
        (slot, key) -> {
          boolean follows =
              !nodes.isEmpty()
                  && Slots.within(Exprs.reads(key), nodes)
                  && Exprs.isDeterministic(key);
          (follows && !nodes.get(slot) ? dependent : keys).put(slot, key);
        });
    if (leadsByCount && isLocal(pipeline, keys, paging)) {
      skipSmallGroups(pipeline);
    }
    collect(pipeline, keys, aggregates, paging);
    return dependent;
  }

  private static boolean isLocal(Pipeline pipeline, Map<Integer, Expr> keys, Paging paging) {
    return keys.containsKey(pipeline.scanned())
        && !paging.isWritten()
        && !pipeline.planning().isPlain();
  }

  /** If one list gives a scanned node all its rows, none of its groups is larger than that list. */
  private static void skipSmallGroups(Pipeline pipeline) {
    List<Planned> steps = pipeline.steps();
    int[] branching =
        IntStream.range(1, steps.size())
            .filter(place -> steps.get(place).role() != Planned.Role.NARROWS)
            .toArray();
    Planned only = branching.length == 1 ? steps.get(branching[0]) : null;
    if (only != null && only.count() != null) {
      CountCutoff cutoff = new CountCutoff(only.count());
      Note note =
          pipeline.note("Filter", "enough rows to be among the first", 1, CostModel.OPEN_LIST);
      steps.add(
          branching[0],
          pipeline.planned(
              Operators.filter(cutoff), note, only.reads(), new BitSet(), Planned.Role.NARROWS));
      pipeline.noteCutoff(cutoff);
    }
  }

  private static void collect(
      Pipeline pipeline, Map<Integer, Expr> keys, List<AggregateCall> aggregates, Paging paging) {
    IntList slots = new IntArrayList(keys.keySet());
    List<Aggregation> folds = new ArrayList<>();
    double rows = Math.max(pipeline.rows(), Double.MIN_NORMAL);
    double groups = keys.isEmpty() ? 1 : Math.min(rows, combinations(keys.values(), pipeline));
    double nanos =
        keys.values().stream().mapToDouble(key -> CostModel.GROUP + CostModel.of(key)).sum();
    StringJoiner details = new StringJoiner(", ", "", paging.details());
    keys.values().forEach(key -> details.add(pipeline.planning().print(key)));
    for (AggregateCall aggregate : aggregates) {
      slots.add(aggregate.slot());
      NodeTable table =
          aggregate.arguments().isEmpty() ? null : tableOf(aggregate.arguments().get(0), pipeline);
      folds.add(new Aggregation(aggregate, pipeline.formulas(aggregate.arguments()), table));
      nanos +=
          aggregate.arguments().stream()
              .mapToDouble(each -> CostModel.GROUP + CostModel.of(each))
              .sum();
      details.add(print(aggregate, pipeline.planning()));
      pipeline.scope().setListSize(aggregate.slot(), rows / groups);
    }
    List<VectorExpr> formulas = pipeline.formulas(List.copyOf(keys.values()));
    String operator = aggregates.isEmpty() ? "Distinct" : "Aggregate";
    double fanOut = Math.min(groups, paging.most()) / rows;
    Note note = pipeline.note(operator, details.toString(), fanOut, nanos);
    boolean stopsEarly = aggregates.isEmpty() && paging.most() < Paging.ALL.most();
    boolean local = isLocal(pipeline, keys, paging);
    Collector grouping =
        new HashAggregate(
            slots.toIntArray(),
            formulas,
            numberings(List.copyOf(keys.values()), local, pipeline),
            folds);
    if (local) {
      pipeline.groupLocally(grouping, note, Slots.of(slots));
    } else {
      pipeline.collect(grouping, note, paging, stopsEarly);
    }
    pipeline.scope().bind(Slots.of(slots));
  }

  private static GroupTableFactory numberings(List<Expr> keys, boolean local, Pipeline pipeline) {
    NodeTable first = keys.isEmpty() ? null : tableOf(keys.get(0), pipeline);
    NodeTable second = keys.size() == 2 && local ? tableOf(keys.get(1), pipeline) : null;
    if (first != null
        && second != null
        && pipeline.planning().estimates().count(NodeKinds.of(second)) <= CACHED_PLACES) {
      return GroupTableFactory.ofRuns(first, second);
    }
    return first != null && keys.size() == 1
        ? GroupTableFactory.ofNodes(first)
        : GroupTableFactory.ofValues(keys.size());
  }

  private static @Nullable NodeTable tableOf(Expr expr, Pipeline pipeline) {
    return pipeline.planning().isPlain() ? null : pipeline.scope().tableOf(expr);
  }

  /** The slot of the node that a key is, or tells from all others; -1 if there is none. */
  private static int nodeIdentifiedBy(Expr key, Pipeline pipeline) {
    Expr subject = key instanceof Expr.Property property ? property.subject() : key;
    if (!(subject instanceof Expr.Variable node)) {
      return NONE;
    }
    NodeKinds kinds = pipeline.scope().kinds(node.slot());
    if (kinds == null || !(key instanceof Expr.Property property)) {
      return kinds == null ? NONE : node.slot();
    }
    List<NodeProperty> found = pipeline.planning().estimates().properties(kinds, property.key());
    return kinds.tables().size() == 1 && found.size() == 1 && found.get(0).isUniqueAmong(kinds)
        ? node.slot()
        : NONE;
  }

  private static double combinations(Collection<Expr> keys, Pipeline pipeline) {
    double combinations = 1;
    for (Expr key : keys) {
      NodeKinds kinds =
          key instanceof Expr.Variable node ? pipeline.scope().kinds(node.slot()) : null;
      double values = kinds == null ? USUAL_VALUES : pipeline.planning().estimates().count(kinds);
      combinations =
          Estimates.times(combinations, pipeline.scope().areSteady(Exprs.reads(key)) ? 1 : values);
    }
    return combinations;
  }

  private static String print(AggregateCall aggregate, Planning planning) {
    String arguments =
        aggregate.arguments().stream().map(planning::print).collect(Collectors.joining(", "));
    return aggregate.function().spelling()
        + (aggregate.distinct() ? "(DISTINCT " : "(")
        + (aggregate.arguments().isEmpty() ? "*" : arguments)
        + ")";
  }
}
