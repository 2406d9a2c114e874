package io.kithdb.format.parquet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.kithdb.format.compress.BulkInput;
import io.kithdb.format.csv.Records;
import io.kithdb.format.csv.TextInput;
import io.kithdb.graph.DataException;
import io.kithdb.persist.disk.Disk;
import io.kithdb.persist.disk.DiskFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.jspecify.annotations.Nullable;

/**
 * A Parquet file, handed out in blocks of rows. Several threads may take blocks at once: each has a
 * row group of its own while there are enough, and they share the last ones. Call {@link
 * ParquetLibraries#require} first.
 *
 * <p>The file is "PAR1", the row groups, the footer, its length in four bytes, and "PAR1".
 */
public final class ParquetFile implements AutoCloseable {
  static final String MAGIC = "PAR1";

  private static final int TAIL_BYTES = 8;
  private static final int BUFFER_BYTES = 1 << 12;

  private final Path path;
  private final DiskFile file;
  private final LongConsumer progress;
  private final List<Column> columns;
  private final List<String> names;
  private final List<KeyValue> metadata;
  private final Map<Integer, ZoneId> zones = new ConcurrentHashMap<>();
  private final Deque<RowGroup> unread;
  private final Deque<RowGroupReader> started = new ArrayDeque<>();
  private long nextRow = 1;

  /** Opens a file and reads its footer, telling {@code progress} of each run of bytes read. */
  public ParquetFile(Path path, LongConsumer progress) throws IOException {
    this(path, progress, false);
  }

  /** The same, where every column that can be is {@link ColumnType#EXACT} if that is asked for. */
  public ParquetFile(Path path, LongConsumer progress, boolean isExact) throws IOException {
    this.path = path;
    this.progress = progress;
    this.file = Disk.local().openToRead(path);
    try {
      FileMetaData footer = readFooter();
      this.columns = Column.of(footer.getSchema(), isExact);
      this.names = columns.stream().map(Column::name).toList();
      this.metadata = footer.isSetKey_value_metadata() ? footer.getKey_value_metadata() : List.of();
      this.unread = new ArrayDeque<>(footer.getRow_groups());
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e instanceof IOException failure ? failure : damaged("its footer makes no sense");
    }
  }

  public List<String> names() {
    return names;
  }

  public ColumnType type(int column) {
    return columns.get(column).type();
  }

  /** Whether a column has bytes of no stated meaning. Older writers store text so. */
  public boolean mayHoldBlobs(int column) {
    return columns.get(column).mayHoldBlobs();
  }

  /**
   * The next block, or null at the end. Blocks come in order only if one thread takes them all.
   *
   * @param wanted the columns to read, which must be the same in every call
   * @param previous the block that the caller had last
   */
  public @Nullable RowBlock next(int[] wanted, @Nullable RowBlock previous) {
    RowGroupReader group = previous != null ? previous.group : anotherGroup(null, wanted);
    for (; group != null; group = anotherGroup(group, wanted)) {
      RowBlock block = group.next();
      if (block != null) {
        return block;
      }
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  /** The time zone that the writer's table had for a column of instants. */
  ZoneId zone(int column) {
    return zones.computeIfAbsent(column, absent -> TimeZones.of(metadata, names.get(column)));
  }

  static IOException damaged(String detail) {
    return new IOException("the Parquet file is damaged: " + detail);
  }

  /** The decoders meet damage as an index out of bounds, and in other unchecked ways. */
  DataException error(long row, int column, Exception cause) {
    IOException failure = cause instanceof IOException io ? io : damaged("a page makes no sense");
    return new DataException(
        path
            + ", from row "
            + row
            + " on, column "
            + (column + 1)
            + " ("
            + Records.printable(names.get(column))
            + ")",
        TextInput.explain(failure),
        cause);
  }

  ColumnReader open(RowGroup group, int index) throws IOException {
    Column column = columns.get(index);
    if (column.type() == ColumnType.OTHER) {
      throw new IOException(
          "found " + column.describe() + ", expected text, whole numbers or times");
    }
    ColumnMetaData chunk = group.getColumns().get(column.leaf()).getMeta_data();
    long dictionary = chunk.getDictionary_page_offset();
    long data = chunk.getData_page_offset();
    long start = dictionary > 0 && dictionary < data ? dictionary : data;
    if ((column.itemLevel() == 0 && chunk.getNum_values() != group.getNum_rows())
        || chunk.getTotal_compressed_size() > file.size() - start) {
      throw damaged("a column does not fit its row group");
    }
    return new ColumnReader(
        column, chunk, group.getNum_rows(), range(start, chunk.getTotal_compressed_size()));
  }

  private synchronized @Nullable RowGroupReader anotherGroup(
      @Nullable RowGroupReader finished, int[] wanted) {
    started.remove(finished);
    RowGroup group = unread.poll();
    if (group != null) {
      started.add(new RowGroupReader(this, group, nextRow, wanted));
      nextRow += group.getNum_rows();
    }
    return started.peekLast();
  }

  private FileMetaData readFooter() throws IOException {
    long size = file.size();
    byte[] tail = range(Math.max(0, size - TAIL_BYTES), TAIL_BYTES).readAllBytes();
    String end = new String(tail, US_ASCII);
    if (tail.length < TAIL_BYTES || !end.endsWith(MAGIC)) {
      String start = new String(range(0, MAGIC.length()).readAllBytes(), US_ASCII);
      throw new IOException(
          end.endsWith("PARE")
              ? "the Parquet file is encrypted"
              : MAGIC.startsWith(start)
                  ? "the Parquet file is cut short; copy or download it again"
                  : "this is no Parquet file");
    }
    int length = new PageInput(tail, 0, tail.length).readInt();
    if (length <= 0 || length > size - TAIL_BYTES) {
      throw damaged("its footer is longer than the file");
    }
    FileMetaData footer =
        Thrift.decode(new FileMetaData(), range(size - TAIL_BYTES - length, length), length);
    long rows = 0;
    for (RowGroup group : footer.getRow_groups()) {
      rows += Math.max(0, group.getNum_rows());
    }
    if (rows != footer.getNum_rows()) {
      throw damaged("its row groups have " + rows + " rows, expected " + footer.getNum_rows());
    }
    return footer;
  }

  private InputStream range(long start, long length) {
    InputStream in =
        new BulkInput(() -> {}) {
          private long done;

          @Override
          public int read(byte[] bytes, int offset, int wanted) throws IOException {
            if (Thread.currentThread().isInterrupted()) {
              throw new IOException("the thread was interrupted");
            }
            int count =
                file.read(start + done, bytes, offset, (int) Math.min(wanted, length - done));
            done += count;
            progress.accept(count);
            return count == 0 && wanted > 0 ? -1 : count;
          }
        };
    return new BufferedInputStream(in, BUFFER_BYTES);
  }
}
