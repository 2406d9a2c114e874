package io.kithdb.cypher.plan;

import static java.util.Objects.requireNonNull;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Function;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.schema.NodeTable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What is known of the variables at one point of a pipeline. */
final class Scope {
  private static final double USUAL_LIST = 10;

  private final BitSet bound = new BitSet();
  private final BitSet matched = new BitSet();
  private final BitSet steady = new BitSet();
  private final Map<Integer, NodeKinds> kinds = new HashMap<>();
  private final Map<Integer, Double> listSizes = new HashMap<>();

  Scope copy() {
    Scope copy = new Scope();
    copy.bound.or(bound);
    copy.matched.or(matched);
    copy.steady.or(steady);
    copy.kinds.putAll(kinds);
    copy.listSizes.putAll(listSizes);
    return copy;
  }

  /** The slots that have been bound. The checker sees to it that no dropped one is read. */
  BitSet bound() {
    return (BitSet) bound.clone();
  }

  void bind(BitSet slots) {
    bound.or(slots);
  }

  /** Notes that some slots are expected to have the same value in all rows. */
  void holdSteady(BitSet slots) {
    steady.or(slots);
  }

  boolean areSteady(BitSet slots) {
    return Slots.within(slots, steady);
  }

  /** The table of an expression that is a variable which holds null or a node of one table. */
  @Nullable NodeTable tableOf(Expr expr) {
    NodeKinds known = expr instanceof Expr.Variable variable ? kinds(variable.slot()) : null;
    return known != null && known.tables().size() == 1 ? known.tables().get(0) : null;
  }

  /** The kinds that a variable has unless it is null; null if it may not be a node. */
  @Nullable NodeKinds kinds(int slot) {
    return kinds.get(slot);
  }

  /** Whether a variable is sure to hold a node of some kinds. */
  boolean holds(int slot, NodeKinds wanted) {
    return matched.get(slot) && wanted.containsAll(requireNonNull(kinds.get(slot)));
  }

  /** Notes that a variable holds a node of some kinds. */
  void match(int slot, NodeKinds found) {
    matched.set(slot);
    kinds.put(slot, found);
  }

  /** Notes that a variable holds null or a node of some kinds, if those are known. */
  void allow(int slot, @Nullable NodeKinds found) {
    if (found != null) {
      kinds.put(slot, found);
    }
  }

  void setListSize(int slot, double size) {
    listSizes.put(slot, size);
  }

  /** An estimate of the items in a list. */
  double listSize(Expr list) {
    if (list instanceof Expr.ListOf literal) {
      return literal.items().size();
    } else if (list instanceof Expr.Variable variable) {
      return listSizes.getOrDefault(variable.slot(), USUAL_LIST);
    } else if (list instanceof Expr.Binary joined) {
      return listSize(joined.left()) + listSize(joined.right());
    } else if (list instanceof Expr.Call call
        && call.function() == Function.RANGE
        && call.arguments().size() == 2
        && call.arguments().get(1) instanceof Expr.Literal last
        && last.value() instanceof Long size) {
      return Math.max(1, size);
    }
    return USUAL_LIST;
  }
}
