package io.kithdb;

import static io.kithdb.snb.schema.SnbSchema.SNB;
import static java.util.Objects.requireNonNull;

import io.kithdb.cypher.CypherResult;
import io.kithdb.graph.Query;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.schema.NodeTable;
import io.kithdb.snb.schema.MutationChanges;
import io.kithdb.snb.schema.SnbTables;
import io.kithdb.store.Version;
import io.kithdb.store.write.PendingCommit;
import io.kithdb.store.write.Store;
import io.kithdb.store.write.WriteAccess;
import io.kithdb.update.Mutation;
import io.kithdb.update.UpdateResult;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes that commit as one, inside {@link Kith#transact}. No other write comes between
 * them, and nobody else sees any of them before the commit.
 *
 * <p>Only the thread that runs the body may use it, and only until the body ends; otherwise every
 * method throws {@link IllegalStateException}.
 */
public final class Transaction {
  private final QueryRunner queries;
  private final Writer writer;
  private final Thread owner = Thread.currentThread();

  /** For each table, the last id that was handed out. */
  private final long[] lastIds = new long[SNB.tables().size()];

  private volatile @Nullable PendingCommit pending;

  Transaction(QueryRunner queries, Writer writer, PendingCommit pending) {
    this.queries = queries;
    this.writer = writer;
    this.pending = pending;
  }

  /** Applies one mutation, as {@link #applyAll} does. */
  public UpdateResult apply(Mutation mutation) {
    return pending().applyAll(List.of(MutationChanges.of(mutation)));
  }

  /**
   * Applies mutations in order, all or none. Many together cost less than one at a time.
   *
   * @throws UpdateRefusedException if one does not fit. The body may catch it and go on, with the
   *     changes of its earlier calls
   */
  public UpdateResult applyAll(List<? extends Mutation> mutations) {
    return pending().applyAll(MutationChanges.of(mutations));
  }

  /** Runs a query that sees the changes so far. Other writers wait for it. */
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
    return run(
        statement,
        null,
        new WriteAccess() {
          @Override
          public Version current() {
            return pending().version();
          }

          @Override
          public long write(Consumer<PendingCommit> body) {
            body.accept(pending());
            return NO_COMMIT;
          }

          @Override
          public boolean commitsEachWrite() {
            return false;
          }
        });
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

  /** Lets a statement write as a transaction of its own. */
  static WriteAccess ofOneStatement(Kith database, Store store) {
    return new WriteAccess() {
      @Override
      public Version current() {
        database.requireWritable();
        return store.current();
      }

      @Override
      public long write(Consumer<PendingCommit> body) {
        return database.write(
            pending -> {
              body.accept(pending);
              return pending.applied().isEmpty() ? NO_COMMIT : pending.version().number();
            });
      }

      @Override
      public boolean commitsEachWrite() {
        return true;
      }
    };
  }

  /** Runs the body, after which the transaction refuses every call. */
  <T extends @Nullable Object> T runBody(Function<? super Transaction, T> body) {
    try {
      return body.apply(this);
    } finally {
      pending = null;
    }
  }

  private <R> R run(Query<R> query, @Nullable Duration timeout, @Nullable WriteAccess access) {
    return queries.run(
        query, pending().version(), writer.joiningTransaction(queries.workers(timeout)), access);
  }

  private long newId(NodeTable table) {
    Transfers.requireSnb(pending().version());
    long highest = Math.max(pending().version().table(table).highestId(), lastIds[table.ordinal()]);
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

  private PendingCommit pending() {
    PendingCommit open = pending;
    if (open == null) {
      throw new IllegalStateException(
          "the transaction has ended; use it only inside the body of transact");
    }
    if (!Thread.currentThread().equals(owner)) {
      throw new IllegalStateException(
          "the transaction belongs to the thread " + owner.getName() + "; use it only there");
    }
    return open;
  }
}
