package io.kithdb;

import io.kithdb.graph.Workers;
import io.kithdb.store.Version;
import io.kithdb.store.write.PendingCommit;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The scope of {@link Kith#transact}, which is the writer throughout and belongs to one thread. */
final class BodyScope implements TransactionScope {
  private final Writer writer;
  private final Thread owner = Thread.currentThread();
  private volatile @Nullable PendingCommit pending;

  private BodyScope(Writer writer, PendingCommit pending) {
    this.writer = writer;
    this.pending = pending;
  }

  /** Runs a body and commits, after which its transaction refuses every call. */
  static <T extends @Nullable Object> T run(
      QueryRunner queries, Writer writer, Function<? super Transaction, T> body) {
    return writer.transact(
        pending -> {
          BodyScope scope = new BodyScope(writer, pending);
          try {
            return body.apply(new Transaction(queries, scope));
          } finally {
            scope.pending = null;
          }
        });
  }

  @Override
  public <R extends @Nullable Object> R call(@Nullable Duration timeout, Supplier<R> action) {
    pending();
    return action.get();
  }

  @Override
  public Version version() {
    return pending().version();
  }

  @Override
  public PendingCommit pending() {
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

  @Override
  public Workers join(Workers workers) {
    return writer.joiningTransaction(workers);
  }
}
