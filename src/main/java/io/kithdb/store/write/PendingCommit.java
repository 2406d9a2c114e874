package io.kithdb.store.write;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Limit;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Change;
import io.kithdb.schema.DynamicChange;
import io.kithdb.store.Version;
import io.kithdb.update.UpdateResult;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Changes on top of a version, which nobody else sees. Dropping it undoes them. It is for one
 * thread, and only the newest version of a store may have one at a time.
 */
public final class PendingCommit {
  private final Version base;
  private final Workers workers;
  private final Backlog.LateCommit applied = new Backlog.LateCommit();
  private Draft draft;
  private int absent;
  private @Nullable RuleBuild prepared;
  private @Nullable Version finished;

  public PendingCommit(Version base, Workers workers) {
    this.base = base;
    this.workers = workers;
    this.draft = new Draft(base, workers);
  }

  /**
   * Applies changes in order, all or none: after any throw, the changes before this call stand.
   *
   * @throws UpdateRefusedException if one does not fit
   */
  public UpdateResult applyAll(List<? extends Change> changes) {
    return allOrNone(() -> applyAndBuild(changes));
  }

  /**
   * Runs a statement, which may {@link #gather} changes and look at the {@link #version} between
   * them. Constraints must hold at its end. After any throw, the changes before this call stand.
   *
   * @throws UpdateRefusedException if its changes do not fit
   */
  public void runStatement(Runnable statement) {
    allOrNone(
        () -> {
          try {
            statement.run();
            version();
          } catch (Refusal refusal) {
            throw refusal.ofStatement();
          } catch (Limit.ExceededException exceeded) {
            throw new Refusal(
                    UpdateRefusedException.Reason.LIMIT,
                    NONE,
                    String.valueOf(exceeded.getMessage()))
                .ofStatement();
          }
          checkConstraints();
        });
  }

  /**
   * Checks a change of the running statement, and keeps it for the next {@link #version}. A {@link
   * Refusal} must end the statement.
   */
  public void gather(Change change) {
    apply(change);
  }

  /** Refuses the running statement if its changes so far break a constraint. */
  public void checkConstraints() {
    try {
      draft.checkConstraints();
    } catch (Refusal refusal) {
      throw refusal.ofStatement();
    }
  }

  /** Reads what the running statement has gathered. */
  public DraftReader reader() {
    return new DraftReader(draft);
  }

  /** Adds a rule of which most is built already, as {@link #applyAll} would add it. */
  public UpdateResult addRule(RuleBuild build) {
    prepared = build;
    try {
      return applyAll(List.of(new DynamicChange.AddRule(build.rule())));
    } finally {
      prepared = null;
    }
  }

  /**
   * Frees what the changes have left in structures that the base shares. It must not be used again.
   */
  public void abandon() {
    base.forgetLaterWords();
  }

  /** The state after the changes so far. Allocates nothing after {@link #applyAll} has returned. */
  public Version version() {
    if (finished == null) {
      finished = draft.build().numbered(base.number() + 1);
    }
    return finished;
  }

  /** The changes so far that changed the graph. */
  public List<Change> applied() {
    return Collections.unmodifiableList(applied.changes);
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

  Backlog.LateCommit entry() {
    return applied;
  }

  private UpdateResult allOrNone(Runnable changes) {
    // Made first, so that going back allocates nothing.
    Draft unchanged = new Draft(draft.build(), workers);
    Version finishedBefore = finished;
    int appliedBefore = applied.changes.size();
    int absentBefore = absent;
    try {
      changes.run();
      return new UpdateResult(applied.changes.size() - appliedBefore, absent - absentBefore);
    } catch (Throwable e) {
      draft = unchanged;
      finished = finishedBefore;
      applied.truncate(appliedBefore);
      absent = absentBefore;
      unchanged.base().forgetLaterWords();
      throw e;
    }
  }

  private void applyAndBuild(List<? extends Change> changes) {
    for (int i = 0; base.schema().tables().isEmpty() && i < changes.size(); i++) {
      if (!(changes.get(i) instanceof DynamicChange)) {
        throw new Refusal(
                UpdateRefusedException.Reason.INVALID,
                NONE,
                "the database does not have the built-in schema")
            .at(changes, i);
      }
    }

    Lookahead lookahead =
        changes.size() < Lookahead.MIN_CHANGES
            ? null
            : new Lookahead(draft.base(), changes, workers);
    draft.use(lookahead);
    int index = 0;
    try {
      for (; index < changes.size(); index++) {
        if (lookahead != null) {
          lookahead.moveTo(index);
        }
        apply(changes.get(index));
      }
      draft.use(null);
      draft.checkConstraints();
      version();
    } catch (Refusal refusal) {
      throw refusal.at(changes, index < changes.size() ? index : refusal.culpritAmong(changes));
    } catch (Limit.ExceededException exceeded) {
      // A limit may show only at the end, and is then the last change's fault.
      int refused = Math.min(index, changes.size() - 1);
      throw Refusal.of(exceeded, changes.get(refused)).at(changes, refused);
    }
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
    } else if (change instanceof Change.EditNode node) {
      Edits.node(draft, node);
    } else {
      changed = applyDynamic((DynamicChange) change);
    }
    if (changed) {
      applied.add(change);
    } else {
      absent++;
    }
  }

  private boolean applyDynamic(DynamicChange change) {
    if (change instanceof DynamicChange.AddRule added) {
      draft.rebase((prepared != null ? prepared : new RuleBuild(added.rule(), workers))::addTo);
    } else if (change instanceof DynamicChange.DropRule dropped) {
      draft.rebase(version -> RuleBuild.drop(version, dropped.name()));
    } else {
      return draft.dynamic().apply(change);
    }
    return true;
  }
}
