package io.kithdb.store.write;

import io.kithdb.column.Limit;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Change;
import io.kithdb.schema.NodeTable;
import io.kithdb.store.Version;
import io.kithdb.update.UpdateResult;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Changes on top of a version, which nobody else sees. Dropping a transaction undoes it. It is for
 * one thread, and only the newest version of a store may have one at a time.
 */
public final class Transaction {
  private final long number;
  private final Draft draft;
  private final Backlog.Entry applied = new Backlog.Entry();
  private int absent;
  private @Nullable Version finished;

  public Transaction(Version base, Workers workers) {
    this.number = base.number() + 1;
    this.draft = new Draft(base, workers);
  }

  /**
   * Applies changes in order, and builds the version after them. After a throw, the transaction
   * must be dropped.
   *
   * @throws UpdateRefusedException if one does not fit
   */
  public Transaction applyAll(List<? extends Change> changes) {
    int index = 0;
    try {
      for (; index < changes.size(); index++) {
        if (index % Lookahead.CHANGES == 0 && index + Lookahead.CHANGES <= changes.size()) {
          Lookahead.warm(
              draft.base().table(NodeTable.MESSAGE),
              changes.subList(index, index + Lookahead.CHANGES));
        }
        apply(changes.get(index));
      }
      version();
      return this;
    } catch (Refusal | Limit.ExceededException refusal) {
      // A limit may show only at the end, and is then the last change's fault.
      int refused = Math.min(index, changes.size() - 1);
      String position =
          changes.size() == 1 ? "" : "update " + (refused + 1) + " of " + changes.size() + ": ";
      throw new UpdateRefusedException(
          position
              + "cannot "
              + Refusal.describe(changes.get(refused))
              + ": "
              + refusal.getMessage(),
          refused);
    }
  }

  /**
   * The state after the changes so far. Allocates nothing if there has been none since the last
   * call.
   */
  public Version version() {
    if (finished == null) {
      finished = draft.build().numbered(number);
    }
    return finished;
  }

  public UpdateResult result() {
    return new UpdateResult(applied.changes.size(), absent);
  }

  /** Applies a change if it fits, and says whether it did. */
  boolean tryApply(Change change) {
    try {
      apply(change);
      return true;
    } catch (Refusal refusal) {
      return false;
    }
  }

  Backlog.Entry entry() {
    return applied;
  }

  private void apply(Change change) {
    finished = null;
    boolean changed = true;
    if (change instanceof Change.AddEdge edge) {
      Inserts.edge(draft, edge);
    } else if (change instanceof Change.AddNode node) {
      Inserts.node(draft, node);
    } else if (change instanceof Change.RemoveEdge edge) {
      changed = Removals.edge(draft, edge);
    } else if (change instanceof Change.RemoveNode node) {
      changed = Removals.node(draft, node);
    } else {
      Edits.node(draft, (Change.EditNode) change);
    }
    if (changed) {
      applied.add(change);
    } else {
      absent++;
    }
  }
}
