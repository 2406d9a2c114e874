package io.kithdb;

import io.kithdb.graph.Workers;
import io.kithdb.store.Version;
import io.kithdb.store.write.PendingCommit;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What differs between the two kinds of {@link Transaction}: who may call it, what it reads, and
 * when it becomes the writer.
 */
interface TransactionScope {
  /**
   * Runs one call of the program's, unless the transaction cannot take it. The other methods are
   * only for such a call.
   *
   * @param timeout limits a wait in {@link #pending}
   */
  <R extends @Nullable Object> R call(@Nullable Duration timeout, Supplier<R> action);

  /** The state that the transaction reads now. */
  Version version();

  /** Its changes so far, after it has become the writer. */
  PendingCommit pending();

  /** The threads of a query, as part of the transaction. */
  Workers join(Workers workers);
}
