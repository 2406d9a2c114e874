package io.kithdb.format.parquet;

import static io.kithdb.testing.Failures.assertContains;
import static io.kithdb.testing.Failures.assertFails;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.format.csv.Dates;
import io.kithdb.format.csv.TextColumn;
import io.kithdb.graph.DataException;
import io.kithdb.persist.disk.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.parquet.format.CompressionCodec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The files in src/test/resources/parquet hold a nested column and then the rows of {@link #row},
 * as DuckDB 2.0 and parquet-java 1.17 write them. Between them they have every encoding, both
 * versions of pages, every codec, INT96 times, and several pages and row groups.
 */
class ParquetFileTest {
  private static final int[] FLAT = {1, 2, 3, 4, 5, 6, 7};
  private static final int ROUNDS = Integer.getInteger("kith.test.rounds", 60);
  private static final List<String> EXPECTED =
      LongStream.range(0, 150).mapToObj(ParquetFileTest::row).toList();

  @TempDir Path temp;

  private static String row(long i) {
    return String.join(
        "|",
        "" + i * i * i * 30_000_000_007L * (1 - i % 2 * 2),
        i % 7 > 0 ? "" + (1000 - i * i) : "",
        "" + Instant.ofEpochMilli(i * 86_400_007 - 100_000),
        "" + Instant.ofEpochMilli((i - 31) * Dates.DAY),
        i % 5 > 0 ? "word" + i % 3 : "",
        i % 5 > 0 ? "café number " + i : "",
        i % 7 > 0 ? "" + i : "");
  }

  private static Path fixture(String name) {
    return Path.of("src/test/resources/parquet", name + ".parquet");
  }

  private static List<String> read(Path path, int... columns) throws IOException {
    List<String> rows = new ArrayList<>();
    try (ParquetFile file = new ParquetFile(path, bytes -> {})) {
      for (RowBlock block = file.next(columns, null);
          block != null;
          block = file.next(columns, block)) {
        assertEquals(rows.size() + 1, block.firstRow());
        RowBlock current = block;
        List<TextColumn> cells =
            IntStream.of(columns).mapToObj(i -> current.text(i, null)).toList();
        for (int i = 0; i < block.size(); i++) {
          int row = i;
          rows.add(String.join("|", cells.stream().map(column -> column.raw(row)).toList()));
        }
      }
    }
    return rows;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "duckdb-snappy",
        "duckdb-gzip",
        "duckdb-v2-lz4",
        "duckdb-v2-zstd",
        "java-v1",
        "java-v2"
      })
  void otherWritersFilesAreRead(String name) throws IOException {
    assertEquals(EXPECTED, read(fixture(name), FLAT));
    assertFails(DataException.class, () -> read(fixture(name), 0), "(nested)", "found a list");
  }

  /**
   * These files are from PyArrow. Each has a list, a whole decimal, a zoned time and a fraction.
   */
  @ParameterizedTest
  @CsvSource({
    "arrow-brotli, 9223372036854775807",
    "arrow-v2, 9223372036854775807",
    "arrow-int-decimal, 1000000000000000"
  })
  void listsDecimalsAndZonesAreRead(String name, String largest) throws IOException {
    assertEquals(List.of("en;de;|" + largest, "|", "|-129", "é;|0"), read(fixture(name), 0, 1));
    assertEquals("1984-03-11T00:00+12:00", read(fixture(name), 2).get(0));
    assertFails(DataException.class, () -> read(fixture(name), 3), "found 1.5, expected a whole");
  }

  @Test
  void lz4ComesWithOrWithoutHadoopsLengths() throws IOException {
    for (String hex : List.of("00000002" + "000000021061" + "000000021062", "206162")) {
      byte[] bytes = Arrays.copyOf(HexFormat.of().parseHex(hex), 100);
      PageInput plain =
          Codecs.expand(CompressionCodec.LZ4, new PageInput(bytes, 0, hex.length() / 2), 2);
      assertEquals(List.of((int) 'a', (int) 'b'), List.of(plain.readByte(), plain.readByte()));
    }
  }

  /** Without checksums a flipped bit may give other values, but never an error of another kind. */
  @ParameterizedTest
  @ValueSource(strings = {"duckdb-snappy", "duckdb-v2-lz4", "java-v2"})
  void damageGivesAPlainError(String name) throws IOException {
    byte[] bytes = Files.readAllBytes(fixture(name));
    Path file = temp.resolve("damaged.parquet");
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      byte[] damaged = bytes.clone();
      damaged[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
      try {
        assertEquals(EXPECTED.size(), read(Files.write(file, damaged), FLAT).size());
      } catch (IOException | DataException e) {
        refused++;
      }
    }
    assertTrue(refused > 5, refused + " refused");
    Files.write(file, Arrays.copyOf(bytes, bytes.length - 1));
    assertFails(IOException.class, () -> read(file, FLAT), "cut short");
  }

  @Test
  void whatIsWrittenComesBackOverSeveralRowGroupsAndHasChecksums() throws IOException {
    Path file = temp.resolve("table.parquet");
    List<ColumnType> types =
        List.of(ColumnType.LONG, ColumnType.INT, ColumnType.TIME, ColumnType.DAY, ColumnType.TEXT);
    List<String> expected = new ArrayList<>();
    try (ParquetWriter out =
        new ParquetWriter(Disk.local(), file, List.of("a", "b", "c", "d", "e"), types)) {
      for (long i = 0; i < 1100; i++) {
        Instant time = Instant.ofEpochMilli((i - 9) * Dates.DAY);
        String text = i % 200 == 1 ? "é|\n".repeat(250_000) : i % 3 == 0 ? "" : "t" + i;
        Object id = i % 11 == 0 ? "" : Long.MAX_VALUE - i;
        out.write(id, -i, time, LocalDate.ofEpochDay(i - 9), text);
        expected.add(
            String.join("|", Stream.of(id, -i, time, time, text).map(String::valueOf).toList()));
      }
    }
    assertTrue(expected.equals(read(file, 0, 1, 2, 3, 4)));
    byte[] bytes = Files.readAllBytes(file);
    bytes[100] ^= 1;
    Files.write(file, bytes);
    assertContains(
        assertFails(DataException.class, () -> read(file, 0)).getMessage(),
        "from row 1 on, column 1 (a)",
        "wrong checksum");
  }
}
