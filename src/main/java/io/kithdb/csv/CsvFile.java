package io.kithdb.csv;

import io.kithdb.graph.DataException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A delimited file, handed out in blocks of whole records. Several threads may take blocks and
 * parse them at once; only reading and cutting is serial.
 */
public final class CsvFile implements AutoCloseable {
  /** The longest record: room for a person's seven longest fields, with every byte escaped. */
  public static final int MAX_RECORD_BYTES = 16 << 20;

  /** The longest field. */
  public static final int MAX_FIELD_BYTES = 1 << 20;

  static final int MAX_COLUMNS = 1024;

  /** Small enough to stay in the cache between being read and being parsed. */
  private static final int BLOCK_BYTES = 1 << 18;

  /** The block of a file that is open together with thousands of others. */
  private static final int LIGHT_BLOCK_BYTES = 1 << 14;

  private static final int SAMPLE_LINES = 20;

  private final Path path;
  private final Shape shape;
  private final Map<Integer, DayOrder> dayOrders = new ConcurrentHashMap<>();
  private final List<Title> titles;
  private final InputStream in;
  private final Dialect dialect;
  private final List<String> header;
  private final int headerLine;
  private final int blockBytes;

  /** Bytes that have been read but not handed out. */
  private byte[] rest = new byte[0];

  private boolean atEnd;
  private long line = 1;

  /** Opens a file and reads its header, if it has one. */
  public CsvFile(Path path, Shape shape, LongConsumer progress) {
    this(path, shape, progress, false);
  }

  /** A light file takes little memory, and no file descriptor between reads. */
  CsvFile(Path path, Shape shape, LongConsumer progress, boolean light) {
    this.path = path;
    this.shape = shape;
    try {
      this.blockBytes =
          (int) Math.min(light ? LIGHT_BLOCK_BYTES : BLOCK_BYTES, Files.size(path) + 4096);
      this.in = light ? TextInput.openLightly(path) : TextInput.open(path, progress);
    } catch (IOException e) {
      throw new DataException(path.toString(), TextInput.explain(e), e);
    }
    try {
      Block first = readLines(new byte[0], blockBytes);
      Preamble preamble = Preamble.detect(first.bytes, first.end, shape);
      this.dialect = preamble.dialect();
      this.header = preamble.header();
      this.headerLine = preamble.headerLine();
      this.titles =
          preamble.titles().stream()
              .map(title -> new Title(path, title.number, title.text()))
              .toList();
      line += Bytes.count(first.bytes, 0, preamble.start(), '\n');
      rest = Arrays.copyOfRange(first.bytes, preamble.start(), first.length);
    } catch (DataException e) {
      close();
      throw e;
    }
  }

  /** The column names as written; empty if there is no header. */
  public List<String> header() {
    return header;
  }

  /** The lines above the header or the records, which were passed over. */
  public List<Title> titles() {
    return titles;
  }

  /** The fields of the next few lines, as far as they have been read ahead. */
  public synchronized List<List<String>> sample() {
    int end = rest.length;
    while (end > 0 && rest[end - 1] != '\n') {
      end--;
    }
    return Preamble.sample(rest, end, dialect, SAMPLE_LINES);
  }

  /** A complaint about the header. */
  public DataException headerError(String problem) {
    return new DataException(place(path, Math.max(1, headerLine)), problem);
  }

  /** The next block, or null at the end. It may reuse the memory of one that is finished with. */
  public synchronized @Nullable Records next(List<String> columnNames, @Nullable Records finished) {
    byte[] buffer = finished == null ? new byte[0] : finished.bytes();
    for (int size = Math.max(blockBytes, rest.length + 1);
        ;
        size = Math.min(2 * size, MAX_RECORD_BYTES)) {
      Block block = readLines(buffer, size);
      if (block.length == 0) {
        return null;
      }
      int linesIfUnquoted = Bytes.countLinesAndFindQuote(block.bytes, block.end);
      // A block without quotes takes the faster way.
      boolean quoted = dialect.quoting() && (linesIfUnquoted < 0 || dialect.spaced());
      Dialect ofBlock = quoted ? dialect : new Dialect(dialect.separator(), false);
      int end =
          quoted ? endOfRecords(block, dialect, atEnd || size >= MAX_RECORD_BYTES) : block.end;
      rest = Arrays.copyOfRange(block.bytes, end, block.length);
      if (end > 0) {
        int lines = linesIfUnquoted >= 0 ? linesIfUnquoted : Bytes.count(block.bytes, 0, end, '\n');
        line += lines;
        return new Records(
            this, columnNames, block.bytes, end, ofBlock, line - lines, lines, finished);
      }
    }
  }

  @Override
  public synchronized void close() {
    atEnd = true;
    rest = new byte[0];
    try {
      in.close();
    } catch (IOException e) {
      throw new DataException(path.toString(), TextInput.explain(e), e);
    }
  }

  /** A file and a line, as errors name them. A Parquet file has rows instead. */
  public static String place(Path path, long line) {
    return path + (FileEndings.isParquet(path) ? ", row " : ", line ") + line;
  }

  Path path() {
    return path;
  }

  /** What the dates of a column show. The first call for a column reads the file once more. */
  DayOrder dayOrder(int column) {
    return dayOrders.computeIfAbsent(
        column,
        absent -> {
          DayOrder order = new DayOrder();
          try (RecordCursor again = new RecordCursor(path, shape)) {
            while (again.next()) {
              order.add(column < again.current().size() ? again.current().raw(column) : "");
            }
          }
          return order;
        });
  }

  /** Where the last whole record ends. A broken one is left in for its parser to report. */
  private static int endOfRecords(Block block, Dialect dialect, boolean complete) {
    Tokenizer tokens = new Tokenizer(block.bytes, block.end, dialect);
    int end = 0;
    while (end < block.end) {
      int next = tokens.split(end, complete && end == 0);
      if (next < 0) {
        return next == Tokenizer.UNCLOSED && !(complete && end == 0) ? end : block.end;
      }
      end = next;
    }
    return end;
  }

  /** The unread rest and more, up to a size, or further if that holds no line end yet. */
  private Block readLines(byte[] reusable, int minimum) {
    for (int size = minimum; ; size = Math.min(2 * size, MAX_RECORD_BYTES)) {
      int room = size + 1 + Bytes.PADDING;
      byte[] bytes = reusable.length >= room ? reusable : new byte[room];
      System.arraycopy(rest, 0, bytes, 0, rest.length);
      int length = fill(bytes, rest.length, size);
      if (atEnd && length > 0 && bytes[length - 1] != '\n') {
        bytes[length++] = '\n';
      }
      int end = length;
      while (end > 0 && bytes[end - 1] != '\n') {
        end--;
      }
      if (end > 0 || atEnd) {
        return new Block(bytes, end, length);
      }
      if (size >= MAX_RECORD_BYTES) {
        throw new DataException(
            place(path, line), "found a line that is longer than the limit of 16 MiB");
      }
      rest = Arrays.copyOf(bytes, length);
    }
  }

  private int fill(byte[] bytes, int from, int size) {
    int length = from;
    try {
      while (!atEnd && length < size) {
        int count = in.read(bytes, length, size - length);
        atEnd = count < 0;
        length += Math.max(count, 0);
      }
      return length;
    } catch (IOException e) {
      throw new DataException(
          place(path, line + Bytes.count(bytes, 0, length, '\n')), TextInput.explain(e), e);
    }
  }

  /**
   * What a reader expects of a file.
   *
   * @param columns how many fields a record has at least
   * @param isColumnName tells a header from a title or a record
   * @param plainQuotes whether, between bars, a quote is an ordinary character
   */
  public record Shape(int columns, Predicate<String> isColumnName, boolean plainQuotes) {}

  /** A line that is no header and no record. */
  public record Title(Path file, int line, String text) {
    public String warning() {
      return place(file, line) + ": passed over the title " + Records.show(text);
    }
  }

  /** Bytes up to {@code length}, of which those up to {@code end} are whole lines. */
  private static final class Block {
    final byte[] bytes;
    final int end;
    final int length;

    Block(byte[] bytes, int end, int length) {
      this.bytes = bytes;
      this.end = end;
      this.length = length;
    }
  }
}
