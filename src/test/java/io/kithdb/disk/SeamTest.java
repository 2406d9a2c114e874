package io.kithdb.disk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeamTest {
  private static final String LIBRARY =
      Disk.class.getProtectionDomain().getCodeSource().getLocation().getPath();

  private static final Pattern GOES_AROUND =
      Pattern.compile(
          "java\\.io\\.(RandomAccessFile|FileOutputStream|FileWriter)\\..*"
              + "|java\\.nio\\.channels\\.\\w*FileChannel\\.open.*"
              + "|java\\.nio\\.file\\.Files\\."
              + "(write|create|delete|move|copy|newOutputStream|newBufferedWriter).*");

  private static final Pattern BLOCKS_RENAMES_ON_WINDOWS =
      Pattern.compile(
          "java\\.io\\.(RandomAccessFile|File(In|Out)putStream|FileReader|FileWriter)\\.<init>.*"
              + "|java\\.nio\\.channels\\.FileChannel\\.map.*");

  /** The classes of some packages that call a method whose full name matches. */
  private static Set<String> callers(Pattern target, String... packages) {
    return new ClassFileImporter()
            .withImportOption(location -> location.contains(LIBRARY))
            .importPackages(Stream.of(packages).map(name -> "io.kithdb." + name).toList())
            .stream()
            .flatMap(type -> type.getAccessesFromSelf().stream())
            .filter(use -> target.matcher(use.getTarget().getFullName()).matches())
            .map(use -> use.getOriginOwner().getSimpleName())
            .collect(Collectors.toSet());
  }

  @Test
  void databasesAndDataSetsAreWrittenOnlyThroughTheDisk() {
    assertFalse(callers(GOES_AROUND, "disk").isEmpty());
    assertEquals(Set.of(), callers(GOES_AROUND, "persist", "csv", "generate"));
  }

  /** The lock's own file is never renamed, and Windows never gets a PosixFile. */
  @Test
  void noDatabaseFileIsOpenedSoThatWindowsCannotRenameIt(@TempDir Path folder) throws IOException {
    assertEquals(
        Set.of("LocalLock", "PosixFile"), callers(BLOCKS_RENAMES_ON_WINDOWS, "disk", "persist"));
    Disk windows = new LocalDisk(false);
    Path file = folder.resolve("file");
    try (DiskFile created = windows.create(file);
        DiskFile writer = windows.openToWrite(file);
        DiskFile reader = windows.openToRead(file);
        Closeable pin = windows.pin(file)) {
      assertTrue(Stream.of(created, writer, reader).allMatch(WindowsFile.class::isInstance));
      assertFalse(pin instanceof DiskFile);
    }
  }

  /** On macOS, the sync of a descriptor leaves the bytes in the drive's cache. */
  @Test
  void everySyncIsAChannelsForce() {
    assertEquals(
        Set.of(), callers(Pattern.compile("java.io.FileDescriptor.sync.*"), "disk", "persist"));
    assertEquals(
        Set.of("ChannelFile", "FolderSync", "PosixFile", "WindowsFile"),
        callers(Pattern.compile(".*FileChannel.force.*"), "disk"));
  }
}
