package io.kithdb.persist;

import static io.kithdb.persist.Gate.startUntilItWaits;
import static io.kithdb.testing.Failures.assertFails;
import static io.kithdb.testing.TestDisk.Action.CREATE;
import static io.kithdb.testing.TestDisk.Action.SYNC;
import static io.kithdb.testing.TestDisk.Action.SYNC_FOLDER;
import static io.kithdb.testing.TestDisk.Action.WRITE;
import static java.util.concurrent.Executors.callable;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Disks;
import io.kithdb.Kith;
import io.kithdb.generate.Generators;
import io.kithdb.graph.DataException;
import io.kithdb.graph.KithException;
import io.kithdb.graph.StorageException;
import io.kithdb.persist.disk.Disk;
import io.kithdb.testing.ChildJvm;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Network;
import io.kithdb.testing.Platter;
import io.kithdb.testing.Sample;
import io.kithdb.testing.TestDisk;
import io.kithdb.testing.Warnings;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A save, an export and a generated network appear whole or not at all. */
class NewFolderTest {
  @RegisterExtension final Warnings warnings = new Warnings();

  @TempDir Path folder;

  private static void write(boolean saves, Disk disk, Path target) {
    try (Kith db = Disks.builder(disk).empty()) {
      db.applyAll(Network.world());
      if (saves) {
        db.save(target);
      } else {
        db.export(target);
      }
    }
  }

  private static void assertWhole(Path target) {
    try (Kith expected = Kith.empty();
        Kith loaded = Kith.builder().threads(1).load(target)) {
      expected.applyAll(Network.world());
      Dump.assertSame(Dump.of(expected), Dump.of(loaded));
    }
  }

  private Path newRoot(boolean withTarget) throws IOException {
    Path root = Files.createTempDirectory(folder, "root");
    if (withTarget) {
      Files.createDirectories(target(root));
    }
    return root;
  }

  private static Path target(Path root) {
    return root.resolve("parent/out");
  }

  /** An export's tables all take the same steps, so only those of two are kept. */
  private static boolean isDistinct(TestDisk.Step step) {
    return !step.path().toString().matches(".*(static|dynamic).(?!(Tag|Post)\\b).*");
  }

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void aFailureOfAnyStepLeavesWhatWasThereBefore(boolean saves, boolean exists) throws IOException {
    failFromEachStep(saves, exists, Set.of());
  }

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void aDiskThatStaysFullFromAnyStepOnLeavesWhatWasThereBefore(boolean saves, boolean exists)
      throws IOException {
    failFromEachStep(saves, exists, Set.of(CREATE, WRITE, SYNC, SYNC_FOLDER));
  }

  /** Fails each step in turn, and with it all later steps of some kinds. */
  private void failFromEachStep(boolean saves, boolean exists, Set<TestDisk.Action> lasting)
      throws IOException {
    List<TestDisk.Step> steps = new ArrayList<>();
    write(saves, new TestDisk().before(steps::add), target(newRoot(exists)));
    int failures = 0;
    for (TestDisk.Step failing : steps.stream().filter(NewFolderTest::isDistinct).toList()) {
      Path root = newRoot(exists);
      TestDisk disk = new TestDisk().shortWrites(true);
      disk.before(
          step -> {
            if (step.number() == failing.number()
                || (step.number() > failing.number() && lasting.contains(step.action()))) {
              throw new IOException("injected");
            }
          });
      try {
        write(saves, disk, target(root));
        assertWhole(target(root));
      } catch (StorageException e) {
        failures++;
        assertEquals(List.of(), disk.list(exists ? target(root) : root), failing.toString());
      }
      assertEquals(0, disk.openFiles(), failing.toString());
    }
    assertTrue(failures > 15);
  }

  @ParameterizedTest
  @CsvSource({"true, true", "true, false", "false, true", "false, false"})
  void afterALossOfPowerItIsWholeOrCanBeWrittenAgain(boolean saves, boolean exists)
      throws IOException {
    Path root = newRoot(exists);
    Platter platter = new Platter(root);
    List<Map<String, byte[]>> images = new ArrayList<>();
    TestDisk disk = new TestDisk(platter);
    disk.before(
        step -> {
          if (isDistinct(step)) {
            Platter.losses(step.number()).forEach(loss -> images.add(platter.after(loss)));
          }
        });
    write(saves, disk, target(root));
    assertWhole(target(Platter.restore(platter.after(Platter.losses(0).get(0)), newRoot(false))));
    Set<String> checked = new HashSet<>();
    for (Map<String, byte[]> files : images) {
      if (checked.add(Platter.fingerprint(files))) {
        Path target = target(Platter.restore(files, newRoot(false)));
        try {
          assertWhole(target);
        } catch (KithException nothingToLoad) {
          write(saves, new TestDisk(), target);
          assertWhole(target);
          assertTrue(Sample.files(target.getParent()).stream().noneMatch(NewFolder::isStaged));
        }
      }
    }
  }

  @Test
  void aNetworkLoadsOnlyOnceItsBatchesAreThere() throws IOException {
    List<String> moved = new ArrayList<>();
    Generators.generateSmallest(
        new TestDisk()
            .before(
                step -> {
                  if (step.action() == TestDisk.Action.RENAME) {
                    moved.add(step.path().getFileName().toString());
                    assertThrows(DataException.class, () -> Kith.load(folder));
                    assertFails(
                        StorageException.class, () -> Kith.open(folder), "has not finished");
                    assertFails(
                        DataException.class,
                        () -> Kith.load(folder.resolve(Staging.NAME)),
                        "never finished");
                  }
                }),
        folder);
    assertEquals(List.of("deletes", "inserts", "parameters", "initial_snapshot"), moved);
    assertEquals(4, Disk.local().list(folder).size());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void ofTwoWritersTheSecondIsRefusedAndRemovesNothing(boolean exists) throws Exception {
    Path target = target(newRoot(exists));
    try (Gate gate = new Gate(SYNC, "part-00000.csv")) {
      Future<?> first =
          startUntilItWaits(callable(() -> write(false, new TestDisk().before(gate), target)));
      gate.awaitStep();
      assertFails(
          StorageException.class, () -> write(true, new TestDisk(), target), "by someone else");
      assertEquals(exists, Files.exists(target));
      gate.pass();
      first.get();
    }
    assertWhole(target);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFileThatSomeoneElseAddsMeanwhileIsKept(boolean exists) throws IOException {
    Path root = newRoot(exists);
    Path theirs = target(root).resolve("log.kith");
    TestDisk disk = new TestDisk();
    disk.before(
        step -> {
          if (step.is(CREATE, "checkpoint.kith")) {
            Files.createDirectories(theirs.getParent());
            Files.writeString(theirs, "mine");
          }
        });
    assertFails(StorageException.class, () -> write(true, disk, target(root)), "is not empty");
    assertEquals(List.of(theirs), Sample.files(root));
    assertEquals("mine", Files.readString(theirs));
  }

  @Test
  void aFolderThatExistsIsFilledWithoutTouchingItsParent() throws IOException {
    Files.createDirectory(folder.resolve("lost+found"));
    write(true, new TestDisk().before(step -> assertTrue(step.path().startsWith(folder))), folder);
    assertWhole(folder);
    assertFalse(Files.exists(folder.resolve(Staging.NAME)));
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs ulimit")
  void nothingIsLeftWhenNotOneByteCanBeWritten() throws Exception {
    Path kept = Files.createDirectory(folder.resolve("kept"));
    List<String> command = new ArrayList<>(List.of("sh", "-c", "ulimit -f 0; exec \"$@\"", "sh"));
    command.addAll(ChildJvm.command("64m", EveryWriter.class, kept, target(folder)));
    assertEquals("IO ".repeat(6), ChildJvm.output(command));
    try (Stream<Path> left = Files.walk(folder)) {
      assertEquals(List.of(folder, kept), left.toList());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"open", "save", "export"})
  void filesOfGitAndFileManagersAreNotInTheWayAndAreLeftAlone(String how) throws IOException {
    List<Path> theirs =
        Stream.of(
                ".gitkeep",
                ".gitignore",
                ".git/HEAD",
                ".DS_Store",
                "._.DS_Store",
                "Thumbs.db",
                "Desktop.INI",
                "lost+found/#12",
                ".Trash-1000/files/old.csv",
                "$RECYCLE.BIN/desktop.ini")
            .map(folder::resolve)
            .toList();
    for (Path file : theirs) {
      Files.createDirectories(file.getParent());
      Files.writeString(file, "theirs");
    }
    if (how.equals("open")) {
      try (Kith db = Kith.open(folder)) {
        db.applyAll(Network.world());
      }
    } else {
      write(how.equals("save"), new TestDisk(), folder);
    }
    assertWhole(folder);
    for (Path file : theirs) {
      assertEquals("theirs", Files.readString(file));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"notes.txt", ".env", ".gitkeep.txt"})
  void aRefusalNamesTheFileThatIsInTheWay(String name) throws IOException {
    Files.createFile(folder.resolve(".DS_Store"));
    Files.createFile(folder.resolve(name));
    String message = "it holds " + name + ";";
    assertFails(StorageException.class, () -> Kith.open(folder), message);
    assertFails(StorageException.class, () -> write(true, new TestDisk(), folder), message);
    assertFails(StorageException.class, () -> write(false, new TestDisk(), folder), message);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aZipFileServesAsAFolder(boolean saves) throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("graph.zip"), Map.of("create", "true"))) {
      Thread.currentThread().interrupt();
      try {
        write(saves, Disk.local(), zip.getPath("/graph"));
      } finally {
        assertTrue(Thread.interrupted());
      }
      assertWhole(zip.getPath("/graph"));
    }
  }

  /** Saves, exports and generates into each folder, and prints why each fails. */
  static final class EveryWriter {
    private EveryWriter() {}

    public static void main(String[] args) {
      for (String name : args) {
        Path target = Path.of(name);
        attempt(() -> write(true, Disk.local(), target));
        attempt(() -> write(false, Disk.local(), target));
        attempt(() -> Generators.generateSmallest(Disk.local(), target));
      }
    }

    private static void attempt(Runnable writer) {
      try {
        writer.run();
      } catch (StorageException e) {
        System.out.print(e.reason() + " ");
      }
    }
  }
}
