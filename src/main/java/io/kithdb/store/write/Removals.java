package io.kithdb.store.write;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.schema.Attribute;
import io.kithdb.schema.Change;
import io.kithdb.schema.KeyRule;
import io.kithdb.schema.NodeTable;
import io.kithdb.schema.Relation;
import io.kithdb.schema.Schema;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Removes nodes and edges of any kind. A cascade only gathers the rows that go; their edges and
 * index entries follow from those when the next version is built.
 */
final class Removals {

  private final Draft draft;

  /** Rows that are removed and whose dependants are not yet, each as its table above its row. */
  private final LongArrayList unvisited = new LongArrayList();

  private Removals(Draft draft) {
    this.draft = draft;
  }

  /** Returns whether the node was there. */
  static boolean node(Draft draft, Change.RemoveNode node) {
    int row = draft.find(node.type(), node.id());
    if (row == NONE) {
      return false;
    }
    draft.buildAdditions();
    draft.buildEdits();
    new Removals(draft).cascade(node.type().table(), row);
    return true;
  }

  /** Returns whether the edge was there. */
  static boolean edge(Draft draft, Change.RemoveEdge edge) {
    int from = draft.find(edge.edge().from(), edge.fromId());
    int to = draft.find(edge.toType(), edge.toId());
    if (from == NONE || to == NONE || !draft.hasEdge(edge.edge(), from, to)) {
      return false;
    }
    draft.buildAdditions();
    draft.buildEdits();
    draft.gathered().removeEdge(edge.edge(), from, to);
    return true;
  }

  /** Without recursion, so that the depth of a thread costs no stack. */
  private void cascade(NodeTable table, int row) {
    Schema schema = draft.schema();
    remove(table, row);
    while (!unvisited.isEmpty()) {
      long next = unvisited.popLong();
      for (Relation index : schema.dependantsOf(schema.tables().get((int) (next >>> 32)))) {
        Attribute key = index.listing().path().get(0);
        for (int dependant : draft.base().list(index, (int) next).toArray()) {
          if (survives(key, dependant)) {
            draft.gathered().assign(key, dependant, Assignment.NewValue.NO_KEY);
          } else {
            remove(index.target(), dependant);
          }
        }
      }
    }
  }

  private boolean survives(Attribute key, int row) {
    for (KeyRule rule : draft.schema().keyRules()) {
      if (rule.key() == key && rule instanceof KeyRule.Survival survival) {
        return draft.number(survival.attribute(), row) == survival.value();
      }
    }
    return false;
  }

  private void remove(NodeTable table, int row) {
    if (draft.gathered().removeRow(table, row)) {
      unvisited.push((long) table.ordinal() << 32 | row);
    }
  }
}
