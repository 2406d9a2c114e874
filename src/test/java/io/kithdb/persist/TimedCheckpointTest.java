package io.kithdb.persist;

import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Disks;
import io.kithdb.Kith;
import io.kithdb.persist.log.LogHeader;
import io.kithdb.testing.Network;
import io.kithdb.testing.TestDisk;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class TimedCheckpointTest {
  @TempDir Path folder;

  @Test
  void aCommitReachesACheckpointWithoutAnotherCommitAndAnIdleDatabaseWritesNone()
      throws InterruptedException {
    TestDisk disk = new TestDisk();
    AtomicInteger checkpoints = new AtomicInteger();
    try (Kith db = Disks.builder(disk).checkpointInterval(Duration.ofMillis(30)).open(folder)) {
      disk.before(
          step ->
              checkpoints.addAndGet(
                  step.is(TestDisk.Action.CREATE, "checkpoint.kith.new") ? 1 : 0));
      db.checkpoint();
      db.applyAll(Network.world());
      while (db.metrics().logBytes() > LogHeader.BYTES) {
        Thread.sleep(5);
      }
      Thread.sleep(100);
    }
    assertEquals(2, checkpoints.get());
  }

  @Test
  void closingNeitherWaitsForTheTimeNorWritesACheckpointEarly() {
    try (Kith db = Kith.builder().checkpointInterval(Duration.ofDays(1)).open(folder)) {
      db.applyAll(Network.world());
    }
    try (Kith db = Kith.open(folder)) {
      assertTrue(db.metrics().logBytes() > LogHeader.BYTES);
    }
  }

  @Test
  void theIntervalMustBePositive() {
    assertFails(
        IllegalArgumentException.class,
        () -> Kith.builder().checkpointInterval(Duration.ZERO),
        "checkpointInterval");
  }
}
