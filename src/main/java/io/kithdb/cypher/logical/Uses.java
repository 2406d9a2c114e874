package io.kithdb.cypher.logical;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Aggregator;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.Function;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which variables one operator reads, and how. That of an operator includes its bodies. */
public final class Uses {
  /** Read in any way but those below. */
  final BitSet values = new BitSet();

  /** Those of the values of which more is read than properties. */
  final BitSet wholes = new BitSet();

  /** Only tested for null. */
  final BitSet presence = new BitSet();

  /** For a list of which only the first items are read, their number. */
  final Map<Integer, Integer> prefixes = new HashMap<>(0);

  /** A variable for each property that is read of one. */
  final Set<Expr.Property> properties = new HashSet<>(0);

  /** The variables that subqueries start from. */
  final BitSet imports = new BitSet();

  private final BitSet slots = new BitSet();
  private boolean hasSubqueries;
  private boolean deterministic = true;

  private Uses() {}

  static Uses of(LogicalOperator operator) {
    Uses uses = new Uses();
    uses.deterministic =
        !(operator instanceof LogicalOperator.CallProcedure call)
            || call.procedure().isDeterministic();
    uses.values.or(operator.reads());
    uses.wholes.or(operator.reads());
    if (operator instanceof Aggregate aggregate) {
      uses.read(aggregate);
    } else {
      operator.expressions().forEach(uses::read);
    }
    operator.bodies().forEach(body -> body.chain().forEach(node -> uses.add(node.uses())));
    uses.slots.or(uses.values);
    uses.slots.or(uses.presence);
    uses.prefixes.keySet().forEach(uses.slots::set);
    return uses;
  }

  /** Every slot that is read in any way. The caller must not change the set. */
  public BitSet slots() {
    return slots;
  }

  /** Whether an expression of the operator itself has a subquery. */
  public boolean hasSubqueries() {
    return hasSubqueries;
  }

  /** False if {@code rand()} or its like can tell equal rows apart. */
  public boolean isDeterministic() {
    return deterministic;
  }

  private void add(Uses other) {
    values.or(other.values);
    wholes.or(other.wholes);
    presence.or(other.presence);
    other.prefixes.forEach((slot, items) -> prefixes.merge(slot, items, Math::max));
    properties.addAll(other.properties);
    deterministic &= other.deterministic;
  }

  private void read(Aggregate aggregate) {
    List<AggregateCall> others = new ArrayList<>();
    for (AggregateCall call : aggregate.calls()) {
      if (call.function() == Aggregator.COUNT && !call.distinct()) {
        call.arguments().forEach(argument -> read(new Expr.IsNull(argument)));
      } else {
        others.add(call);
      }
    }
    aggregate.withCalls(others).expressions().forEach(this::read);
  }

  private void read(Expr expr) {
    List<Expr> operands = Exprs.children(expr);
    int subject =
        !operands.isEmpty() && operands.get(0) instanceof Expr.Variable first ? first.slot() : NONE;
    if (expr instanceof Expr.Variable variable) {
      values.set(variable.slot());
      wholes.set(variable.slot());
    } else if (subject != NONE && expr instanceof Expr.Property property) {
      values.set(subject);
      properties.add(property);
    } else if (subject != NONE && expr instanceof Expr.IsNull) {
      presence.set(subject);
    } else if (subject != NONE && prefixOf(expr) >= 0) {
      prefixes.merge(subject, prefixOf(expr), Math::max);
    } else {
      operands.forEach(this::read);
    }
    if (expr instanceof Expr.Subquery subquery) {
      subquery.imports().forEach(values::set);
      subquery.imports().forEach(imports::set);
      subquery.imports().forEach(wholes::set);
      hasSubqueries = true;
      deterministic &=
          Subplan.of(subquery).root().chain().stream().allMatch(node -> node.uses().deterministic);
    } else if (expr instanceof Expr.Call call) {
      deterministic &= call.function().isDeterministic();
    } else if (expr instanceof Expr.UserCall) {
      deterministic = false;
    }
  }

  /** How many of its first operand's first items an expression can depend on; -1 for any. */
  private static int prefixOf(Expr expr) {
    if (expr instanceof Expr.Index item) {
      return position(item.index()) < 0 ? -1 : position(item.index()) + 1;
    } else if (expr instanceof Expr.Slice slice) {
      return position(slice.from()) < 0 ? -1 : position(slice.to());
    }
    return expr instanceof Expr.Call call && call.function() == Function.HEAD ? 1 : -1;
  }

  private static int position(Expr expr) {
    return expr instanceof Expr.Literal literal
            && literal.value() instanceof Long index
            && index >= 0
            && index < Integer.MAX_VALUE
        ? index.intValue()
        : -1;
  }
}
