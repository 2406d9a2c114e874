package io.kithdb;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.kithdb.graph.QueryAbortedException;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.query.interactive.PersonFriends;
import io.kithdb.testing.Network;
import io.kithdb.testing.TestDisk;
import io.kithdb.update.AddTag;
import io.kithdb.update.EditTag;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetricsTest {
  private static final AddTag TAG = new AddTag(99, "New", "", 1);

  @TempDir Path folder;

  @Test
  void countsWhatTheDatabaseDoes() {
    try (Kith db = Kith.open(folder)) {
      db.applyAll(Network.world());
      Metrics before = db.metrics();
      db.transact(tx -> tx.apply(EditTag.of(1).url("x".repeat(100_000))));
      db.apply(TAG);
      assertThrows(UpdateRefusedException.class, () -> db.apply(TAG));
      assertThrows(
          QueryAbortedException.class, () -> db.query(new PersonFriends(1), Duration.ZERO));
      Snapshot closed = db.snapshot();
      try (Snapshot open = db.snapshot()) {
        closed.close();
        closed.close();
        open.query(new PersonFriends(1));
        Metrics after = db.metrics();
        assertEquals(
            List.of(2L, 1L, 3L, 1L, 2L, 1),
            List.of(
                after.queries(),
                after.timeouts(),
                after.commits(),
                after.refusals(),
                after.syncs() - before.syncs(),
                after.openSnapshots()));
        assertTrue(
            after.logBytes() > before.logBytes() + 100_000
                && after.memoryBytes() > before.memoryBytes() + 100_000,
            after::toString);
        assertFalse(
            after.oldestSnapshotAge().isZero() || after.isCheckpointing() || after.isCompacting(),
            after::toString);
      }
      db.checkpoint();
      assertEquals(Duration.ZERO, db.metrics().oldestSnapshotAge());
      assertTrue(db.metrics().logBytes() < before.logBytes());
    }
  }

  @Test
  void showsACheckpointWhileItIsWritten() {
    TestDisk disk = new TestDisk();
    try (Kith db = Disks.builder(disk).open(folder)) {
      Set<Boolean> seen = new HashSet<>();
      disk.before(
          step -> {
            if (step.is(TestDisk.Action.CREATE, "checkpoint.kith.new")) {
              seen.add(db.metrics().isCheckpointing());
            }
          });
      db.checkpoint();
      assertEquals(Set.of(true), seen);
    }
  }

  @Test
  void aSnapshotThatIsDroppedStopsCounting() {
    try (Kith db = Kith.empty()) {
      WeakReference<Snapshot> dropped = new WeakReference<>(db.snapshot());
      while (db.metrics().openSnapshots() > 0) {
        System.gc();
      }
      assertNull(dropped.get());
    }
  }

  @Test
  void theFlightRecorderGetsEvents() throws IOException {
    Path file = folder.resolve("events.jfr");
    try (Recording recording = new Recording();
        Kith db = Kith.open(folder.resolve("db"))) {
      recording.enable("io.kithdb.SlowQuery").withThreshold(Duration.ZERO);
      recording.start();
      db.applyAll(Network.world());
      db.query(new PersonFriends(1));
      db.compact();
      db.checkpoint();
      recording.dump(file);
    }
    Map<String, RecordedEvent> events =
        RecordingFile.readAllEvents(file).stream()
            .collect(Collectors.toMap(event -> event.getEventType().getName(), event -> event));
    assertEquals(Network.world().size(), events.get("io.kithdb.Commit").getLong("changes"));
    assertEquals(
        PersonFriends.class.getName(),
        events.get("io.kithdb.SlowQuery").getClass("query").getName());
    assertEquals(1, events.get("io.kithdb.Compaction").getLong("commitNumber"));
    assertEquals(1, events.get("io.kithdb.Checkpoint").getLong("commitNumber"));
  }

  @Test
  void aPlainObjectMapperWritesEveryFigure() throws IOException {
    ObjectMapper json = new ObjectMapper();
    try (Kith db = Kith.empty()) {
      assertEquals(
          Network.world().size(),
          json.valueToTree(db.applyAll(Network.world())).get("applied").asInt());
      Metrics metrics = db.metrics();
      assertEquals(
          json.readTree(
              """
              {"queries": 0, "timeouts": 0, "commits": 1, "refusals": 0, "syncs": 0, "logBytes": 0,
               "checkpointing": false, "compacting": false, "memoryBytes": %s, "openSnapshots": 0,
               "oldestSnapshotAge": "PT0S"}"""
                  .formatted(metrics.memoryBytes())),
          json.readTree(json.writeValueAsString(metrics)));
      assertEquals("Place", json.valueToTree(db.statistics()).get(0).get("table").asText());
    }
  }

  @Test
  void openingRecoveryUpkeepAndClosingAreLoggedBelowTheDefaultLevel() {
    Logger logger = Logger.getLogger("io.kithdb");
    Queue<String> lines = new ConcurrentLinkedQueue<>();
    Handler handler =
        new StreamHandler() {
          @Override
          public synchronized void publish(LogRecord entry) {
            lines.add(entry.getLevel() + " " + entry.getMessage().split(" ", 2)[0]);
          }
        };
    try (Kith db = Kith.open(folder)) {
      db.applyAll(Network.world());
    }
    logger.setLevel(Level.ALL);
    logger.addHandler(handler);
    try (Kith db = Kith.open(folder)) {
      db.compact();
      db.checkpoint();
    } finally {
      logger.removeHandler(handler);
      logger.setLevel(null);
    }
    assertEquals(
        Stream.of("Opening", "Recovered", "Opened", "Compacted", "Wrote", "Closed")
            .map(verb -> "FINE " + verb)
            .toList(),
        List.copyOf(lines));
  }
}
