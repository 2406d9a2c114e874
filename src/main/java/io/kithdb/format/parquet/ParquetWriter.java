package io.kithdb.format.parquet;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.kithdb.format.compress.Snappy;
import io.kithdb.format.csv.RowWriter;
import io.kithdb.persist.disk.Disk;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.jspecify.annotations.Nullable;

/**
 * Writes a table in the form that every reader of Parquet knows: plain version 1 pages with Snappy
 * and a checksum, one for each column of a row group. Call {@link ParquetLibraries#require} first.
 */
public final class ParquetWriter implements RowWriter {
  private static final int GROUP_ROWS = 1 << 16;

  /** A row group also ends once a column has this many bytes, which bounds the memory. */
  private static final int PAGE_BYTES = 4 << 20;

  private final OutputStream out;
  private final List<ColumnWriter> columns;
  private final List<RowGroup> groups = new ArrayList<>();
  private long position;
  private int rows;

  /** Creates a file that must not exist, and its folders. */
  public ParquetWriter(Disk disk, Path file, List<String> names, List<ColumnType> types)
      throws IOException {
    this.columns =
        IntStream.range(0, names.size())
            .mapToObj(i -> new ColumnWriter(names.get(i), types.get(i)))
            .toList();
    disk.createFolders(requireNonNull(file.toAbsolutePath().getParent()));
    this.out = disk.create(file).asStream();
  }

  @Override
  public void write(Object... fields) throws IOException {
    @Nullable Object[] values = new Object[fields.length];
    Arrays.setAll(values, i -> "".equals(fields[i]) ? null : fields[i]);
    writeValues(values);
  }

  @Override
  public void writeValues(@Nullable Object[] values) throws IOException {
    boolean isFull = ++rows == GROUP_ROWS;
    for (int i = 0; i < values.length; i++) {
      columns.get(i).add(values[i]);
      isFull |= columns.get(i).bytes() >= PAGE_BYTES;
    }
    if (isFull) {
      endGroup();
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      endGroup();
      List<SchemaElement> schema = new ArrayList<>();
      schema.add(new SchemaElement("schema").setNum_children(columns.size()));
      columns.forEach(column -> schema.add(column.element));
      long total = groups.stream().mapToLong(RowGroup::getNum_rows).sum();
      byte[] footer =
          Thrift.encode(new FileMetaData(1, schema, total, groups).setCreated_by("KithDB"));
      append(footer, footer.length);
      append(
          ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(footer.length).array(), 4);
      appendMagic();
    }
  }

  /** Closes a file that will be thrown away, without ending it. */
  public void abandon() throws IOException {
    out.close();
  }

  private void endGroup() throws IOException {
    if (position == 0) {
      appendMagic();
    }
    int count = rows;
    rows = 0;
    if (count > 0) {
      List<ColumnChunk> chunks = new ArrayList<>();
      long bytes = 0;
      for (ColumnWriter column : columns) {
        ColumnMetaData chunk = writePage(column, count);
        chunks.add(new ColumnChunk(0).setMeta_data(chunk));
        bytes += chunk.getTotal_uncompressed_size();
      }
      groups.add(new RowGroup(chunks, bytes, count));
    }
  }

  private ColumnMetaData writePage(ColumnWriter column, int count) throws IOException {
    byte[] page = column.takePage();
    byte[] packed = Snappy.encode(page);
    int length = packed.length;
    CRC32 checksum = new CRC32();
    checksum.update(packed, 0, length);
    byte[] header =
        Thrift.encode(
            new PageHeader(PageType.DATA_PAGE, page.length, length)
                .setCrc((int) checksum.getValue())
                .setData_page_header(
                    new DataPageHeader(count, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)));
    long start = position;
    append(header, header.length);
    append(packed, length);
    return new ColumnMetaData(
        column.element.getType(),
        List.of(Encoding.PLAIN, Encoding.RLE),
        List.of(column.element.getName()),
        CompressionCodec.SNAPPY,
        count,
        (long) header.length + page.length,
        position - start,
        start);
  }

  private void appendMagic() throws IOException {
    append(ParquetFile.MAGIC.getBytes(US_ASCII), ParquetFile.MAGIC.length());
  }

  private void append(byte[] bytes, int length) throws IOException {
    out.write(bytes, 0, length);
    position += length;
  }
}
