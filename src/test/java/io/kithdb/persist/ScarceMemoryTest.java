package io.kithdb.persist;

import static io.kithdb.persist.Workload.held;
import static io.kithdb.persist.Workload.transaction;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Commits;
import io.kithdb.Kith;
import io.kithdb.schema.Change;
import io.kithdb.testing.ChildJvm;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A durable database in a JVM that really runs out of heap, or has no direct memory to speak of.
 */
class ScarceMemoryTest {
  @TempDir Path folder;

  private String run(String heap, Class<?> main, String... flags) throws Exception {
    List<String> command = new ArrayList<>(ChildJvm.command(heap, main, folder));
    command.addAll(1, List.of(flags));
    return ChildJvm.output(command).strip();
  }

  @Test
  void whatACommitOnAFullHeapIsToldIsTrue() throws Exception {
    String output =
        run("8m", FullHeap.class, "-XX:+UseSerialGC", "-XX:-UseTLAB", "-XX:MarkSweepDeadRatio=0");
    try (Kith db = Kith.open(folder)) {
      Set<Integer> held = held(db);
      assertEquals(
          held.stream().filter(n -> n % 2 == 1).count(),
          Commits.version(db).dynamic().schema().rules().size());
      assertEquals(held + " acknowledged, " + held + " in memory", output);
      assertTrue(held.size() > FullHeap.ROUNDS && held.size() < 2 * FullHeap.ROUNDS, output);
    }
  }

  @Test
  void filesNeedNoDirectMemory() throws Exception {
    assertEquals("[0, 1] [0, 1]", run("128m", NoDirectMemory.class, "-XX:MaxDirectMemorySize=1k"));
  }

  /** Commits with ever more room on the heap, each time followed by a commit with plenty. */
  static final class FullHeap {
    static final int ROUNDS = 24;

    private static Object[] ballast;

    private FullHeap() {}

    public static void main(String[] args) {
      Set<Integer> acknowledged = new TreeSet<>();
      try (Kith db = Kith.builder().threads(1).open(Path.of(args[0]))) {
        for (int round = 0; round < ROUNDS; round++) {
          db.applyAll(transaction(2 * round, 0));
          acknowledged.add(2 * round);
          if (commitsWith(
              (int) Math.pow(1.5, round + 10),
              db,
              Workload.grown(2 * round + 1, transaction(2 * round + 1, 0)))) {
            acknowledged.add(2 * round + 1);
          }
        }
        System.out.print(acknowledged + " acknowledged, " + held(db) + " in memory");
      }
    }

    private static boolean commitsWith(int freeBytes, Kith db, List<Change> changes) {
      Object[] room = {new byte[freeBytes]};
      for (int size = 1 << 14; size > 0; size /= 1 << 10) {
        try {
          while (true) {
            ballast = new Object[] {ballast, new byte[size]};
          }
        } catch (OutOfMemoryError full) {
          // Go on with smaller pieces.
        }
      }
      room[0] = null;
      try {
        Commits.inOneCall(db, changes);
        return true;
      } catch (Throwable e) {
        return false;
      } finally {
        ballast = null;
      }
    }
  }

  /** Writes and reads a checkpoint and a log of some size, on many threads. */
  static final class NoDirectMemory {
    private NoDirectMemory() {}

    public static void main(String[] args) {
      Path folder = Path.of(args[0]);
      try (Kith db = Kith.builder().threads(48).open(folder.resolve("db"))) {
        db.applyAll(transaction(0, 1 << 20));
        db.checkpoint();
        db.applyAll(transaction(1, 1 << 20));
        db.save(folder.resolve("saved"));
        db.export(folder.resolve("exported"));
      }
      for (String name : List.of("db", "saved")) {
        try (Kith db = Kith.builder().threads(48).open(folder.resolve(name))) {
          System.out.print(held(db) + " ");
        }
      }
    }
  }
}
