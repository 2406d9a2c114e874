package io.kithdb.cypher.check;

import io.kithdb.cypher.syntax.Term;
import io.kithdb.cypher.syntax.Tree;
import io.kithdb.engine.expr.AggregateCall;
import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.expr.Exprs;
import io.kithdb.engine.expr.RowCount;
import io.kithdb.engine.expr.TextPosition;
import io.kithdb.value.Texts;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks one WITH or RETURN, and splits its items into grouping keys, aggregates and the rest. */
final class ProjectionChecker {
  private final Symbols symbols;
  private final TermChecker terms;
  private final Tree.Projection projection;
  private final NameScope input;

  /** The scope of the items, and the only one in which an aggregate may stand. */
  private final NameScope itemScope;

  private final Map<Term, AggregateCall> aggregates = new LinkedHashMap<>();
  private final BitSet aggregateSlots = new BitSet();
  private final Map<Expr, Clause.Key> keys = new LinkedHashMap<>();

  /** The items that are more than a variable, by their terms, which ORDER BY may repeat. */
  private final Map<Term, Repeatable> repeatable = new HashMap<>();

  /** What the sort key that is being checked has repeated. */
  private boolean repeatsAggregate;

  private boolean repeatsComputedKey;

  private record Repeatable(int slot, Expr overInput) {}

  ProjectionChecker(Checker checker, Tree.Projection projection, NameScope input) {
    this.symbols = checker.symbols;
    this.terms = checker.terms;
    this.projection = projection;
    this.input = input;
    this.itemScope = new NameScope(input, this::aggregate);
  }

  Clause.Projection check() {
    List<Clause.Item> items = items();
    NameScope output = new NameScope(input, this::repeated);
    items.forEach(item -> output.put(item.name(), item.slot()));
    List<Clause.SortKey> order = new ArrayList<>();
    for (Tree.SortItem key : projection.order()) {
      if (key.nullsFirst() != key.descending()) {
        Expr isNull = new Expr.IsNull(overOutput(key.term(), output, false));
        order.add(new Clause.SortKey(isNull, key.nullsFirst()));
      }
      order.add(new Clause.SortKey(overOutput(key.term(), output, false), key.descending()));
    }
    Term where = projection.where();
    return new Clause.Projection(
        List.copyOf(keys.values()),
        List.copyOf(aggregates.values()),
        items,
        projection.distinct(),
        order,
        rowCount(projection.skip()),
        rowCount(projection.limit()),
        where == null ? null : overOutput(where, output, true),
        where == null ? projection.at() : where.at());
  }

  private List<Tree.Item> written() {
    Map<String, Tree.Item> items = new LinkedHashMap<>();
    for (Tree.Item item : projection.items()) {
      if (items.put(item.name(), item) != null) {
        throw item.at().error("two columns are named " + Texts.quote(item.name()));
      }
    }
    List<Tree.Item> all = new ArrayList<>();
    for (String name : projection.star() ? input.own().keySet() : Set.<String>of()) {
      if (!items.containsKey(name)) {
        all.add(new Tree.Item(new Term.Name(name, projection.at()), name, true, projection.at()));
      }
    }
    all.addAll(items.values());
    return all;
  }

  private List<Clause.Item> items() {
    List<Tree.Item> written = written();
    List<Expr> exprs = new ArrayList<>();
    for (Tree.Item item : written) {
      exprs.add(terms.check(item.term(), itemScope));
    }
    for (int i = 0; i < exprs.size() && !aggregates.isEmpty(); i++) {
      Expr expr = exprs.get(i);
      if (!isAggregating(expr) && !keys.containsKey(expr)) {
        keys.put(expr, new Clause.Key(symbols.slotFor(written.get(i).name(), expr), expr));
      }
    }
    List<Clause.Item> items = new ArrayList<>();
    for (int i = 0; i < exprs.size(); i++) {
      Tree.Item item = written.get(i);
      Expr expr = aggregates.isEmpty() ? exprs.get(i) : overGroups(exprs.get(i), item.term().at());
      int slot = symbols.slotFor(item.name(), expr);
      if (aggregateSlots.get(slot)) {
        symbols.slots().set(slot, new Slot(item.name(), symbols.typeOf(expr)));
      }
      items.add(new Clause.Item(item.name(), slot, expr));
      if (!(item.term() instanceof Term.Name || item.term() instanceof Term.Literal)) {
        repeatable.put(item.term(), new Repeatable(slot, exprs.get(i)));
      }
    }
    return items;
  }

  private boolean isAggregating(Expr expr) {
    return Exprs.reads(expr).intersects(aggregateSlots);
  }

  private @Nullable Expr aggregate(Term term, NameScope scope) {
    if (!(term instanceof Term.Call call) || !Calls.isAggregate(call) || !scope.equals(itemScope)) {
      return null;
    }
    AggregateCall aggregate = aggregates.get(Calls.normalised(call));
    if (aggregate == null) {
      aggregate = terms.calls.aggregate(call, input);
      aggregates.put(Calls.normalised(call), aggregate);
      aggregateSlots.set(aggregate.slot());
    }
    return new Expr.Variable(aggregate.slot());
  }

  /** An item of an aggregating projection, over the slots of the keys and the aggregates. */
  private Expr overGroups(Expr item, TextPosition at) {
    Clause.Key whole = keys.get(item);
    if (whole != null) {
      return new Expr.Variable(whole.slot());
    }
    Expr expr = withKeys(item);
    BitSet loose = Exprs.reads(expr);
    loose.andNot(aggregateSlots);
    keys.values().forEach(key -> loose.clear(key.slot()));
    String name = droppedAmong(loose);
    if (name != null) {
      throw at.error(
          Texts.quote(name)
              + " stands beside an aggregate but is not a grouping key; make it, or its property, a"
              + " column of its own");
    }
    return expr;
  }

  private Expr withKeys(Expr expr) {
    Clause.Key key = expr instanceof Expr.Property ? keys.get(expr) : null;
    return key != null ? new Expr.Variable(key.slot()) : Exprs.mapChildren(expr, this::withKeys);
  }

  /** The name of one of these slots that is not a variable of an enclosing query, if any. */
  private @Nullable String droppedAmong(BitSet slots) {
    input.next().visible().values().forEach(slots::clear);
    return slots.isEmpty() ? null : symbols.slots().get(slots.nextSetBit(0)).name();
  }

  /** Checks a sort key or the condition, which see the items and perhaps the input. */
  private Expr overOutput(Term term, NameScope output, boolean isCondition) {
    Repeatable whole = repeatable.get(term);
    if (whole != null && !isCondition) {
      return new Expr.Variable(whole.slot());
    }
    repeatsAggregate = false;
    repeatsComputedKey = false;
    Expr expr = isCondition ? terms.condition(term, output) : terms.check(term, output);
    if (repeatsAggregate && repeatsComputedKey) {
      throw term.at().error("a computed grouping key stands beside an aggregate; use its name");
    } else if (projection.distinct() || !aggregates.isEmpty()) {
      BitSet loose = Exprs.reads(expr);
      output.own().values().forEach(loose::clear);
      String name = droppedAmong(loose);
      if (name != null) {
        throw term.at()
            .error(
                "unknown variable "
                    + Texts.quote(name)
                    + "; after DISTINCT or an aggregate, only the columns are left");
      }
    }
    return expr;
  }

  /** The column that a part of a sort key repeats, unless its variables now mean something else. */
  private @Nullable Expr repeated(Term term, NameScope scope) {
    Repeatable item = repeatable.get(term);
    if (item == null) {
      return term instanceof Term.Call call && Calls.isAggregate(call) ? column(call, scope) : null;
    }
    BitSet reads = Exprs.reads(item.overInput());
    for (Map.Entry<String, Integer> variable : input.visible().entrySet()) {
      if (reads.get(variable.getValue())
          && !variable.getValue().equals(scope.find(variable.getKey()))) {
        return null;
      }
    }
    if (reads.intersects(aggregateSlots)) {
      repeatsAggregate = true;
    } else if (!reads.isEmpty() && !(term instanceof Term.Property)) {
      repeatsComputedKey = true;
    }
    return new Expr.Variable(item.slot());
  }

  /** The column of an aggregate that a sort key repeats in another case, if there is one. */
  private @Nullable Expr column(Term.Call call, NameScope scope) {
    AggregateCall aggregate = aggregates.get(Calls.normalised(call));
    if (aggregate == null || !scope.visible().containsValue(aggregate.slot())) {
      return null;
    }
    repeatsAggregate = true;
    return new Expr.Variable(aggregate.slot());
  }

  private @Nullable RowCount rowCount(@Nullable Term term) {
    if (term == null) {
      return null;
    }
    Expr expr = terms.check(term, input);
    if (!Exprs.reads(expr).isEmpty() || Exprs.contains(expr, Expr.Subquery.class::isInstance)) {
      throw term.at().error("SKIP and LIMIT cannot read variables or the graph");
    } else if (expr instanceof Expr.Literal literal && literal.value() instanceof Long n && n < 0) {
      throw term.at().error("SKIP and LIMIT cannot be negative");
    }
    return new RowCount(symbols.require(Type.INTEGER, expr, term.at()), term.at());
  }
}
