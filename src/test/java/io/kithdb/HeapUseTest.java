package io.kithdb;

import static io.kithdb.exec.CallingThread.WORKERS;
import static io.kithdb.testing.Failures.assertContains;
import static io.kithdb.testing.Failures.assertFails;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.time.Instant.EPOCH;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.kithdb.graph.KithException;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.persist.Recovery;
import io.kithdb.persist.disk.Disk;
import io.kithdb.query.interactive.MessageContent;
import io.kithdb.snb.legacy.ImpliedSnb;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.Heap;
import io.kithdb.update.AddFriendship;
import io.kithdb.update.AddPerson;
import io.kithdb.update.EditMessage;
import io.kithdb.update.EditPerson;
import io.kithdb.update.RemovePost;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a database keeps on the heap, and what its upkeep takes, each in a JVM of its own. */
class HeapUseTest {
  private static final int MIB = 1 << 20;
  private static byte[][] programsOwn;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"refusals,64m", "renames,64m", "removedText,64m", "longLog,24m"})
  void theHeapFollowsTheLiveGraph(String name, String heap) throws Exception {
    assertEquals("done", Heap.run(heap, "-XX:+UseSerialGC", HeapUseTest.class, name, folder));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-XX:+UseG1GC", "-XX:+UseSerialGC -XX:+DisableExplicitGC"})
  @Exhaustive
  void aCompactionWithoutRoomIsPutOff(String flags) throws Exception {
    String output = Heap.run("64m", flags, HeapUseTest.class, "noRoom", folder);
    assertContains(output, "Compaction is put off", "no room", "done");
  }

  public static void main(String[] args) throws Exception {
    HeapUseTest.class.getDeclaredMethod(args[0], Path.class).invoke(null, Path.of(args[1], "db"));
    System.out.print("done");
  }

  /** The names meet a dictionary whose array is full, as it is after opening. */
  static void refusals(Path files) {
    try (Kith db = Heap.seeded(Kith.empty())) {
      db.save(files);
    }
    try (Kith db = Kith.load(files)) {
      refuse(db, List.of(Heap.person(1, "first")));
      long before = Heap.live();
      for (int i = 0; i < 3000; i++) {
        refuse(db, List.of(Heap.person(1, i + "x".repeat(1000))));
      }
      refuse(
          db,
          LongStream.range(1, 3000)
              .mapToObj(id -> Heap.person(id, id + "y".repeat(1000)))
              .toList());
      long grown = Heap.live() - before;
      assertTrue(grown < MIB, grown + " bytes are left");
    }
  }

  private static void refuse(Kith db, List<AddPerson> persons) {
    assertThrows(
        UpdateRefusedException.class,
        () ->
            db.transact(
                tx -> {
                  tx.applyAll(persons);
                  return tx.apply(new AddFriendship(0, 0, EPOCH));
                }));
  }

  static void renames(Path files) throws InterruptedException {
    try (Kith db = Heap.seeded(Kith.empty())) {
      for (int i = 0; i < 60_000; i++) {
        db.apply(EditPerson.of(0).lastName("Lee" + i));
      }
      settle(db);
      assertTrue(db.metrics().memoryBytes() < 3 * MIB, db.metrics()::toString);
    }
  }

  static void removedText(Path files) throws IOException {
    Supplier<String> secret = () -> new StringBuilder("edoc terces ruo").reverse().toString();
    String prose = "all work and no play ";
    Path dump = files.resolveSibling("heap.hprof");
    try (Kith db = Heap.seeded(Kith.open(files))) {
      db.applyAll(
          LongStream.range(1, 1200).mapToObj(id -> Heap.post(id, prose.repeat(50))).toList());
      db.apply(Heap.post(0, prose.repeat(20) + secret.get()));
      db.query(new MessageContent(0));
      db.apply(new RemovePost(0));
      db.compact();
      ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
          .dumpHeap(dump.toString(), true);
    }
    assertFalse(new String(Files.readAllBytes(dump), ISO_8859_1).contains(secret.get()));
  }

  /** The log holds more text than the heap can. */
  static void longLog(Path files) {
    Random random = new Random(1);
    try (Kith db = Heap.seeded(Kith.builder().syncCommits(false).open(files))) {
      db.apply(Heap.post(1, ""));
      for (int i = 0; i < 600; i++) {
        db.apply(EditMessage.of(1).content(Heap.noise(random, 50_000)));
      }
    }
    Path recovered = files.resolveSibling("recovered");
    assertEquals(
        List.of(),
        Recovery.recover(Disk.local(), files, recovered, ImpliedSnb.INSTANCE, WORKERS).findings());
    List<Function<Path, Kith>> openings =
        List.of(Kith::load, Kith.builder()::openReadOnly, Kith::open);
    for (Function<Path, Kith> opening : openings) {
      try (Kith db = opening.apply(files)) {
        assertEquals(
            50_000, (int) db.query(graph -> graph.messages().length(graph.messages().find(1))));
      }
    }
  }

  static void noRoom(Path files) throws InterruptedException {
    Random random = new Random(1);
    try (Kith db = Heap.seeded(Kith.empty())) {
      for (int i = 0; i < 1800; i++) {
        db.apply(Heap.post(10_000 + i, Heap.noise(random, 10_000)));
      }
      programsOwn = new byte[30 * 32][MIB / 32];
      db.applyAll(LongStream.range(0, 2000).mapToObj(id -> Heap.post(id, "early")).toList());
      settle(db);
      assertFails(KithException.class, db::compact, "no room");
      programsOwn = null;
      db.compact();
    }
  }

  private static void settle(Kith db) throws InterruptedException {
    do {
      Thread.sleep(20);
    } while (db.metrics().isCompacting());
  }
}
