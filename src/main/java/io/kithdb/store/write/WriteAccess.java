package io.kithdb.store.write;

import io.kithdb.store.Version;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * What a statement that writes is given: its database, or the transaction that it is part of.
 *
 * @param newest gives the newest state that the statement may see
 * @param writer runs a body as the one writer. What that applies is committed, with the transaction
 *     if there is one, unless it throws
 */
public record WriteAccess(Supplier<Version> newest, Consumer<Consumer<PendingCommit>> writer) {
  public Version current() {
    return newest.get();
  }

  public void write(Consumer<PendingCommit> body) {
    writer.accept(body);
  }
}
