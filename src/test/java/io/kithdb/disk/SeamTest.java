package io.kithdb.disk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeamTest {
  private static final Pattern GOES_AROUND =
      Pattern.compile(
          "java\\.io\\.(RandomAccessFile|FileOutputStream|FileWriter)\\..*"
              + "|java\\.nio\\.channels\\.\\w*FileChannel\\.open.*"
              + "|java\\.nio\\.file\\.Files\\."
              + "(write|create|delete|move|copy|newOutputStream|newBufferedWriter).*");

  private static List<String> waysAround(String... packages) {
    List<Path> folders =
        Stream.of(packages).map(name -> Path.of("target/classes/io/kithdb", name)).toList();
    return new ClassFileImporter()
        .importPaths(folders).stream()
            .flatMap(type -> type.getAccessesFromSelf().stream())
            .filter(use -> GOES_AROUND.matcher(use.getTarget().getFullName()).matches())
            .map(JavaAccess::getDescription)
            .toList();
  }

  @Test
  void databasesAndDataSetsAreWrittenOnlyThroughTheDisk() {
    assertFalse(waysAround("disk").isEmpty());
    assertEquals(List.of(), waysAround("persist", "csv", "generate"));
  }

  @Test
  void interruptsDisturbNoOperation(@TempDir Path folder) throws Exception {
    Disk disk = Disk.local();
    FutureTask<Boolean> work =
        new FutureTask<>(
            () -> {
              Thread.currentThread().interrupt();
              useEveryOperation(disk, folder);
              return Thread.interrupted();
            });
    new Thread(work).start();
    assertTrue(work.get());
  }

  private static void useEveryOperation(Disk disk, Path folder) throws IOException {
    try (FolderLock lock = disk.lock(folder);
        DiskFile file = disk.create(folder.resolve("new"))) {
      file.write(0, new byte[8], 0, 8);
      file.truncate(4);
      file.sync();
      assertEquals(4, file.read(0, new byte[8], 0, 8));
      assertTrue(lock.isHeld());
    }
    disk.rename(folder.resolve("new"), folder.resolve("file"));
    disk.syncFolder(folder);
  }
}
