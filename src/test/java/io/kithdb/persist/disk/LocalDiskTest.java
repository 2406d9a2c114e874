package io.kithdb.persist.disk;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kithdb.Disks;
import io.kithdb.Kith;
import io.kithdb.testing.ChildJvm;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Network;
import io.kithdb.update.Update;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The real files, opened in the way of POSIX and in that of Windows. */
class LocalDiskTest {
  @TempDir Path folder;

  /** Interrupts some work again and again, so that interrupts arrive inside its system calls. */
  private static <T> T underInterrupts(Callable<T> work) throws Exception {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task);
    thread.start();
    while (!task.isDone()) {
      thread.interrupt();
      LockSupport.parkNanos(20_000);
    }
    return task.get();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPendingInterruptDisturbsNoOperationAndStaysSet(boolean posix) throws IOException {
    Disk disk = new LocalDisk(posix);
    byte[] written = new byte[200_000];
    new Random(1).nextBytes(written);
    byte[] read = new byte[written.length];
    Thread.currentThread().interrupt();
    try (FolderLock lock = disk.lock(folder)) {
      try (DiskFile file = disk.create(folder.resolve("new"))) {
        file.write(3, written, 1, written.length - 1);
        file.truncate(150_003);
        file.truncate(160_000);
        file.sync();
      }
      disk.rename(folder.resolve("new"), folder.resolve("file"));
      disk.syncFolder(folder);
      try (DiskFile file = disk.openToRead(folder.resolve("file"))) {
        assertEquals(150_003, file.size());
        assertEquals(150_000, file.read(3, read, 2, read.length - 2));
      }
      assertTrue(lock.isHeld());
    } finally {
      assertTrue(Thread.interrupted());
    }
    assertArrayEquals(
        Arrays.copyOfRange(written, 1, 150_001), Arrays.copyOfRange(read, 2, 150_002));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void interruptsAtAnyMomentBreakNoWriteAndDropNoLock(boolean posix) throws Exception {
    Disk disk = new LocalDisk(posix);
    List<Update> updates = Network.world();
    try (Kith expected = Kith.empty()) {
      expected.applyAll(updates);
      try (Kith db = Disks.builder(disk).open(folder.resolve("db"))) {
        underInterrupts(
            () -> {
              updates.subList(0, updates.size() / 2).forEach(db::apply);
              db.checkpoint();
              updates.subList(updates.size() / 2, updates.size()).forEach(db::apply);
              db.save(folder.resolve("saved"));
              db.export(folder.resolve("exported"));
              return null;
            });
        Path lockFile = folder.resolve("db").resolve(FolderLock.FILE);
        assertEquals("locked", ChildJvm.output(ChildJvm.command("32m", Rival.class, lockFile)));
      }
      for (String name : List.of("db", "saved", "exported")) {
        try (Kith loaded = Disks.builder(disk).load(folder.resolve(name))) {
          Dump.assertSame(Dump.of(expected), Dump.of(loaded));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void whatIsMissingIsNeitherCreatedNorTakenForSynced(boolean posix) {
    Disk disk = new LocalDisk(posix);
    Path missing = folder.resolve("missing");
    assertThrows(NoSuchFileException.class, () -> disk.openToRead(missing));
    assertThrows(NoSuchFileException.class, () -> disk.openToWrite(missing));
    assertThrows(NoSuchFileException.class, () -> disk.syncFolder(missing));
    assertFalse(Files.exists(missing));
  }

  @Test
  void aFolderWhoseFileSystemHasNoSyncIsTolerated() throws IOException {
    Path proc = Path.of("/proc");
    assumeTrue(Files.isDirectory(proc), "needs Linux's /proc, whose folders answer EINVAL");
    try (FileChannel channel = FileChannel.open(proc)) {
      assertThrows(IOException.class, () -> channel.force(true));
    }
    Disk.local().syncFolder(proc);
  }

  @ParameterizedTest
  @CsvSource({
    "Invalid argument, true",
    "Operation not supported, true",
    "Function not implemented, true",
    "Bad file descriptor, true",
    "Input/output error, false",
    "No space left on device, false",
    "Disk quota exceeded, false",
    "Read-only file system, false",
    "Stale file handle, false",
    ", false"
  })
  void realErrorsOfAFoldersSyncAreNotTolerated(String message, boolean tolerated) {
    assertEquals(tolerated, FolderSync.meansUnsupported(new IOException(message)));
  }

  @Test
  void onWindowsARenameWaitsForAFileThatIsInUseAndForNothingElse() {
    Deque<IOException> answers =
        new ArrayDeque<>(
            List.of(
                new AccessDeniedException("log.kith"),
                new FileSystemException("log.kith", null, "being used by another process"),
                new NoSuchFileException("log.kith.new"),
                new IOException("never asked for")));
    assertThrows(
        NoSuchFileException.class,
        () ->
            WindowsFile.retryWhileInUse(
                () -> {
                  throw answers.remove();
                }));
    assertEquals(1, answers.size());
  }

  /** Asks the system whether another process has locked a file. */
  static final class Rival {
    private Rival() {}

    public static void main(String[] args) throws IOException {
      try (FileChannel file = FileChannel.open(Path.of(args[0]), StandardOpenOption.WRITE)) {
        System.out.print(file.tryLock() == null ? "locked" : "free");
      }
    }
  }
}
