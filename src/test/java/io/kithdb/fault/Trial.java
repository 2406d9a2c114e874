package io.kithdb.fault;

import static org.junit.jupiter.api.Assertions.assertAll;

import io.kithdb.Kith;
import io.kithdb.KithBuilder;
import io.kithdb.Transaction;
import io.kithdb.graph.StorageException;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Network;
import io.kithdb.testing.probe.Probes;
import io.kithdb.testing.probe.ShallowStack;
import io.kithdb.update.Mutation;
import io.kithdb.update.Update;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Makes commits on a new database while a listener may throw, and checks what they leave. */
final class Trial {
  private static final int PATIENCE_SECONDS = 20;

  /** A fault may leave a lock held, and the trial's thread then waits for ever. */
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            return thread;
          });

  private final Path folder;
  private final boolean durable;
  private final Expected expected;
  private int databases;
  private int syncs;

  Trial(Path folder, boolean durable) {
    this.folder = folder;
    this.durable = durable;
    this.expected = new Expected(folder);
  }

  /** A stack with room for some frames below the call of {@code applyAll}. */
  static ShallowStack stackOf(int frames) {
    return new ShallowStack(Attempt.class, frames);
  }

  /**
   * Returns how many of the transactions were committed. Several share a sync.
   *
   * @throws ExecutionException if a check fails
   */
  int run(List<List<Mutation>> transactions, Probes.Listener listener) throws ExecutionException {
    try {
      return THREADS
          .submit(() -> check(transactions, listener))
          .get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (TimeoutException | InterruptedException e) {
      throw new AssertionError("the database hangs after " + listener, e);
    }
  }

  private int check(List<List<Mutation>> transactions, Probes.Listener listener) {
    Path database = folder.resolve("database-" + databases++);
    KithBuilder options = Kith.builder().threads(1);
    List<Attempt> returned;
    List<Mutation> kept = new ArrayList<>();
    try (Kith db = durable ? options.open(database) : options.empty()) {
      db.applyAll(Network.world());
      db.applyAll(Commits.GRAPH);
      List<Attempt> attempts =
          transactions.stream().map(updates -> new Attempt(db, updates)).toList();
      commit(attempts, listener);
      returned = attempts.stream().filter(attempt -> attempt.thrown == null).toList();
      returned.forEach(attempt -> kept.addAll(attempt.updates));
      assertHolds(kept, db, "after " + attempts);
      if (takesFurtherCommit(db)) {
        kept.addAll(Commits.FURTHER);
      }
      assertHolds(kept, db, "after " + attempts + " and a further commit");
    }
    if (durable) {
      try (Kith db = options.open(database)) {
        assertHolds(kept, db, "after reopening");
      }
    }
    return returned.size();
  }

  /** The syncs that the last run of several transactions made. */
  int syncs() {
    return syncs;
  }

  private void commit(List<Attempt> attempts, Probes.Listener listener) {
    if (attempts.size() == 1) {
      Probes.listen(listener);
      attempts.get(0).run();
      Probes.stop();
    } else {
      SharedSync shared = new SharedSync(listener);
      shared.run(List.copyOf(attempts));
      syncs = shared.syncs();
    }
  }

  /** A database that cannot be sure of its state may refuse writes, if it says why. */
  private static boolean takesFurtherCommit(Kith db) {
    try {
      return db.applyAll(Commits.FURTHER).changed();
    } catch (StorageException | IllegalStateException refusal) {
      for (Throwable cause = refusal; cause != null; cause = cause.getCause()) {
        if (String.valueOf(cause.getMessage()).contains("injected")) {
          return false;
        }
      }
      throw refusal;
    }
  }

  private void assertHolds(List<Mutation> updates, Kith db, String when) {
    assertAll(when, () -> Dump.assertSame(expected.after(updates), Dump.of(db)));
  }

  /**
   * One call of {@code applyAll}, or of {@code transact} for several edits, and what its caller was
   * told.
   */
  private static final class Attempt implements Runnable {
    private final Kith db;
    private final List<Mutation> updates;
    private volatile Throwable thrown;

    Attempt(Kith db, List<Mutation> updates) {
      this.db = db;
      this.updates = updates;
    }

    @Override
    public void run() {
      try {
        if (updates.size() == 1 || updates.stream().allMatch(Update.class::isInstance)) {
          db.applyAll(updates);
        } else {
          db.transact(this::applyAndRead);
        }
      } catch (RuntimeException | Error e) {
        thrown = e;
      }
    }

    private long applyAndRead(Transaction tx) {
      updates.forEach(tx::apply);
      return tx.newMessageId() + tx.query(graph -> graph.messages().count());
    }

    @Override
    public String toString() {
      return thrown == null ? "a commit that returned" : "a commit that threw " + thrown;
    }
  }
}
