package io.kithdb.store.write;

import static io.kithdb.exec.CallingThread.WORKERS;
import static io.kithdb.snb.schema.SnbSchema.SNB;
import static io.kithdb.testing.Failures.assertFails;
import static io.kithdb.testing.GeneralChanges.create;
import static io.kithdb.testing.GeneralChanges.node;
import static io.kithdb.testing.GeneralChanges.rule;
import static io.kithdb.testing.GeneralChanges.set;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.column.LongColumn;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.SchemaRule;
import io.kithdb.snb.schema.MutationChanges;
import io.kithdb.store.Version;
import io.kithdb.store.upkeep.Compactor;
import io.kithdb.testing.Dump;
import io.kithdb.testing.GraphDump;
import io.kithdb.testing.Network;
import io.kithdb.testing.RandomChanges;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An index or a constraint that is built on snapshots takes in the commits that come meanwhile. */
class RuleBuildTest {
  private final Store store = new Store(Version.empty(SNB), WORKERS);

  @ParameterizedTest
  @CsvSource({"A, mixed", "D, text", "Person, firstName"})
  void itFollowsCommitsAndACompaction(String label, String property) {
    RandomChanges source = new RandomChanges(label.length() + property.length(), true);
    store.commit(MutationChanges.of(Network.world()));
    store.commit(source.nextFitting(200, 0));
    SchemaRule rule = rule("beside", SchemaRule.RuleKind.INDEX, label, property, "other").rule();
    RuleBuild build = new RuleBuild(rule, WORKERS);
    for (int round = 0; round < 8; round++) {
      build.follow(store.current());
      if (round == 3) {
        try (Compactor compactor = new Compactor(store, WORKERS)) {
          compactor.compact();
        }
      }
      store.commit(source.nextFitting(25, 0.2));
    }
    store.transact(pending -> pending.addRule(build));
    assertTrue(source.model().apply(new DynamicChange.AddRule(rule)));
    Dump.assertSame(source.model().dump(), GraphDump.of(store.current()));
  }

  @Test
  void itLooksOnlyAtThePagesThatChangedAndFindsALateDuplicate() {
    int rows = 3 * LongColumn.PAGE_ROWS;
    store.commit(
        LongStream.range(0, rows).mapToObj(id -> create(node("N", id), Map.of("p", id))).toList());
    RuleBuild build =
        new RuleBuild(rule("unique", SchemaRule.RuleKind.UNIQUE, "N", "p").rule(), WORKERS);
    assertEquals(rows, build.follow(store.current()));
    store.commit(List.of(set(node("N", 5), "p", -1L), set(node("N", rows - 1), "q", 1L)));
    assertEquals(LongColumn.PAGE_ROWS, build.follow(store.current()));
    store.commit(List.of(create(node("M", rows), Map.of("p", -1.0), "N")));
    assertFails(
        UpdateRefusedException.class,
        () -> store.transact(pending -> pending.addRule(build)),
        "two nodes with the label N have p = -1");
    assertEquals(List.of(), store.current().dynamic().schema().rules());
  }

  @Test
  void aCompactionBuildsALateIndexWithoutTheWritersLock() {
    Backlog backlog = new Backlog(1 << 20);
    Version start = store.startBacklog(backlog);
    store.commit(List.of(rule("late", SchemaRule.RuleKind.INDEX, "N", "p")));
    assertTrue(backlog.holdsRule());
    backlog.applyTo(start, 1, WORKERS);
    assertFalse(backlog.holdsRule());
  }
}
