package io.kithdb;

import static io.kithdb.testing.Failures.assertContains;
import static io.kithdb.testing.Failures.assertFails;
import static io.kithdb.testing.GeneralChanges.create;
import static io.kithdb.testing.GeneralChanges.delete;
import static io.kithdb.testing.GeneralChanges.label;
import static io.kithdb.testing.GeneralChanges.link;
import static io.kithdb.testing.GeneralChanges.node;
import static io.kithdb.testing.GeneralChanges.rule;
import static io.kithdb.testing.GeneralChanges.set;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.exec.CallingThread;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.schema.Change;
import io.kithdb.schema.DynamicChange;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.RelationshipTable;
import io.kithdb.schema.Schema;
import io.kithdb.schema.SchemaRule;
import io.kithdb.store.Version;
import io.kithdb.store.upkeep.CompactionPolicy;
import io.kithdb.store.write.Store;
import io.kithdb.testing.GraphDump;
import io.kithdb.testing.Heap;
import io.kithdb.testing.Network;
import io.kithdb.testing.TestDisk;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What a general graph refuses, how it changes its layout, and what it says about its size. */
class GeneralGraphTest {
  private static final ElementId FIRST = node("N", 0);

  @TempDir Path folder;

  static Stream<Arguments> unstorableChanges() {
    return Stream.of(
        Arguments.of(set(FIRST, "p", Map.of()), "for p, a property cannot hold a map"),
        Arguments.of(set(FIRST, "p", List.of(1L, "a")), "values of one type"),
        Arguments.of(set(FIRST, "p", List.of(List.of())), "cannot hold lists"),
        Arguments.of(set(FIRST, "p", Arrays.asList(1L, null)), "cannot hold null"),
        Arguments.of(create(node("N", 9), Map.of("p", "\ud800")), "half of a surrogate pair"),
        Arguments.of(create(node("\ud800", 9), Map.of()), "half of a surrogate pair"),
        Arguments.of(set(FIRST, "\ud800", 1L), "half of a surrogate pair"),
        Arguments.of(
            rule("\ud800", SchemaRule.RuleKind.INDEX, "N", "p"), "half of a surrogate pair"),
        Arguments.of(set(FIRST, "", 1L), "a name cannot be empty"),
        Arguments.of(label(FIRST, ""), "a name cannot be empty"),
        Arguments.of(link(9, FIRST, "", FIRST, Map.of()), "a name cannot be empty"),
        Arguments.of(
            label(link(1, FIRST, "R", FIRST, Map.of()).element(), "L"),
            "a relationship has no labels"),
        Arguments.of(label(FIRST, "Post"), "built-in schema"),
        Arguments.of(set(node("Tag", Network.JAZZ), "name", "x"), "built-in schema"));
  }

  @ParameterizedTest(name = "{index}: {1}")
  @MethodSource("unstorableChanges")
  void whatCannotBeStoredIsRefused(Change change, String problem) {
    for (Kith db : List.of(Kith.empty(), Disks.builder(new TestDisk()).open(folder))) {
      try (db) {
        db.applyAll(Network.world());
        db.commit(List.of(create(FIRST, Map.of()), link(1, FIRST, "R", FIRST, Map.of())));
        List<String> before = GraphDump.of(db);
        assertEquals(
            UpdateRefusedException.Reason.INVALID,
            assertFails(
                    UpdateRefusedException.class,
                    () -> db.commit(List.of(set(FIRST, "q", 1L), change)),
                    "update 2 of 2",
                    problem)
                .reason());
        assertEquals(before, GraphDump.of(db));
      }
    }
  }

  @Test
  void aListOfIntegersAndFloatsIsOneOfFloatsInMemoryAndInTheLog() {
    try (Kith db = Disks.builder(new TestDisk()).withoutSchema().open(folder)) {
      db.commit(List.of(create(FIRST, Map.of("p", List.of(1L, 2.5)))));
      assertContains(GraphDump.of(db).toString(), "p=[Double:1.0, Double:2.5]");
      try (Kith copy = Kith.load(folder)) {
        assertEquals(GraphDump.of(db), GraphDump.of(copy));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"50, 3", "0, 99", "0, 0"})
  void aTreeKeepsItsKeyUntilANodeHasTwoParentsOrIsItsOwnAncestor(long child, long parent) {
    try (Kith db = tree(100)) {
      db.compact();
      db.commit(
          List.of(
              create(node("N", 1000), Map.of()),
              link(1001, node("N", 1000), "PARENT", FIRST, Map.of()),
              delete(node("N", 70))));
      Version keyed = Commits.version(db);
      List<String> before = GraphDump.of(keyed);
      assertNotNull(parents(db).key());
      DynamicChange extra = link(1002, node("N", child), "PARENT", node("N", parent), Map.of());
      db.commit(List.of(extra));
      assertNull(parents(db).key());
      assertEquals(before.size() + 1, GraphDump.of(db).size());
      assertEquals(before, GraphDump.of(keyed));
      db.commit(List.of(delete(extra.element())));
      db.compact();
      assertNotNull(parents(db).key());
    }
  }

  @Test
  void statisticsAndMetricsCountIt() {
    try (Kith db = tree(100)) {
      long before = db.metrics().memoryBytes();
      db.commit(
          List.of(
              create(node("", 1000), Map.of("text", "x".repeat(100_000))), delete(node("N", 99))));
      assertEquals(
          Map.of("N", 99L, "()", 1L, "[PARENT]", 98L),
          db.statistics().stream()
              .collect(Collectors.toMap(TableStatistics::table, TableStatistics::rows)));
      assertEquals(
          db.metrics().memoryBytes(),
          db.statistics().stream().mapToLong(TableStatistics::bytes).sum());
      assertTrue(db.metrics().memoryBytes() > before + 100_000);
      assertEquals(2, db.metrics().commits());
    }
  }

  @Test
  void theLongStringsOfAFewDeletedRowsMakeACompactionDue() {
    Store store = new Store(Version.empty(Schema.NONE), CallingThread.WORKERS);
    Random random = new Random(1);
    List<Change> changes = new ArrayList<>();
    for (long id = 0; id < 200; id++) {
      changes.add(
          create(
              node("N", id),
              Map.of("p" + id, "short", "text", id < 3 ? Heap.noise(random, 1 << 21) : "")));
    }
    store.commit(changes);
    assertFalse(CompactionPolicy.isDue(store.current()));
    store.commit(LongStream.range(0, 3).mapToObj(id -> delete(node("N", id))).toList());
    assertTrue(CompactionPolicy.isDue(store.current()));
  }

  @Test
  void theWordsOfARefusedTransactionAreLetGo() {
    try (Kith db = tree(1)) {
      db.commit(List.of(set(FIRST, "word", "kept")));
      WeakReference<String> refused = refuseWord(db);
      System.gc();
      assertNull(refused.get());
    }
  }

  private static WeakReference<String> refuseWord(Kith db) {
    String word = "refused".repeat(2);
    assertThrows(
        UpdateRefusedException.class,
        () -> db.commit(List.of(set(FIRST, "word", word), new DynamicChange.DropRule("none"))));
    return new WeakReference<>(word);
  }

  private static RelationshipTable parents(Kith db) {
    return Commits.version(db).dynamic().schema().relationshipTable(0);
  }

  private static Kith tree(int nodes) {
    Kith db = Kith.builder().threads(1).withoutSchema().empty();
    List<Change> changes = new ArrayList<>();
    for (long id = 0; id < nodes; id++) {
      changes.add(create(node("N", id), Map.of()));
    }
    for (long id = 1; id < nodes; id++) {
      changes.add(link(nodes + id, node("N", id), "PARENT", node("N", id / 2), Map.of()));
    }
    db.commit(changes);
    return db;
  }
}
