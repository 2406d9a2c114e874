package io.kithdb.cli.shell;

import io.kithdb.Kith;
import io.kithdb.OpenTransaction;
import io.kithdb.graph.Query;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The transaction between {@code :begin} and {@code :commit} or {@code :rollback}, if there is one.
 * One that the database has rolled back stays until then too, so that the statements after it fail
 * instead of being committed singly.
 */
final class ShellTransaction implements QueryTarget {
  /** The shell is its database's only writer, so a person who stops to think holds up nobody. */
  private static final Duration LIMIT = Duration.ofDays(1);

  private final Kith db;
  private final Settings settings;
  private @Nullable OpenTransaction open;

  ShellTransaction(Kith db, Settings settings) {
    this.db = db;
    this.settings = settings;
  }

  @Override
  public <R> R run(Query<R> statement, Duration timeout) {
    if (!settings.writes()) {
      return read(statement, timeout);
    }
    return open == null ? db.execute(statement, timeout) : open.execute(statement, timeout);
  }

  /** Runs a query that may not write. */
  <R> R read(Query<R> query, Duration timeout) {
    return open == null ? db.query(query, timeout) : open.query(query, timeout);
  }

  /** Reads the newest state that the shell can see, even after its transaction has failed. */
  <R> R peek(Query<R> query) {
    return open != null && open.isOpen() ? open.query(query) : db.query(query);
  }

  boolean hasBegun() {
    return open != null;
  }

  void begin() {
    if (open != null) {
      throw new IllegalArgumentException(
          "a transaction is open already; end it with :commit or :rollback");
    }
    open = db.begin(LIMIT);
  }

  /** Returns whether anything was changed. */
  boolean commit() {
    return take().commit().isPresent();
  }

  void rollBack() {
    take().rollback();
  }

  private OpenTransaction take() {
    OpenTransaction taken = open;
    if (taken == null) {
      throw new IllegalArgumentException("no transaction is open; :begin opens one");
    }
    open = null;
    return taken;
  }
}
