package io.kithdb;

import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.StorageException;
import io.kithdb.graph.TransactionConflictException;
import io.kithdb.graph.TransactionTimeoutException;
import java.util.OptionalLong;

/**
 * A serialisable transaction from {@link Kith#begin}, which the program commits or rolls back.
 *
 * <pre>{@code
 * try (OpenTransaction tx = db.begin()) {
 *   tx.execute("MATCH (a:Account {id: 1}) SET a.balance = a.balance - 10");
 *   tx.execute("MATCH (a:Account {id: 2}) SET a.balance = a.balance + 10");
 *   tx.commit();
 * }
 * }</pre>
 *
 * <p><b>Reading.</b> Until its first write it reads the state at its beginning, and holds up
 * nobody.
 *
 * <p><b>Writing.</b> Its first write waits for its turn as the database's one writer, which it then
 * is until it ends. If it has read before, and any other transaction has committed since it began,
 * that write throws {@link TransactionConflictException}. A transaction whose first call writes
 * reads the newest state instead, and never gets that error. Asking for a new id counts as a write.
 * An interrupt or the statement's timeout ends the wait with {@link QueryAbortedException}.
 *
 * <p><b>Failures.</b> A call that throws has changed nothing, and the transaction may go on. But
 * after a conflict, or once its time limit has passed, it is rolled back, and every call but {@link
 * #rollback} and {@link #close} throws that {@link TransactionConflictException} or {@link
 * TransactionTimeoutException}. After any other end they throw {@link IllegalStateException}.
 *
 * <p><b>Threads.</b> Any thread may use it, but only one at a time. Any thread may roll it back at
 * any time, which stops a statement that is running.
 */
public final class OpenTransaction extends Transaction implements AutoCloseable {
  private final OpenScope scope;

  OpenTransaction(QueryRunner queries, OpenScope scope) {
    super(queries, scope);
    this.scope = scope;
  }

  /**
   * Becomes the writer now, as a first write would. A transaction that does this first can read and
   * then write without a conflict, and other writers wait for it meanwhile.
   *
   * @throws IllegalStateException if the database is read-only
   */
  public void lockForWriting() {
    scope.call(null, scope::pending);
  }

  /**
   * Commits, as durably as {@link Kith#applyAll}. If that fails, nothing of the transaction
   * remains.
   *
   * @return the number of the commit; empty if the transaction has changed nothing
   * @throws StorageException as {@link Kith#applyAll} does
   */
  public OptionalLong commit() {
    return scope.commit();
  }

  /** Drops its changes, unless it has ended. */
  public void rollback() {
    scope.rollBack();
  }

  /** Whether it has neither been committed nor rolled back. */
  public boolean isOpen() {
    return scope.isOpen();
  }

  /** Does {@link #rollback}. */
  @Override
  public void close() {
    rollback();
  }
}
