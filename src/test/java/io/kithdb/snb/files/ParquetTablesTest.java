package io.kithdb.snb.files;

import static io.kithdb.format.parquet.ColumnType.LONG;
import static io.kithdb.format.parquet.ColumnType.TEXT;
import static io.kithdb.format.parquet.ColumnType.TIME;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.kithdb.Kith;
import io.kithdb.format.parquet.ColumnType;
import io.kithdb.format.parquet.ParquetWriter;
import io.kithdb.persist.disk.Disk;
import io.kithdb.testing.Dump;
import io.kithdb.testing.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class ParquetTablesTest extends DataFixture {
  private static final Instant NOON = Instant.parse("2012-01-01T12:00:00Z");

  private static Path parquetFor(Path csv) {
    return csv.resolveSibling("part-0.parquet");
  }

  private void writeLikes(String header, List<ColumnType> types, Object... row) throws IOException {
    Path file = parquetFor(file("Person_likes_Post"));
    Files.deleteIfExists(file("Person_likes_Post"));
    Files.deleteIfExists(file);
    try (ParquetWriter out =
        new ParquetWriter(Disk.local(), file, List.of(header.split(",", -1)), types)) {
      out.write(row);
    }
  }

  @Test
  void anExportLoadsAsTheSameGraph() {
    try (Kith db = Kith.load(Sample.folder())) {
      db.exportParquet(temp.resolve("parquet"));
      Dump.assertSame(Dump.of(db), dump(Kith.builder().threads(3), temp.resolve("parquet")));
    }
    assertEquals(List.of(), warnings.messages());
  }

  @Test
  void snapshotAndBatchesMayHoldEveryValueAsText() throws IOException {
    append(
        batch("inserts", "Person_likes_Post", "2012-12-01"),
        "creationDate|PersonId|PostId",
        DATE + "|1|10");
    append(batch("deletes", "Comment", "2012-12-01"), "deletionDate|id", DATE + "|11");
    List<String> expected = dump(Kith.builder().until(LocalDate.MAX), data);
    for (Path file : Sample.files(data)) {
      List<String[]> rows =
          Files.readAllLines(file).stream().map(line -> line.split("\\|", -1)).toList();
      List<String> header = List.of(rows.get(0));
      try (ParquetWriter out =
          new ParquetWriter(
              Disk.local(), parquetFor(file), header, Collections.nCopies(header.size(), TEXT))) {
        for (Object[] row : rows.subList(1, rows.size())) {
          out.write(row);
        }
      }
      Files.delete(file);
    }
    Dump.assertSame(expected, dump(Kith.builder().until(LocalDate.MAX), data));
  }

  @Test
  void columnsGoByTheirHeadingsAndTypes() throws IOException {
    writeLikes("creationDate,PersonId,PostId", List.of(TIME, LONG, LONG), NOON, 2, 10);
    List<String> expected = dump();
    writeLikes(
        "PostId,creationDate,PersonId", List.of(LONG, LONG, LONG), 10, NOON.toEpochMilli(), 2);
    Dump.assertSame(expected, dump());
    writeLikes("src,dst,at", List.of(LONG, LONG, TIME), 2, 10, NOON);
    Dump.assertSame(expected, dump());
  }

  @Test
  void aBadValueIsLocatedByItsRow() throws IOException {
    String header = "creationDate,PersonId,PostId";
    writeLikes(header, List.of(TIME, LONG, LONG), NOON, "", 10);
    assertRefused("part-0.parquet, row 1, column 2 (PersonId): found nothing, expected an id");
    writeLikes(header, List.of(TIME, LONG, LONG), NOON, 2, 99);
    assertRefused("row 1, column 3 (PostId): found 99, expected the id of an existing post");
    writeLikes(header, List.of(LONG, LONG, LONG), NOON.getEpochSecond(), 2, 10);
    assertRefused("row 1, column 1", "looks like seconds");
    writeLikes(header, List.of(TIME, TIME, LONG), NOON, NOON, 10);
    assertRefused("row 1, column 2", "expected an id");
    Files.writeString(parquetFor(file("Person_likes_Post")), header);
    assertRefused("part-0.parquet: this is no Parquet file");
  }

  @Test
  void whatIsThereAsTextTooIsReadOnce() throws IOException {
    List<String> expected = dump();
    try (Kith db = Kith.load(data)) {
      db.exportParquet(temp.resolve("parquet"));
    }
    Dump.assertSame(expected, dump(Kith.builder(), temp));
    Files.createFile(parquetFor(file("Post")));
    Dump.assertSame(expected, dump());
    assertWarned("part-0.parquet: not read");
  }
}
