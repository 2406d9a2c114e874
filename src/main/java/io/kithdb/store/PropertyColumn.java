package io.kithdb.store;

import io.kithdb.column.Dictionary;
import io.kithdb.column.TaggedColumn;
import io.kithdb.column.TextHeap;
import io.kithdb.column.TextWriter;
import io.kithdb.column.Threshold;
import io.kithdb.column.Utf8Slice;
import io.kithdb.graph.Workers;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The values of one property of one table, of any types and for any of its rows. {@link ValueTag}
 * says what the numbers mean.
 *
 * <p>Strings are words while the dictionary is small beside the column. Once it is not, they all
 * become texts, in time that the values so far have paid for.
 *
 * @param words has the empty string as code 1, since code 0 is null to the engine
 * @param staleBytes at least the bytes of the words and texts that rows have given up
 */
public record PropertyColumn(TaggedColumn cells, Dictionary words, TextHeap text, long staleBytes) {
  public static final int EMPTY_WORD = 1;

  /** Never added to. */
  static final Dictionary NO_WORDS = newWords();

  public static final PropertyColumn EMPTY =
      new PropertyColumn(TaggedColumn.EMPTY, NO_WORDS, TextHeap.empty(), 0);

  private static final long WORD_BYTES = Threshold.WORD_BYTES.value();
  private static final int WORD_BYTES_PER_VALUE = 4;
  private static final int VALUES_PER_CHECK = 1 << 10;

  /** A dictionary with only the words that every column has. */
  public static Dictionary newWords() {
    return Dictionary.of(new String[] {"", ""});
  }

  /** Whether a dictionary is small enough for a column of so many values. */
  public static boolean suits(Dictionary words, long values) {
    return words.sizeInBytes() <= WORD_BYTES + WORD_BYTES_PER_VALUE * values;
  }

  /** The value of a row. */
  public @Nullable Object get(int row) {
    long number = cells.number(row);
    return number == TaggedColumn.NULL ? null : value(ValueTag.of(cells.tag(row)), number);
  }

  public boolean has(int row) {
    return cells.number(row) != TaggedColumn.NULL;
  }

  /** This column with new values for some rows, which must ascend. Null removes a value. */
  public PropertyColumn with(int[] rows, @Nullable Object[] values) {
    PropertyEncoder encoder =
        new PropertyEncoder(
            words, new TextWriter(text), (cells.tagMask() & ValueTag.TEXT.bit()) == 0);
    byte[] tags = new byte[rows.length];
    long[] numbers = new long[rows.length];
    long stale = staleBytes + stringBytes(rows);
    for (int i = 0; i < rows.length; i++) {
      Object value = values[i];
      if (value == null) {
        numbers[i] = TaggedColumn.NULL;
        continue;
      }
      ValueTag tag = encoder.tagOf(value);
      tags[i] = tag.code();
      numbers[i] = encoder.encode(tag, value);
      if (tag == ValueTag.WORD && !suits(encoder.words(), (long) cells.values() + rows.length)) {
        words.forgetLaterWords();
        return withoutWords().with(rows, values);
      }
    }
    return encoder.column(cells.with(rows, tags, numbers), stale);
  }

  /** This column once some rows are deleted, which keep their values until compaction. */
  public PropertyColumn afterDeleting(int[] rows) {
    long more = stringBytes(rows);
    return more == 0 ? this : new PropertyColumn(cells, words, text, staleBytes + more);
  }

  /**
   * A copy that shares nothing, with only the words, texts and symbols that its rows use.
   *
   * @param newRows gives for each row its row in the copy, or -1
   * @param fullChunks for storing: takes the heap's chunks in order, but for the last
   */
  public PropertyColumn copy(
      IntUnaryOperator newRows, @Nullable Consumer<byte[]> fullChunks, Workers workers) {
    int[] sources = sourcesInOrder(newRows);
    TextWriter heap =
        TextWriter.forCopies(text, sources.length, index -> reference(sources[index]));
    if (fullChunks != null) {
      heap.spillTo(fullChunks);
    }
    PropertyEncoder encoder = new PropertyEncoder(NO_WORDS, heap, true);
    int[] codes = new int[words.size()];
    TaggedColumn.Builder copy = new TaggedColumn.Builder();
    for (int i = 0; i < sources.length; i++) {
      long number = cells.number(sources[i]);
      ValueTag tag = ValueTag.of(cells.tag(sources[i]));
      if (tag == ValueTag.WORD) {
        if (codes[(int) number] == 0) {
          codes[(int) number] = (int) encoder.encode(tag, words.word((int) number));
        }
        number = codes[(int) number];
      } else if (!tag.isPlain()) {
        number = encoder.appender().add(text, number);
      }
      copy.add(newRows.applyAsInt(sources[i]), tag.code(), number);
      if (i % VALUES_PER_CHECK == 0) {
        workers.checkCancelled();
      }
    }
    encoder.trim();
    return encoder.column(copy.build(), 0);
  }

  /** The memory of the dictionary and the heap. */
  public long stringBytes() {
    return (words.size() > NO_WORDS.size() ? words.sizeInBytes() : 0) + text.sizeInBytes();
  }

  private Object value(ValueTag tag, long number) {
    if (tag == ValueTag.ENCODED) {
      Utf8Slice bytes = new Utf8Slice().set(text, number);
      return PropertyValues.decode(bytes.bytes(), bytes.from(), bytes.length());
    }
    return tag == ValueTag.WORD
        ? words.word((int) number)
        : tag == ValueTag.TEXT ? text.get(number) : tag.box(number);
  }

  private long reference(int row) {
    return cells.tag(row) >= ValueTag.TEXT.code() ? cells.number(row) : TextHeap.EMPTY;
  }

  private long stringBytes(int[] rows) {
    long bytes = 0;
    for (int i = 0; cells.tagMask() >= ValueTag.WORD.bit() && i < rows.length; i++) {
      if (has(rows[i])) {
        bytes +=
            cells.tag(rows[i]) == ValueTag.WORD.code()
                ? Dictionary.bytesOf(words.word((int) cells.number(rows[i])))
                : text.storedBytes(reference(rows[i]));
      }
    }
    return bytes;
  }

  /** The rows with a value that are copied, in the order of their new numbers. */
  private int[] sourcesInOrder(IntUnaryOperator newRows) {
    IntArrayList sources = new IntArrayList(cells.values());
    boolean ascend = true;
    for (int row = cells.next(0), last = -1; row >= 0; row = cells.next(row + 1)) {
      int target = newRows.applyAsInt(row);
      if (target >= 0) {
        sources.add(row);
        ascend &= target > last;
        last = target;
      }
    }
    if (!ascend) {
      sources.unstableSort((one, other) -> newRows.applyAsInt(one) - newRows.applyAsInt(other));
    }
    return sources.toIntArray();
  }

  /** The same values, in a column that makes no more words. */
  private PropertyColumn withoutWords() {
    PropertyEncoder encoder = new PropertyEncoder(NO_WORDS, new TextWriter(text), false);
    return encoder.column(
        encoder.wordsAsTexts(cells, words).including(ValueTag.TEXT.code()), staleBytes);
  }
}
