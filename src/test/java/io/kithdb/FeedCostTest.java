package io.kithdb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.exec.CallingThread;
import io.kithdb.schema.Change;
import io.kithdb.snb.schema.MutationChanges;
import io.kithdb.store.Version;
import io.kithdb.store.write.PendingCommit;
import io.kithdb.testing.Heap;
import io.kithdb.testing.probe.Instrumented;
import io.kithdb.testing.probe.Work;
import io.kithdb.update.EditPerson;
import io.kithdb.update.RemovePost;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Copying a commit for listeners costs what it touches. Costs are counted, not timed. */
@ExtendWith(Instrumented.class)
class FeedCostTest {
  @Test
  void aCommitBesideAHubCostsTheSameHoweverMuchTheHubHas() {
    Work small = copying(10);
    Work large = copying(5000);
    assertTrue(large.steps() < 2 * small.steps(), large + " against " + small);
  }

  /** The one author's post goes with its like and its reaction, and the author is edited. */
  private static Work copying(int posts) {
    try (Kith db = Heap.seeded(Kith.builder().threads(1).empty())) {
      db.applyAll(LongStream.rangeClosed(1, posts).mapToObj(id -> Heap.post(id, "text")).toList());
      db.execute(
          "MATCH (p:Post)-[:HAS_CREATOR]->(a) CREATE (a)-[:LIKES {creationDate: datetime()}]->(p), (a)-[:REACTED]->(p)");
      long author = db.query(graph -> graph.persons().id(0));
      db.compact();
      Version before = Commits.version(db);
      List<Change> changes =
          List.copyOf(
              MutationChanges.of(
                  List.of(new RemovePost(5), EditPerson.of(author).lastName("Other"))));
      PendingCommit pending = new PendingCommit(before, CallingThread.WORKERS);
      pending.applyAll(changes);
      Supplier<Commit> copy =
          () -> CommitCopy.of(before, pending.version(), changes, Long.MAX_VALUE).commit();
      assertEquals(
          List.of(2, 5), List.of(copy.get().nodes().size(), copy.get().relationships().size()));
      return Work.of(copy::get);
    }
  }
}
