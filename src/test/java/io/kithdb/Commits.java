package io.kithdb;

import io.kithdb.schema.Change;
import io.kithdb.store.Version;
import io.kithdb.store.view.VersionedGraph;
import java.util.List;

/** Lets the tests of other packages commit changes as the log holds them, which programs cannot. */
public final class Commits {
  private Commits() {}

  public static int inOneCall(Kith db, List<Change> changes) {
    return db.commit(changes).applied();
  }

  /** As one transaction whose body applies each change by itself. */
  public static int singly(Kith db, List<Change> changes) {
    return db.write(
        pending ->
            changes.stream().mapToInt(change -> pending.applyAll(List.of(change)).applied()).sum());
  }

  /** The newest committed state. */
  public static Version version(Kith db) {
    return db.query(graph -> ((VersionedGraph) graph).version());
  }
}
