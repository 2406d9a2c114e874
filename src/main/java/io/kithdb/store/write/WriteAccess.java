package io.kithdb.store.write;

import io.kithdb.store.Version;
import java.util.function.Consumer;

/** What a statement that writes is given: its database, or the transaction that it is part of. */
public interface WriteAccess {

  /** What {@link #write} gives if it has made no commit. */
  long NO_COMMIT = -1;

  /** The newest state that the statement may see. */
  Version current();

  /**
   * Runs a body as the one writer. What that applies is committed, with the transaction if there is
   * one, unless it throws.
   *
   * @return the number of the commit, if this call has made one
   */
  long write(Consumer<PendingCommit> body);

  /** Whether each call of {@link #write} is a transaction of its own. */
  boolean commitsEachWrite();
}
