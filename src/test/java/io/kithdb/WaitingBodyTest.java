package io.kithdb;

import static io.kithdb.testing.Failures.assertContains;
import static io.kithdb.testing.Failures.assertFails;
import static io.kithdb.testing.Network.JAZZ;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.kithdb.column.Threshold;
import io.kithdb.graph.KithException;
import io.kithdb.testing.Lowered;
import io.kithdb.testing.Network;
import io.kithdb.update.EditTag;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A transaction's body waits for another thread, whose call needs the body to end. */
class WaitingBodyTest {
  @TempDir Path folder;

  @Test
  @Timeout(60)
  void theCallGetsAnErrorAndTheDatabaseGoesOn() throws Throwable {
    Lowered.run(EnumSet.of(Threshold.PATIENCE_MILLIS), WaitingBodyTest.class, "check", folder);
  }

  static void check(Path folder) {
    for (Kith db : List.of(Kith.empty(), Kith.open(folder.resolve("db")))) {
      db.applyAll(Network.world());
      List<Runnable> calls =
          List.of(
              db::close, db::compact, db::compact, () -> db.apply(EditTag.of(JAZZ).url("other")));
      db.transact(
          tx -> {
            for (CompletableFuture<Void> call :
                calls.stream().map(WaitingBodyTest::start).toList()) {
              Throwable cause = assertThrows(CompletionException.class, call::join).getCause();
              assertContains(
                  assertInstanceOf(KithException.class, cause).getMessage(),
                  Thread.currentThread().getName());
            }
            return tx.apply(EditTag.of(JAZZ).url("own"));
          });
      db.compact();
      assertEquals("own", db.query(graph -> graph.tags().url(graph.tags().find(JAZZ))));
      db.close();
      assertFails(IllegalStateException.class, db::metrics, "closed");
    }
    try (Kith db = Kith.open(folder.resolve("db"))) {
      List<Runnable> needNoLock =
          List.of(
              db::checkpoint,
              db::metrics,
              () -> db.save(folder.resolve("saved")),
              () -> db.export(folder.resolve("exported")));
      db.transact(tx -> needNoLock.stream().map(call -> start(call).join()).toList());
    }
  }

  private static CompletableFuture<Void> start(Runnable call) {
    return CompletableFuture.runAsync(call, task -> new Thread(task).start());
  }
}
