package io.kithdb.persist.disk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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

  private static final Pattern BLOCKS_RENAMES_ON_WINDOWS =
      Pattern.compile(
          "java\\.io\\.(RandomAccessFile|File(In|Out)putStream|FileReader|FileWriter)\\.<init>.*"
              + "|java\\.nio\\.channels\\.FileChannel\\.map.*");

  private static final Map<String, JavaClasses> PACKAGES = new HashMap<>();

  private static JavaClasses read(String name) {
    URL library = Disk.class.getProtectionDomain().getCodeSource().getLocation();
    JavaClasses classes =
        new ClassFileImporter().importPath(Path.of(URI.create(library + "io/kithdb/" + name)));
    assertFalse(classes.isEmpty(), name);
    return classes;
  }

  /** The classes of some packages that call a method whose full name matches. */
  private static Set<String> callers(Pattern target, String... packages) {
    return Stream.of(packages)
        .flatMap(name -> PACKAGES.computeIfAbsent(name, SeamTest::read).stream())
        .flatMap(type -> type.getAccessesFromSelf().stream())
        .filter(use -> target.matcher(use.getTarget().getFullName()).matches())
        .map(use -> use.getOriginOwner().getSimpleName())
        .collect(Collectors.toSet());
  }

  @Test
  void databasesAndDataSetsAreWrittenOnlyThroughTheDisk() {
    assertFalse(callers(GOES_AROUND, "persist/disk").isEmpty());
    assertEquals(
        callers(GOES_AROUND, "persist/disk"),
        callers(GOES_AROUND, "persist", "format/csv", "generate"));
  }

  /** The lock's own file is never renamed, and Windows never gets a PosixFile. */
  @Test
  void noDatabaseFileIsOpenedSoThatWindowsCannotRenameIt(@TempDir Path folder) throws IOException {
    assertEquals(Set.of("LocalLock", "PosixFile"), callers(BLOCKS_RENAMES_ON_WINDOWS, "persist"));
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
    assertEquals(Set.of(), callers(Pattern.compile("java.io.FileDescriptor.sync.*"), "persist"));
    assertEquals(
        Set.of("ChannelFile", "FolderSync", "PosixFile", "WindowsFile"),
        callers(Pattern.compile(".*FileChannel.force.*"), "persist/disk"));
  }
}
