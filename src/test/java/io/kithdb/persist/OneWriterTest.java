package io.kithdb.persist;

import static io.kithdb.persist.Workload.held;
import static io.kithdb.persist.Workload.transaction;
import static io.kithdb.testing.Failures.assertContains;
import static io.kithdb.testing.Failures.assertFails;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kithdb.Disks;
import io.kithdb.Kith;
import io.kithdb.graph.StorageException;
import io.kithdb.testing.ChildJvm;
import io.kithdb.testing.Sample;
import io.kithdb.testing.TestDisk;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A folder has one writer, whatever is done to its files. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs links, and replaces files that are open")
class OneWriterTest {
  @TempDir Path folder;
  @TempDir Path other;

  private static String inAnotherProcess(Class<?> main, Object... arguments) throws Exception {
    return ChildJvm.output(ChildJvm.command("64m", main, arguments)).strip();
  }

  @Test
  void aCopyOfTheFolderOpensAndTheOriginalStaysLocked() throws Exception {
    byte[] lockFile;
    try (Kith db = Kith.open(folder)) {
      db.applyAll(transaction(0, 0));
      Sample.copy(folder, other);
      lockFile = Files.readAllBytes(folder.resolve("lock.kith"));
      assertEquals("LOCKED opened", inAnotherProcess(Opener.class, folder, other));
      db.applyAll(transaction(1, 0));
      assertEquals("locked", inAnotherProcess(SystemLock.class, folder));
    }
    if (OS.LINUX.isCurrentOs()) {
      // As when the backup is put back: the file names this process, which lives on.
      Files.write(folder.resolve("lock.kith"), lockFile);
    }
    assertEquals("opened", inAnotherProcess(Opener.class, folder));
  }

  @Test
  void aLinkOrAnotherClassLoaderNeitherGetsInNorDropsTheLock() throws Exception {
    List<URL> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      classPath.add(Path.of(entry).toUri().toURL());
    }
    try (Kith db = Kith.open(folder);
        URLClassLoader loader =
            new URLClassLoader(
                classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Path link = Files.createSymbolicLink(folder.resolve("link"), folder);
      assertFails(StorageException.class, () -> Kith.open(link), "in this process");
      Method open = loader.loadClass(Kith.class.getName()).getMethod("open", Path.class);
      assertContains(
          assertThrows(InvocationTargetException.class, () -> open.invoke(null, folder))
              .getCause()
              .getMessage(),
          "in this process");
      assertEquals("locked", inAnotherProcess(SystemLock.class, folder));
      db.applyAll(transaction(0, 0));
    }
  }

  @Test
  void aKilledWriterThatNobodyHasReapedKeepsNobodyOut() throws Exception {
    assumeTrue(Files.isDirectory(Path.of("/proc/self")), "needs to see a process's state");
    List<String> command =
        new ArrayList<>(List.of("/bin/sh", "-c", "\"$@\" & exec sleep 60", "sh"));
    command.addAll(ChildJvm.command("64m", Holder.class, folder));
    Process parent = new ProcessBuilder(command).start();
    try {
      assertEquals("open", parent.inputReader().readLine());
      assertFails(StorageException.class, () -> Kith.open(folder), "in another process");
      ProcessHandle writer = parent.children().findFirst().orElseThrow();
      writer.destroyForcibly();
      Path status = Path.of("/proc/" + writer.pid() + "/status");
      while (!Files.readString(status).matches("(?s).*zombie.*Threads:\\s1\n.*")) {
        Thread.yield();
      }
      try (Kith db = Kith.open(folder)) {
        assertEquals(Set.of(0), held(db));
      }
    } finally {
      parent.children().forEach(ProcessHandle::destroyForcibly);
      parent.destroyForcibly();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"log.kith", "checkpoint.kith", "lock.kith"})
  void aWriterWhoseFileIsReplacedAcknowledgesNothingMore(String name) throws IOException {
    List<Change> changes =
        List.of(
            (file, earlier) -> Files.delete(file),
            (file, earlier) ->
                Files.move(Files.copy(file, other.resolve("same")), file, REPLACE_EXISTING),
            (file, earlier) -> Files.write(file, earlier));
    for (Change change : changes) {
      Path home = Files.createTempDirectory(folder, "db");
      try (Kith db = Kith.open(home)) {
        byte[] earlier =
            name.equals("lock.kith") ? new byte[1] : Files.readAllBytes(home.resolve(name));
        db.applyAll(transaction(0, 0));
        db.checkpoint();
        db.applyAll(transaction(1, 0));
        change.make(home.resolve(name), earlier);
        List<byte[]> before = contents(home);
        assertFails(StorageException.class, () -> db.applyAll(transaction(2, 0)), "replaced");
        assertFails(StorageException.class, db::checkpoint, "replaced");
        assertEquals(Set.of(0, 1), held(db));
        assertArrayEquals(before.toArray(), contents(home).toArray());
      }
    }
  }

  @Test
  void aLogThatIsReplacedDuringASyncFailsThatCommit() {
    TestDisk disk = new TestDisk();
    Path log = folder.resolve("log.kith");
    try (Kith db = Disks.builder(disk).open(folder)) {
      disk.before(
          step -> {
            if (step.action() == TestDisk.Action.WRITE) {
              Files.move(Files.copy(log, other.resolve("log")), log, REPLACE_EXISTING);
            }
          });
      assertFails(StorageException.class, () -> db.applyAll(transaction(0, 0)), "replaced");
      assertTrue(held(db).isEmpty());
    }
  }

  private static List<byte[]> contents(Path home) throws IOException {
    List<byte[]> contents = new ArrayList<>();
    for (Path file : Sample.files(home)) {
      contents.add(Files.readAllBytes(file));
    }
    return contents;
  }

  private interface Change {
    void make(Path file, byte[] earlier) throws IOException;
  }

  /** Says for each folder whether it opens for writing. */
  static final class Opener {
    private Opener() {}

    public static void main(String[] args) {
      for (String folder : args) {
        try {
          Kith.open(Path.of(folder)).close();
          System.out.print("opened ");
        } catch (StorageException e) {
          System.out.print(e.reason() + " ");
        }
      }
    }
  }

  /** Asks only the system, as a process must that cannot see the writer's. */
  static final class SystemLock {
    private SystemLock() {}

    public static void main(String[] args) throws IOException {
      try (FileChannel file =
          FileChannel.open(Path.of(args[0], "lock.kith"), StandardOpenOption.WRITE)) {
        System.out.print(file.tryLock() == null ? "locked" : "free");
      }
    }
  }

  /** Commits, loses the system's lock by reading its file, and waits to be killed. */
  static final class Holder {
    private Holder() {}

    public static void main(String[] args) throws Exception {
      try (Kith db = Kith.open(Path.of(args[0]))) {
        db.applyAll(transaction(0, 0));
        Files.readAllBytes(Path.of(args[0], "lock.kith"));
        System.out.println("open");
        Thread.sleep(60_000);
      }
    }
  }
}
