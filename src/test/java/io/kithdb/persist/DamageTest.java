package io.kithdb.persist;

import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.Commits;
import io.kithdb.Disks;
import io.kithdb.Kith;
import io.kithdb.graph.StorageException;
import io.kithdb.persist.disk.FileHeader;
import io.kithdb.persist.log.LogHeader;
import io.kithdb.testing.Exhaustive;
import io.kithdb.testing.GraphDump;
import io.kithdb.testing.Network;
import io.kithdb.testing.RandomChanges;
import io.kithdb.testing.TestDisk;
import io.kithdb.testing.Warnings;
import io.kithdb.update.AddTag;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damaged files give a committed state or a refusal, and a refusal leaves them alone. */
@Exhaustive
class DamageTest {
  @RegisterExtension final Warnings warnings = new Warnings();

  private final List<List<String>> states = new ArrayList<>();
  private final List<Long> logSizes = new ArrayList<>();

  @TempDir Path folder;
  private Path log;
  private Path checkpoint;

  /** The log as a crash would have left it; the one in the folder was closed cleanly. */
  private byte[] crashedLog;

  @BeforeEach
  void write() throws IOException {
    log = folder.resolve("log.kith");
    checkpoint = folder.resolve("checkpoint.kith");
    RandomChanges changes = new RandomChanges(1, true);
    try (Kith db = Kith.open(folder)) {
      db.applyAll(Network.world());
      Commits.inOneCall(db, changes.nextFitting(50, 0));
      db.checkpoint();
      for (int step = 0; step <= 4; step++) {
        if (step > 0) {
          Commits.inOneCall(db, changes.nextFitting(3, 0));
        }
        states.add(GraphDump.whole(db));
        logSizes.add(Files.size(log));
      }
      crashedLog = Files.readAllBytes(log);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theLogOfACopyThatWentItsOwnWayIsRefused(boolean checkpointed, @TempDir Path copy)
      throws IOException {
    Files.copy(log, copy.resolve("log.kith"));
    Files.copy(checkpoint, copy.resolve("checkpoint.kith"));
    try (Kith db = Kith.open(folder);
        Kith other = Kith.open(copy)) {
      db.apply(new AddTag(9001, "ours", "", 3));
      db.checkpoint();
      other.apply(new AddTag(9002, "theirs", "", 3));
      if (checkpointed) {
        other.checkpoint();
      }
      other.apply(new AddTag(9003, "later", "", 3));
    }
    assertRefused(log, Files.readAllBytes(copy.resolve("log.kith")));
  }

  private List<String> reopen() {
    try (Kith db = Disks.builder(new TestDisk()).open(folder)) {
      return GraphDump.whole(db);
    }
  }

  private void assertRefused(Path file, byte[] damaged) throws IOException {
    Files.write(file, damaged);
    assertEquals(
        StorageException.Reason.CORRUPT,
        assertFails(
                StorageException.class,
                this::reopen,
                file + " is damaged at offset",
                "bin/kith recover " + folder + " NEW")
            .reason());
    assertArrayEquals(damaged, Files.readAllBytes(file));
  }

  @Test
  void aCrashedLogCutAtAnyByteHoldsTheCommitsBeforeTheCut() throws IOException {
    byte[] whole = crashedLog;
    for (int length = 0; length <= whole.length; length++) {
      long size = length;
      int commits = (int) logSizes.stream().filter(end -> end <= size).count() - 1;
      if (commits < 0) {
        assertRefused(log, Arrays.copyOf(whole, length));
      } else {
        Files.write(log, Arrays.copyOf(whole, length));
        assertEquals(states.get(commits), reopen());
      }
    }
  }

  @Test
  void aClosedLogIsRefusedWhereverItIsCutOrFlipped() throws IOException {
    byte[] whole = Files.readAllBytes(log);
    for (int at = 0; at < whole.length; at++) {
      assertRefused(log, Arrays.copyOf(whole, at));
      if (!isInMark(at)) {
        assertRefused(log, flipped(whole, at));
      }
    }
  }

  @Test
  void aFlippedByteOfACrashedLogIsRefusedUnlessItMayBeTorn() throws IOException {
    byte[] whole = crashedLog;
    for (int at = 0; at < whole.length; at++) {
      if (isInMark(at)) {
        Files.write(log, flipped(whole, at));
        assertEquals(states.get(4), reopen());
      } else if (at < logSizes.get(3)) {
        assertRefused(log, flipped(whole, at));
      } else {
        Files.write(log, flipped(whole, at));
        assertEquals(states.get(3), reopen());
      }
    }
  }

  @Test
  void anyDamageToTheCheckpointIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(checkpoint);
    for (int at = 0; at < whole.length; at += at < 64 ? 1 : 13) {
      assertRefused(checkpoint, flipped(whole, at));
      assertRefused(checkpoint, Arrays.copyOf(whole, at));
    }
    assertRefused(checkpoint, Arrays.copyOf(whole, whole.length + 1));
  }

  @Test
  void writingGoesOnAfterATornRecord() throws IOException {
    Files.write(log, new byte[5000], StandardOpenOption.APPEND);
    List<String> expected;
    try (Kith db = Kith.open(folder)) {
      db.apply(new AddTag(50, "Blues", "", 3));
      expected = GraphDump.whole(db);
    }
    assertEquals(expected, reopen());
    assertEquals(
        List.of(
            "Dropped a torn last record of 5000 bytes at offset " + logSizes.get(4) + " of " + log),
        warnings.messages());
  }

  @Test
  void aCrashBetweenTheTwoRenamesOfACheckpointLosesNothing() throws IOException {
    byte[] oldLog = crashedLog;
    byte[] oldCheckpoint = Files.readAllBytes(checkpoint);
    try (Kith db = Kith.open(folder)) {
      db.checkpoint();
    }
    // Without syncs, the old log may even have lost its end.
    for (int length : List.of(oldLog.length, oldLog.length / 2)) {
      Files.write(log, Arrays.copyOf(oldLog, length));
      assertEquals(states.get(4), reopen());
    }
    Files.write(checkpoint, oldCheckpoint);
    assertFails(StorageException.class, this::reopen, "but the checkpoint ends at");
  }

  @ParameterizedTest
  @ValueSource(strings = {"log.kith", "checkpoint.kith"})
  void aNewerFormatAndAMissingFileAreErrorsOfTheirOwn(String name) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name))).order(ByteOrder.LITTLE_ENDIAN);
    FileHeader.seal(bytes.position(8).putInt(FileHeader.FORMAT + 1), 0);
    Files.write(folder.resolve(name), bytes.array());
    assertEquals(
        StorageException.Reason.TOO_NEW,
        assertFails(StorageException.class, this::reopen, name + " has format version 5").reason());
    Files.delete(folder.resolve(name));
    assertFails(StorageException.class, this::reopen, name + " is missing");
  }

  private static boolean isInMark(int offset) {
    return offset >= LogHeader.BYTES - 12 && offset < LogHeader.BYTES;
  }

  private static byte[] flipped(byte[] bytes, int at) {
    byte[] copy = bytes.clone();
    copy[at] ^= (byte) (1 << at % 8);
    return copy;
  }
}
