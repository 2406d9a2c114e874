package io.kithdb.cli.shell;

import io.kithdb.Kith;
import io.kithdb.graph.Query;
import java.time.Duration;

/** Where the shell's statements run: on its database, or in the transaction that is open. */
public interface QueryTarget {
  <R> R run(Query<R> statement, Duration timeout);

  /** Each statement is a transaction of its own, which may write if the settings allow it. */
  static QueryTarget of(Kith db, Settings settings) {
    return new QueryTarget() {
      @Override
      public <R> R run(Query<R> statement, Duration timeout) {
        return settings.writes() ? db.execute(statement, timeout) : db.query(statement, timeout);
      }
    };
  }
}
