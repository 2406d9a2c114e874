package io.kithdb.snb.files;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.Kith;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Packing;
import io.kithdb.testing.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The folders and names that other tools give to the parts of a table. */
class TableFoldersTest extends DataFixture {
  private static final String LIKES = "Person_likes_Post";

  private Path table() {
    return file(LIKES).getParent();
  }

  private static void move(Path file, Path target) throws IOException {
    Files.createDirectories(target.getParent());
    Files.move(file, target);
  }

  private void commit(int version, String... actions) throws IOException {
    append(
        table().resolve(String.format(Locale.ROOT, "_delta_log/%020d.json", version)),
        String.join("\n", actions).replace('\'', '"'));
  }

  private void assertLoadsQuietly(List<String> expected) {
    Dump.assertSame(expected, dump());
    assertEquals(List.of(), warnings.messages());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "year=2012/part-0.csv",
        "year=2012/month=1/data_0.csv",
        "_bucket=__HIVE_DEFAULT_PARTITION__/000000_0",
        "2012/1/part-0.csv",
        "../Person_likes_Post.csv/part-00000-c000.csv"
      })
  void partsMayLieInPartitionFolders(String place) throws IOException {
    List<String> expected = dump();
    move(file(LIKES), table().resolve(place).normalize());
    assertLoadsQuietly(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"batch_id=2012-12-01/a=1/b=2", "a=1/b=2/c=3/batch_id=2012-12-01"})
  void aBatchMayHavePartitions(String folders) throws IOException {
    append(data.resolve("inserts/dynamic/" + LIKES + "/" + folders + "/p.csv"), DATE + "|3|10");
    try (Kith db = Kith.builder().until(LocalDate.MAX).load(data)) {
      assertEquals(2, (int) db.query(graph -> graph.messages().likers(0).size()));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "part-00000.csv\uF03AZone.Identifier",
        "part-00000.csvZone.Identifier",
        "part-00000.csv.crc",
        "part-00000.csv.sha256",
        "~$part-00000.csv",
        "@eaDir/part-00000.csv"
      })
  void litterIsPassedOver(String name) throws IOException {
    List<String> expected = dump();
    boolean isPossible = "UTF-8".equals(System.getProperty("sun.jnu.encoding"));
    append(table().resolve(isPossible ? name : name.replace('\uF03A', ':')), "[ZoneTransfer]");
    assertLoadsQuietly(expected);
  }

  @Test
  void copiesOfAPartAreNamedAndNotRead() throws IOException {
    List<String> expected = dump();
    Files.copy(file(LIKES), table().resolve("part-00000.csv.bak"));
    Files.write(
        table().resolve("part-00000.csv.gz"),
        Packing.compress("gz", Files.readAllBytes(file(LIKES))));
    Dump.assertSame(expected, dump());
    assertWarned("csv.bak: not read", "csv.gz: not read, since it is there unpacked too");
  }

  @ParameterizedTest
  @ValueSource(strings = {".parquet.gzip", ".parq", "/000000_0", ".parquet/a.lz4hadoop.parquet"})
  void parquetHasManyNames(String ending) throws IOException {
    List<String> expected = dump();
    try (Kith db = Kith.load(data)) {
      db.exportParquet(temp.resolve("parquet"));
    }
    remove(LIKES);
    move(
        temp.resolve("parquet")
            .resolve(data.relativize(table()))
            .resolve("part-00000.snappy.parquet"),
        Path.of(table() + ending));
    assertLoadsQuietly(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "a.tar.gz, a.tar (1).gz",
    "a.tar.zst, download",
    "a.zip, a.bin",
    "a.tar, a",
    "a.tar.xz, b.txz",
    "a.tar.bz2, b"
  })
  void anArchiveIsKnownByItsContent(String format, String name) throws IOException {
    List<String> expected = dump();
    data = Files.move(Packing.pack(data, temp.resolve(format)), temp.resolve(name));
    assertLoadsQuietly(expected);
  }

  @Test
  void aZipMayHaveBackslashesBetweenFolders() throws IOException {
    List<String> expected = dump();
    Path zip = temp.resolve("data.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      for (Path file : Sample.files(data)) {
        String folder =
            "top/" + data.relativize(file.getParent()).toString().replace('/', '\\') + "\\";
        out.putNextEntry(new ZipEntry(folder));
        out.putNextEntry(new ZipEntry(folder + file.getFileName()));
        Files.copy(file, out);
      }
    }
    data = zip;
    assertLoadsQuietly(expected);
  }

  @Test
  void aPartMayBeAZipOfOneFile() throws IOException {
    List<String> expected = dump();
    Path zip = Packing.pack(table(), temp.resolve("likes.zip"));
    remove(LIKES);
    move(zip, Path.of(table() + ".csv.zip"));
    assertLoadsQuietly(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "creationDate|id\n"})
  void foldersGiveTheColumnsThatTheFilesLack(String header) throws IOException {
    append("Forum", DATE + "|5|a/b + 100%|", DATE + "|6||1");
    List<String> expected = dump();
    Path forums = file("Forum").getParent();
    Files.write(file("Forum"), Files.readAllLines(file("Forum")).subList(0, 2));
    append(forums.resolve("title=a%2Fb + 100%25/moderator=NULL/p.csv"), header + DATE + "|5");
    append(
        forums.resolve("title=__HIVE_DEFAULT_PARTITION__/ModeratorPersonId=1/p.csv"),
        header + DATE + "|6");
    assertLoadsQuietly(expected);
    append(forums.resolve("title=a/ModeratorPersonId=x/p.csv"), header + DATE + "|7");
    assertRefused("folder ModeratorPersonId=x: found \"x\", expected an id");
  }

  @Test
  void aDeltaTableHasTheFilesOfItsLatestVersion() throws IOException {
    List<String> expected = dump();
    move(file(LIKES), table().resolve("day=a%3A b/kept.csv"));
    append(table().resolve("part-removed.csv"), DATE + "|3|10");
    append(table().resolve("part-uncommitted.csv"), DATE + "|1|10");
    String kept = "{'path':'day=a%253A%20b/kept.csv'}}";
    commit(0, "{'protocol':{'minReaderVersion':1}}", "{'add':{'path':'part-removed.csv'}}");
    commit(1, "{'add':" + kept, "{'remove':{'path':'part-removed.csv'}}");
    commit(2, "{'add':" + kept, "{'remove':" + kept);
    assertLoadsQuietly(expected);
    commit(4, "{}");
    assertRefused("a Delta table whose log lacks the commit 00000000000000000003.json");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
      {'add':{'path':'part-00000.csv','deletionVector':{'cardinality':1}}} ~ deletion vectors
      {'metaData':{'configuration':{'delta.columnMapping.mode':'name'}}} ~ column mapping
      {'protocol':{'readerFeatures':['catalogManaged']}} ~ catalogManaged
      {'add':{'path':'../Post/part-00000.csv'}} ~ outside its folder
      {'add':{'path':'gone.parquet'}} ~ lacks its file gone.parquet
      {'add':{'pa ~ damaged
      """)
  void aDeltaTableThatIsMoreThanItsFilesIsRefused(String action, String cause) throws IOException {
    commit(0, action);
    assertRefused("Delta table", cause);
  }

  @ParameterizedTest
  @CsvSource({
    "metadata/v1.metadata.json, Iceberg",
    ".hoodie/hoodie.properties, Hudi",
    "delta_0000001_0000001_0000/bucket_00000, Hive",
    "part-1.snappy.orc, convert it"
  })
  void otherFormatsAreRefusedByName(String path, String cause) throws IOException {
    append(table().resolve(path), "");
    assertRefused(table().toString(), cause);
  }
}
