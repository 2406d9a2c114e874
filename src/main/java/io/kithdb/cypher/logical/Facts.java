package io.kithdb.cypher.logical;

import io.kithdb.engine.expr.Expr;
import io.kithdb.engine.model.NodeKinds;
import io.kithdb.schema.NodeTable;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the rows at one point of a plan, and what is expected of them. Only {@link
 * FactsDerivation} changes an instance, while it makes it.
 *
 * <p>In a plan that runs for the rows of another, what is known holds for each of those rows by
 * itself, and the estimates are totals over all of them.
 */
public final class Facts {
  /** A variable with no more runs than this for each run of its plan is expected not to change. */
  public static final double ABOUT_ONE = 1.5;

  private @Nullable VariableFacts[] variables = {};
  private BitSet bound = new BitSet();
  private BitSet inherited = new BitSet();
  private double invocations = 1;

  FunctionalDependencies dependencies = FunctionalDependencies.EMPTY;

  /** Slots in which no two rows agree, if any are known. Some may no longer be bound. */
  @Nullable BitSet identity = new BitSet();

  boolean weighted;
  boolean sorted;
  double rows = 1;
  double nanos;

  /** The one row without variables, for which a statement runs. */
  public Facts() {}

  /** The slots that are bound. The caller must not change the set. */
  public BitSet bound() {
    return bound;
  }

  /** Those of the plan's argument, which stay bound throughout. */
  public BitSet inherited() {
    return inherited;
  }

  public double rows() {
    return rows;
  }

  /** The estimated time so far, on one thread. */
  public double nanos() {
    return nanos;
  }

  /** The estimated number of rows that the plan runs for. */
  public double invocations() {
    return invocations;
  }

  /** Whether a row may stand for several. */
  public boolean isWeighted() {
    return weighted;
  }

  /** Whether the text has given the rows an order. */
  public boolean isSorted() {
    return sorted;
  }

  public VariableFacts variable(int slot) {
    VariableFacts known = slot < variables.length && bound.get(slot) ? variables[slot] : null;
    return known == null ? VariableFacts.value(rows, rows) : known;
  }

  public @Nullable NodeKinds kinds(int slot) {
    return variable(slot).kinds();
  }

  /** Whether a variable is sure to hold a node of some kinds. */
  public boolean holds(int slot, NodeKinds wanted) {
    NodeKinds kinds = kinds(slot);
    return kinds != null && variable(slot).present() && wanted.containsAll(kinds);
  }

  /** The table of an expression that is a variable which holds null or a node of one table. */
  public @Nullable NodeTable tableOf(Expr expr) {
    NodeKinds known = expr instanceof Expr.Variable variable ? kinds(variable.slot()) : null;
    return known != null && known.tables().size() == 1 ? known.tables().get(0) : null;
  }

  /** Some slots with all that they are known to determine. */
  public BitSet closure(BitSet slots) {
    return dependencies.closure(slots);
  }

  /** Whether no two rows agree in some slots. */
  public boolean isUniqueOn(BitSet slots) {
    return identity != null && Slots.within(identity, closure(slots));
  }

  /** The estimated number of times that any of some variables changes from row to row. */
  public double runs(BitSet slots) {
    double runs = 1;
    for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
      runs = Math.max(runs, variable(slot).runs());
    }
    return Math.min(rows, runs);
  }

  /** The estimated number of combinations of some variables' values. */
  public double combinations(BitSet slots) {
    double product = 1;
    BitSet rest = (BitSet) slots.clone();
    for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
      rest.clear(slot);
      if (inherited.get(slot) || !closure(rest).get(slot)) {
        rest.set(slot);
        product = Estimate.times(product, variable(slot).distinct());
      }
    }
    return Math.max(1, Math.min(product, runs(slots)));
  }

  /** The estimated cache misses, as time for each row, of reading at a variable's nodes. */
  public double missNanos(int slot) {
    VariableFacts node = variable(slot);
    double changes = Math.min(rows, node.runs());
    double skipped =
        node.scanned() ? Math.min(1, node.runs() / (CostModel.ROWS_PER_LINE * changes)) : 1;
    return node.missNanos() * skipped * changes / rows;
  }

  /** These rows, with only some variables, as the argument of a plan that runs for so many. */
  public Facts asArgument(BitSet imports, double times) {
    Facts argument = new Facts();
    argument.variables = new VariableFacts[imports.length()];
    for (int slot = imports.nextSetBit(0); slot >= 0; slot = imports.nextSetBit(slot + 1)) {
      VariableFacts known = variable(slot);
      ListFacts items = known.items();
      argument.variables[slot] =
          items == null || items.length() == null ? known : known.withItems(null);
    }
    argument.bound = imports;
    argument.inherited = imports;
    argument.dependencies = FunctionalDependencies.EMPTY.with(new BitSet(), imports);
    argument.rows = times;
    argument.invocations = times;
    return argument;
  }

  Facts copy() {
    Facts copy = new Facts();
    copy.variables = variables;
    copy.bound = bound;
    copy.inherited = inherited;
    copy.invocations = invocations;
    copy.dependencies = dependencies;
    copy.identity = identity;
    copy.weighted = weighted;
    copy.sorted = sorted;
    copy.rows = rows;
    copy.nanos = nanos;
    return copy;
  }

  void bind(int slot, VariableFacts known) {
    variables = Arrays.copyOf(variables, Math.max(variables.length, slot + 1));
    variables[slot] = known;
    bound = bound.get(slot) ? bound : Slots.union(bound, Slots.of(slot));
  }

  /** Drops all variables but the argument's. */
  void dropOwn() {
    bound = inherited;
  }

  void depend(BitSet determining, BitSet determined) {
    dependencies = dependencies.with(determining, determined);
  }

  /** Notes that the rows which came from one row differ in some slots; null if that is unknown. */
  void multiply(@Nullable BitSet differing) {
    identity = identity == null || differing == null ? null : Slots.union(identity, differing);
  }

  /** Few slots, and nodes where there is a choice, in which no two rows agree; or null. */
  @Nullable BitSet leastIdentity() {
    if (identity == null) {
      return null;
    }
    BitSet least = (BitSet) identity.clone();
    for (boolean nodes : new boolean[] {false, true}) {
      for (int slot = identity.nextSetBit(0); slot >= 0; slot = identity.nextSetBit(slot + 1)) {
        if ((kinds(slot) != null) == nodes) {
          least.clear(slot);
          least.set(slot, !closure(least).get(slot));
        }
      }
    }
    return least;
  }
}
