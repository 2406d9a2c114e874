package io.kithdb.snb.files;

import static io.kithdb.testing.Failures.assertContains;
import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.Kith;
import io.kithdb.KithBuilder;
import io.kithdb.Replay;
import io.kithdb.format.archive.InputOptions;
import io.kithdb.format.archive.Scratch;
import io.kithdb.graph.DataException;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Packing;
import io.kithdb.testing.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveTest extends DataFixture {
  private Path scratch;
  private KithBuilder options;
  private List<String> expected;

  @BeforeEach
  void addABatch() throws IOException {
    append(batch("inserts", "Comment", "2012-12-01"), comment(12, "10|"));
    scratch = Files.createDirectory(temp.resolve("scratch"));
    options = Kith.builder().scratchFolder(scratch).until(LocalDate.MAX);
    expected = dump(options, data);
  }

  @AfterEach
  void nothingIsLeftBehind() {
    assertEquals(0, scratch.toFile().list().length);
  }

  private Path pack(String name, TarArchiveEntry... extras) throws IOException {
    return Packing.pack(data, temp.resolve("downloads").resolve(name), extras);
  }

  private void assertRefused(Path archive, String... parts) {
    assertFails(DataException.class, () -> options.load(archive), parts);
  }

  @ParameterizedTest
  @CsvSource({"d.tar,0", "d.tar.gz,1", "d.tgz,0", "d.tar.zst,0", "d.zip,1"})
  void anArchiveLoadsWholeOrInParts(String name, int firstPart) throws IOException {
    Path archive = pack(name);
    Dump.assertSame(expected, dump(options, archive));
    Packing.split(archive, firstPart, 3);
    for (Path named : List.of(archive, Path.of(archive + ".002"), archive.getParent())) {
      Dump.assertSame(expected, dump(options, named));
    }
  }

  @ParameterizedTest
  @CsvSource({"d.zip, e.tar.zst", "d.tar.gz, e.zip"})
  void anArchiveWithAnotherFormatsNameLoads(String name, String wrongName) throws IOException {
    Dump.assertSame(expected, dump(options, Files.move(pack(name), temp.resolve(wrongName))));
  }

  @Test
  void workThatSharesItsScratchFolderUnpacksAnArchiveOnce() throws IOException {
    Path archive = pack("d.tar.zst");
    Scratch.sharing(
        new InputOptions(scratch, 0),
        () -> {
          try (Kith db = Kith.load(archive)) {
            assertTrue(archive.toFile().delete());
            try (Replay replay = db.replay(archive)) {
              replay.applyNext();
            }
            Dump.assertSame(expected, Dump.of(db));
          }
          return scratch;
        });
    assertRefused(archive, "no such file");
  }

  @Test
  void aDayBeforeAllUpdatesGetsAWarning() {
    dump(options.until(LocalDate.of(2012, 11, 30)), data);
    assertWarned("no update is applied", "2012-12-01");
  }

  @Test
  void partsOfATableMayBeZstandard() throws IOException {
    for (Path file : Sample.files(data)) {
      Files.write(Path.of(file + ".zst"), Packing.compress(".zst", Files.readAllBytes(file)));
      Files.delete(file);
    }
    Dump.assertSame(expected, dump(options, data));
  }

  @Test
  void aReplayKeepsItsFilesUntilItIsClosed() throws IOException {
    Path archive = pack("d.tar.zst");
    try (Kith db = Kith.builder().scratchFolder(scratch).load(archive)) {
      nothingIsLeftBehind();
      try (Replay replay = db.replay(archive)) {
        assertFalse(Sample.files(scratch).isEmpty());
        replay.applyNext();
      }
      Dump.assertSame(expected, Dump.of(db));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "000, d.tar.zst.000 is missing",
    "001, d.tar.zst.001 is missing",
    "002, d.tar.zst.002 is missing"
  })
  void aMissingPartIsNamed(String part, String problem) throws IOException {
    Path archive = pack("d.tar.zst");
    Packing.split(archive, 0, 3);
    Files.delete(Path.of(archive + "." + part));
    assertRefused(archive, archive + ": ", problem);
  }

  @Test
  void aCutPartIsNamed() throws IOException {
    Path archive = pack("d.tar.gz");
    Packing.split(archive, 0, 4);
    Path part = Path.of(archive + ".001");
    Files.write(part, Arrays.copyOf(Files.readAllBytes(part), 100));
    assertRefused(archive, "d.tar.gz.001 is cut short");
  }

  @ParameterizedTest
  @ValueSource(strings = {"d.tar", "d.tar.gz", "d.tar.zst", "d.zip"})
  void aCutArchiveIsRefusedAndADamagedOneNeverGivesAnotherGraph(String name) throws IOException {
    Path archive = pack(name);
    byte[] bytes = Files.readAllBytes(archive);
    // A tar's first entry ends at 1024, and its last 1024 bytes mark its end.
    int nearEnd = bytes.length - (name.equals("d.tar") ? 1024 : 1);
    for (int length : new int[] {0, 3, 600, 1024, bytes.length / 2, nearEnd}) {
      Files.write(archive, Arrays.copyOf(bytes, length));
      assertRefused(archive, archive + ": ", "cut short");
    }
    Random random = new Random(1);
    // A plain tar has no checksum of its contents.
    for (int round = 0; round < (name.equals("d.tar") ? 0 : 12); round++) {
      byte[] damaged = bytes.clone();
      damaged[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
      Files.write(archive, damaged);
      try {
        Dump.assertSame(expected, dump(options, archive));
      } catch (DataException e) {
        assertContains(e.getMessage(), archive.toString());
      }
    }
  }

  @Test
  void anArchiveThatExpandsPastTheLimitIsRefused() throws IOException {
    TarArchiveEntry zeros = new TarArchiveEntry("zeros");
    zeros.setSize(2 << 20);
    Path archive = pack("d.tar.zst", zeros);
    Dump.assertSame(expected, dump(options.maxUnpackedBytes(3 << 20), archive));
    options.maxUnpackedBytes(2 << 20);
    assertRefused(archive, archive + ": ", "past the limit of 2 MiB", "--max-unpacked");
  }

  @Test
  void theDefaultLimitStopsAnEntryBeforeItIsWritten() throws IOException {
    TarArchiveEntry huge = new TarArchiveEntry("huge");
    huge.setSize(1L << 32);
    byte[] header = new byte[512];
    huge.writeEntryHeader(header);
    Path archive = Files.write(temp.resolve("d.tar.gz"), Packing.compress(".gz", header));
    assertRefused(archive, "past the limit of 256 MiB");
  }

  @Test
  void noEntryReachesOutsideTheScratchFolder() throws IOException {
    assertRefused(pack("up.tar", new TarArchiveEntry("../../../escaped")), "escaped\" is outside");
    TarArchiveEntry link = new TarArchiveEntry("link", TarConstants.LF_SYMLINK);
    link.setLinkName(temp.toString());
    assertRefused(
        pack("link.tar", link, new TarArchiveEntry("link/escaped")), "\"link\" is a link");
    TarArchiveEntry hard = new TarArchiveEntry("hard", TarConstants.LF_LINK);
    hard.setLinkName("../../../downloads/up.tar");
    assertRefused(pack("hard.tar", hard), "is outside");
    Path absolute = pack("root.tar", new TarArchiveEntry(temp.resolve("escaped").toString(), true));
    Dump.assertSame(expected, dump(options, absolute));
    assertFalse(Files.exists(temp.resolve("escaped")));
  }

  @Test
  void aHardLinkIsACopy() throws IOException {
    Files.move(file("Tag"), data.resolve("tags.bin"));
    TarArchiveEntry link =
        new TarArchiveEntry("data/initial_snapshot/static/Tag/part-0.csv", TarConstants.LF_LINK);
    link.setLinkName("data/tags.bin");
    Dump.assertSame(expected, dump(options, pack("d.tar", link)));
  }

  @Test
  void rowsAreLocatedInTheArchive() throws IOException {
    append(batch("inserts", "Person_likes_Post", "2012-12-01"), DATE + "|1|99");
    Path archive = pack("d.zip");
    assertRefused(archive, archive.resolve("data/inserts/dynamic/Person_likes_Post").toString());
    dump(options.lenient(true), archive);
    append("Forum", "2012-01-01|5x|title|1");
    Files.createFile(file("Forum").resolveSibling("more.xlsx"));
    assertRefused(pack("d.zip"), archive.resolve(temp.relativize(file("Forum"))) + ", line 3");
    assertTrue(
        warnings.messages().stream()
            .anyMatch(text -> text.startsWith(archive.toString()) && text.contains("more.xlsx")));
  }

  @Test
  void whatIsNoArchiveOrOneOfSeveralIsSaid() throws IOException {
    Path page = Files.writeString(pack("d.tar.zst"), "<html>Not found</html>\n".repeat(40));
    assertRefused(page, "found the text \"<html>Not found", "download it again");
    assertRefused(Files.writeString(page, "File is offline"), "found the text \"File is offline\"");
    assertRefused(Files.writeString(page, "\1\2 other bytes\n".repeat(80)), "no tar archive");
    assertRefused(Files.copy(page, page.resolveSibling("d.zip")), "no zip archive");
    assertRefused(page.getParent(), "found 2 archives", "d.tar.zst, d.zip");
    assertRefused(page.resolveSibling("e.zip"), "no such file");
    assertRefused(Files.copy(page, temp.resolve("d.tar.zst.aa")), ".tar.zst, ", "split -d");
    for (int i = 0; i < 9; i++) {
      Files.copy(page, page.resolveSibling(i + ".zip"));
    }
    assertRefused(page.getParent(), "found 11 archives", "7.zip and 3 more");
    try (Kith db = Kith.empty()) {
      db.save(temp.resolve("db"));
    }
    assertRefused(Packing.pack(temp.resolve("db"), temp.resolve("db.zip")), "found a database");
    options.scratchFolder(temp.resolve("absent"));
    assertRefused(page, "cannot make a scratch folder");
  }
}
