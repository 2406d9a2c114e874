package io.kithdb.cli;

import static io.kithdb.testing.Failures.assertContains;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.kithdb.Kith;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Sample;
import io.kithdb.update.AddTagClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code kith recover} on a database of six commits. */
class RecoverTest {
  private final List<Long> logSizes = new ArrayList<>();

  @TempDir Path folder;
  @TempDir Path target;

  private void write(int checkpointAfter) throws IOException {
    try (Kith db = Kith.open(folder)) {
      for (int commit = 1; commit <= 6; commit++) {
        db.apply(new AddTagClass(commit, "c" + commit, "", OptionalLong.empty()));
        if (commit == checkpointAfter) {
          db.checkpoint();
        }
        logSizes.add(Files.size(folder.resolve("log.kith")));
      }
    }
  }

  private void flip(String name, long offset) throws IOException {
    byte[] bytes = Files.readAllBytes(folder.resolve(name));
    bytes[Math.floorMod(offset, bytes.length)] ^= 1;
    Files.write(folder.resolve(name), bytes);
  }

  private Object[] contents() throws IOException {
    List<byte[]> contents = new ArrayList<>();
    for (Path file : Sample.files(folder)) {
      contents.add(Files.readAllBytes(file));
    }
    return contents.toArray();
  }

  private void assertRecovers(int commits, String... said) throws IOException {
    Object[] before = contents();
    Invocation run = Invocation.kith("recover", folder, target);
    assertEquals(0, run.code(), run.err());
    assertContains(run.out(), said);
    assertContains(run.out(), "Kept every commit up to " + commits + " in " + target);
    assertArrayEquals(before, contents());
    try (Kith db = Kith.open(target)) {
      assertEquals(commits, (int) db.query(graph -> graph.tagClasses().count()));
    }
  }

  @Test
  void aWholeDatabaseIsCopied() throws IOException {
    write(2);
    assertRecovers(6, "Found no damage");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 20})
  void theCommitsBeforeADamagedRecordAreKept(int offsetInRecord) throws IOException {
    write(2);
    flip("log.kith", logSizes.get(2) + offsetInRecord);
    assertContains(Invocation.kith("stats", folder).err(), "bin/kith recover " + folder + " NEW");
    assertRecovers(3, "damaged at offset " + logSizes.get(2), "the commits from 4 to at least 6");
  }

  @Test
  void aDamagedLastRecordIsNamed() throws IOException {
    write(2);
    flip("log.kith", -1);
    assertRecovers(5, "closed cleanly", "the commits from 6 on");
  }

  @Test
  void withADamagedHeaderOfTheLogTheCheckpointIsKept() throws IOException {
    write(2);
    flip("log.kith", 17);
    assertRecovers(2, "the header fails its checksum", "any commits after 2");
  }

  @Test
  void withoutTheLogTheCheckpointIsKept() throws IOException {
    write(2);
    Files.delete(folder.resolve("log.kith"));
    assertRecovers(2, "log.kith is missing", "any commits after 2");
  }

  @Test
  void aLogThatHoldsEverythingNeedsNoCheckpoint() throws IOException {
    write(0);
    flip("checkpoint.kith", -1);
    assertRecovers(6, "checkpoint.kith is damaged");
  }

  @Test
  void withoutTheCheckpointThatTheLogRestsOnNothingIsWritten() throws IOException {
    write(2);
    flip("checkpoint.kith", -1);
    Invocation run = Invocation.kith("recover", folder, target.resolve("new"));
    assertEquals(Main.FAILED, run.code());
    assertContains(run.err(), "checkpoint.kith is damaged", "restore a backup");
    assertFalse(Files.exists(target.resolve("new")));
  }

  @Test
  void formatOneIsRecoveredToo() throws IOException {
    Path stored = Path.of("src/test/resources/format-1/database");
    assertEquals(0, Invocation.kith("recover", stored, target).code());
    try (Kith expected = Kith.load(stored);
        Kith recovered = Kith.open(target)) {
      Dump.assertSame(Dump.of(expected), Dump.of(recovered));
    }
  }
}
