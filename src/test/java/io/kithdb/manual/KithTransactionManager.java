package io.kithdb.manual;

import io.kithdb.Kith;
import io.kithdb.OpenTransaction;
import io.kithdb.Transaction;
import java.time.Duration;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.NoTransactionException;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;
import org.springframework.transaction.support.DefaultTransactionStatus;
import org.springframework.transaction.support.SmartTransactionObject;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Lets Spring's transactions run on one database. */
final class KithTransactionManager extends AbstractPlatformTransactionManager {
  private static final long serialVersionUID = 1L;

  private final transient Kith db;

  KithTransactionManager(Kith db) {
    this.db = db;
    setDefaultTimeout(30);
  }

  /** The transaction of the calling thread, for a repository to run its statements in. */
  Transaction current() {
    if (TransactionSynchronizationManager.getResource(db) instanceof Bound bound) {
      return bound.tx;
    }
    throw new NoTransactionException("no transaction is open on this thread");
  }

  @Override
  protected Object doGetTransaction() {
    Object bound = TransactionSynchronizationManager.getResource(db);
    return bound != null ? bound : new Bound();
  }

  @Override
  protected boolean isExistingTransaction(Object transaction) {
    return ((Bound) transaction).tx != null;
  }

  @Override
  protected void doBegin(Object transaction, TransactionDefinition definition) {
    OpenTransaction tx = db.begin(Duration.ofSeconds(determineTimeout(definition)));
    try {
      if (!definition.isReadOnly()) {
        tx.lockForWriting(); // so that reading before writing needs no retry
      }
    } catch (RuntimeException e) {
      tx.close();
      throw new CannotCreateTransactionException("cannot become the writer", e);
    }
    ((Bound) transaction).tx = tx;
    TransactionSynchronizationManager.bindResource(db, transaction);
  }

  @Override
  protected void doCommit(DefaultTransactionStatus status) {
    ((Bound) status.getTransaction()).tx.commit();
  }

  @Override
  protected void doRollback(DefaultTransactionStatus status) {
    ((Bound) status.getTransaction()).tx.rollback();
  }

  @Override
  protected void doSetRollbackOnly(DefaultTransactionStatus status) {
    ((Bound) status.getTransaction()).rollbackOnly = true;
  }

  @Override
  protected void doCleanupAfterCompletion(Object transaction) {
    TransactionSynchronizationManager.unbindResource(db);
  }

  private static final class Bound implements SmartTransactionObject {
    OpenTransaction tx;
    boolean rollbackOnly;

    @Override
    public boolean isRollbackOnly() {
      return rollbackOnly;
    }
  }
}
