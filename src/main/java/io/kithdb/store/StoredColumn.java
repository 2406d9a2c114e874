package io.kithdb.store;

import static io.kithdb.graph.Table.NONE;

import io.kithdb.column.Addresses;
import io.kithdb.column.Dictionary;
import io.kithdb.column.LongColumn;
import io.kithdb.column.RowDirectory;
import io.kithdb.column.TextHeap;
import io.kithdb.column.TextWriter;
import io.kithdb.exec.CallingThread;
import io.kithdb.graph.Workers;
import io.kithdb.schema.Attribute;
import io.kithdb.schema.ValueType;
import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/**
 * The values of one attribute: a number for each row, and for strings what those numbers refer to.
 * {@link ValueType} says what the numbers mean.
 *
 * @param words the dictionary, which has only the empty word unless the attribute is a word
 * @param text the heap, which is empty unless the attribute is a text
 */
public record StoredColumn(
    Attribute attribute, LongColumn values, Dictionary words, TextHeap text) {
  /** The number of an image that is "photo", the row's id and ".jpg". */
  public static final long PHOTO_OF_ID = TextHeap.RESERVED;

  /** A copy looks at cancelling after this much text, since one page of rows may hold gigabytes. */
  private static final int BYTES_PER_CHECK = 1 << 17;

  private static final Dictionary NO_WORDS = Dictionary.empty();

  public static StoredColumn ofNumbers(Attribute attribute, LongColumn values) {
    return new StoredColumn(attribute, values, NO_WORDS, TextHeap.empty());
  }

  public static StoredColumn ofWords(Attribute attribute, LongColumn codes, Dictionary words) {
    return new StoredColumn(attribute, codes, words, TextHeap.empty());
  }

  public static StoredColumn ofText(Attribute attribute, LongColumn references, TextHeap text) {
    return new StoredColumn(attribute, references, NO_WORDS, text);
  }

  /** A column in which every row has what a node that is not given the attribute has. */
  public static StoredColumn blank(Attribute attribute, int rows, Workers workers) {
    LongColumn values =
        LongColumn.build(
            rows, workers, (from, count, into) -> Arrays.fill(into, blankValue(attribute)));
    return attribute.type() == ValueType.WORD
        ? ofWords(attribute, values, Dictionary.empty())
        : ofNumbers(attribute, values);
  }

  /** No key, the empty string, or 0. */
  public static long blankValue(Attribute attribute) {
    return attribute.isKey()
        ? NONE
        : attribute.type() == ValueType.ADDRESS ? Addresses.ofText(TextHeap.EMPTY) : 0;
  }

  /** The value of a row of a table, for an attribute of strings. */
  public String string(int row, RowDirectory rows) {
    long value = values.get(row);
    return switch (attribute.type()) {
      case WORD -> words.word((int) value);
      case ADDRESS ->
          Addresses.isText(value) ? text.get(Addresses.textOf(value)) : Addresses.format(value);
      case IMAGE ->
          value == PHOTO_OF_ID ? ImageFiles.photoOf(rows.ids().get(row)) : text.get(value);
      default -> text.get(value);
    };
  }

  /** {@link #string} for an attribute of words. */
  public String word(int row) {
    return words.word(values.getInt(row));
  }

  /** The memory that the string of a row takes, if no other row shares it. */
  public long stringBytes(int row) {
    return attribute.type() == ValueType.WORD
        ? Dictionary.bytesOf(word(row))
        : text.storedBytes(textReference(row));
  }

  /** The reference into the heap that a row of a text holds; the empty one if it needs none. */
  public long textReference(int row) {
    long value = values.get(row);
    if (attribute.type() == ValueType.ADDRESS) {
      return Addresses.isText(value) ? Addresses.textOf(value) : TextHeap.EMPTY;
    }
    return value;
  }

  /**
   * A copy of a column of texts, with a heap and symbols that hold only what its rows use.
   *
   * @param sourceRow the row of this column for each row of the copy, or none for a blank
   */
  public StoredColumn copyOfTexts(int rows, IntUnaryOperator sourceRow, Workers workers) {
    return copyInto(rows, sourceRow, workers, writerOfCopies(rows, sourceRow));
  }

  /**
   * {@link #copyOfTexts} for storing: the heap's chunks go to a sink in order, but for the last.
   */
  public StoredColumn spillTexts(IntUnaryOperator sourceRow, Consumer<byte[]> fullChunks) {
    TextWriter writer = writerOfCopies(values.size(), sourceRow);
    writer.spillTo(fullChunks);
    return copyInto(values.size(), sourceRow, CallingThread.WORKERS, writer);
  }

  private TextWriter writerOfCopies(int rows, IntUnaryOperator sourceRow) {
    return TextWriter.forCopies(
        text,
        rows,
        row ->
            sourceRow.applyAsInt(row) == NONE
                ? TextHeap.EMPTY
                : textReference(sourceRow.applyAsInt(row)));
  }

  private StoredColumn copyInto(
      int rows, IntUnaryOperator sourceRow, Workers workers, TextWriter writer) {
    Queue<TextWriter.Appender> idle = new ConcurrentLinkedQueue<>();
    LongColumn references =
        LongColumn.build(
            rows,
            workers,
            (from, count, into) -> {
              TextWriter.Appender appender =
                  Objects.requireNonNullElseGet(idle.poll(), writer::appender);
              for (int i = 0, unchecked = 0; i < count; i++) {
                int row = sourceRow.applyAsInt(from + i);
                into[i] = row == NONE ? blankValue(attribute) : copy(values.get(row), appender);
                unchecked += row == NONE ? 0 : text.length(textReference(row));
                if (unchecked > BYTES_PER_CHECK) {
                  workers.checkCancelled();
                  unchecked = 0;
                }
              }
              idle.add(appender);
            });
    idle.forEach(TextWriter.Appender::trim);
    return ofText(attribute, references, writer.build());
  }

  public StoredColumn withValues(LongColumn changed) {
    return new StoredColumn(attribute, changed, words, text);
  }

  private long copy(long value, TextWriter.Appender appender) {
    if (attribute.type() != ValueType.ADDRESS) {
      return appender.add(text, value);
    }
    return Addresses.isText(value)
        ? Addresses.ofText(appender.add(text, Addresses.textOf(value)))
        : value;
  }
}
