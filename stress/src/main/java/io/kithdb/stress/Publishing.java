package io.kithdb.stress;

import static io.kithdb.stress.Village.content;
import static io.kithdb.stress.Village.inMemory;
import static io.kithdb.stress.Village.like;
import static io.kithdb.stress.Village.post;
import static io.kithdb.stress.Village.reply;
import static io.kithdb.stress.Village.watch;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.kithdb.Kith;
import io.kithdb.update.RemovePost;
import java.util.List;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;
import org.openjdk.jcstress.infra.results.LL_Result;

/** A version becomes visible whole, in order, and before its commit returns. */
public final class Publishing {
  private Publishing() {}

  /** A transaction shows in all of its tables and lists at once. */
  @JCStressTest
  @Outcome(
      id = "(00000|22111|00000 22111), 22111",
      expect = ACCEPTABLE,
      desc = "None of it, and then all.")
  @State
  public static class Inserts {
    private final Kith db = inMemory();

    @Actor
    public void write() {
      db.applyAll(List.of(post(1, "a"), reply(2, 1), like(1)));
    }

    @Actor
    public void read(LL_Result result) {
      result.r1 = watch(db, Village::counts, "22111");
    }

    @Arbiter
    public void end(LL_Result result) {
      try (db) {
        result.r2 = db.query(Village::counts);
      }
    }
  }

  /** A cascade leaves all of its tables and lists at once. */
  @JCStressTest
  @Outcome(
      id = "(22111|00000|22111 00000), 00000",
      expect = ACCEPTABLE,
      desc = "All of it, and then none.")
  @State
  public static class Cascade {
    private final Kith db = inMemory(post(1, "a"), reply(2, 1), like(1));

    @Actor
    public void write() {
      db.apply(new RemovePost(1));
    }

    @Actor
    public void read(LL_Result result) {
      result.r1 = watch(db, Village::counts, "00000");
    }

    @Arbiter
    public void end(LL_Result result) {
      try (db) {
        result.r2 = db.query(Village::counts);
      }
    }
  }

  /** Of two writers that commit and then look for the other, at least one finds it. */
  @JCStressTest
  @Outcome(
      id = "(b, a|-, a|b, -), 22200",
      expect = ACCEPTABLE,
      desc = "One commit came first, and both stand.")
  @State
  public static class TwoWriters {
    private final Kith db = inMemory();

    @Actor
    public void first(LLL_Result result) {
      db.apply(post(1, "a"));
      result.r1 = db.query(graph -> content(graph, 2));
    }

    @Actor
    public void second(LLL_Result result) {
      db.apply(post(2, "b"));
      result.r2 = db.query(graph -> content(graph, 1));
    }

    @Arbiter
    public void end(LLL_Result result) {
      try (db) {
        result.r3 = db.query(Village::counts);
      }
    }
  }

  /** A compacted version replaces no commit that came after its start. */
  @JCStressTest
  @Outcome(id = "33211, 33211", expect = ACCEPTABLE, desc = "The commits stand.")
  @State
  public static class BesideCompaction {
    private final Kith db = inMemory(post(1, "a"), post(2, "b"));

    @Actor
    public void write(LL_Result result) {
      db.apply(new RemovePost(1));
      db.applyAll(List.of(post(3, "c"), reply(4, 2)));
      db.apply(like(3));
      result.r1 = db.query(Village::counts);
    }

    @Actor
    public void compact() {
      db.compact();
    }

    @Arbiter
    public void end(LL_Result result) {
      try (db) {
        result.r2 = db.query(Village::counts);
      }
    }
  }
}
