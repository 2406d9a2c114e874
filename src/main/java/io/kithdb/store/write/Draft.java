package io.kithdb.store.write;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Limit;
import io.kithdb.graph.UpdateRefusedException.Reason;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.Change;
import io.kithdb.schema.Edge;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.NodeType;
import io.kithdb.schema.Schema;
import io.kithdb.store.Version;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A version together with the changes gathered on top of it, read as one graph. Checks nothing. */
final class Draft {
  private final Workers workers;
  private final ConstraintChecks checks = new ConstraintChecks();
  private Version base;
  private Gathered gathered;
  private @Nullable Lookahead lookahead;

  Draft(Version base, Workers workers) {
    this.base = base;
    this.workers = workers;
    this.gathered = new Gathered(base.schema());
  }

  Schema schema() {
    return base.schema();
  }

  /** The version without what is gathered. */
  Version base() {
    return base;
  }

  Gathered gathered() {
    return gathered;
  }

  /**
   * Builds what is gathered into the base, and returns that. After a failure nothing has changed.
   */
  Version build() {
    if (!gathered.isEmpty()) {
      Gathered fresh = new Gathered(schema());
      gathered.dropLookups();
      base = NextVersion.of(base, gathered, checks, workers);
      gathered = fresh;
    }
    return base;
  }

  /** Builds what is gathered, and refuses it if it breaks a constraint. */
  void checkConstraints() {
    checks.run(build());
  }

  /** Builds what is gathered, and then replaces the base by what a function makes of it. */
  void rebase(UnaryOperator<Version> change) {
    base = change.apply(build());
  }

  /** Where the changes to what the schema does not declare are gathered. */
  DynamicEdits dynamic() {
    if (gathered.dynamic == null) {
      gathered.dynamic = new DynamicEdits(this);
    }
    return gathered.dynamic;
  }

  /** Must come before a removal, which can then find all that it removes in the base. */
  void buildAdditions() {
    if (gathered.additions > 0) {
      build();
    }
  }

  /** Must come before an addition or a removal, which then reads no stale value. */
  void buildEdits() {
    if (gathered.edits > 0) {
      build();
    }
  }

  long idOf(NodeTable table, int row) {
    NewRows added = gathered.newRows[table.ordinal()];
    return added != null && added.indexOf(row) >= 0
        ? added.id(added.indexOf(row))
        : base.rows(table).ids().get(row);
  }

  /** The live row of a type with an id, or none. */
  int find(NodeType type, long id) {
    int stored =
        lookahead == null
            ? base.table(type.table()).find(type, id)
            : lookahead.find(base, type, id);
    if (stored != NONE && !gathered.isRemoved(type.table(), stored)) {
      return stored;
    }
    NewRows added = gathered.newRows[type.table().ordinal()];
    int row = added == null ? NONE : added.find(id);
    if (row == NONE) {
      return NONE;
    }
    Attribute discriminator = schema().discriminator(type);
    return discriminator == null || type.admits(number(discriminator, row)) ? row : NONE;
  }

  /** Takes answers from a look ahead, for as long as the base is the version that it looked at. */
  void use(@Nullable Lookahead found) {
    lookahead = found;
  }

  /** {@link #find}, or a refusal. */
  int require(NodeType type, long id) {
    int row = find(type, id);
    if (row == NONE) {
      boolean isOfOtherType = find(type.table().anyType(), id) != NONE;
      throw new Refusal(
          isOfOtherType ? Reason.WRONG_TYPE : Reason.MISSING,
          id,
          "there is no "
              + type.label()
              + " "
              + id
              + (isOfOtherType
                  ? "; that " + type.table().anyType().label() + " is of another type"
                  : ""));
    }
    return row;
  }

  /** The value of a row, for an attribute that holds no strings and is not inherited. */
  long number(Attribute attribute, int row) {
    NewRows added = gathered.newRows[attribute.table().ordinal()];
    return added != null && added.indexOf(row) >= 0
        ? added.number(attribute, added.indexOf(row))
        : base.column(attribute).values().get(row);
  }

  /** Whether two live rows have an edge. */
  boolean hasEdge(Edge edge, int from, int to) {
    EdgeSet added = gathered.addedEdges[edge.ordinal()];
    if (added != null && added.contains(from, to)) {
      return true;
    }
    boolean isStored =
        lookahead == null ? base.hasEdge(edge, from, to) : lookahead.hasEdge(base, edge, from, to);
    EdgeSet removed = gathered.removedEdges[edge.ordinal()];
    return isStored && (removed == null || !removed.contains(from, to));
  }

  /** The row that the next node of a table gets. */
  int nextRow(NodeTable table) {
    NewRows added = gathered.newRows[table.ordinal()];
    return added == null ? base.table(table).rows().rows() : added.nextRow();
  }

  void addRow(Change.AddNode node, long[] numbers) {
    NodeTable table = node.type().table();
    NewRows added = gathered.newRows[table.ordinal()];
    if (added == null) {
      added = new NewRows(schema(), table, nextRow(table));
      gathered.newRows[table.ordinal()] = added;
    }
    added.add(node, numbers);
    gathered.additions++;
  }

  /** Refuses more entries than the lists of an edge can hold. */
  void requireRoom(Edge edge, int more) {
    if (entries(edge) + more > Limit.EDGES.most()) {
      // Only building finds the edges that go with the removed nodes.
      build();
      Limit.EDGES.check(entries(edge) + more);
    }
  }

  /** The entries that the lists of an edge will have, or more if nodes were removed. */
  private long entries(Edge edge) {
    EdgeSet added = gathered.addedEdges[edge.ordinal()];
    EdgeSet removed = gathered.removedEdges[edge.ordinal()];
    return base.adjacency(schema().firstRelation(edge)).entries()
        + (added == null ? 0 : added.size())
        - (removed == null ? 0 : removed.size());
  }
}
