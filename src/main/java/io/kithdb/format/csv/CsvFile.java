package io.kithdb.format.csv;

import io.kithdb.graph.DataException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A delimited file, handed out in blocks of whole records. Several threads may take blocks and
 * parse them at once; only reading and cutting is serial.
 *
 * <p>The file has one {@link Quoting}. It is decided from the whole file, when the first block
 * comes on which two quotings differ, so a file without such a block is read only once.
 */
public final class CsvFile implements AutoCloseable {
  /** The longest record: room for a person's seven longest fields, with every byte escaped. */
  public static final int MAX_RECORD_BYTES = 16 << 20;

  /** The longest field. */
  public static final int MAX_FIELD_BYTES = 1 << 20;

  static final int MAX_COLUMNS = 1 << 16;

  /** Small enough to stay in the cache between being read and being parsed. */
  private static final int BLOCK_BYTES = 1 << 18;

  /** The block of a file that is open together with thousands of others. */
  private static final int LIGHT_BLOCK_BYTES = 1 << 14;

  private static final int SAMPLE_LINES = 20;

  private final Path path;
  private final Shape shape;
  private final Map<Integer, DayOrder> dayOrders = new ConcurrentHashMap<>();
  private final List<Title> titles;
  private final LineBlocks lines;
  private final Preamble preamble;
  private final int blockBytes;
  private @Nullable Quoting quoting;
  private Quoting withoutQuotes = Quoting.PLAIN;

  /** Whether the file has shown that it quotes fields, if not yet how it escapes a quote. */
  private boolean isQuoted;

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
      this.lines =
          new LineBlocks(
              path, light ? TextInput.openLightly(path) : TextInput.open(path, progress));
    } catch (IOException e) {
      throw new DataException(path.toString(), TextInput.explain(e), e);
    }
    try {
      LineBlocks.LineBlock first = lines.read(new byte[0], blockBytes);
      AnyLayout layout = shape.context().anyLayout();
      this.quoting = isLiteral() ? Quoting.SPARK : null;
      this.preamble =
          isLiteral()
              ? new Preamble(
                  new Dialect(shape.context().literalSeparator(), Quoting.SPARK, false),
                  List.of(),
                  0,
                  0,
                  List.of())
              : layout == null
                  ? Preamble.detect(first.bytes, first.end, shape)
                  : layout.detect(first.bytes, first.end);
      this.isQuoted = preamble.showsQuotes(first.bytes);
      this.titles =
          preamble.titles().stream()
              .map(title -> new Title(path, title.number, title.text()))
              .toList();
      lines.consume(first, preamble.start(), first.linesBefore(preamble.start()));
    } catch (DataException e) {
      close();
      throw e;
    }
  }

  /** The column names as written; empty if there is no header. */
  public List<String> header() {
    return preamble.header();
  }

  public char separator() {
    return preamble.dialect().separator();
  }

  /** The file's quoting. The first call reads the whole file. */
  public synchronized Quoting quoting() {
    if (quoting == null) {
      QuotingSurvey survey = new QuotingSurvey(path, shape, preamble, isQuoted);
      quoting = survey.decide(preamble.start());
      withoutQuotes = survey.likeliestWithoutQuotes();
    }
    return quoting;
  }

  /** The quoting to suggest where a quote is broken. */
  synchronized Quoting withoutQuotes() {
    return withoutQuotes;
  }

  /** The lines above the header or the records, which were passed over. */
  public List<Title> titles() {
    return titles;
  }

  /** The fields of the next few lines, as far as they have been read ahead. */
  public synchronized List<List<String>> sample() {
    byte[] rest = lines.rest();
    int end = rest.length;
    while (end > 0 && rest[end - 1] != '\n') {
      end--;
    }
    return Preamble.sample(rest, end, preamble.dialect(), SAMPLE_LINES);
  }

  /** A complaint about the header. */
  public DataException headerError(String problem) {
    return new DataException(place(path, Math.max(1, preamble.headerLine())), problem);
  }

  /** The next block, or null at the end. It may reuse the memory of one that is finished with. */
  public synchronized @Nullable Records next(List<String> columnNames, @Nullable Records finished) {
    byte[] buffer = finished == null ? new byte[0] : finished.bytes();
    for (int size = Math.max(blockBytes, lines.rest().length + 1);
        ;
        size = Math.min(2 * size, MAX_RECORD_BYTES)) {
      LineBlocks.LineBlock block = lines.read(buffer, size);
      if (block.length == 0) {
        return null;
      }
      int counted = Bytes.countLinesAndFindMarks(block.bytes, block.end);
      // A block without quotes and backslashes takes the faster way.
      Dialect dialect = preamble.dialect().with(counted < 0 ? quotingFor(block) : Quoting.PLAIN);
      int end =
          dialect.quoting() == Quoting.PLAIN
              ? block.end
              : endOfRecords(block, dialect, lines.isAtEnd() || size >= MAX_RECORD_BYTES);
      int count = end < block.end ? block.linesBefore(end) : counted < 0 ? ~counted : counted;
      long firstLine = lines.line();
      lines.consume(block, end, count);
      if (end > 0) {
        return new Records(
            this, columnNames, block.bytes, end, dialect, firstLine, count, finished);
      }
    }
  }

  @Override
  public synchronized void close() {
    lines.close();
  }

  /** A file and a line, as errors name them. A Parquet file has rows instead. */
  public static String place(Path path, long line) {
    return path + (FileEndings.isParquet(path) ? ", row " : ", line ") + line;
  }

  /** Whether nothing is guessed, as {@link Context#literalSeparator} says. */
  boolean isLiteral() {
    return shape.context().literalSeparator() != 0;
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

  /** A quoting that reads a block as the file's own does. That is decided only if it must be. */
  private Quoting quotingFor(LineBlocks.LineBlock block) {
    Dialect usual = preamble.dialect();
    if (quoting != null) {
      return quoting;
    } else if (usual.isPlain() && !shape.context().hasEqualRows()) {
      // Nothing could show another quoting where records may have any number of fields.
      return Quoting.PLAIN;
    }
    byte[] bytes = block.bytes;
    boolean hasQuotedField = false;
    boolean hasEscape = false;
    if (isQuoted) {
      hasQuotedField = true;
      hasEscape = Bytes.count(bytes, 0, block.end, '\\') > 0;
    } else {
      for (int at = Bytes.indexOfQuoteOrBackslash(bytes, 0, block.end);
          at < block.end && !hasEscape;
          at = Bytes.indexOfQuoteOrBackslash(bytes, at + 1, block.end)) {
        if (bytes[at] == '\\') {
          hasEscape = !usual.isNullAt(bytes, at);
        } else if (usual.startsField(bytes, at)) {
          hasQuotedField = true;
          isQuoted = isQuoted || (usual.quoting().hasQuotes() && quotesSeparator(bytes, at));
        }
      }
    }
    if (hasEscape || (hasQuotedField && !isQuoted)) {
      return quoting();
    }
    return hasQuotedField ? usual.quoting() : Quoting.PLAIN;
  }

  /** Whether a quote at a position and the next one on its line enclose a separator and a field. */
  private boolean quotesSeparator(byte[] bytes, int quote) {
    int at = quote + 1;
    boolean hasSeparator = false;
    for (; bytes[at] != '"' && bytes[at] != '\n'; at++) {
      hasSeparator |= bytes[at] == separator() && bytes[at - 1] != '\\';
    }
    return hasSeparator && bytes[at] == '"' && preamble.dialect().endsField(bytes, at + 1);
  }

  /** Where the last whole record ends. A broken one is left in for its parser to report. */
  private static int endOfRecords(LineBlocks.LineBlock block, Dialect dialect, boolean complete) {
    Tokenizer tokens = new Tokenizer(block.bytes, block.end, dialect);
    int end = 0;
    while (end < block.end) {
      int next = tokens.split(end);
      if (next < 0) {
        return next == Tokenizer.UNCLOSED && !(complete && end == 0) ? end : block.end;
      }
      end = next;
    }
    return end;
  }

  /**
   * What a reader expects of a file.
   *
   * @param columns how many fields a record has at least
   * @param isColumnName tells a header from a title or a record
   * @param plainQuotes whether, between bars, a quote is usually an ordinary character
   */
  public record Shape(
      int columns, Predicate<String> isColumnName, boolean plainQuotes, Context context) {
    /** The shape of a file that is read by itself. */
    public Shape(int columns, Predicate<String> isColumnName, boolean plainQuotes) {
      this(columns, isColumnName, plainQuotes, new Context() {});
    }
  }

  /** What helps to decide a file's quoting, besides the file, and who hears of a doubt. */
  public interface Context {
    /** Whether all records have the same number of fields, even without a header. */
    default boolean hasEqualRows() {
      return false;
    }

    default FormatOptions options() {
      return FormatOptions.NONE;
    }

    /** What the file or its data set has where a value must be null, if either shows that. */
    default @Nullable String nullSpelling() {
      return null;
    }

    /** The quoting of another file with a separator, if that file is a database's dump. */
    default @Nullable Quoting quotingOfDump(char separator) {
      return null;
    }

    default void warn(String warning) {}

    /**
     * The separator of a file of which nothing is guessed, or else 0. Such a file has no header,
     * every line but an empty one starts a record, and a quote within quotes is doubled or follows
     * a backslash.
     */
    default char literalSeparator() {
      return 0;
    }

    /** How to read the first lines, unless the file is one of a table whose columns are known. */
    default @Nullable AnyLayout anyLayout() {
      return null;
    }
  }

  /** A line that is no header and no record. */
  public record Title(Path file, int line, String text) {
    public String warning() {
      return place(file, line) + ": passed over the title " + Records.show(text);
    }
  }
}
