package io.kithdb.stress;

import static io.kithdb.stress.Village.inMemory;
import static io.kithdb.stress.Village.like;
import static io.kithdb.stress.Village.post;
import static io.kithdb.stress.Village.reply;
import static io.kithdb.stress.Village.settle;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.kithdb.Kith;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** A call that races with {@code close} does its whole job, or says that the database is closed. */
public final class Closing {
  private Closing() {}

  /** A query that has begun finishes with the right answer. */
  @JCStressTest
  @Outcome(id = "(22111|closed), closed", expect = ACCEPTABLE, desc = "Answered or refused.")
  @State
  public static class AgainstQueries {
    private final Kith db = inMemory(post(1, "a"), reply(2, 1), like(1));

    @Actor
    public void read(LL_Result result) {
      result.r1 = unlessClosed(() -> db.query(Village::counts));
    }

    @Actor
    public void close() {
      db.close();
    }

    @Arbiter
    public void end(LL_Result result) {
      result.r2 = unlessClosed(() -> db.query(Village::counts));
    }
  }

  /** A commit does not bring a closed database back. */
  @JCStressTest
  @Outcome(id = "(committed|closed), closed", expect = ACCEPTABLE, desc = "Committed or refused.")
  @State
  public static class AgainstCommits {
    private final Kith db = inMemory();

    @Actor
    public void write(LL_Result result) {
      result.r1 = commit(db);
    }

    @Actor
    public void close() {
      db.close();
    }

    @Arbiter
    public void end(LL_Result result) {
      result.r2 = unlessClosed(db::snapshot);
    }
  }

  /** The folder holds a commit exactly if that returned, and is free for the next writer. */
  @JCStressTest
  @Outcome(id = "committed, 22111", expect = ACCEPTABLE, desc = "The commit came first.")
  @Outcome(id = "closed, 00000", expect = ACCEPTABLE, desc = "Closing came first.")
  @State
  public static class AgainstDurableCommits {
    private final Path folder = newFolder();
    private final Kith db = settle(Kith.builder().threads(1).open(folder));

    @Actor
    public void write(LL_Result result) {
      result.r1 = commit(db);
    }

    @Actor
    public void close() {
      db.close();
    }

    @Arbiter
    public void reopen(LL_Result result) {
      try (Kith again = Kith.builder().threads(1).open(folder)) {
        result.r2 = again.query(Village::counts);
      }
    }
  }

  /** A checkpoint that is cut short loses nothing. */
  @JCStressTest
  @Outcome(id = "(written|closed), 22111", expect = ACCEPTABLE, desc = "The graph is whole.")
  @State
  public static class AgainstCheckpoints {
    private final Path folder = newFolder();
    private final Kith db =
        settle(Kith.builder().threads(1).open(folder), post(1, "a"), reply(2, 1), like(1));

    @Actor
    public void checkpoint(LL_Result result) {
      result.r1 =
          unlessClosed(
              () -> {
                db.checkpoint();
                return "written";
              });
    }

    @Actor
    public void close() {
      db.close();
    }

    @Arbiter
    public void reopen(LL_Result result) {
      try (Kith again = Kith.builder().threads(1).open(folder)) {
        result.r2 = again.query(Village::counts);
      }
    }
  }

  private static Object commit(Kith db) {
    return unlessClosed(
        () ->
            db.applyAll(List.of(post(1, "a"), reply(2, 1), like(1))).changed()
                ? "committed"
                : "ignored");
  }

  /** The call's result, or "closed". Any other failure is an error of the test. */
  private static Object unlessClosed(Supplier<?> call) {
    try {
      return call.get();
    } catch (IllegalStateException e) {
      if (!String.valueOf(e.getMessage()).contains("closed")) {
        throw e;
      }
      return "closed";
    }
  }

  /** Makes a folder below the one that stress/run empties. */
  private static Path newFolder() {
    try {
      return Files.createTempDirectory("kith");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
