package io.kithdb.cypher.plan;

import io.kithdb.cypher.check.Clause;
import io.kithdb.cypher.check.PathPattern;
import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.model.NodeProperty;
import io.kithdb.engine.vector.Chunk;
import java.util.BitSet;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * What the rest of a query needs of the rows at some point.
 *
 * @param values the slots whose values it reads
 * @param presence the slots of which it asks only whether they are null
 * @param groups the variables that it groups by, if the next clause groups by several
 * @param distinctRows if not 0, the next clause keeps only that many different rows of some
 *     variables
 * @param dateOrder set if the next clause keeps only the first rows in such an order
 */
record Needs(
    Rows rows,
    BitSet values,
    BitSet presence,
    BitSet groups,
    int distinctRows,
    @Nullable DateOrder dateOrder) {
  /** The needs of whoever reads some slots of a query's results. */
  static Needs of(Rows rows, Collection<Integer> results) {
    return new Needs(rows, Slots.of(results), new BitSet(), new BitSet(), 0, null);
  }

  /** Every slot that is read in any way. */
  BitSet slots() {
    return Slots.union(values, presence);
  }

  /** The needs before a clause, if these are the ones after it. */
  Needs before(Clause clause) {
    Needs needs =
        new Needs(
            rowsBefore(clause),
            (BitSet) values.clone(),
            (BitSet) presence.clone(),
            new BitSet(),
            distinctRows(clause),
            dateOrder(clause));
    if (clause instanceof Clause.Call call) {
      call.imports().forEach(needs.values::set);
    } else if (clause instanceof Clause.Projection projection) {
      needs.read(projection);
    } else {
      clause.expressions().forEach(needs::read);
    }
    if (clause instanceof Clause.Match match) {
      for (PathPattern pattern : match.patterns()) {
        pattern.nodes().forEach(node -> needs.values.set(node.slot()));
        pattern.relationships().forEach(relationship -> needs.values.set(relationship.slot()));
      }
    }
    return needs;
  }

  private Rows rowsBefore(Clause clause) {
    if (!(clause instanceof Clause.Projection projection)) {
      return rows;
    } else if (!projection.aggregates().isEmpty()) {
      return projection.aggregates().stream().allMatch(Needs::ignoresRepeats)
          ? Rows.DISTINCT
          : Rows.COUNTED;
    } else if (projection.distinct()) {
      return Rows.DISTINCT;
    }
    return QueryPlanner.isStreaming(projection) ? rows : Rows.LISTED;
  }

  private static int distinctRows(Clause clause) {
    return clause instanceof Clause.Projection projection
            && projection.distinct()
            && projection.aggregates().isEmpty()
            && projection.order().isEmpty()
            && projection.skip() == null
            && projection.items().stream().allMatch(item -> item.expr() instanceof Expr.Variable)
            && projection.limit() != null
            && projection.limit().expr() instanceof Expr.Literal limit
            && limit.value() instanceof Long rows
            && rows <= Chunk.ROWS
        ? Math.max(0, rows.intValue())
        : 0;
  }

  private static @Nullable DateOrder dateOrder(Clause clause) {
    if (!(clause instanceof Clause.Projection projection)
        || projection.limit() == null
        || projection.order().isEmpty()
        || projection.distinct()
        || !projection.aggregates().isEmpty()) {
      return null;
    }
    return firstKey(projection) instanceof Expr.Property date
            && date.key().equals(NodeProperty.CREATION_DATE)
            && date.subject() instanceof Expr.Variable node
        ? new DateOrder(node.slot(), projection.order().get(0).descending())
        : null;
  }

  /** What a projection sorts by first, with a column's name replaced by its expression. */
  static Expr firstKey(Clause.Projection projection) {
    Expr key = projection.order().get(0).expr();
    return projection.items().stream()
        .filter(item -> key.equals(new Expr.Variable(item.slot())))
        .map(Clause.Item::expr)
        .findAny()
        .orElse(key);
  }

  private static boolean ignoresRepeats(AggregateCall aggregate) {
    return aggregate.distinct()
        || aggregate.function() == Aggregator.MIN
        || aggregate.function() == Aggregator.MAX;
  }

  private void read(Clause.Projection projection) {
    for (AggregateCall aggregate : projection.aggregates()) {
      for (Expr argument : aggregate.arguments()) {
        boolean counts = aggregate.function() == Aggregator.COUNT && !aggregate.distinct();
        read(counts ? new Expr.IsNull(argument) : argument);
      }
    }
    for (Clause.Key key : projection.keys()) {
      read(key.expr());
      groups.set(key.slot(), projection.keys().size() > 1);
    }
    for (Clause.Item item : projection.items()) {
      // A variable that is only passed on is needed if a later clause needs it.
      if (projection.distinct() || !item.expr().equals(new Expr.Variable(item.slot()))) {
        read(item.expr());
      }
    }
    projection.order().forEach(key -> read(key.expr()));
    Exprs.conjuncts(projection.where()).forEach(this::read);
  }

  private void read(Expr expr) {
    if (expr instanceof Expr.IsNull test && test.operand() instanceof Expr.Variable variable) {
      presence.set(variable.slot());
    } else if (expr instanceof Expr.Variable variable) {
      values.set(variable.slot());
    } else if (expr instanceof Expr.Subquery subquery) {
      subquery.imports().forEach(values::set);
    } else {
      Exprs.children(expr).forEach(this::read);
    }
  }

  /** An order whose first key is the creation date of a node. */
  record DateOrder(int node, boolean descending) {}

  /** What matters of equal rows. */
  enum Rows {
    /** Each must be there. */
    LISTED,
    /** Their number, so one may stand for all. */
    COUNTED,
    /** Only whether there is one. */
    DISTINCT
  }
}
