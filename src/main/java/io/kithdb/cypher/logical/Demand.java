package io.kithdb.cypher.logical;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.cypher.logical.LogicalOperator.Aggregate;
import io.kithdb.cypher.logical.LogicalOperator.Apply;
import io.kithdb.cypher.logical.LogicalOperator.PartitionedAggregate;
import io.kithdb.cypher.logical.LogicalOperator.Sort;
import io.kithdb.engine.expr.Expr;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the rest of a plan needs of the rows at some point. */
public final class Demand {
  private final Multiplicity multiplicity;
  private final boolean ordered;
  private final ReadSlots reads;
  private final @Nullable LogicalOperator breaker;

  /** What the next operator reads, and the demand after it; null at the end of a plan. */
  private final @Nullable Uses uses;

  private final @Nullable Demand later;

  private Demand(
      Multiplicity multiplicity,
      boolean ordered,
      ReadSlots reads,
      @Nullable LogicalOperator breaker,
      @Nullable Uses uses,
      @Nullable Demand later) {
    this.multiplicity = multiplicity;
    this.ordered = ordered;
    this.reads = reads;
    this.breaker = breaker;
    this.uses = uses;
    this.later = later;
  }

  /** The demand of whoever reads some slots of a plan's rows. Listed rows show their order. */
  public static Demand of(Multiplicity multiplicity, BitSet results) {
    return new Demand(
        multiplicity,
        multiplicity == Multiplicity.LISTED,
        new ReadSlots(results, results, results),
        null,
        null,
        null);
  }

  /** The demand on a subquery's plan. */
  public static Demand of(Expr.Subquery subquery) {
    return switch (subquery.kind()) {
      case EXISTS -> of(Multiplicity.DISTINCT, new BitSet());
      case COUNT -> of(Multiplicity.COUNTED, new BitSet());
      case COLLECT -> of(Multiplicity.LISTED, Slots.of(subquery.query().results()));
    };
  }

  public Multiplicity multiplicity() {
    return multiplicity;
  }

  /** Whether the order of the rows may show in the result. */
  public boolean isOrdered() {
    return ordered;
  }

  /** Every slot that is read in any way. The caller must not change the set. */
  public BitSet slots() {
    return reads.slots;
  }

  /** A slot if it is read, and otherwise -1. */
  public int ifRead(int slot) {
    return slot >= 0 && reads.slots.get(slot) ? slot : -1;
  }

  /** Whether any of some slots is read other than to see if it is null. */
  public boolean readsValueOf(BitSet some) {
    return reads.values.intersects(some)
        || some.stream().anyMatch(slot -> longestPrefix(slot) >= 0);
  }

  /** Whether nothing is read of a variable but its properties, and whether it is null. */
  public boolean readsOnlyPropertiesOf(int slot) {
    return !reads.wholes.get(slot) && longestPrefix(slot) < 0;
  }

  /** How many of a list's first items are read; the greatest int for all. */
  public int prefixOf(int slot) {
    return reads.values.get(slot) ? Integer.MAX_VALUE : Math.max(0, longestPrefix(slot));
  }

  /** The aggregation or sort that ends the rows' stage, if this plan has one. */
  public @Nullable LogicalOperator breaker() {
    return breaker;
  }

  /** The number of a variable's properties that are read of every row up to the breaker. */
  public int propertiesOf(int slot) {
    Set<Expr.Property> read = new HashSet<>();
    usesUpToBreaker().forEach(each -> read.addAll(each.properties));
    read.removeIf(each -> !each.subject().equals(new Expr.Variable(slot)));
    return read.size();
  }

  /** The number of operators up to the breaker that run a subquery from a variable. */
  public int subqueriesFrom(int slot) {
    return (int) usesUpToBreaker().stream().filter(each -> each.imports.get(slot)).count();
  }

  /** The node by whose creation date the rows are sorted next, of which only the first are kept. */
  public int leadingByDate() {
    Expr key = leadingKey();
    return key == null ? NONE : DateBound.nodeOf(key);
  }

  /** The property of a node by which they are sorted so, if it is one. */
  public @Nullable String leadingProperty(int node) {
    return leadingKey() instanceof Expr.Property key
            && key.subject().equals(new Expr.Variable(node))
        ? key.key()
        : null;
  }

  private @Nullable Expr leadingKey() {
    return breaker instanceof Sort sort
            && sort.limit() != null
            && !sort.keys().isEmpty()
            && maySkipRows()
        ? sort.keys().get(0).expr()
        : null;
  }

  /** Whether the rows are counted in groups next, of which only the greatest are kept. */
  public boolean ranksByCount() {
    Demand after = later;
    while (after != null && after.breaker == breaker) {
      after = after.later;
    }
    return breaker instanceof Aggregate aggregate
        && after != null
        && after.breaker instanceof Sort sort
        && CountRanking.keepsGreatest(sort, aggregate);
  }

  /** This demand in a plan of its own, whose stage ends with it, and that gives some more slots. */
  public Demand apart(Multiplicity rows, BitSet more) {
    return new Demand(rows, ordered, reads.and(new ReadSlots(more, more, more)), null, uses, later);
  }

  /** The demand on each node of a chain, if this is the one on its last. */
  public Demand[] along(List<PlanNode> chain) {
    Demand[] demands = new Demand[chain.size()];
    for (int i = demands.length - 1; i >= 0; i--) {
      demands[i] = i == demands.length - 1 ? this : demands[i + 1].below(chain.get(i + 1));
    }
    return demands;
  }

  /** The demand on a node's input, if this is the one on the node. */
  public Demand below(PlanNode node) {
    LogicalOperator operator = node.operator();
    Uses own = node.uses();
    ReadSlots read =
        reads.without(operator.binds()).and(new ReadSlots(own.slots(), own.values, own.wholes));
    Multiplicity rows = own.isDeterministic() ? multiplicityBelow(operator) : Multiplicity.LISTED;
    boolean inOrder =
        operator instanceof Sort sort
            ? sort.keys().isEmpty()
            : ordered || (operator instanceof Aggregate aggregate && aggregate.collectsInOrder());
    return new Demand(rows, inOrder, read, operator.isStreaming() ? breaker : operator, own, this);
  }

  private Multiplicity multiplicityBelow(LogicalOperator operator) {
    if (operator instanceof Aggregate aggregate) {
      // Equal rows must come in their own places, if they are collected in an order.
      return aggregate.ignoresRepeats()
          ? Multiplicity.DISTINCT
          : aggregate.orders().isEmpty() ? Multiplicity.COUNTED : Multiplicity.LISTED;
    } else if (operator instanceof PartitionedAggregate partitioned) {
      return multiplicityBelow(partitioned.aggregate());
    } else if (operator instanceof Apply apply
        && apply.batched()
        && multiplicity == Multiplicity.COUNTED) {
      // Its aggregations would take the weights of the input for their own.
      return Multiplicity.LISTED;
    }
    return operator instanceof Sort ? Multiplicity.LISTED : multiplicity;
  }

  /**
   * Whether rows that the sort will drop may be left out before, which a call with effects would
   * notice.
   */
  private boolean maySkipRows() {
    return usesUpToBreaker().stream().allMatch(Uses::isDeterministic);
  }

  private int longestPrefix(int slot) {
    int longest = -1;
    for (Demand at = this; at != null && at.uses != null; at = at.later) {
      longest = Math.max(longest, at.uses.prefixes.getOrDefault(slot, -1));
    }
    return longest;
  }

  private List<Uses> usesUpToBreaker() {
    List<Uses> all = new ArrayList<>();
    for (Demand at = this; at != null && at.uses != null && at.breaker == breaker; at = at.later) {
      all.add(at.uses);
    }
    return all;
  }

  /** The sets of {@link Uses}, for all later operators. Each holds the next. */
  private record ReadSlots(BitSet slots, BitSet values, BitSet wholes) {
    ReadSlots and(ReadSlots more) {
      return new ReadSlots(
          Slots.union(slots, more.slots),
          Slots.union(values, more.values),
          Slots.union(wholes, more.wholes));
    }

    ReadSlots without(BitSet bound) {
      return new ReadSlots(
          Slots.without(slots, bound), Slots.without(values, bound), Slots.without(wholes, bound));
    }
  }
}
