package io.kithdb.stress;

import static io.kithdb.graph.Table.NONE;
import static io.kithdb.stress.Village.content;
import static io.kithdb.stress.Village.inMemory;
import static io.kithdb.stress.Village.post;
import static io.kithdb.stress.Village.refuse;
import static io.kithdb.stress.Village.watch;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.kithdb.Kith;
import io.kithdb.Snapshot;
import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.update.RemovePost;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** An id finds its own row in the reader's version, whatever the writer does to the index. */
public final class IdLookups {
  private IdLookups() {}

  /** While the index grows, a version finds each id that it holds, and no later one. */
  @JCStressTest
  @Outcome(id = "right, right", expect = ACCEPTABLE, desc = "Every version agrees with its count.")
  @State
  public static class BesideGrowth {
    private static final int POSTS = 200;
    private static final int POSTS_IN_COMMIT = 10;
    private static final int READS = 30;

    private final Kith db = inMemory();

    @Actor
    public void write() {
      for (int from = 0; from < POSTS; from += POSTS_IN_COMMIT) {
        db.applyAll(
            IntStream.range(from, from + POSTS_IN_COMMIT).mapToObj(id -> post(id, "a")).toList());
      }
    }

    @Actor
    public void read(LL_Result result) {
      result.r1 = "right";
      for (int read = 0; read < READS && result.r1.equals("right"); read++) {
        result.r1 = db.query(BesideGrowth::check);
      }
    }

    @Arbiter
    public void end(LL_Result result) {
      try (db) {
        result.r2 = db.query(BesideGrowth::check);
      }
    }

    private static String check(Graph graph) {
      Messages messages = graph.messages();
      for (int id = 0; id < POSTS; id++) {
        int row = messages.find(id);
        if (id < messages.count() ? row == NONE || messages.id(row) != id : row != NONE) {
          return "id " + id + " has row " + row + " among " + messages.count();
        }
      }
      return "right";
    }
  }

  /** A refused id is never found, not even once another id has taken its row. */
  @JCStressTest
  @Outcome(id = "(a--|a-c|a-- a-c), a-c", expect = ACCEPTABLE, desc = "Only the committed ids.")
  @State
  public static class BesideRefusals {
    private final Kith db = inMemory(post(1, "a"));

    @Actor
    public void write() {
      refuse(db, List.of(post(2, "b"), new RemovePost(1)));
      db.apply(post(3, "c"));
    }

    @Actor
    public void read(LL_Result result) {
      result.r1 = watch(db, IdLookups::firstThree, "a-c");
    }

    @Arbiter
    public void end(LL_Result result) {
      try (db) {
        result.r2 = db.query(IdLookups::firstThree);
      }
    }
  }

  /** Removing some ids hides no other. */
  @JCStressTest
  @Outcome(
      id = "(abc ?)?(-bc ?)?(--c)?, --c",
      expect = ACCEPTABLE,
      desc = "The ids go in their order.")
  @State
  public static class BesideDeletes {
    private final Kith db = inMemory(post(1, "a"), post(2, "b"), post(3, "c"));

    @Actor
    public void write() {
      db.apply(new RemovePost(1));
      db.apply(new RemovePost(2));
    }

    @Actor
    public void read(LL_Result result) {
      result.r1 = watch(db, IdLookups::firstThree, "--c");
    }

    @Arbiter
    public void end(LL_Result result) {
      try (db) {
        result.r2 = db.query(IdLookups::firstThree);
      }
    }
  }

  /** An id that is removed and added in one transaction is never absent, nor older than before. */
  @JCStressTest
  @Outcome(
      id = "(a-- ?)?(b-- ?)?(c--)?, c--",
      expect = ACCEPTABLE,
      desc = "Its rows in their order.")
  @State
  public static class BesideReinserts {
    private final Kith db = inMemory(post(1, "a"));

    @Actor
    public void write() {
      db.applyAll(List.of(new RemovePost(1), post(1, "b")));
      db.applyAll(List.of(new RemovePost(1), post(1, "c")));
    }

    @Actor
    public void read(LL_Result result) {
      result.r1 = watch(db, IdLookups::firstThree, "c--");
    }

    @Arbiter
    public void end(LL_Result result) {
      try (db) {
        result.r2 = db.query(IdLookups::firstThree);
      }
    }
  }

  /** A snapshot finds the rows that it had, while its ids are removed and added again. */
  @JCStressTest
  @Outcome(id = "ab-, x-c", expect = ACCEPTABLE, desc = "The snapshot never changes.")
  @State
  public static class InOldSnapshot {
    private final Kith db = inMemory(post(1, "a"), post(2, "b"));
    private final Snapshot then = db.snapshot();
    private volatile boolean written;

    @Actor
    public void write() {
      db.applyAll(List.of(new RemovePost(1), new RemovePost(2)));
      db.applyAll(List.of(post(1, "x"), post(3, "c")));
      written = true;
    }

    @Actor
    public void read(LL_Result result) {
      result.r1 = "ab-";
      for (int read = 0; read < 1000 && !written && result.r1.equals("ab-"); read++) {
        result.r1 = then.query(IdLookups::firstThree);
      }
    }

    @Arbiter
    public void end(LL_Result result) {
      try (db) {
        result.r2 = db.query(IdLookups::firstThree);
      }
    }
  }

  private static String firstThree(Graph graph) {
    return content(graph, 1) + content(graph, 2) + content(graph, 3);
  }
}
