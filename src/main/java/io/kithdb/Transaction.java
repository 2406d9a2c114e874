package io.kithdb;

import static io.kithdb.snb.schema.SnbSchema.SNB;
import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.CypherResult;
import io.kithdb.graph.Query;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Change;
import io.kithdb.schema.NodeTable;
import io.kithdb.snb.schema.MutationChanges;
import io.kithdb.snb.schema.SnbTables;
import io.kithdb.store.Version;
import io.kithdb.store.write.PendingCommit;
import io.kithdb.store.write.WriteAccess;
import io.kithdb.update.Mutation;
import io.kithdb.update.UpdateResult;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes that commit as one. No other write comes between them, and nobody else sees any
 * of them before the commit.
 *
 * <p>Inside {@link Kith#transact}, only the thread that runs the body may use it, and only until
 * the body ends; otherwise every method throws {@link IllegalStateException}. An {@link
 * OpenTransaction} has rules of its own.
 */
public sealed class Transaction permits OpenTransaction {
  private final QueryRunner queries;
  private final TransactionScope scope;
  private final WriteAccess writes = new OwnWrites();

  /** For each table, the last id that was handed out. */
  private final long[] lastIds = new long[SNB.tables().size()];

  Transaction(QueryRunner queries, TransactionScope scope) {
    this.queries = queries;
    this.scope = scope;
  }

  /** Applies one mutation, as {@link #applyAll} does. */
  public UpdateResult apply(Mutation mutation) {
    return applyChanges(List.of(MutationChanges.of(mutation)));
  }

  /**
   * Applies mutations in order, all or none. Many together cost less than one at a time.
   *
   * @throws UpdateRefusedException if one does not fit. The caller may catch it and go on, with the
   *     changes of its earlier calls
   */
  public UpdateResult applyAll(List<? extends Mutation> mutations) {
    return applyChanges(MutationChanges.of(mutations));
  }

  /** Runs a query that sees the changes so far. */
  public <R> R query(Query<R> query) {
    return run(query, null, null);
  }

  /** {@link #query(Query)} for at most about a given time. */
  public <R> R query(Query<R> query, Duration timeout) {
    return run(query, requireNonNull(timeout, "timeout"), null);
  }

  /** {@link Kith#execute(String)}, as part of this transaction. */
  public CypherResult execute(String text) {
    return execute(text, Map.of());
  }

  /** {@link Kith#execute(String, Map)}, as part of this transaction. */
  public CypherResult execute(String text, Map<String, ? extends @Nullable Object> parameters) {
    return execute(queries.prepare(text).with(parameters));
  }

  /**
   * {@link Kith#execute(Query)}, as part of this transaction. A statement that throws has changed
   * nothing, and the transaction may go on.
   */
  public <R> R execute(Query<R> statement) {
    return run(statement, null, writes);
  }

  /** {@link #execute(Query)} for at most about a given time. */
  public <R> R execute(Query<R> statement, Duration timeout) {
    return run(statement, requireNonNull(timeout, "timeout"), writes);
  }

  /** A new id for a person, as {@link #newMessageId} gives one for a message. */
  public long newPersonId() {
    return newId(SnbTables.PERSON);
  }

  /** A new id for a forum, as {@link #newMessageId} gives one for a message. */
  public long newForumId() {
    return newId(SnbTables.FORUM);
  }

  /**
   * An id above that of every post and comment that this database has ever committed, removed ones
   * included, and above those that this transaction has used or been given. An id that is not added
   * in this transaction may be handed out again in another.
   *
   * @throws UpdateRefusedException if a message has had the largest id there is
   */
  public long newMessageId() {
    return newId(SnbTables.MESSAGE);
  }

  private UpdateResult applyChanges(List<? extends Change> changes) {
    return scope.call(null, () -> scope.pending().applyAll(changes));
  }

  private <R> R run(Query<R> query, @Nullable Duration timeout, @Nullable WriteAccess access) {
    Workers workers = queries.workers(timeout);
    return scope.call(
        timeout, () -> queries.run(query, scope.version(), scope.join(workers), access));
  }

  private long newId(NodeTable table) {
    return scope.call(null, () -> nextId(scope.pending().version(), table));
  }

  private long nextId(Version version, NodeTable table) {
    Transfers.requireSnb(version);
    long highest = Math.max(version.table(table).highestId(), lastIds[table.ordinal()]);
    if (highest == Long.MAX_VALUE) {
      throw new UpdateRefusedException(
          "cannot make a new id: a " + table.anyType().label() + " has had the largest, " + highest,
          0,
          UpdateRefusedException.Reason.LIMIT,
          highest);
    }
    lastIds[table.ordinal()] = highest + 1;
    return highest + 1;
  }

  /** Lets a statement write as part of this transaction. */
  private final class OwnWrites implements WriteAccess {
    @Override
    public Version current() {
      return scope.pending().version();
    }

    @Override
    public long write(Consumer<PendingCommit> body) {
      body.accept(scope.pending());
      return NO_COMMIT;
    }

    @Override
    public boolean commitsEachWrite() {
      return false;
    }
  }
}
