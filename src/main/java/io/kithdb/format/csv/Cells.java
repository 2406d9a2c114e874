package io.kithdb.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.kithdb.graph.DataException;
import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Numbered ranges of UTF-8 bytes, read as values: the fields of a record, or the cells of a column.
 * Every complaint names the file, line and column. For one thread.
 */
public abstract sealed class Cells permits Records, TextColumn {
  /** What {@link #optionalId} gives for a cell without an id. */
  public static final long NO_ID = -1;

  /** The null of PostgreSQL's COPY, MySQL and Hive. */
  public static final String ESCAPED_NULL = "\\N";

  /** What tools write for null in place of an empty field. None has more than four bytes. */
  private static final Set<String> NULL_MARKERS =
      Set.of(ESCAPED_NULL, "NULL", "null", "NA", "N/A", "<NA>", "#N/A", "NaN", "nan", "None");

  /** Each marker as a word, at the place that {@link #slot} gives it. */
  private static final long[] MARKER_WORDS = markerWords();

  final byte[] bytes;
  private @Nullable Dates dates;

  /** The array must have {@link Bytes#PADDING} after the last cell. */
  Cells(byte[] bytes) {
    this.bytes = bytes;
  }

  public abstract int size();

  public abstract int start(int cell);

  public abstract int end(int cell);

  public abstract DataException error(int cell, String problem);

  /** What the whole column of a cell shows about its dates. Finding out may read the file again. */
  abstract DayOrder dayOrder(int cell);

  public final byte[] bytes() {
    return bytes;
  }

  public final long id(int cell) {
    return number(cell, 0, Long.MAX_VALUE, "an id");
  }

  public final long optionalId(int cell) {
    int length = end(cell) - start(cell);
    return length == 0 || (length <= 4 && isNull(raw(cell))) ? NO_ID : id(cell);
  }

  /** Whether a text is one of the ways to write that there is no key. */
  public static boolean isNull(String text) {
    return text.isBlank() || text.strip().equals("-1") || isNullMarker(text.strip());
  }

  /** Whether some tool writes a text for null. Whether a file's writer does is another question. */
  public static boolean isNullMarker(String text) {
    return NULL_MARKERS.contains(text);
  }

  /** As {@link #isNullMarker(String)}, without a branch that depends on the text. */
  static boolean isNullMarker(byte[] bytes, int from, int to) {
    long word = shortWord(bytes, from, to);
    return MARKER_WORDS[slot(word)] == word;
  }

  /** Up to four bytes with their number above them. All longer texts have the number 5. */
  private static long shortWord(byte[] bytes, int from, int to) {
    long length = Math.min(to - from, 5);
    return (Bytes.word(bytes, from) & ((1L << (8 * length)) - 1)) | (length + 1) << 40;
  }

  private static int slot(long word) {
    return (int) ((word * 0x9E3779B97F4A7C15L) >>> 56);
  }

  private static long[] markerWords() {
    long[] words = new long[1 << 8];
    for (String marker : NULL_MARKERS) {
      long word = shortWord(Arrays.copyOf(marker.getBytes(UTF_8), Long.BYTES), 0, marker.length());
      if (words[slot(word)] != 0) {
        throw new AssertionError("two null markers share a slot");
      }
      words[slot(word)] = word;
    }
    return words;
  }

  /** A whole number in a range. */
  public final long number(int cell, long min, long max, String what) {
    try {
      long value = Numbers.parse(bytes, start(cell), end(cell));
      if (value < min || value > max) {
        throw unexpected(cell, what + " from " + min + " to " + max);
      }
      return value;
    } catch (BadValue e) {
      throw unexpected(cell, what + e.getMessage());
    }
  }

  /**
   * A whole number of up to 16 digits without a sign or a leading zero; negative for any other
   * text.
   */
  public final long plainNumber(int cell) {
    int from = start(cell);
    int to = end(cell);
    return bytes[from] == '0' && to - from > 1 ? -1 : Numbers.digits(bytes, from, to);
  }

  /** A date or a time, in epoch milliseconds. */
  public final long millis(int cell) {
    long millis = dates().parseGenerated(bytes, start(cell), end(cell));
    return millis >= 0 ? millis : moment(cell).millis();
  }

  /** A date, with or without a time of day, as {@link Dates#parseDay} reads it. */
  public final long epochDay(int cell) {
    return moment(cell).epochDay();
  }

  public final String text(int cell) {
    checkText(cell);
    return raw(cell);
  }

  /** Checks that a cell is UTF-8 and within the limit. */
  public final void checkText(int cell) {
    int from = start(cell);
    int to = end(cell);
    if (to - from > CsvFile.MAX_FIELD_BYTES) {
      throw error(
          cell, "found a field of " + (to - from) + " bytes, longer than the limit of 1 MiB");
    }
    if (!Bytes.isUtf8(bytes, from, to)) {
      throw unexpected(cell, "UTF-8 text; these bytes are not UTF-8, so save the file as UTF-8");
    }
  }

  public final DataException unexpected(int cell, @Nullable String expected) {
    return error(cell, "found " + Records.show(raw(cell)) + ", expected " + expected);
  }

  /** A cell's text, unchecked. */
  public final String raw(int cell) {
    return new String(bytes, start(cell), end(cell) - start(cell), UTF_8);
  }

  public final Dates dates() {
    if (dates == null) {
      dates = new Dates();
    }
    return dates;
  }

  private DateSpellings.Moment moment(int cell) {
    try {
      return DateSpellings.parse(raw(cell).strip(), () -> dayOrder(cell));
    } catch (BadValue e) {
      throw unexpected(cell, e.getMessage());
    }
  }
}
