package io.kithdb.persist;

import static io.kithdb.testing.GeneralChanges.create;
import static io.kithdb.testing.GeneralChanges.label;
import static io.kithdb.testing.GeneralChanges.link;
import static io.kithdb.testing.GeneralChanges.node;
import static io.kithdb.testing.GeneralChanges.rule;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Commits;
import io.kithdb.Disks;
import io.kithdb.Kith;
import io.kithdb.graph.KithException;
import io.kithdb.graph.Table;
import io.kithdb.schema.Change;
import io.kithdb.schema.ElementId;
import io.kithdb.schema.SchemaRule;
import io.kithdb.snb.schema.MutationChanges;
import io.kithdb.testing.Dump;
import io.kithdb.testing.GraphDump;
import io.kithdb.testing.Sample;
import io.kithdb.testing.TestDisk;
import io.kithdb.update.AddTag;
import io.kithdb.update.AddTagClass;
import io.kithdb.update.EditTag;
import io.kithdb.update.Update;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The life of a database, which takes the same steps in every run: it is created or upgraded, and
 * gets small and large commits, a checkpoint with commits during it, one in the background, and two
 * closings. It goes on after any failure, and keeps track of what it was told.
 */
final class Workload {

  private static final int FIRST_ID = 1000;
  private static final int MAX_TRANSACTIONS = 100;
  private static final Map<List<Object>, List<String>> EXPECTED = new ConcurrentHashMap<>();

  private final Start start;
  private final Path folder;
  private final Set<Integer> acknowledged = new ConcurrentSkipListSet<>();

  /** The commit under way, and those that failed with the warning that they may be in the log. */
  private final Set<Integer> undecided = new ConcurrentSkipListSet<>();

  private Kith duringCheckpoint;
  private int next;

  Workload(Start start, Path root) throws IOException {
    this.start = start;
    this.folder = in(root);
    if (start != Start.NOTHING) {
      Sample.copy(start.database(), folder);
    }
  }

  static Path in(Path root) {
    return root.resolve("parent/db");
  }

  /** Transaction n: a tag class and a tag of it. */
  static List<Update> transaction(int n, int bytes) {
    return List.of(
        new AddTagClass(FIRST_ID + n, "class " + n, "x".repeat(bytes), OptionalLong.empty()),
        new AddTag(FIRST_ID + n, "tag " + n, "", FIRST_ID + n));
  }

  /**
   * The updates of transaction n, with a node, a relationship, a label and an index for its tag.
   */
  static List<Change> grown(int n, List<Update> updates) {
    ElementId tag = node("Tag", FIRST_ID + n);
    ElementId badge = node("Badge", 2L * n);
    List<Change> changes = new ArrayList<>(MutationChanges.of(updates));
    changes.addAll(
        List.of(
            create(badge, Map.of("p" + n, "badge " + n)),
            link(2L * n + 1, badge, "FOR", tag, Map.of("ranks", List.of(1.5))),
            label(tag, "Prized"),
            rule("rule" + n, SchemaRule.RuleKind.UNIQUE, "Badge", "p" + n)));
    return changes;
  }

  /** The transactions that a database holds, after a check that each is whole. */
  static Set<Integer> held(Kith db) {
    return db.query(
        graph -> {
          assertEquals(held(graph.tagClasses()), held(graph.tags()), "a transaction is partial");
          return held(graph.tags());
        });
  }

  private static Set<Integer> held(Table table) {
    return IntStream.range(0, MAX_TRANSACTIONS)
        .filter(n -> table.find(FIRST_ID + n) != Table.NONE)
        .boxed()
        .collect(Collectors.toCollection(TreeSet::new));
  }

  void run(TestDisk disk, TestDisk.Hook hook) {
    disk.before(
        step -> {
          hook.before(step);
          commitIfInCheckpoint(step);
        });
    attempt(
        () -> {
          try (Kith db = Disks.builder(disk).open(folder)) {
            commit(db);
            commit(db);
            duringCheckpoint = db;
            attempt(db::checkpoint);
            duringCheckpoint = null;
            commit(db);
            check(db, Set.of());
          }
        });
    attempt(
        () -> {
          try (Kith db = Disks.builder(disk).maxLogBytes(1).open(folder)) {
            commit(db);
          }
        });
    attempt(
        () -> {
          try (Kith db = Disks.builder(disk).open(folder)) {
            commit(db);
          }
        });
  }

  /** What the workload has been told so far. */
  String promises() {
    return acknowledged + " acknowledged, " + undecided + " undecided";
  }

  /** Checks that a database opens with just what was promised, and that it takes a commit. */
  void checkReopening(Path root) {
    try (Kith db = Disks.builder(new TestDisk()).open(in(root))) {
      check(db, undecided);
      db.applyAll(transaction(MAX_TRANSACTIONS, 0));
    }
  }

  private void check(Kith db, Set<Integer> allowed) {
    Set<Integer> held = held(db);
    assertTrue(held.containsAll(acknowledged), () -> "found " + held + " of " + promises());
    assertTrue(
        held.stream().allMatch(n -> acknowledged.contains(n) || allowed.contains(n)),
        () -> "found " + held + " of " + promises());
    Dump.assertSame(
        EXPECTED.computeIfAbsent(List.of(start, held), key -> dump(held)), GraphDump.whole(db));
  }

  private List<String> dump(Set<Integer> transactions) {
    try (Kith db = start == Start.NOTHING ? Kith.empty() : Kith.load(start.database())) {
      transactions.forEach(n -> apply(db, n));
      return GraphDump.whole(db);
    }
  }

  /** Every other one reads and edits what it has added, and the rest grow the schema. */
  private static void apply(Kith db, int n) {
    if (n % 2 == 0) {
      Commits.inOneCall(db, grown(n, transaction(n)));
    } else {
      db.transact(
          tx -> {
            tx.applyAll(transaction(n));
            String name = tx.query(graph -> graph.tags().name(graph.tags().find(FIRST_ID + n)));
            return tx.apply(EditTag.of(FIRST_ID + n).name("edited " + name).url("edited"));
          });
    }
  }

  /** The third is too large for the last round of copying the log, and for one write. */
  private static List<Update> transaction(int n) {
    return transaction(n, n == 2 ? 70_000 : 10);
  }

  private void commitIfInCheckpoint(TestDisk.Step step) {
    Kith db = duringCheckpoint;
    if (db != null && step.is(TestDisk.Action.CREATE, "checkpoint.kith.new")) {
      commit(db);
    } else if (db != null && step.is(TestDisk.Action.SYNC, "log.kith.new")) {
      duringCheckpoint = null;
      if (acknowledged.contains(2)) {
        commit(db);
      }
    }
  }

  private void commit(Kith db) {
    int n = next++;
    undecided.add(n);
    try {
      apply(db, n);
      acknowledged.add(n);
      undecided.remove(n);
    } catch (KithException | OutOfMemoryError e) {
      if (!e.getMessage().contains("may then be there")) {
        undecided.remove(n);
      }
    }
  }

  private static void attempt(Runnable action) {
    try {
      action.run();
    } catch (KithException | OutOfMemoryError e) {
      assertTrue(e.getMessage().contains("injected"), e::toString);
    }
  }

  /** What the folder holds at first. */
  enum Start {
    NOTHING,
    FORMAT_ONE,
    FORMAT_TWO;

    Path database() {
      return Path.of("src/test/resources/format-" + ordinal(), "database");
    }
  }
}
