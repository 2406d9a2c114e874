package io.kithdb.format.parquet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.kithdb.GraphFiles;
import io.kithdb.Kith;
import io.kithdb.LoadListener;
import io.kithdb.persist.disk.Disk;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Imports of types that the writer lacks, from files whose footers are changed to have them. */
class ParquetImportTest {
  @TempDir Path temp;
  private final List<String> heard = new ArrayList<>();

  @Test
  void anIntervalIsADuration() throws IOException {
    // The length of a text and its eight bytes are read as three numbers.
    assertEquals(
        List.of(List.of("P8M2DT0.005S")),
        imported(
            ColumnType.TEXT,
            element ->
                element
                    .setType(Type.FIXED_LEN_BYTE_ARRAY)
                    .setType_length(12)
                    .setConverted_type(ConvertedType.INTERVAL),
            "toString(n.v + duration('P0D'))",
            "\2\0\0\0\5\0\0\0"));
  }

  @Test
  void aDecimalKeepsItsDigitsOrGetsAWarning() throws IOException {
    assertEquals(
        List.of(List.of(1.5), List.of(90071992547409931L)),
        imported(
            ColumnType.LONG,
            element -> element.setConverted_type(ConvertedType.DECIMAL).setScale(1),
            "n.v",
            15L,
            900719925474099310L));
    assertEquals(List.of(), heard);
    assertEquals(
        List.of(List.of(new BigInteger("123456789".getBytes(StandardCharsets.UTF_8)).toString())),
        imported(
            ColumnType.TEXT,
            element -> element.setConverted_type(ConvertedType.DECIMAL),
            "n.v",
            "123456789"));
    assertEquals(
        List.of(List.of(0.12345678901234568)),
        imported(
            ColumnType.LONG,
            element -> element.setConverted_type(ConvertedType.DECIMAL).setScale(18),
            "n.v",
            123456789012345678L));
    assertEquals(
        2,
        heard.stream()
            .filter(warning -> warning.contains("(v): found a decimal with more digits"))
            .count());
  }

  @Test
  void blobsAreLeftOutButUnmarkedTextIsRead() throws IOException {
    assertEquals(
        List.of(List.of("a")),
        imported(ColumnType.TEXT, SchemaElement::unsetConverted_type, "n.v", "a"));
    assertEquals(
        List.of(List.of(0L), List.of(0L)),
        imported(
            ColumnType.LONG,
            element -> element.setType(Type.FIXED_LEN_BYTE_ARRAY).setType_length(8),
            "size(keys(n))",
            65L,
            -2L));
    assertTrue(heard.get(0).endsWith("bytes that are not text"), heard.toString());
  }

  private List<?> imported(
      ColumnType type, Consumer<SchemaElement> change, String returned, Object... values)
      throws IOException {
    Path file = Files.createTempDirectory(temp, "").resolve("n.parquet");
    try (ParquetWriter writer =
        new ParquetWriter(Disk.local(), file, List.of("v"), List.of(type))) {
      for (Object value : values) {
        writer.write(value);
      }
    }
    byte[] bytes = Files.readAllBytes(file);
    int length = new PageInput(bytes, bytes.length - 8, bytes.length).readInt();
    int start = bytes.length - 8 - length;
    FileMetaData footer =
        Thrift.decode(new FileMetaData(), new ByteArrayInputStream(bytes, start, length), length);
    footer.getSchema().get(1).unsetLogicalType();
    change.accept(footer.getSchema().get(1));
    byte[] changed = Thrift.encode(footer);
    Files.write(
        file,
        ByteBuffer.allocate(start + changed.length + 8)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(bytes, 0, start)
            .put(changed)
            .putInt(changed.length)
            .put(bytes, bytes.length - 4, 4)
            .array());
    LoadListener listener =
        new LoadListener() {
          @Override
          public void progress(long done, long total) {}

          @Override
          public void warning(String message) {
            heard.add(message);
          }
        };
    try (Kith db =
        Kith.builder().threads(1).listener(listener).load(GraphFiles.none().nodes(file))) {
      return db.execute("MATCH (n) RETURN " + returned).rows().stream()
          .map(row -> List.of(row.get(0)))
          .toList();
    }
  }
}
